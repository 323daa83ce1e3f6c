package formula

import (
	"math"

	"example.com/abaco/plugins/value"
)

// oneNumber returns the number or date that an argument must be, or the error.
// An omitted or blank argument is 1.
func oneNumber(what string, arg value.Table) value.Cell {
	if arg.Len() > 1 {
		return value.Errorf(value.CodeValue, "%s must be one number, not %s", what, arg.Shape()).Cell()
	}
	if arg.Len() == 0 || arg.Cell(0).Kind == value.KindBlank {
		return value.Number(1)
	}
	return numeric(arg.Cell(0))
}

func sequence(e *evaluator, args []value.Table) (value.Table, error) {
	var c [4]value.Cell
	for i, param := range [...]string{"rows", "columns", "start", "step"} {
		if c[i] = oneNumber(param+" of SEQUENCE", args[i]); c[i].Kind == value.KindError {
			return value.Scalar(c[i]), nil
		}
	}
	// Counts such as 0.3/0.1 fall a hair short of the whole number that they show.
	rows, cols, start, step := math.Trunc(shown(c[0].Number)), math.Trunc(shown(c[1].Number)), c[2], c[3].Number
	if rows < 1 || cols < 1 {
		return failure(value.CodeValue, "SEQUENCE needs at least 1 row and 1 column, not %s×%s", c[0], c[1]), nil
	}
	if err := e.room(rows, cols); err != nil {
		return value.Table{}, err
	}
	// The conversion keeps the product from being fused, so every processor agrees.
	nth := func(i int) float64 { return start.Number + float64(float64(i)*step) }
	if dates := isDate(start) && step == math.Trunc(step); dates || math.IsInf(nth(int(rows*cols)-1), 0) {
		return e.fill(int(rows), int(cols), func(row, col int) value.Cell { return dateIf(dates, nth(row*int(cols)+col)) })
	}
	numbers := make([]float64, int(rows*cols))
	for i := range numbers {
		numbers[i] = nth(i)
	}
	return value.FromNumbers(int(rows), int(cols), numbers), nil
}

func rowCount(_ *evaluator, args []value.Table) (value.Table, error) {
	if failed(args[0]) {
		return args[0], nil
	}
	return value.Scalar(value.Number(float64(args[0].Rows()))), nil
}

func transpose(e *evaluator, args []value.Table) (value.Table, error) {
	t := args[0]
	if t.Rows() == 1 || t.Cols() == 1 {
		return t.Reshape(t.Cols(), t.Rows()), nil
	}
	s := newSource(t)
	return e.assemble(t.Cols(), t.Rows(), func(row, col int) (*source, int) { return s.at(col, row) })
}

func hstack(e *evaluator, args []value.Table) (value.Table, error) {
	rows, cols := 0, 0
	parts := make([]*source, len(args))
	for i := range args {
		args[i] = orElse(args[i], value.Blank())
		rows, cols, parts[i] = max(rows, args[i].Rows()), cols+args[i].Cols(), newSource(args[i])
	}
	short := newSource(failure(value.CodeNA, "this table of HSTACK is shorter than the longest, which has %d rows", rows))
	part, left := 0, 0 // The table in use and its first column; cells are asked for row by row.
	return e.assemble(rows, cols, func(row, col int) (*source, int) {
		if col == 0 {
			part, left = 0, 0
		} else if col-left == args[part].Cols() {
			part, left = part+1, col
		}
		if row >= args[part].Rows() && !failed(args[part]) { // A failure fills its column.
			return short, 0
		}
		return parts[part].at(row, col-left)
	})
}

func index(e *evaluator, args []value.Table) (value.Table, error) {
	t, rows, cols := args[0], args[1], args[2]
	if failed(t) {
		return t, nil
	}
	if cols.Len() == 0 && t.Rows() == 1 { // One position counts along a row.
		rows, cols = cols, rows
	}
	rows, cols = positions(rows, t.Rows()), positions(cols, t.Cols())
	var err error
	if whole(rows) {
		rows, err = e.fill(t.Rows(), 1, func(row, _ int) value.Cell { return value.Number(float64(row + 1)) })
	}
	if err == nil && whole(cols) {
		cols, err = e.fill(1, t.Cols(), func(_, col int) value.Cell { return value.Number(float64(col + 1)) })
	}
	if err != nil {
		return value.Table{}, err
	}
	return e.broadcast(func(c []value.Cell) value.Cell {
		if instead, ok := numerics(c); !ok {
			return instead
		}
		row, col := math.Trunc(c[0].Number), math.Trunc(c[1].Number)
		code := value.CodeRef
		switch {
		case row < 1 || col < 1:
			code = value.CodeValue
		case row <= float64(t.Rows()) && col <= float64(t.Cols()):
			return t.At(int(row)-1, int(col)-1)
		}
		return value.Errorf(code, "INDEX finds no row %s, column %s in a table of %s", c[0], c[1], t.Shape()).Cell()
	}, rows, cols)
}

// positions fills in an omitted argument of INDEX: the only position, or else all of them.
func positions(arg value.Table, size int) value.Table {
	if size == 1 {
		return orElse(arg, value.Number(1))
	}
	return orElse(arg, value.Number(0))
}

// whole reports whether an argument of INDEX asks for every position.
func whole(arg value.Table) bool { return arg.Len() == 1 && arg.Cell(0) == value.Number(0) }
