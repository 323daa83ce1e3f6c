package formula

import (
	"math"

	"example.com/abaco/plugins/value"
)

// stride is how many cells are worked on between looks at the context.
const stride = 1 << 14

// room refuses a table that is past the limit, alone or beside the cells that
// are held. The sizes are floats because the user may have computed them.
func (e *evaluator) room(rows, cols float64) error {
	const tablesAtOnce = 3 // Two operands and their result.
	limit := float64(e.env.MaxCells)
	if rows*cols > limit {
		return value.Errorf(value.CodeNum, "a table of %s×%s is past the limit of %d cells", value.Number(rows), value.Number(cols), e.env.MaxCells)
	}
	if rows*cols+float64(e.held) > tablesAtOnce*limit {
		return value.Errorf(value.CodeNum, "the formula holds more than %d times the limit of %d cells at once", tablesAtOnce, e.env.MaxCells)
	}
	return nil
}

// release forgets the cells held since there were that many.
func (e *evaluator) release(held int) { e.held = held }

// table returns a table of zeros, if there is room for it.
func (e *evaluator) table(rows, cols int) (value.Table, error) {
	if err := e.room(float64(rows), float64(cols)); err != nil {
		return value.Table{}, err
	}
	return value.New(rows, cols), nil
}

// fill returns the table whose cells come from a function of their position.
func (e *evaluator) fill(rows, cols int, cell func(row, col int) value.Cell) (value.Table, error) {
	table, err := e.table(rows, cols)
	for i, row, col := 0, 0, 0; err == nil && i < table.Len(); i++ {
		table.Set(i, cell(row, col))
		if col++; col == cols {
			row, col = row+1, 0
		}
		if i%stride == 0 {
			err = e.stopped()
		}
	}
	return table, err
}

// pairUp returns the shape that tables broadcast over, or the error that names two which do not fit.
func pairUp(tables ...value.Table) (rows, cols int, mismatch value.Table) {
	rows, cols = 1, 1
	for _, t := range tables {
		r, c, ok := value.Broadcast(rows, cols, t.Rows(), t.Cols())
		if !ok {
			return 0, 0, failure(value.CodeValue, "the shapes %d×%d and %s do not pair up; give equal shapes, one value, or a row against a column", rows, cols, t.Shape())
		}
		rows, cols = r, c
	}
	return rows, cols, value.Table{}
}

// broadcast applies f to the cells that tables have at each position.
func (e *evaluator) broadcast(f func(cells []value.Cell) value.Cell, tables ...value.Table) (value.Table, error) {
	rows, cols, mismatch := pairUp(tables...)
	if mismatch.Len() > 0 {
		return mismatch, nil
	}
	cells := make([]value.Cell, len(tables))
	return e.fill(rows, cols, func(row, col int) value.Cell {
		for i := range tables {
			cells[i] = tables[i].Cell(tables[i].Spread(row, col))
		}
		return f(cells)
	})
}

// combine broadcasts an operator over two tables. Pairs of plain numbers go
// from []float64 to []float64, and only the rest are handled as cells.
func (e *evaluator) combine(op *operator, a, b value.Table) (value.Table, error) {
	if op.numbers == nil {
		result, err := e.broadcast(func(c []value.Cell) value.Cell { return op.cells(e, c[0], c[1]) }, a, b)
		if err == nil && e.textIsFull() {
			err = value.Errorf(value.CodeNum, "the text that & makes takes more room than the limit of %d cells", e.env.MaxCells)
		}
		return result, err
	}
	rows, cols, mismatch := pairUp(a, b)
	if mismatch.Len() > 0 {
		return mismatch, nil
	}
	result, err := e.table(rows, cols)
	out, _ := result.Numbers()
	xs, xKinds := a.Numbers()
	ys, yKinds := b.Numbers()
	// How far each operand's index moves along a row, and then to the next row.
	xCol, xRow := steps(a, cols)
	yCol, yRow := steps(b, cols)
	for k, col, i, j := 0, 0, 0, 0; err == nil && k < len(out); k++ {
		z := math.NaN()
		if (xKinds == nil || xKinds[i] == value.KindNumber) && (yKinds == nil || yKinds[j] == value.KindNumber) {
			z = op.numbers(xs[i], ys[j])
		}
		if z-z != 0 { //nolint:staticcheck,gocritic // True of NaN and the infinities alone.
			result.Set(k, op.cells(e, a.Cell(i), b.Cell(j)))
		} else if z != 0 { // A negative zero stays out.
			out[k] = z
		}
		if i, j, col = i+xCol, j+yCol, col+1; col == cols {
			i, j, col = i+xRow, j+yRow, 0
		}
		if k%stride == 0 {
			err = e.stopped()
		}
	}
	return result, err
}

func steps(t value.Table, cols int) (alongRow, toNextRow int) {
	alongRow = t.Spread(0, 1)
	return alongRow, t.Spread(1, 0) - cols*alongRow
}

// orElse returns t, or one cell if t was omitted.
func orElse(t value.Table, c value.Cell) value.Table {
	if t.Len() == 0 {
		return value.Scalar(c)
	}
	return t
}

// failed reports whether t is just one error.
func failed(t value.Table) bool { return t.Len() == 1 && t.Cell(0).Kind == value.KindError }
