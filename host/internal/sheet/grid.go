package sheet

import (
	"fmt"
	"slices"

	"example.com/abaco/plugins/value"
)

// A form is how a cell was spelled: one of the first list, plus any of the flags.
type form uint8

const (
	formBlank   form = iota
	formText         // The number is an index into the grid's texts.
	formMissing      // Likewise, for text such as N/A.
	formError        // Likewise, for an error.
	formBool

	formNumber     // 12
	formPoint      // 1.5 or 1,234,567, which need a decimal point.
	formComma      // 1,5 or 1.234.567, which need a decimal comma.
	formMaybePoint // 1.234, held as if the mark were decimal.
	formMaybeComma // 1,234, likewise.

	formDate       // The number is a serial.
	formDayFirst   // 13/04/2025. For these four the number packs the three parts.
	formMonthFirst // 04/13/2025
	formAnyOrder   // 03/04/2025
	formDotted     // 03.04.2025
	formCount

	flagPercent   form = 1 << 5
	flagClock     form = 1 << 6 // A time of day was dropped.
	flagShortYear form = 1 << 7
)

func (f form) base() form { return f & (flagPercent - 1) }

// isValue reports whether f is a number, a date, true or false.
func (f form) isValue() bool { return f.base() >= formBool }

// A raw is a cell before its column's conventions are known.
type raw struct {
	number float64
	form   form
}

// A rawColumn reaches down to its last cell that is not blank.
type rawColumn struct {
	numbers []float64
	forms   []form
}

func (c *rawColumn) at(row int) raw {
	if row >= len(c.forms) {
		return raw{}
	}
	return raw{c.numbers[row], c.forms[row]}
}

// An area is a rectangle of cells. Its corners count from 0, and are included.
type area struct{ row1, col1, row2, col2 int }

// A grid is a file's cells as they are read.
type grid struct {
	columns []rawColumn
	texts   []value.Cell
	known   map[string]raw // Spellings met before; keywords and dates repeat.

	widths     []widthRun // Of a text file's rows.
	merged     []area     // Of a worksheet.
	commas     bool       // Commas separate the cells, so a point is unlikely to mark thousands.
	expectRows int        // An estimate, so that a long column is allocated once.
	warnings   []string

	stored, maxCells    int
	textBytes, maxBytes int64
}

func newGrid(maxCells int, maxBytes int64) *grid {
	return &grid{known: map[string]raw{}, maxCells: maxCells, maxBytes: maxBytes}
}

func (g *grid) height() int {
	rows := 0
	for i := range g.columns {
		rows = max(rows, len(g.columns[i].forms))
	}
	return rows
}

// put stores a cell. Its row and column count from 0.
func (g *grid) put(row, col int, cell raw) error {
	const mostColumns = 18278 // To ZZZ.
	switch {
	case cell.form == formBlank:
		return nil
	case g.textBytes > g.maxBytes:
		return g.tooMuchText()
	case col >= mostColumns:
		return fmt.Errorf("row %d is past the limit of %d columns", row+1, mostColumns)
	case col >= len(g.columns):
		g.columns = append(g.columns, make([]rawColumn, col+1-len(g.columns))...)
	}
	c := &g.columns[col]
	if more := row + 1 - len(c.forms); more > 0 {
		if more > g.maxCells-g.stored {
			return g.tooManyCells()
		}
		g.stored += more
		if row >= min(cap(c.forms), cap(c.numbers)) {
			room := more
			if len(c.forms) > 1000 {
				room = max(more, min(g.expectRows, g.maxCells/len(g.columns))-len(c.forms))
			}
			c.numbers, c.forms = grow(c.numbers, room), grow(c.forms, room)
		}
		c.numbers, c.forms = c.numbers[:row+1], c.forms[:row+1]
	}
	c.numbers[row], c.forms[row] = cell.number, cell.form
	return nil
}

// grow is slices.Grow, but leaves a large new block untouched, so that an
// estimate that is too high takes no real memory.
func grow[T any](s []T, n int) []T {
	if n <= len(s) {
		return slices.Grow(s, n)
	}
	return append(make([]T, 0, len(s)+n), s...)
}

func (g *grid) tooManyCells() error {
	return fmt.Errorf("the file is past the limit of %d cells; --max-cells raises it", g.maxCells)
}

func (g *grid) tooMuchText() error {
	return fmt.Errorf("the file's text is past the limit of %d bytes; --max-file raises it", g.maxBytes)
}

// keep stores a text or an error, and returns the cell that refers to it.
func (g *grid) keep(f form, c value.Cell) raw {
	const overhead = 48
	g.texts = append(g.texts, c)
	g.textBytes += int64(len(c.Text) + overhead)
	return raw{float64(len(g.texts) - 1), f}
}

// text returns the text of a cell, or nothing if it is not text.
func (g *grid) text(cell raw) string {
	if cell.form != formText {
		return ""
	}
	return g.texts[int(cell.number)].Text
}
