package display

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/abaco/plugins/value"
)

// Errors writes the sentences of a table's errors, a line each, with their
// rows, which count from 1 under any header. It is for output that has only the codes.
func Errors(w io.Writer, t value.Table) error {
	out := stream{w: w}
	for _, line := range newView(t, 0).errors() {
		out.add(line + "\n")
	}
	return out.flush()
}

// An errorGroup is the places of one error.
type errorGroup struct {
	cell        value.Cell
	places      []string // The first few.
	count, last int
}

// errors describes the first few distinct errors of the whole table, shown or not.
func (v view) errors() []string {
	const mostGroups, mostPlaces = 10, 5
	var (
		groups []errorGroup
		others int
	)
	unit, perPlace := "row", v.Cols()
	if v.Rows() == 1 {
		unit, perPlace = "column", 1
	}
	_, kinds := v.Numbers()
	for i, kind := range kinds {
		if kind != value.KindError {
			continue
		}
		c, place := v.Cell(i), i/perPlace+1-v.first
		at := slices.IndexFunc(groups, func(g errorGroup) bool { return g.cell == c })
		if at < 0 && len(groups) == mostGroups {
			others++
			continue
		}
		if at < 0 {
			at, groups = len(groups), append(groups, errorGroup{cell: c})
		}
		if g := &groups[at]; g.last != place {
			if g.count, g.last = g.count+1, place; g.count <= mostPlaces {
				g.places = append(g.places, strconv.Itoa(place))
			}
		}
	}
	var lines []string
	for _, g := range groups {
		where := ""
		if v.Len() > 1 {
			where = " in " + g.where(unit) + ":"
		}
		lines = append(lines, harmless(fmt.Sprintf("%s%s %s", g.cell.Code, where, g.cell.Text)))
	}
	if others > 0 {
		lines = append(lines, fmt.Sprintf("and other errors, in %d of the cells", others))
	}
	return lines
}

func (g errorGroup) where(unit string) string {
	if g.count > 1 {
		unit += "s"
	}
	where := unit + " " + strings.Join(g.places, ", ")
	if more := g.count - len(g.places); more > 0 {
		where += fmt.Sprintf(" and %d more", more)
	}
	return where
}
