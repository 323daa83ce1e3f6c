// Package conformance checks that a pack's functions follow the rules that every function does.
//
// It knows nothing of what they compute. It varies the arguments of each
// function's own example, and holds the answers to the declaration.
package conformance

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/formula"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// A Suite is the checks of one pack.
type Suite struct {
	Pack    *registry.Pack
	Command supervisor.Command // Starts the pack afresh.
	Timeout time.Duration      // For a call with ordinary arguments.
	// Others answers the functions of other packs, which an example may use.
	Others func(ctx context.Context, name string, args ...value.Table) value.Result
}

// A Finding is the outcome of one check. It has at most one fault for each function.
type Finding struct {
	Check  string
	Faults []error
}

// A subject is a function, with the arguments and the result of its example.
type subject struct {
	*sdk.Signature
	args []value.Table // One for each parameter.
	want value.Result
}

// Run reports each check as it ends. A function whose example fails takes no further part.
func (s Suite) Run(ctx context.Context, report func(Finding)) error {
	var subjects []*subject
	for i := range s.Pack.Signatures {
		subjects = append(subjects, &subject{Signature: &s.Pack.Signatures[i]})
	}
	for _, check := range []struct {
		name string
		run  func(*trial, context.Context, []*subject) []error
	}{
		{"examples", each((*trial).example)},
		{"blanks", each((*trial).blanks)},
		{"wrong kinds", each((*trial).wrongKinds)},
		{"extremes", each((*trial).extremes)},
		{"determinism", each((*trial).determinism)},
		{"cancellation", (*trial).cancellation},
	} {
		t := &trial{Suite: s, process: supervisor.New(s.Command)}
		faults := check.run(t, ctx, subjects)
		t.process.Close()
		if ctx.Err() != nil {
			return ctx.Err()
		}
		report(Finding{Check: check.name, Faults: faults})
		if subjects = slices.DeleteFunc(subjects, func(f *subject) bool { return f.want.Value.Len() == 0 }); len(subjects) == 0 {
			break
		}
	}
	return nil
}

// A trial is one check, on a process of its own.
type trial struct {
	Suite
	process *supervisor.Pack
}

// each returns the check that applies another to every function.
func each(check func(*trial, context.Context, *subject) error) func(*trial, context.Context, []*subject) []error {
	return func(t *trial, ctx context.Context, subjects []*subject) (faults []error) {
		for _, f := range subjects {
			err := check(t, ctx, f)
			// The host sends a lost call again, so a death may hide behind a good answer.
			if death := t.death(); err == nil {
				err = death
			}
			if err != nil {
				faults = append(faults, fmt.Errorf("%s: %w", f.Name, err))
			}
		}
		return faults
	}
}

// death returns why the process has died, if it has, and then starts afresh.
func (t *trial) death() error {
	problem := t.process.Status().Problem
	if problem == "" {
		return nil
	}
	t.process.Close()
	t.process = supervisor.New(t.Command)
	return errors.New(problem)
}

func (t *trial) call(ctx context.Context, f *subject, args []value.Table) value.Result {
	return t.batch(ctx, dispatch.Call{Signature: f.Signature, Args: args})[0]
}

func (t *trial) batch(ctx context.Context, calls ...dispatch.Call) []value.Result {
	return dispatch.Dispatcher{Runner: t.process, Timeout: t.Timeout}.Run(ctx, calls)
}

// example evaluates the function's example, and keeps the call that it makes.
func (t *trial) example(ctx context.Context, f *subject) error {
	var got value.Result
	outcome := formula.Eval(ctx, f.Example, formula.Env{Call: func(ctx context.Context, name string, args []value.Table) value.Result {
		i := slices.IndexFunc(t.Pack.Signatures, func(s sdk.Signature) bool { return s.Name == name })
		if i < 0 {
			return t.Others(ctx, name, args...)
		}
		result := t.batch(ctx, dispatch.Call{Signature: &t.Pack.Signatures[i], Args: args})[0]
		if name == f.Name {
			f.args, got = make([]value.Table, len(f.Params)), result
			copy(f.args, args)
		}
		return result
	}})
	switch {
	case outcome.Value.Err() != nil:
		return fmt.Errorf("%s gives %s", f.Example, describe(outcome.Value))
	case len(outcome.Warnings) > 0:
		return fmt.Errorf("%s gives the warning: %s", f.Example, outcome.Warnings[0])
	case got.Value.Len() == 0 || got.Value.Err() != nil:
		return fmt.Errorf("%s makes no call of the function that succeeds", f.Example)
	}
	if f.want = got; f.isSpread() {
		f.want = t.call(ctx, f, f.narrow())
	}
	return nil
}

func (f *subject) isSpread() bool {
	layout, _ := f.Layout(f.args, sdk.Limits{})
	return len(layout.Ranges) > 0
}

// narrow cuts the example's ranges down to their first position.
func (f *subject) narrow() []value.Table {
	layout, _ := f.Layout(f.args, sdk.Limits{})
	for _, i := range layout.Ranges {
		f.args[i] = value.Scalar(f.args[i].Cell(0))
	}
	return f.args
}

// with returns the example's arguments, but for one.
func (f *subject) with(i int, arg value.Table) []value.Table {
	args := slices.Clone(f.args)
	args[i] = arg
	return args
}

// withCell returns the example's arguments, with c in the last cell of one.
func (f *subject) withCell(i int, c value.Cell) []value.Table {
	arg := value.New(max(f.args[i].Rows(), 1), max(f.args[i].Cols(), 1))
	arg.Paste(0, f.args[i])
	arg.Set(arg.Len()-1, c)
	return f.with(i, arg)
}

// spreads reports whether a range in place of the example's argument gives a result for each of its cells.
func (f *subject) spreads(i int) bool {
	return f.Params[i].Shape == sdk.ShapeValue && f.Result.Shape != sdk.ShapeTable && f.args[i].Len() == 1
}

// answerAt returns the cells of one position of a result, without the header.
func (f *subject) answerAt(result value.Table, position int) value.Table {
	if f.Result.Shape == sdk.ShapeRow {
		position++
	}
	if position >= result.Rows() { // The call failed as a whole.
		return result
	}
	return result.Slice(position, position+1)
}

func column(cells ...value.Cell) value.Table { return value.FromCells(len(cells), 1, cells) }

func same(a, b value.Table) bool {
	equal := a.Shape() == b.Shape()
	for i := 0; equal && i < a.Len(); i++ {
		equal = a.Cell(i) == b.Cell(i)
	}
	return equal
}

// describe returns a table's first error, or else its first few cells.
func describe(t value.Table) string {
	const most = 8
	if err, ok := errors.AsType[*value.Error](t.Err()); ok {
		return fmt.Sprintf("%s (%s)", err.Code, err.Message)
	}
	var cells []string
	for i := range min(t.Len(), most) {
		cells = append(cells, t.Cell(i).Quote())
	}
	if t.Len() > most {
		cells = append(cells, "…")
	}
	return strings.Join(cells, ", ")
}
