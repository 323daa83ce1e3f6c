package value

import (
	"fmt"
	"slices"
	"strings"
)

// A Table is a rectangle of cells, and one value is a table of one cell.
// The zero Table has no cells, and stands for an argument that was left out.
//
// Cells lie row by row in one []float64, so a column of numbers goes from a
// file to a kernel as it is. Like a slice, a copy shares its cells: only the
// code that made a table writes to it.
type Table struct {
	rows, cols int
	numbers    []float64 // For text and errors, an index into notes.
	kinds      []Kind    // Nil while every cell is a number.
	notes      []Note
}

// New returns a table of zeros.
func New(rows, cols int) Table { return FromNumbers(rows, cols, make([]float64, rows*cols)) }

// FromNumbers returns a table over numbers, which lie row by row, are finite and are not copied.
func FromNumbers(rows, cols int, numbers []float64) Table {
	return Table{rows: rows, cols: cols, numbers: numbers[:rows*cols]}
}

// FromCells returns a table of cells, which lie row by row.
func FromCells(rows, cols int, cells []Cell) Table {
	t := New(rows, cols)
	for i, c := range cells {
		t.Set(i, c)
	}
	return t
}

// Scalar returns the table of one cell.
func Scalar(c Cell) Table { return FromCells(1, 1, []Cell{c}) }

// Rows returns the number of rows.
func (t Table) Rows() int { return t.rows }

// Cols returns the number of columns.
func (t Table) Cols() int { return t.cols }

// Len returns the number of cells.
func (t Table) Len() int { return len(t.numbers) }

// Shape returns the size as messages give it, such as 3×2.
func (t Table) Shape() string { return fmt.Sprintf("%d×%d", t.rows, t.cols) }

// At returns the cell at a row and a column, both from 0.
func (t Table) At(row, col int) Cell { return t.Cell(row*t.cols + col) }

// Cell returns the i-th cell, counting row by row from 0.
func (t Table) Cell(i int) Cell {
	if t.kinds == nil {
		return Cell{Number: t.numbers[i]}
	}
	kind := t.kinds[i]
	if kind == KindText || kind == KindError {
		n := t.notes[int(t.numbers[i])]
		return Cell{Kind: kind, Code: n.Code, Text: n.Text}
	}
	return Cell{Kind: kind, Number: t.numbers[i]}
}

// Numbers returns the cells row by row, not copied, and their kinds, which are
// nil if every cell is a number. The number of a text or an error is the index of its [Note].
func (t Table) Numbers() ([]float64, []Kind) { return t.numbers, t.kinds }

// Set writes the i-th cell. It is not safe for concurrent use.
func (t *Table) Set(i int, c Cell) {
	if c.Kind != KindNumber && t.kinds == nil {
		t.kinds = make([]Kind, len(t.numbers), cap(t.numbers))
	}
	if t.kinds != nil {
		t.kinds[i] = c.Kind
	}
	if c.Kind == KindText || c.Kind == KindError {
		c.Number = float64(t.intern(Note{c.Code, c.Text}))
	}
	t.numbers[i] = c.Number
}

// intern returns the index of n. It looks only at the latest few notes, which
// is enough for a long column of keywords, or of one error, to stay small.
func (t *Table) intern(n Note) int {
	const lookBack = 8
	from := max(len(t.notes)-lookBack, 0)
	if at := slices.Index(t.notes[from:], n); at >= 0 {
		return from + at
	}
	t.notes = append(t.notes, n)
	return len(t.notes) - 1
}

// Append adds a cell to the foot of a column. The zero Table is an empty column.
func (t *Table) Append(c Cell) {
	t.rows, t.cols = t.rows+1, 1
	t.numbers = append(t.numbers, 0)
	if t.kinds != nil {
		t.kinds = append(t.kinds, KindNumber)
	}
	t.Set(t.rows-1, c)
}

// Paste writes the cells of src over those from the i-th on.
func (t *Table) Paste(i int, src Table) {
	copy(t.numbers[i:], src.numbers)
	if t.kinds != nil {
		clear(t.kinds[i : i+src.Len()])
	}
	for j, kind := range src.kinds {
		if kind != KindNumber {
			t.Set(i+j, src.Cell(j))
		}
	}
}

// Slice returns the rows from one up to, but without, another. They are not copied.
func (t Table) Slice(from, to int) Table {
	lo, hi := from*t.cols, to*t.cols
	t.rows, t.numbers, t.notes = to-from, t.numbers[lo:hi:hi], slices.Clip(t.notes)
	if t.kinds != nil {
		t.kinds = t.kinds[lo:hi:hi]
	}
	return t
}

// Reshape returns the same cells, not copied, in another shape of the same size.
func (t Table) Reshape(rows, cols int) Table {
	t.rows, t.cols = rows, cols
	return t
}

// Column returns the cells under the first header that is name, in any letter
// case, and reports whether there is one.
func (t Table) Column(name string) (Table, bool) {
	for col := range t.cols {
		if header := t.At(0, col); !strings.EqualFold(strings.TrimSpace(header.String()), strings.TrimSpace(name)) {
			continue
		}
		column := New(t.rows-1, 1)
		for row := 1; row < t.rows; row++ {
			column.Set(row-1, t.At(row, col))
		}
		return column, true
	}
	return Table{}, false
}

// Err returns the first error among the cells, or nil.
func (t Table) Err() error {
	if i := slices.Index(t.kinds, KindError); i >= 0 {
		return t.Cell(i).Err()
	}
	return nil
}

// A Result is the answer to a call or a formula. One that failed as a whole is one error cell.
type Result struct {
	Value    Table
	Warnings []string
}

// Failure returns the result that holds only err.
func Failure(err error) Result { return Result{Value: Scalar(FromError(err))} }
