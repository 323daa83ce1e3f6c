package value

import (
	"fmt"
	"math"
	"slices"
)

// A Note is the part of a text or an error that does not fit in a number.
// The number of such a cell is the index of its note.
type Note struct {
	Code Code // Empty for text.
	Text string
}

// Notes returns the table's notes, not copied. A slice of a table has the notes of the whole.
func (t Table) Notes() []Note { return t.notes }

// Assemble is the inverse of [Table.Numbers] and [Table.Notes], for parts that come from
// outside. It takes them over, and turns NaN and infinity into #NUM!.
func Assemble(rows, cols int, numbers []float64, kinds []Kind, notes []Note) (Table, error) {
	if rows < 0 || cols < 0 || float64(rows)*float64(cols) != float64(len(numbers)) || len(kinds) > 0 && len(kinds) != len(numbers) {
		return Table{}, fmt.Errorf("%d×%d cells came with %d numbers and %d kinds", rows, cols, len(numbers), len(kinds))
	}
	if len(numbers) == 0 {
		return Table{}, nil
	}
	t := Table{rows: rows, cols: cols, numbers: numbers, notes: slices.Clip(notes)}
	if len(kinds) > 0 {
		t.kinds = kinds
	}
	for i, kind := range kinds {
		switch x := numbers[i]; kind {
		case KindNumber:
		case KindText, KindError:
			if at := int(x); !(x >= 0) || uint(at) >= uint(len(notes)) || (kind == KindText) != (notes[at].Code == "") {
				return Table{}, fmt.Errorf("cell %d has no note %g of its kind", i+1, x)
			}
		case KindBlank:
			numbers[i] = 0
		case KindBool:
			t.Set(i, Bool(x != 0))
		case KindDate:
			if !isSerial(x) || x != math.Floor(x) {
				t.Set(i, Date(x))
			}
		default:
			return Table{}, fmt.Errorf("cell %d has the unknown kind %d", i+1, kind)
		}
	}
	return t.Finite(), nil
}

// Finite turns each NaN and infinity among the numbers of t into #NUM!, in place, and returns t.
func (t Table) Finite() Table {
	if surelyFinite(t.numbers) {
		return t
	}
	for i, x := range t.numbers {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			t.Set(i, Number(x))
		}
	}
	return t
}

// surelyFinite may also be false for numbers so large that their sum overflows.
// A NaN or an infinity spoils any sum, and eight sums keep the processor's adders busy.
func surelyFinite(xs []float64) bool {
	var a, b, c, d, e, f, g, h float64
	for ; len(xs) >= 8; xs = xs[8:] {
		a, b, c, d, e, f, g, h = a+xs[0], b+xs[1], c+xs[2], d+xs[3], e+xs[4], f+xs[5], g+xs[6], h+xs[7]
	}
	for _, x := range xs {
		a += x
	}
	return math.Abs(a+b+c+d+e+f+g+h) <= math.MaxFloat64
}
