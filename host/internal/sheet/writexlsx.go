package sheet

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"

	"example.com/abaco/plugins/value"
)

// Excel's limits.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
	cellLength   = 32767
)

const (
	mainSpace  = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkSpace  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linksStart = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	linkEntry  = `<Relationship Id="%s" Type="` + linkSpace + `/%s" Target="%s"/>`
	typeEntry  = `<Override PartName="/xl/%s" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml"/>`
	typesStart = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>`

	// Style 1 is a date.
	stylesPart = `<styleSheet xmlns="` + mainSpace + `">` +
		`<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/></numFmts>` +
		`<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

type namedTable struct {
	name string
	value.Table
}

// writeWorkbook writes the XML itself, because excelize cannot stream a true
// error cell, and a code held as text would be skipped by a SUM without a word.
func writeWorkbook(w io.Writer, results []value.Table) error {
	sheets, err := planSheets(results)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	add := func(name string, write func(*bufio.Writer)) {
		var part io.Writer
		if err == nil {
			part, err = archive.Create(name)
		}
		if err == nil {
			out := bufio.NewWriterSize(part, 64<<10) // It keeps the first error for Flush.
			_, _ = out.WriteString(xml.Header)
			write(out)
			err = out.Flush()
		}
	}
	for _, part := range describeSheets(sheets) {
		add(part[0], func(out *bufio.Writer) { _, _ = out.WriteString(part[1]) })
	}
	for i, s := range sheets {
		add("xl/"+sheetPart(i), func(out *bufio.Writer) { writeSheet(out, s.Table) })
	}
	if err != nil {
		return err
	}
	return archive.Close()
}

func sheetPart(i int) string { return fmt.Sprintf("worksheets/sheet%d.xml", i+1) }

// planSheets gives each result a sheet, and adds one with the sentences of any errors.
func planSheets(results []value.Table) ([]namedTable, error) {
	if len(results) == 0 {
		results = []value.Table{{}}
	}
	var (
		sheets   []namedTable
		failures value.Table
	)
	addFailure := func(texts ...string) {
		for _, text := range texts {
			failures.Append(value.Text(text))
		}
	}
	addFailure("sheet", "cell", "error", "message")
	const width = 4
	for i, t := range results {
		if t.Rows() > sheetRows || t.Cols() > sheetColumns {
			return nil, fmt.Errorf("a table of %s is past a workbook's limit of %d×%d; write a .csv", t.Shape(), sheetRows, sheetColumns)
		}
		name := "Result"
		if len(results) > 1 {
			name += " " + strconv.Itoa(i+1)
		}
		sheets = append(sheets, namedTable{name, t})
		for j := range t.Len() {
			c := t.Cell(j)
			if c.Kind == value.KindText && len(c.Text) > cellLength && len(utf16.Encode([]rune(c.Text))) > cellLength {
				return nil, fmt.Errorf("the text of cell %s is past a workbook's limit of %d characters; write a .csv", address(j/t.Cols(), j%t.Cols()), cellLength)
			}
			if c.Kind == value.KindError && failures.Len() < width*sheetRows {
				addFailure(name, address(j/t.Cols(), j%t.Cols()), string(c.Code), fmt.Sprintf("%.10000s", c.Text))
			}
		}
	}
	if failures.Len() > width {
		sheets = append(sheets, namedTable{"Errors", failures.Reshape(failures.Len()/width, width)})
	}
	return sheets, nil
}

// describeSheets returns the name and the XML of every part but the sheets.
func describeSheets(sheets []namedTable) [][2]string {
	var types, entries, links strings.Builder
	for i, s := range sheets {
		id := "rId" + strconv.Itoa(i+1)
		fmt.Fprintf(&types, typeEntry, sheetPart(i), "worksheet")
		fmt.Fprintf(&entries, `<sheet name="%s" sheetId="%d" r:id="%s"/>`, s.name, i+1, id)
		fmt.Fprintf(&links, linkEntry, id, "worksheet", sheetPart(i))
	}
	fmt.Fprintf(&types, typeEntry+typeEntry, "workbook.xml", "sheet.main", "styles.xml", "styles")
	fmt.Fprintf(&links, linkEntry, "rId"+strconv.Itoa(len(sheets)+1), "styles", "styles.xml")
	return [][2]string{
		{"[Content_Types].xml", typesStart + types.String() + "</Types>"},
		{"_rels/.rels", linksStart + fmt.Sprintf(linkEntry, "rId1", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `"><sheets>` + entries.String() + "</sheets></workbook>"},
		{"xl/_rels/workbook.xml.rels", linksStart + links.String() + "</Relationships>"},
		{"xl/styles.xml", stylesPart},
	}
}

func writeSheet(out *bufio.Writer, t value.Table) {
	// The columns are wide enough for a date, which would otherwise show as ####.
	fmt.Fprintf(out, `<worksheet xmlns="%s"><dimension ref="A1:%s"/><cols><col min="1" max="%d" width="14" customWidth="1"/></cols><sheetData>`,
		mainSpace, address(max(t.Rows()-1, 0), max(t.Cols()-1, 0)), max(t.Cols(), 1))
	names := make([]string, t.Cols())
	for col := range names {
		names[col] = columnName(col)
	}
	var line []byte
	for row := range t.Rows() {
		number := strconv.Itoa(row + 1)
		line = appendAll(line[:0], `<row r="`, number, `">`)
		for col, name := range names {
			if c := t.At(row, col); c.Kind != value.KindBlank {
				line = appendContent(appendAll(line, `<c r="`, name, number, `"`), c)
			}
		}
		_, _ = out.Write(append(line, "</row>"...))
	}
	_, _ = out.WriteString("</sheetData></worksheet>")
}

func appendAll(to []byte, texts ...string) []byte {
	for _, text := range texts {
		to = append(to, text...)
	}
	return to
}

// appendContent finishes a cell's element.
func appendContent(to []byte, c value.Cell) []byte {
	switch c.Kind {
	case value.KindText:
		return appendAll(to, ` t="inlineStr"><is><t xml:space="preserve">`, escapeText(c.Text), "</t></is></c>")
	case value.KindError:
		return appendAll(to, ` t="e"><v>`, escapeText(string(c.Code)), "</v></c>")
	case value.KindBool:
		to = append(to, ` t="b"`...)
	case value.KindDate:
		to = append(to, ` s="1"`...)
	default:
	}
	return append(value.AppendNumber(append(to, "><v>"...), c.Number), "</v></c>"...)
}

func escapeText(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		switch {
		case r == '<' || r == '>' || r == '&' || r == '\r':
			fmt.Fprintf(&escaped, "&#%d;", r)
		case r < ' ' && r != '\t' && r != '\n', r == 0xFFFE, r == 0xFFFF,
			r == '_' && len(text)-i >= 7 && escapedCharacter().MatchString(text[i:i+7]):
			fmt.Fprintf(&escaped, "_x%04X_", r)
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
