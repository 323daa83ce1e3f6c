package formula

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/abaco/plugins/value"
)

// A Helper describes a function of the formula language itself.
type Helper struct {
	Name      string // SUM
	Signature string // SUM(values, …)
	Summary   string
}

// Helpers lists the helpers by name.
func Helpers() []Helper {
	var list []Helper
	for _, name := range slices.Sorted(maps.Keys(helpers)) {
		list = append(list, Helper{name, helpers[name].signature(name), helpers[name].summary})
	}
	return list
}

type helper struct {
	params   string // As help shows them. A final … allows any number.
	summary  string
	required int // How many of the first arguments cannot be omitted.
	most     int // Worked out from params.
	// A body gets at least a table for each parameter. A lazy helper evaluates its own arguments.
	body func(e *evaluator, args []value.Table) (value.Table, error)
	lazy func(e *evaluator, c *call) (operand, error)
}

var helpers map[string]helper

// The table is filled here because the lazy helpers lead back to it.
func init() {
	helpers = map[string]helper{
		"SUM":     {params: "values, …", required: 1, body: sum, summary: "The total of the numbers."},
		"AVERAGE": {params: "values, …", required: 1, body: average, summary: "The mean of the numbers."},
		"MIN":     {params: "values, …", required: 1, body: extreme("MIN", math.Min), summary: "The smallest number or the earliest date."},
		"MAX":     {params: "values, …", required: 1, body: extreme("MAX", math.Max), summary: "The largest number or the latest date."},

		"ABS":   {params: "number", required: 1, body: each(math.Abs, ""), summary: "The number without its sign."},
		"EXP":   {params: "number", required: 1, body: each(math.Exp, "EXP needs a number below 709.78"), summary: "e to the power of the number."},
		"LN":    {params: "number", required: 1, body: each(logarithm, "LN needs a number above 0"), summary: "The natural logarithm."},
		"SQRT":  {params: "number", required: 1, body: each(math.Sqrt, "SQRT needs a number of at least 0"), summary: "The square root."},
		"ROUND": {params: "number, [digits]", required: 1, body: round, summary: "The number to so many decimal places, with halves away from zero."},
		"DATE":  {params: "year, month, day", required: 3, body: date, summary: "A date. Months and days past their end carry over."},

		"IF":      {params: "test, then, [else]", required: 1, lazy: (*evaluator).choose, summary: "One value where the test is true, and another where it is false."},
		"IFERROR": {params: "value, fallback", required: 1, lazy: (*evaluator).ifError, summary: "The value, with the fallback in place of each error."},
		"LET":     {params: "name, value, …, result", required: 3, lazy: (*evaluator).let, summary: "Names values, then gives a result that uses them."},

		"INDEX":     {params: "table, row, [column]", required: 1, body: index, summary: "The cell at a position, from 1. Position 0 is the whole column or row."},
		"ROWS":      {params: "table", required: 1, body: rowCount, summary: "The number of rows."},
		"SEQUENCE":  {params: "rows, [columns], [start], [step]", body: sequence, summary: "Evenly spaced numbers, row by row."},
		"TRANSPOSE": {params: "table", required: 1, body: transpose, summary: "The table with its rows as columns."},
		"HSTACK":    {params: "table, …", required: 1, body: hstack, summary: "Tables side by side."},
		"FILTER":    {params: "table, include, [if_empty]", required: 2, body: filter, summary: "The rows, or columns, where include is true."},
		"SORTBY":    {params: "table, by, [order], …", required: 2, body: sortBy, summary: "The rows, or columns, in the order of a key: 1 rising, -1 falling."},
	}
	for name, h := range helpers {
		if !strings.Contains(h.params, "…") {
			h.most = strings.Count(h.params, ",") + 1
			helpers[name] = h
		}
	}
}

func (h helper) signature(name string) string { return name + "(" + h.params + ")" }

// checkArgs returns what is wrong with the number of arguments, or nothing.
func (h helper) checkArgs(c *call) string {
	if h.most > 0 && len(c.args) > h.most {
		return fmt.Sprintf("%s has too many arguments (%d)", c.function, len(c.args))
	}
	// A parameter without brackets needs its place, though some may be left empty.
	needed, _, _ := strings.Cut(h.params, ", [")
	if needed, _, _ = strings.Cut(needed, ", …"); len(c.args) < max(h.required, strings.Count(needed, ",")+1) {
		return fmt.Sprintf("%s has too few arguments (%d)", c.function, len(c.args))
	}
	for i, arg := range c.args[:h.required] {
		if _, empty := arg.(*omitted); empty {
			return fmt.Sprintf("argument %d of %s cannot be left out", i+1, c.function)
		}
	}
	return ""
}
