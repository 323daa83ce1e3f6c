package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A workbook is an xlsx file (ECMA-376, part 1). It is read here, and not with
// excelize, whose streaming reader gives no cell's type: without that a number
// cannot be told from a date or from text.
type workbook struct {
	parts    map[string]*zip.File // By lower-case name.
	unpacked uint64
	g        *grid

	strings []raw
	styles  []form  // How each shows a number: formDate, or formNumber with or without flagPercent.
	epoch   float64 // What makes a date's serial one of the 1900 system.
}

type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
}

func readWorkbook(g *grid, file io.ReaderAt, stream io.Reader, size int64, sheet string) error {
	if size == 0 { // A pipe, but a zip is read from its end.
		whole, err := io.ReadAll(io.LimitReader(stream, g.maxBytes))
		if err != nil {
			return err
		}
		file, size = bytes.NewReader(whole), int64(len(whole))
	}
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return fmt.Errorf("the workbook is damaged or cut short: %w", err)
	}
	w := workbook{parts: map[string]*zip.File{}, g: g}
	for _, part := range archive.File {
		w.parts[partKey(part.Name)] = part
	}
	return w.read(sheet)
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (w *workbook) read(sheet string) error {
	root, _ := w.links("")
	main := root["officeDocument"]
	if w.parts[partKey(main)] == nil || !strings.HasSuffix(main, ".xml") {
		return errors.New("this is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV")
	}
	var book struct {
		Properties struct {
			Date1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []sheetEntry `xml:"sheets>sheet"`
	}
	if err := w.decode(main, &book); err != nil {
		return err
	}
	if book.Properties.Date1904 == "1" || book.Properties.Date1904 == "true" {
		w.epoch = 1462
	}
	links, err := w.links(main)
	if err != nil {
		return err
	}
	if err := errors.Join(w.readStyles(links["styles"]), w.readStrings(links["sharedStrings"])); err != nil {
		return err
	}
	if sheet == "" {
		return w.readFirstSheet(book.Sheets, links)
	}
	at := slices.IndexFunc(book.Sheets, func(s sheetEntry) bool { return fold(s.Name) == fold(sheet) })
	if at < 0 {
		return fmt.Errorf("no sheet %q; the sheets are %s", sheet, sheetNames(book.Sheets))
	}
	return w.readSheet(links[book.Sheets[at].ID])
}

// readFirstSheet reads the first sheet that is shown and has a number or a
// date, and so is no cover page. Failing that, it reads the first with any cell.
func (w *workbook) readFirstSheet(sheets []sheetEntry, links map[string]string) error {
	sheets = slices.DeleteFunc(sheets, func(s sheetEntry) bool { return s.State != "" && s.State != "visible" })
	var (
		chosen  int
		columns []rawColumn
		merged  []area
	)
	for i, s := range sheets {
		w.g.columns, w.g.merged = nil, nil
		if err := w.readSheet(links[s.ID]); err != nil {
			return err
		}
		hasValues := slices.ContainsFunc(w.g.columns, func(c rawColumn) bool { return slices.ContainsFunc(c.forms, form.isValue) })
		if hasValues || columns == nil {
			chosen, columns, merged = i, w.g.columns, w.g.merged
		}
		if hasValues {
			break
		}
	}
	if w.g.columns, w.g.merged = columns, merged; len(sheets) > 1 {
		w.g.warnings = append(w.g.warnings, fmt.Sprintf("the data is sheet %q; --sheet chooses among %s", sheets[chosen].Name, sheetNames(sheets)))
	}
	return nil
}

func sheetNames(sheets []sheetEntry) string {
	names := make([]string, len(sheets))
	for i, s := range sheets {
		names[i] = fmt.Sprintf("%q", s.Name)
	}
	return strings.Join(names, ", ")
}

// open returns a part, once its size is known to be within the limit.
// Package zip fails a part that unpacks to more than it declares.
func (w *workbook) open(name string) (io.ReadCloser, error) {
	part := w.parts[partKey(name)]
	if part == nil {
		return nil, fmt.Errorf("the workbook is damaged: it lacks its part %q", name)
	}
	if part.UncompressedSize64 > uint64(w.g.maxBytes)-w.unpacked { //nolint:gosec // The limit is positive.
		return nil, fmt.Errorf("the workbook unpacks past the limit of %d bytes; --max-file raises it", w.g.maxBytes)
	}
	w.unpacked += part.UncompressedSize64
	return part.Open()
}

// decode reads one of the small parts that describe the workbook.
func (w *workbook) decode(name string, into any) error {
	const largest = 32 << 20
	part, err := w.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	if w.parts[partKey(name)].UncompressedSize64 > largest {
		return fmt.Errorf("the workbook's part %q unpacks past the limit of %d bytes", name, largest)
	}
	return damaged(name, xml.NewDecoder(part).Decode(into))
}

func damaged(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the workbook is damaged, in its part %q: %w", name, err)
}

// links returns the parts that a part refers to, both by id and by type.
func (w *workbook) links(from string) (map[string]string, error) {
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(from)
	err := w.decode(folder+"_rels/"+name+".rels", &list)
	links := map[string]string{}
	for _, link := range list.Links {
		target := link.Target
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		links[link.ID], links[path.Base(link.Type)] = target, target
	}
	return links, err
}

// readStyles finds the styles that show a number as a date or a percentage.
func (w *workbook) readStyles(name string) error {
	if name == "" {
		return nil
	}
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if err := w.decode(name, &styles); err != nil {
		return err
	}
	forms := map[int]form{9: formNumber | flagPercent, 10: formNumber | flagPercent}
	for _, id := range []int{14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58} {
		forms[id] = formDate
	}
	for _, f := range styles.Formats {
		forms[f.ID] = shownAs(f.Code)
	}
	for _, style := range styles.Cells {
		w.styles = append(w.styles, cmp.Or(forms[style.ID], formNumber))
	}
	return nil
}

// formatLiterals matches what a number format shows as it is, its colours and its locale.
var formatLiterals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`) })

func shownAs(format string) form {
	code := strings.ToLower(formatLiterals().ReplaceAllString(format, ""))
	// A date has places for digits only after its seconds, so 0.00 USD is a number despite its d.
	date, _, _ := strings.Cut(code, "s.0")
	switch {
	case strings.Contains(code, "%"):
		return formNumber | flagPercent
	case !strings.ContainsAny(date, "0#?") && (strings.ContainsAny(date, "yd") || strings.Contains(date, "mmm")):
		return formDate
	}
	return formNumber
}
