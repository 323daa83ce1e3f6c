package formula

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/abaco/plugins/value"
)

// An evaluator works out one formula. Its methods return a Go error only to
// refuse the whole formula; any other failure is an error cell.
type evaluator struct {
	ctx      context.Context
	env      Env
	lets     map[string][]operand // The innermost binding is last.
	held     int                  // Cells that wait in arguments and LET names.
	text     int                  // Bytes that & has made.
	warnings []string
}

// An operand is a value, and where its first error came from.
type operand struct {
	value.Table
	origin      *Origin
	percentages bool // As in [Cells].
}

func (e *evaluator) eval(n node) (operand, error) {
	result, err := e.dispatch(n)
	if err == nil {
		err = e.stopped()
	}
	if err != nil {
		if _, placed := errors.AsType[*refusal](err); !placed {
			err = &refusal{err, originOf(n)}
		}
	}
	return result, err
}

func (e *evaluator) dispatch(n node) (operand, error) {
	switch n := n.(type) {
	case *literal:
		return trace(n, value.Scalar(n.cell)), nil
	case *array:
		return e.array(n)
	case *name:
		return e.name(n)
	case *area:
		return e.area(n, n.from, n.to)
	case *chain:
		return e.chain(n)
	case *call:
		return e.call(n)
	default:
		return operand{}, nil // Omitted.
	}
}

// trace pairs the result of n with the origin of its first error: that of the
// input which had the same error, or else n itself.
func trace(n node, result value.Table, inputs ...operand) operand {
	first, failed := firstError(result)
	if !failed {
		return operand{Table: result}
	}
	for _, input := range inputs {
		if input.origin != nil && holds(input.Table, first) {
			return operand{Table: result, origin: input.origin}
		}
	}
	origin := originOf(n)
	return operand{Table: result, origin: &origin}
}

func firstError(t value.Table) (value.Cell, bool) {
	_, kinds := t.Numbers()
	if i := slices.Index(kinds, value.KindError); i >= 0 {
		return t.Cell(i), true
	}
	return value.Cell{}, false
}

func holds(t value.Table, c value.Cell) bool {
	_, kinds := t.Numbers()
	for i, kind := range kinds {
		if kind == c.Kind && t.Cell(i) == c {
			return true
		}
	}
	return false
}

func originOf(n node) Origin {
	origin := Origin{Span: n.span()}
	if c, ok := n.(*call); ok {
		origin.Function = c.function
		for _, arg := range c.args {
			origin.Args = append(origin.Args, arg.span())
		}
	}
	return origin
}

// failure returns the table of one error.
func failure(code value.Code, format string, args ...any) value.Table {
	return value.Scalar(value.Errorf(code, format, args...).Cell())
}

func (e *evaluator) array(a *array) (operand, error) {
	table, err := e.table(len(a.items)/a.cols, a.cols)
	if err != nil {
		return operand{}, err
	}
	var origin *Origin
	for i, n := range a.items {
		item, err := e.eval(n)
		switch {
		case err != nil:
			return operand{}, err
		case item.Len() == 0:
			item.Table = value.Scalar(value.Blank())
		case item.Len() > 1:
			return trace(n, failure(value.CodeValue, "an item of an array must be one value, not %s; HSTACK joins tables", item.Shape())), nil
		}
		table.Set(i, item.Cell(0))
		if origin == nil {
			origin = item.origin
		}
	}
	return operand{Table: table, origin: origin}, nil
}

func (e *evaluator) chain(c *chain) (operand, error) {
	left, err := e.eval(c.first)
	if err != nil {
		return operand{}, err
	}
	held := e.held
	defer e.release(held)
	for _, link := range c.links {
		e.held = held + left.Len()
		right, err := e.eval(link.operand)
		if err != nil {
			return operand{}, err
		}
		if left.percentages && link.op == divide && right.Len() == 1 && right.Cell(0) == value.Number(100) {
			e.warn("the data's cells are written with %% and are decimals already, so %% or /100 after them divides by 100 a second time")
		}
		result, err := e.combine(link.op, left.Table, right.Table)
		if err != nil {
			return operand{}, err
		}
		left = trace(Span{c.Start, link.operand.span().End}, result, left, right)
	}
	return left, nil
}

func (e *evaluator) call(c *call) (operand, error) {
	defer e.release(e.held)
	h, isHelper := helpers[c.function]
	if isHelper {
		if problem := h.checkArgs(c); problem != "" {
			return trace(c, failure(value.CodeValue, "%s; it takes %s", problem, h.signature(c.function))), nil
		}
		if h.lazy != nil {
			return h.lazy(e, c)
		}
	}
	args, err := e.arguments(c.args)
	if err != nil {
		return operand{}, err
	}
	tables := make([]value.Table, len(args))
	for i, arg := range args {
		tables[i] = arg.Table
	}
	if !isHelper {
		return trace(c, e.callOut(c.function, tables), args...), nil
	}
	for len(tables) < h.most {
		tables = append(tables, value.Table{})
	}
	result, err := h.body(e, tables)
	return trace(c, result, args...), err
}

// arguments evaluates nodes and holds their cells.
func (e *evaluator) arguments(nodes []node) ([]operand, error) {
	args, cells := make([]operand, len(nodes)), 0
	for i, n := range nodes {
		arg, err := e.eval(n)
		if err != nil {
			return nil, err
		}
		if cells += arg.Len(); cells > e.env.MaxCells {
			return nil, value.Errorf(value.CodeNum, "the arguments of one call are past the limit of %d cells; --max-cells raises it", e.env.MaxCells)
		}
		args[i] = arg
		e.held += arg.Len()
	}
	return args, nil
}

func (e *evaluator) callOut(function string, args []value.Table) value.Table {
	if e.env.Call == nil {
		return failure(value.CodeName, "no function %s", function)
	}
	return e.take(e.env.Call(e.ctx, function, args))
}

// take keeps the warnings of a result from outside, and returns its cells.
func (e *evaluator) take(result value.Result) value.Table {
	for _, warning := range result.Warnings {
		e.warn("%s", warning)
	}
	if result.Value.Len() == 0 { // It must not pass for an omitted argument.
		return failure(value.CodeNA, "the result has no cells")
	}
	return result.Value
}

// read is take for the cells of the data that n stands for.
func (e *evaluator) read(n node, cells Cells) operand {
	result := trace(n, e.take(cells.Result))
	result.percentages = cells.Percentages
	return result
}

func (e *evaluator) warn(format string, args ...any) {
	const most = 1000
	if warning := fmt.Sprintf(format, args...); len(e.warnings) < most && !slices.Contains(e.warnings, warning) {
		e.warnings = append(e.warnings, warning)
	}
}

// stopped returns why the evaluation must stop, or nil.
func (e *evaluator) stopped() error {
	err := e.ctx.Err()
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*value.Error](context.Cause(e.ctx)); ok {
		return cause
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return value.Errorf(value.CodeNA, "the formula ran past the time limit; --timeout raises it")
	}
	return value.Errorf(value.CodeNA, "the formula was cancelled")
}
