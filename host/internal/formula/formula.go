// Package formula evaluates spreadsheet formulas over whole tables.
//
// It knows the syntax, the operators and a few helpers such as SUM and IF.
// Every other function, and the data, come from an [Env].
package formula

import (
	"cmp"
	"context"
	"errors"

	"example.com/abaco/plugins/value"
)

const (
	defaultMaxCells = 100_000_000
	defaultMaxDepth = 64
	deepest         = 10_000  // Whatever MaxDepth says, so that the stack cannot overflow.
	longestFormula  = 4 << 20 // Bytes. The tree takes some fifty times as much.
)

// Cells are a part of the data.
type Cells struct {
	value.Result
	// Percentages is set if the file writes a column of them with %, which is already taken off.
	Percentages bool
}

// Data is a sheet that a formula refers to by header or by address.
type Data interface {
	// Header returns the cells under a header, or the error that prevents
	// their use, and reports whether there is such a header. Warnings count either way.
	Header(name string) (cells Cells, found bool)
	// Headers lists the headers.
	Headers() []string
	// Range returns the cells from a top left corner to a bottom right one,
	// both included and counted from 1. Cells past the edge are blank.
	Range(row1, col1, row2, col2 int) Cells
	// Size returns the number of rows and columns in use.
	Size() (rows, cols int)
}

// An Env is what a formula can reach.
type Env struct {
	// Call answers every function that is not a helper. The name is in upper
	// case, and an omitted argument is the zero Table.
	Call func(ctx context.Context, name string, args []value.Table) value.Result
	// Data is nil when there is no data file.
	Data Data
	// Names holds a notebook's values, by upper-case name.
	Names map[string]value.Table
	// MaxCells limits a call and a result, and MaxDepth the nesting. Zero is the default.
	MaxCells, MaxDepth int
}

// A Span is the bytes text[Start:End] of a formula.
type Span struct{ Start, End int }

// An Origin is the part of a formula that an error came from.
type Origin struct {
	Span
	// Function is the upper-case name if that part is a call, and Args are its arguments.
	Function string
	Args     []Span
}

// An Outcome is the result of a formula, with each warning of its calls once.
type Outcome struct {
	value.Result
	// Origin is that of the first error among the cells, or nil if there is none.
	Origin *Origin
}

// A refusal ends a whole formula: bad syntax, a limit, or cancellation.
// Unlike an error in a cell, IFERROR cannot hide it.
type refusal struct {
	cause  error
	origin Origin
}

func (r *refusal) Error() string { return r.cause.Error() }

// Eval evaluates a formula. The result may share cells with env, so it is only for reading.
func Eval(ctx context.Context, text string, env Env) Outcome {
	env.MaxCells = cmp.Or(env.MaxCells, defaultMaxCells)
	tree, err := parse(text, min(cmp.Or(env.MaxDepth, defaultMaxDepth), deepest))
	if err != nil {
		return refused(err)
	}
	e := evaluator{ctx: ctx, env: env}
	result, err := e.eval(tree)
	if err != nil {
		return refused(err)
	}
	return Outcome{value.Result{Value: result.Table, Warnings: e.warnings}, result.origin}
}

func refused(err error) Outcome {
	if r, ok := errors.AsType[*refusal](err); ok {
		return Outcome{value.Failure(r.cause), &r.origin}
	}
	return Outcome{value.Failure(err), &Origin{}}
}
