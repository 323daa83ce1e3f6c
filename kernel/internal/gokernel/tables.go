package gokernel

import (
	"math"
	"strings"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
	"example.com/abaco/kernel/internal/show"
	"example.com/abaco/plugins/value"
)

// pack returns a table as a cell gets it.
func pack(t value.Table) link.Table {
	packed := link.Table{Rows: t.Rows(), Cols: t.Cols()}
	if numbers, kinds := t.Numbers(); kinds == nil {
		packed.Numbers = numbers
		return packed
	}
	for i := range t.Len() {
		c := t.Cell(i)
		if c.Kind == value.KindError {
			c.Text = show.Printable(string(c.Code) + " " + c.Text)
		}
		packed.Append(link.Cell{Kind: byte(c.Kind), Number: c.Number, Text: c.Text})
	}
	return packed
}

// unpack is the inverse. What Go can hold and a cell cannot becomes an error in its place.
func unpack(packed link.Table) value.Table {
	t := value.FromNumbers(packed.Rows, packed.Cols, packed.Numbers)
	for i := range packed.Numbers {
		switch c := packed.Cell(i); {
		case c.Kind == link.Error:
			code, message, _ := strings.Cut(c.Text, " ")
			t.Set(i, value.Errorf(value.Code(code), "%s", message).Cell())
		case c.Kind == link.Date:
			t.Set(i, value.Date(c.Number))
		case c.Kind != link.Number:
			t.Set(i, value.Cell{Kind: value.Kind(c.Kind), Number: c.Number, Text: c.Text})
		case math.IsNaN(c.Number) || math.IsInf(c.Number, 0):
			t.Set(i, value.Errorf(value.CodeNum, "a number must be finite, not %g; for a blank, give nil in a []any", c.Number).Cell())
		}
	}
	return t
}
