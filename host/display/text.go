package display

import (
	"bytes"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"example.com/abaco/plugins/value"
)

// Text writes a table for a person at a terminal: numbers to ten significant
// digits and aligned on the point, a header set off, and the sentences of
// errors underneath. If maxRows is above 0, a longer table shows only its head and tail.
func Text(w io.Writer, t value.Table, maxRows int) error {
	if t.Len() == 0 || t.Len() == 1 && t.Err() != nil {
		return Errors(w, t)
	}
	v, out := newView(t, maxRows), stream{w: w}
	columns := v.measure()
	line := func(cell func(c column) string) {
		start := len(out.buffer)
		for _, c := range columns {
			out.add(cell(c))
			out.add("  ")
		}
		out.buffer = append(out.buffer[:start+len(bytes.TrimRight(out.buffer[start:], " "))], '\n')
		out.spill()
	}
	if v.first > 0 {
		line(func(c column) string { return c.align(v.show(0, c.index), false) })
		line(func(c column) string { return strings.Repeat("-", c.width) })
	}
	for row := range v.rows() {
		if line(func(c column) string { return c.align(v.show(row, c.index), v.isNumber(row, c.index)) }); out.err != nil {
			return out.err
		}
	}
	if size := v.size(); size != "" {
		out.add("(" + size + ")\n")
	}
	if errors := v.errors(); len(errors) > 0 {
		out.add("\n" + strings.Join(errors, "\n") + "\n")
	}
	return out.flush()
}

// A column is the room that the cells shown in it need.
type column struct {
	index, width    int
	whole, fraction int // The most characters before the point, and from it on. Both are 0 if there is no number.
}

func (v view) isNumber(row, col int) bool {
	return row != gap && col != gap && v.At(row, col).Kind == value.KindNumber
}

func (v view) measure() []column {
	var columns []column
	for _, col := range v.cols() {
		c := column{index: col}
		if v.first > 0 {
			c.width = textWidth(v.show(0, col))
		}
		for row := range v.rows() {
			if text := v.show(row, col); v.isNumber(row, col) {
				c.whole, c.fraction = max(c.whole, point(text)), max(c.fraction, len(text)-point(text))
			} else {
				c.width = max(c.width, textWidth(text))
			}
		}
		c.width = max(c.width, c.whole+c.fraction)
		columns = append(columns, c)
	}
	return columns
}

// point returns where the whole part of a number ends.
func point(number string) int {
	if at := strings.IndexAny(number, ".e"); at >= 0 {
		return at
	}
	return len(number)
}

// align pads text to the column's width: to the right among numbers, and otherwise to the left.
func (c column) align(text string, number bool) string {
	if number {
		text += strings.Repeat(" ", c.fraction-(len(text)-point(text)))
	}
	padding := strings.Repeat(" ", c.width-textWidth(text))
	if c.whole > 0 {
		return padding + text
	}
	return text + padding
}

// textWidth returns how many of a terminal's cells text takes.
func textWidth(text string) int {
	cells := 0
	for _, r := range text {
		if r <= unicode.MaxASCII {
			cells++
			continue
		}
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			cells++
		}
	}
	return cells
}
