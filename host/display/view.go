package display

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/abaco/plugins/value"
)

// gap stands for the rows or columns that a view leaves out.
const gap = -1

// A view is the part of a table that a person is shown.
type view struct {
	value.Table
	first   int // The first row under the header: 1 if there is a header, or else 0.
	maxRows int
}

func newView(t value.Table, maxRows int) view {
	v := view{Table: t, maxRows: maxRows}
	if hasHeader(t) {
		v.first = 1
	}
	return v
}

// hasHeader reports whether the first row is all text, over something that is not.
func hasHeader(t value.Table) bool {
	_, kinds := t.Numbers()
	if t.Rows() < 2 || kinds == nil {
		return false
	}
	return !slices.ContainsFunc(kinds[:t.Cols()], func(k value.Kind) bool { return k != value.KindText }) &&
		slices.ContainsFunc(kinds[t.Cols():], func(k value.Kind) bool {
			// A column of keywords with a blank or an error among them has no header.
			return k != value.KindText && (t.Cols() > 1 || k != value.KindBlank && k != value.KindError)
		})
}

// ends yields from up to to, or only the first and last of them, around a gap, if there are more than most.
func ends(from, to, most int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := from; i < to; i++ {
			if most > 0 && to-from > most && i == from+(most+1)/2 {
				if i = to - most/2; !yield(gap) || i == to {
					return
				}
			}
			if !yield(i) {
				return
			}
		}
	}
}

func (v view) rows() iter.Seq[int] { return ends(v.first, v.Rows(), v.maxRows) }

// cols shortens a very wide table too, if rows may be left out.
func (v view) cols() []int {
	const most = 40
	if v.maxRows <= 0 {
		return slices.Collect(ends(0, v.Cols(), 0))
	}
	return slices.Collect(ends(0, v.Cols(), most))
}

// size describes a table that is not all shown, and is empty otherwise.
func (v view) size() string {
	rows := v.Rows() - v.first
	switch {
	case slices.Contains(v.cols(), gap):
		return fmt.Sprintf("%d rows and %d columns in all", rows, v.Cols())
	case v.maxRows > 0 && rows > v.maxRows:
		return fmt.Sprintf("%d rows in all", rows)
	}
	return ""
}

// show returns a cell as a person reads it.
func (v view) show(row, col int) string {
	if row == gap || col == gap {
		return "…"
	}
	c := v.At(row, col)
	if c.Kind == value.KindNumber {
		return readable(c.Number)
	}
	return harmless(c.String())
}

// readable returns x to ten significant digits, but with the cents of a large amount.
func readable(x float64) string {
	switch size := math.Abs(x); {
	case size >= 1e8 && size < 1e15:
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 2, 64), "0"), ".")
	case size < 1e-4 && size >= 1e-6:
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 9, 64), 64)
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', 10, 64)
}

// harmless spells out the characters that could drive a terminal or reorder a line.
func harmless(text string) string {
	unsafe := func(r rune) bool {
		return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
	}
	text = strings.ToValidUTF8(text, "\uFFFD")
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if unsafe(r) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
