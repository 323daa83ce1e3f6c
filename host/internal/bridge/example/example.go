// Package example writes a workbook that shows abaco's functions at work in Calc.
package example

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/abaco/host/internal/bridge/calc"
)

// Write writes the workbook as xlsx. It holds no results: Calc works them out when it opens the file.
func Write(w io.Writer) error {
	book := excelize.NewFile()
	defer book.Close()
	var errs []error
	for i, fill := range []func(*page){options, loan, curve, bonds, swap} {
		p := &page{book: book, isFirst: i == 0}
		fill(p)
		errs = append(errs, p.errs...)
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	return book.Write(w)
}

// A page is a sheet that is being filled. It keeps its errors for the end.
type page struct {
	book    *excelize.File
	isFirst bool
	name    string
	errs    []error
}

func (p *page) check(err error) { p.errs = append(p.errs, err) }

// begin names the sheet, and heads it.
func (p *page) begin(name, title, about string) {
	if p.name = name; p.isFirst {
		p.check(p.book.SetSheetName("Sheet1", name))
	} else {
		_, err := p.book.NewSheet(name)
		p.check(err)
	}
	p.check(p.book.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	p.check(p.book.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	p.check(p.book.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}))
	p.check(p.book.SetColWidth(name, "A", "A", 20))
	p.check(p.book.SetColWidth(name, "B", "I", 13))
	p.check(p.book.SetRowHeight(name, 1, 28))
	p.set("A1", style{role: heading}, title)
	p.set("A2", style{role: remark}, about)
}

// set fills a cell with a constant or a formula, or a range with an array formula. In a formula, @ marks one of abaco's functions.
func (p *page) set(cells string, s style, content any) {
	first, _, isArray := strings.Cut(cells, ":")
	p.paint(cells, s)
	text, _ := content.(string)
	formula, isFormula := strings.CutPrefix(strings.ReplaceAll(text, "@", calc.Prefix), "=")
	switch {
	case isArray:
		p.check(p.book.SetCellFormula(p.name, first, formula, excelize.FormulaOpts{Type: new(excelize.STCellFormulaTypeArray), Ref: &cells}))
	case isFormula:
		p.check(p.book.SetCellFormula(p.name, first, formula))
	default:
		p.check(p.book.SetCellValue(p.name, first, content))
	}
}

func (p *page) paint(cells string, s style) {
	first, last, isRange := strings.Cut(cells, ":")
	if !isRange {
		last = first
	}
	id, err := p.book.NewStyle(s.look())
	p.check(err)
	p.check(p.book.SetCellStyle(p.name, first, last, id))
}

// beside returns the cell that lies some rows below and columns to the right of another.
func (p *page) beside(cell string, rows, cols int) string {
	col, row, err := excelize.CellNameToCoordinates(cell)
	p.check(err)
	name, err := excelize.CoordinatesToCellName(col+cols, row+rows)
	p.check(err)
	return name
}

func (p *page) across(from string, s style, contents ...any) {
	for i, content := range contents {
		p.set(p.beside(from, 0, i), s, content)
	}
}

func (p *page) down(from string, s style, contents ...any) {
	for i, content := range contents {
		p.set(p.beside(from, i, 0), s, content)
	}
}

// A line is a label and its value.
type line struct {
	label   string
	format  string
	content any
}

// inputs lists what the reader may change, in columns A and B from row 4.
func (p *page) inputs(lines ...line) { p.list("A4", "Inputs", 1, input, lines) }

// results lists what follows from the inputs, in columns D to F from row 4.
func (p *page) results(lines ...line) { p.list("D4", "Results", 2, plain, lines) }

func (p *page) list(at, title string, labelWidth int, r role, lines []line) {
	p.paint(at+":"+p.beside(at, 0, labelWidth), style{role: band})
	p.set(at, style{role: band}, title)
	for i, l := range lines {
		p.set(p.beside(at, i+1, 0), style{role: label}, l.label)
		p.set(p.beside(at, i+1, labelWidth), style{r, l.format}, l.content)
	}
}

// message shows the errors' sentences and the warnings of some cells, under the title.
func (p *page) message(cells string) { p.set("A3", style{role: alert}, "=@ABACO_MESSAGE("+cells+")") }

// restrict lets a cell take only a whole number from 1 to most, for which its table has room.
func (p *page) restrict(cell string, most int) {
	rule := excelize.NewDataValidation(false)
	rule.Sqref = cell
	p.check(rule.SetRange(1, most, excelize.DataValidationTypeWhole, excelize.DataValidationOperatorBetween))
	rule.SetError(excelize.DataValidationErrorStyleStop, "Out of range", fmt.Sprintf("The table has room for 1 to %d.", most))
	p.check(p.book.AddDataValidation(p.name, rule))
}

func (p *page) offer(cell string, words ...string) {
	rule := excelize.NewDataValidation(false)
	rule.Sqref = cell
	p.check(rule.SetDropList(words))
	p.check(p.book.AddDataValidation(p.name, rule))
}
