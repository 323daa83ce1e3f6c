// Package sheet reads CSV, TSV and xlsx files as people really save them, and writes results.
//
// A file is read once into a grid that keeps how each cell was spelled. Then
// the header row is found, and each column's decimal mark and date order are
// settled. What cannot be settled becomes an error for whoever uses that column.
package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"example.com/abaco/host/internal/formula"
	"example.com/abaco/plugins/value"
)

const (
	defaultMaxBytes = 1 << 30
	defaultMaxCells = 100_000_000
)

// Options says what a file cannot. The zero value works everything out, within the default limits.
type Options struct {
	Sheet    string // A workbook's sheet, by name.
	Dates    string // dmy, mdy or ymd.
	Decimal  string // . or ,
	MaxBytes int64  // Bytes unpacked from a workbook, or kept as text.
	MaxCells int
}

// A Sheet is the cells of a data file. It is safe for concurrent use.
type Sheet struct {
	layout
	columns  []column
	rows     int
	widths   []widthRun
	maxCells int
	warnings []string // For every use.
}

// Open reads a file. Its content, not its name, says which format it has.
func Open(path string, options Options) (*Sheet, error) {
	file, err := os.Open(path) //nolint:gosec // The user names the file.
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not a data file", path)
	}
	s, err := read(file, info.Size(), options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// A source is a file or a pipe. A pipe has size 0, and only its Read works.
type source interface {
	io.Reader
	io.ReaderAt
}

func read(file source, size int64, options Options) (*Sheet, error) {
	told, err := parseConventions(options)
	if err != nil {
		return nil, err
	}
	g := newGrid(cmp.Or(options.MaxCells, defaultMaxCells), cmp.Or(options.MaxBytes, defaultMaxBytes))
	stream := bufio.NewReader(file)
	switch magic, _ := stream.Peek(4); { // Reading reports any error.
	case bytes.Equal(magic, []byte("PK\x03\x04")):
		err = readWorkbook(g, file, stream, size, options.Sheet)
	case options.Sheet != "":
		err = errors.New("--sheet is for xlsx workbooks, and this is not one")
	default:
		err = readText(g, stream, size)
	}
	if err != nil {
		return nil, err
	}
	if g.stored == 0 {
		return nil, errors.New("the file has no cells")
	}
	s := &Sheet{layout: findLayout(g), widths: g.widths, maxCells: g.maxCells, warnings: g.warnings, rows: g.height()}
	s.columns = settle(g, s.layout, told)
	return s, nil
}

// Size returns the number of rows and columns in use.
func (s *Sheet) Size() (rows, cols int) { return s.rows, len(s.columns) }

// Headers lists the headers from left to right, each once.
func (s *Sheet) Headers() []string {
	var names []string
	seen := map[string]bool{"": true}
	for _, row := range s.headerRows {
		for col := range s.columns {
			if name := s.headerAt(row, col); !seen[fold(name)] {
				seen[fold(name)], names = true, append(names, name)
			}
		}
	}
	return names
}

func (s *Sheet) headerAt(row, col int) string {
	return strings.Join(strings.Fields(s.columns[col].cell(row).String()), " ")
}

// Header returns the cells under a header, in any letter case: one for each
// row of the table, empty rows too. It reports whether there is such a header.
func (s *Sheet) Header(name string) (formula.Cells, bool) {
	key := fold(name)
	for _, row := range s.headerRows {
		var cols []int
		for col := range s.columns {
			if key != "" && fold(s.headerAt(row, col)) == key {
				cols = append(cols, col)
			}
		}
		if len(cols) > 0 {
			return formula.Cells{Result: s.under(row, cols), Percentages: s.columns[cols[0]].percentages}, true
		}
	}
	return formula.Cells{Result: value.Result{Warnings: slices.Clone(s.warnings)}}, false // It may be on another sheet.
}

// under returns the cells under a header that stands in those columns.
func (s *Sheet) under(row int, cols []int) value.Result {
	name, from := value.Text(s.headerAt(row, cols[0])).Quote(), row+1
	if from >= s.end {
		return value.Failure(value.Errorf(value.CodeNA, "there are no rows under the header %s", name))
	}
	if len(cols) > 1 {
		const most = 10
		var ranges []string
		for _, col := range cols[:min(len(cols), most)] {
			ranges = append(ranges, address(from, col)+":"+address(s.end-1, col))
		}
		return value.Failure(value.Errorf(value.CodeName, "the header %s is repeated; choose %s", name, strings.Join(ranges, " or ")))
	}
	c := &s.columns[cols[0]]
	if c.doubt != nil {
		return value.Failure(value.Errorf(value.CodeValue, "under the header %s, %v", name, c.doubt))
	}
	result := s.cells(from+1, cols[0]+1, s.end, cols[0]+1)
	for _, warning := range [...]string{s.footer, s.total} {
		if warning != "" {
			result.Warnings = append(result.Warnings, warning)
		}
	}
	if result.Value.Rows() != s.end-from {
		return result
	}
	return s.checkWidths(result, row)
}

// Range returns the cells from a top left corner to a bottom right one, both
// included and counted from 1. Cells past the edge are blank.
func (s *Sheet) Range(row1, col1, row2, col2 int) formula.Cells {
	cells := formula.Cells{Result: s.cells(row1, col1, row2, col2)}
	for col := max(col1-1, 0); col < min(col2, len(s.columns)) && row2 > s.top && row1 <= s.end; col++ {
		cells.Percentages = cells.Percentages || s.columns[col].percentages
	}
	return cells
}

func (s *Sheet) cells(row1, col1, row2, col2 int) value.Result {
	rows, cols := row2-row1+1, col2-col1+1
	if min(row1, col1, rows, cols) < 1 {
		return value.Failure(value.Errorf(value.CodeRef, "a range goes from its top left cell to its bottom right one"))
	}
	if rows > s.maxCells/cols {
		return value.Failure(value.Errorf(value.CodeNum, "a range of %d×%d is past the limit of %d cells; --max-cells raises it", rows, cols, s.maxCells))
	}
	result := value.Result{Warnings: slices.Clone(s.warnings)}
	for col := col1 - 1; col < min(col2, len(s.columns)); col++ {
		if c := &s.columns[col]; row2 > c.top {
			result.Warnings = append(result.Warnings, c.warnings...)
			if from, to := row1-1-c.top, row2-c.top; cols == 1 && from >= 0 && to <= c.body.Rows() {
				result.Value = c.body.Slice(from, to)
				return result
			}
		}
	}
	result.Value = value.New(rows, cols)
	for i := range rows * cols {
		cell := value.Blank()
		if col := col1 - 1 + i%cols; col < len(s.columns) {
			cell = s.columns[col].cell(row1 - 1 + i/cols)
		}
		result.Value.Set(i, cell)
	}
	return result
}

// address returns a name such as B2 for a row and a column, both from 0.
func address(row, col int) string { return columnName(col) + strconv.Itoa(row+1) }

func columnName(col int) string {
	name := string(rune('A' + col%26))
	if col >= 26 {
		return columnName(col/26-1) + name
	}
	return name
}
