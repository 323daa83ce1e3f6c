package sheet

import (
	"fmt"

	"example.com/abaco/plugins/value"
)

// A widthRun is the rows of a text file, from one on, that have the same width.
type widthRun struct{ row, fields int }

// noteWidth records how many fields a row has.
func (g *grid) noteWidth(row, fields int) {
	if n := len(g.widths); n == 0 || g.widths[n-1].fields != fields {
		g.widths = append(g.widths, widthRun{row, fields})
	}
}

// checkWidths guards a column against rows whose cells may have moved sideways,
// as an unquoted 1,234.5 makes them do. A row with a cell past the header's last
// becomes an error. One that may differ only in its empty cells gets a warning.
func (s *Sheet) checkWidths(column value.Result, header int) value.Result {
	want, copied, odd := 0, false, ""
	regular := false // Some row of the table is as wide as the header.
	for i, run := range s.widths {
		end := s.end
		if i+1 < len(s.widths) {
			end = min(end, s.widths[i+1].row)
		}
		if run.row <= header {
			want = run.fields
		}
		if run.fields == want {
			regular = regular || end > max(run.row, header+1)
			continue
		}
		for row := run.row; row < end; row++ {
			describe := func() string {
				return fmt.Sprintf("row %d of the data has a width of %d but the header has %d", row+1, run.fields, want)
			}
			if !s.filled(row, want, run.fields) {
				if odd == "" && s.filled(row, 0, run.fields) {
					odd = describe() + "; check that its cells are in their columns"
				}
				continue
			}
			if !copied {
				cells := value.New(column.Value.Rows(), 1)
				cells.Paste(0, column.Value)
				column.Value, copied = cells, true
			}
			column.Value.Set(row-header-1, value.Errorf(value.CodeValue, "%s; a cell that holds the separator needs quotes", describe()).Cell())
		}
	}
	if regular && odd != "" {
		column.Warnings = append(column.Warnings, odd)
	}
	return column
}

// filled reports whether a row has any cell from one column up to another.
func (s *Sheet) filled(row, from, to int) bool {
	for col := from; col < min(to, len(s.columns)); col++ {
		if s.columns[col].cell(row).Kind != value.KindBlank {
			return true
		}
	}
	return false
}
