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
		return value.Errorf(value.CodeNum, "a table of %s×%s is past the limit of %d cells; --max-cells raises it", value.Number(rows), value.Number(cols), e.env.MaxCells)
	}
	if rows*cols+float64(e.held) > tablesAtOnce*limit {
		return value.Errorf(value.CodeNum, "the formula holds more than %d times the limit of %d cells at once; --max-cells raises it", tablesAtOnce, e.env.MaxCells)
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

// A source is a table whose cells are copied, with its parts at hand.
type source struct {
	table   value.Table
	numbers []float64
	kinds   []value.Kind
	// How far its index moves for each row and column of a shape that it broadcasts over.
	perRow, perCol int
}

func newSource(t value.Table) *source {
	numbers, kinds := t.Numbers()
	return &source{t, numbers, kinds, t.Spread(1, 0), t.Spread(0, 1)}
}

// at returns s, and the index of the cell that it gives to a position.
func (s *source) at(row, col int) (*source, int) { return s, row*s.perRow + col*s.perCol }

func (s *source) kind(i int) value.Kind {
	if s.kinds == nil {
		return value.KindNumber
	}
	return s.kinds[i]
}

// assemble is fill for cells that come from other tables. Numbers are copied as they are.
func (e *evaluator) assemble(rows, cols int, from func(row, col int) (*source, int)) (value.Table, error) {
	table, err := e.table(rows, cols)
	out, _ := table.Numbers()
	for i, row, col := 0, 0, 0; err == nil && i < len(out); i++ {
		if s, j := from(row, col); s.kind(j) == value.KindNumber {
			out[i] = s.numbers[j]
		} else {
			table.Set(i, s.table.Cell(j))
		}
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
			err = value.Errorf(value.CodeNum, "the text that & makes takes more room than the limit of %d cells; --max-cells raises it", e.env.MaxCells)
		}
		return result, err
	}
	rows, cols, mismatch := pairUp(a, b)
	if mismatch.Len() > 0 {
		return mismatch, nil
	}
	result, err := e.table(rows, cols)
	if err != nil {
		return result, err
	}
	if op.logical {
		result.Set(0, value.Bool(false)) // So that it has kinds.
	}
	out, kinds := result.Numbers()
	x, y := newSource(a), newSource(b)
	for k, row, col := 0, 0, 0; err == nil && k < len(out); k++ {
		_, i := x.at(row, col)
		_, j := y.at(row, col)
		z := math.NaN()
		if x.kind(i) == value.KindNumber && y.kind(j) == value.KindNumber {
			z = op.numbers(x.numbers[i], y.numbers[j])
		}
		switch {
		case !(math.Abs(z) <= math.MaxFloat64):
			result.Set(k, op.cells(e, a.Cell(i), b.Cell(j)))
		case op.logical:
			out[k], kinds[k] = z, value.KindBool
		case z != 0: // A negative zero stays out.
			out[k] = z
		}
		if col++; col == cols {
			row, col = row+1, 0
		}
		if k%stride == 0 {
			err = e.stopped()
		}
	}
	return result, err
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
