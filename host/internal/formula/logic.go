package formula

import (
	"slices"
	"strings"

	"example.com/abaco/plugins/value"
)

// truth returns c as TRUE, FALSE, a blank or an error.
func truth(c value.Cell) value.Cell {
	switch {
	case c.Kind == value.KindBlank || c.Kind == value.KindError:
		return c
	case c.Kind != value.KindText:
		return value.Bool(c.Number != 0)
	case strings.EqualFold(c.Text, "TRUE"):
		return value.Bool(true)
	case strings.EqualFold(c.Text, "FALSE"):
		return value.Bool(false)
	}
	return value.Errorf(value.CodeValue, "a test must be TRUE, FALSE or a number, not %s", c.Quote()).Cell()
}

// evalOr evaluates the i-th argument of c, with a cell for when it is left empty.
func (e *evaluator) evalOr(c *call, i int, empty value.Cell) (operand, error) {
	arg, err := e.eval(c.args[i])
	if err == nil && arg.Len() == 0 {
		arg = trace(c, value.Scalar(empty))
	}
	return arg, err
}

// choose is IF. With one test it evaluates only the branch that is taken.
func (e *evaluator) choose(c *call) (operand, error) {
	branch := func(i int) (operand, error) {
		if i == len(c.args) {
			return operand{Table: value.Scalar(value.Bool(false))}, nil
		}
		return e.evalOr(c, i, value.Number(0))
	}
	test, err := e.eval(c.args[0])
	if err != nil {
		return operand{}, err
	}
	if test.Len() == 1 {
		switch verdict := truth(test.Cell(0)); verdict {
		case value.Bool(true):
			return branch(1)
		case value.Bool(false):
			return branch(2)
		default:
			return trace(c, value.Scalar(verdict), test), nil
		}
	}
	args := [3]operand{test}
	for i := 1; i < len(args); i++ {
		e.held += args[i-1].Len()
		if args[i], err = branch(i); err != nil {
			return operand{}, err
		}
	}
	result, err := e.blend(test.Table, args[1].Table, args[2].Table)
	return trace(c, result, args[:]...), err
}

// blend takes each cell from one table or the other. A test that is blank or an error gives itself.
func (e *evaluator) blend(test, ifTrue, ifFalse value.Table) (value.Table, error) {
	rows, cols, mismatch := pairUp(test, ifTrue, ifFalse)
	if mismatch.Len() > 0 {
		return mismatch, nil
	}
	if _, kinds := test.Numbers(); slices.Contains(kinds, value.KindText) {
		var err error
		if test, err = e.broadcast(func(c []value.Cell) value.Cell { return truth(c[0]) }, test); err != nil {
			return test, err
		}
	}
	tests, yes, no := newSource(test), newSource(ifTrue), newSource(ifFalse)
	return e.assemble(rows, cols, func(row, col int) (*source, int) {
		_, i := tests.at(row, col)
		switch kind := tests.kind(i); {
		case kind == value.KindBlank || kind == value.KindError:
			return tests, i
		case tests.numbers[i] != 0:
			return yes.at(row, col)
		}
		return no.at(row, col)
	})
}

// ifError is IFERROR. It evaluates the fallback only if there is an error.
func (e *evaluator) ifError(c *call) (operand, error) {
	first, err := e.eval(c.args[0])
	if err != nil || first.origin == nil {
		return first, err
	}
	e.held += first.Len()
	fallback, err := e.evalOr(c, 1, value.Number(0))
	if err != nil {
		return operand{}, err
	}
	rows, cols, mismatch := pairUp(first.Table, fallback.Table)
	if mismatch.Len() > 0 {
		return trace(c, mismatch), nil
	}
	wanted, instead := newSource(first.Table), newSource(fallback.Table)
	result, err := e.assemble(rows, cols, func(row, col int) (*source, int) {
		if _, i := wanted.at(row, col); wanted.kind(i) != value.KindError {
			return wanted, i
		}
		return instead.at(row, col)
	})
	return trace(c, result, fallback), err
}
