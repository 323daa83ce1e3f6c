package sheet

import (
	"errors"
	"fmt"
	"strings"

	"example.com/abaco/plugins/value"
)

// A column is settled cells. The table's own rows are kept apart from the
// titles and the footer, so that they can be plain numbers.
type column struct {
	head, body, foot value.Table
	top              int   // The body's first row.
	doubt            error // Why the body cannot be read, if it cannot.
	percentages      bool  // Every number is written with %.
	warnings         []string
}

func (c *column) cell(row int) value.Cell {
	for _, part := range [...]*value.Table{&c.head, &c.body, &c.foot} {
		if row < part.Len() {
			return part.Cell(row)
		}
		row -= part.Len()
	}
	return value.Blank()
}

// settle turns a grid into columns, in the same memory.
func settle(g *grid, l layout, told conventions) []column {
	first := 0
	if len(l.headerRows) > 0 {
		first = l.headerRows[0]
	}
	var file census
	counts := make([]census, len(g.columns))
	for col, c := range g.columns {
		counts[col] = takeCensus(c.forms[min(first, len(c.forms)):min(l.end, len(c.forms))])
		for f, n := range counts[col].of {
			file.of[f] += n
		}
	}
	columns := make([]column, len(g.columns))
	for col := range columns {
		own := &counts[col]
		r := columnReader{g: g, col: col, conventions: told.choose(own, &file, g.commas)}
		r.wordsOnly = own.count(formBool, formDotted) == 0 && own.of[formText] > 1 // One is the header.
		c := column{top: l.top, warnings: own.dateWarnings(col), percentages: own.allPercentages()}
		c.body = r.table(l.top, l.end)
		c.doubt, r.outside = r.doubt, true
		c.head, c.foot = r.table(0, l.top), r.table(l.end, len(g.columns[col].forms))
		columns[col] = c
	}
	warnOfMerged(g.merged, l, columns)
	return columns
}

// warnOfMerged marks the columns that have merged cells among the table's rows. Those
// look filled but are blank, and a blank optional argument takes its default.
func warnOfMerged(merged []area, l layout, columns []column) {
	warned := make([]bool, len(columns))
	for _, a := range merged {
		if a.row2 < l.top || a.row1 >= l.end {
			continue
		}
		for col := max(a.col1, 0); col <= min(a.col2, len(columns)-1); col++ {
			if !warned[col] {
				warned[col] = true
				columns[col].warnings = append(columns[col].warnings, fmt.Sprintf(
					"cells %s:%s of the data are merged, so only the first has the value; unmerge them and fill each", address(a.row1, a.col1), address(a.row2, a.col2)))
			}
		}
	}
}

func (c *census) dateWarnings(col int) []string {
	var warnings []string
	if c.flags&flagClock != 0 {
		warnings = append(warnings, fmt.Sprintf("column %s has times of day, which are dropped from its dates", columnName(col)))
	}
	if c.flags&flagShortYear != 0 {
		warnings = append(warnings, fmt.Sprintf("column %s has years of two digits, which are read as 1970 to 2069 and, without --dates ymd, as a date's last part", columnName(col)))
	}
	return warnings
}

// A columnReader applies conventions to the raw cells of a column.
type columnReader struct {
	conventions
	g         *grid
	col       int
	wordsOnly bool  // Among words, NA and - are words too.
	outside   bool  // A title or a note need not follow the column under it.
	doubt     error // From the first cell that needed an undecided convention.
}

func (r *columnReader) table(from, to int) value.Table {
	c := &r.g.columns[r.col]
	from, to = min(from, len(c.forms)), min(to, len(c.forms))
	t := value.FromNumbers(to-from, 1, c.numbers[from:to:to])
	// These forms hold their number already.
	var ready [256]bool
	ready[formNumber] = true
	ready[formPoint], ready[formMaybePoint] = r.mark == decimalPoint, r.mark == decimalPoint
	ready[formComma], ready[formMaybeComma] = r.mark == decimalComma, r.mark == decimalComma
	for i, f := range c.forms[from:to] {
		if !ready[f] {
			t.Set(i, r.cell(from+i, c.at(from+i)))
		}
	}
	return t
}

func (r *columnReader) cell(row int, cell raw) value.Cell {
	switch cell.form.base() {
	case formBlank:
		return value.Blank()
	case formMissing:
		if !r.wordsOnly {
			return value.Blank()
		}
		fallthrough
	case formText:
		return r.g.texts[int(cell.number)]
	case formError:
		saved := r.g.texts[int(cell.number)]
		return value.Errorf(saved.Code, "cell %s of the data %s", address(row, r.col), saved.Text).Cell()
	case formBool:
		return value.Bool(cell.number != 0)
	case formNumber:
		return value.Number(cell.number)
	case formPoint, formComma, formMaybePoint, formMaybeComma:
		return r.number(row, cell)
	case formDate:
		return value.Date(cell.number)
	default:
		return r.date(row, cell)
	}
}

func (r *columnReader) number(row int, cell raw) value.Cell {
	f := cell.form.base()
	names := [...]string{decimalPoint: "point", decimalComma: "comma"}
	own, doubtful := decimalPoint, f >= formMaybePoint
	if f == formComma || f == formMaybeComma {
		own = decimalComma
	}
	switch {
	case r.mark == own || r.outside && !doubtful:
		return value.Number(cell.number)
	case r.mark != undecided && doubtful:
		return value.Number(asThousands(cell))
	case r.mark != undecided:
		return value.Errorf(value.CodeValue, "cell %s is written for a decimal %s, but its column is read with a decimal %s (--decimal)",
			address(row, r.col), names[own], names[r.mark]).Cell()
	}
	return r.unsettled(func() string {
		const wayOut = "; give --decimal . or --decimal ,"
		if !doubtful {
			return fmt.Sprintf("cell %s is written for a decimal %s, but other cells for a decimal %s", address(row, r.col), names[own], names[3-own]) + wayOut
		}
		thousands, percent := asThousands(cell), ""
		if cell.form&flagPercent != 0 {
			thousands, percent = thousands*100, "%"
		}
		written := fmt.Sprintf("%.3f%s", thousands/1000, percent)
		if own == decimalComma {
			written = strings.Replace(written, ".", ",", 1)
		}
		return fmt.Sprintf("the %s in %s (cell %s) could be decimal or mark thousands", names[own], written, address(row, r.col)) + wayOut
	})
}

func (r *columnReader) date(row int, cell raw) value.Cell {
	a, b, c := unpack(cell)
	written := func() string { return fmt.Sprintf("%02d/%02d/%02d (cell %s)", a, b, c, address(row, r.col)) }
	order := r.order
	switch f := cell.form.base(); {
	case order == undecided && a == b: // Either order gives the same day.
		order = dayFirst
	case r.outside && f == formDayFirst:
		order = dayFirst
	case r.outside && f == formMonthFirst:
		order = monthFirst
	}
	if order == undecided {
		return r.unsettled(func() string {
			if cell.form.base() < formAnyOrder {
				return "some dates have the day first and some the month, see " + written() + "; give --dates dmy or --dates mdy"
			}
			return "the date " + written() + " could have the day or the month first; give --dates dmy or --dates mdy"
		})
	}
	date, ok := inOrder(cell, order)
	if !ok {
		name := [...]string{dayFirst: "dmy", monthFirst: "mdy", yearFirst: "ymd"}[order]
		return value.Errorf(value.CodeValue, "%s is not a date in its column's order, %s (--dates)", written(), name).Cell()
	}
	return date
}

// unsettled returns the error for a cell that needs an undecided convention. The first such cell speaks for all.
func (r *columnReader) unsettled(explain func() string) value.Cell {
	if r.doubt == nil {
		r.doubt = errors.New(explain())
	}
	return value.Cell{Kind: value.KindError, Code: value.CodeValue, Text: r.doubt.Error()}
}
