package sdk

import (
	"cmp"
	"strings"

	"example.com/abaco/plugins/value"
)

// Limits bound what one call may take. Zero stands for the default.
type Limits struct {
	Cells int // In a call or its result; 100 million by default.
	Steps int // In a tree; 100,000 by default.
}

// Filled returns l with the defaults in place of zeros.
func (l Limits) Filled() Limits {
	return Limits{Cells: cmp.Or(l.Cells, 100_000_000), Steps: cmp.Or(l.Steps, 100_000)}
}

func (l Limits) checkCells(what string, rows, cols int) error {
	if float64(rows)*float64(cols) > float64(l.Cells) {
		return value.Errorf(value.CodeNum, "%s of %d×%d cells is past the limit of %d cells; split the call, or raise --max-cells", what, rows, cols, l.Cells)
	}
	return nil
}

// A Layout says over which positions a call's ranges broadcast.
type Layout struct {
	Rows, Cols int
	Ranges     []int // The indexes of the arguments that are ranges.
}

// Layout checks the number, the shapes and the size of args, and returns how they broadcast.
func (s Signature) Layout(args []value.Table, limits Limits) (Layout, error) {
	limits = limits.Filled()
	if err := s.checkCount(args, limits); err != nil {
		return Layout{}, err
	}
	layout := Layout{Rows: 1, Cols: 1}
	for i, arg := range args {
		if arg.Len() > 1 && s.Params[i].broadcasts(arg) {
			layout.Rows, layout.Cols = max(layout.Rows, arg.Rows()), max(layout.Cols, arg.Cols())
			layout.Ranges = append(layout.Ranges, i)
		}
	}
	if len(layout.Ranges) == 0 {
		return layout, nil
	}
	if err := s.checkShapes(args, layout); err != nil {
		return Layout{}, err
	}
	first := layout.Ranges[0]
	switch {
	case s.Result.Shape == ShapeTable:
		return Layout{}, value.Errorf(value.CodeValue, "%s must be one value, not a %s range, since %s gives a whole table", s.Params[first].Name, args[first].Shape(), s.Name)
	case s.Result.Shape == ShapeRow && layout.Rows > 1 && layout.Cols > 1:
		return Layout{}, value.Errorf(value.CodeValue, "%s gives a row for each position, so %s must lie in one row or one column, not a %d×%d grid", s.Name, s.names(layout.Ranges), layout.Rows, layout.Cols)
	case s.Result.Shape == ShapeRow:
		return layout, limits.checkCells("a result", layout.Rows*layout.Cols, len(s.Result.Columns))
	}
	return layout, limits.checkCells("a result", layout.Rows, layout.Cols)
}

func (s Signature) checkCount(args []value.Table, limits Limits) error {
	if len(args) > len(s.Params) {
		return value.Errorf(value.CodeValue, "%s takes at most %d arguments, not %d: %s", s.Name, len(s.Params), len(args), s)
	}
	cells := 0
	for i, p := range s.Params {
		if i < len(args) && args[i].Len() > 0 {
			cells += args[i].Len()
		} else if !p.Optional {
			return value.Errorf(value.CodeValue, "%s is needed but was left out: %s", p.Name, s)
		}
	}
	if cells > limits.Cells {
		return value.Errorf(value.CodeNum, "a call with %d cells is past the limit of %d cells; split it, or raise --max-cells", cells, limits.Cells)
	}
	return nil
}

// checkShapes lets equal shapes pair up, and a row meet a column, with or without the grid that they make.
func (s Signature) checkShapes(args []value.Table, layout Layout) error {
	var hasRow, hasColumn bool
	for _, i := range layout.Ranges {
		hasRow, hasColumn = hasRow || args[i].Rows() == 1, hasColumn || args[i].Cols() == 1
	}
	for at, j := range layout.Ranges {
		for _, i := range layout.Ranges[:at] {
			a, b := args[i], args[j]
			_, _, fit := value.Broadcast(a.Rows(), a.Cols(), b.Rows(), b.Cols())
			if equal := a.Rows() == b.Rows() && a.Cols() == b.Cols(); !equal && (!fit || !hasRow || !hasColumn) {
				return value.Errorf(value.CodeValue, "%s is %s and %s is %s; ranges must have one shape, or be a row against a column", s.Params[i].Name, a.Shape(), s.Params[j].Name, b.Shape())
			}
		}
	}
	return nil
}

func (s Signature) names(indexes []int) string {
	names := make([]string, len(indexes))
	for at, i := range indexes {
		names[at] = s.Params[i].Name
	}
	return strings.Join(names, " and ")
}

// broadcasts reports whether p takes the cells of arg one at a time.
func (p ParamInfo) broadcasts(arg value.Table) bool {
	if p.Shape != ShapeValueOrDates {
		return p.Shape == ShapeValue
	}
	for i := range arg.Len() {
		if _, err := parseDate(arg.Cell(i)); err == nil {
			return false
		}
	}
	return true
}
