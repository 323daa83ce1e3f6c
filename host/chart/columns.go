package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/abaco/plugins/value"
)

// A column is a named run of a table's cells.
type column struct {
	name                  string
	table                 value.Table
	first, stride, length int
}

func (c column) cell(i int) value.Cell { return c.table.Cell(c.first + i*c.stride) }

// at returns the i-th number or date, and NaN for anything else.
func (c column) at(i int) float64 {
	if cell := c.cell(i); cell.Kind == value.KindNumber || cell.Kind == value.KindDate {
		return cell.Number
	}
	return math.NaN()
}

func (c column) has(kind value.Kind) bool {
	for i := range c.length {
		if c.cell(i).Kind == kind {
			return true
		}
	}
	return false
}

// ordered reports whether the numbers only rise or only fall.
func (c column) ordered() bool {
	rises, falls, last := false, false, math.NaN()
	for i := range c.length {
		if x := c.at(i); !math.IsNaN(x) {
			rises, falls, last = rises || x > last, falls || x < last, x
		}
	}
	return !rises || !falls
}

// even reports whether the numbers are equally spaced, as those of SEQUENCE are.
func (c column) even() bool {
	step := c.at(1) - c.at(0)
	for i := 2; i < c.length; i++ {
		if !(math.Abs(c.at(i)-c.at(i-1)-step) < 1e-9*math.Abs(step)) {
			return false
		}
	}
	return true
}

// counting returns the column 1, 2, 3…
func counting(name string, length int) column {
	t := value.New(length, 1)
	for i := range length {
		t.Set(i, value.Number(float64(i+1)))
	}
	return column{name, t, 0, 1, length}
}

// hasHeader reports whether a row of text stands over some number.
func hasHeader(t value.Table) bool {
	_, kinds := t.Numbers()
	return t.Rows() > 1 && kinds != nil &&
		!slices.ContainsFunc(kinds[:t.Cols()], func(k value.Kind) bool { return k != value.KindText }) &&
		slices.ContainsFunc(kinds[t.Cols():], func(k value.Kind) bool { return k == value.KindNumber || k == value.KindDate })
}

// hasHeaders reports whether the data is one table with all those columns.
func hasHeaders(data []Data, names ...string) bool {
	if len(data) != 1 || !hasHeader(data[0].Table) {
		return false
	}
	columns := data[0].columns()
	return !slices.ContainsFunc(names, func(name string) bool { return find(columns, name).length == 0 })
}

// find returns the column of that name, or an empty one.
func find(columns []column, name string) column {
	for _, c := range columns {
		if strings.EqualFold(c.name, name) {
			return c
		}
	}
	return column{}
}

// columns splits the table. A lone row counts as one column.
func (d Data) columns() []column {
	t := d.Table
	if !hasHeader(t) && (t.Rows() == 1 || t.Cols() == 1) {
		return []column{{d.Name, t, 0, 1, t.Len()}}
	}
	columns, headed := make([]column, t.Cols()), hasHeader(t)
	for i := range columns {
		if headed {
			columns[i] = column{t.At(0, i).Text, t, t.Cols() + i, t.Cols(), t.Rows() - 1}
		} else {
			columns[i] = column{fmt.Sprintf("%s %d", label(cmp.Or(d.Name, "column"), 24), i+1), t, i, t.Cols(), t.Rows()}
		}
	}
	return columns
}
