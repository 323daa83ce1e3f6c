package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/abaco/plugins/value"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func saved(t *testing.T, f *excelize.File) string {
	t.Helper()
	content, err := f.WriteToBuffer()
	must(t, err)
	return content.String()
}

// withRows returns a workbook whose only sheet has that XML for its rows.
func withRows(t testing.TB, rows string) string {
	t.Helper()
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	sheet := [2]string{"xl/" + sheetPart(0), "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"}
	for _, part := range append(describeSheets([]namedTable{{name: "Data"}}), sheet) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Store})
		must(t, err)
		_, err = io.WriteString(w, part[1])
		must(t, err)
	}
	must(t, archive.Close())
	return content.String()
}

func TestWorkbookFromExcelize(t *testing.T) {
	for date1904, serial := range map[bool]float64{false: 45723, true: 44261} {
		f := excelize.NewFile()
		must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}),
			f.SetCellValue("Sheet1", "A1", "A title"),
			f.SetCellRichText("Sheet1", "B3", []excelize.RichTextRun{{Text: "P&"}, {Text: "L", Font: &excelize.Font{Bold: true}}}),
			f.SetSheetCol("Sheet1", "B4", &[]any{serial, serial, 0.05, 30.5, 1.234, "1,5", nil, "N/A", true}),
			f.SetCellFormula("Sheet1", "B13", "1+1"))
		for cell, style := range map[string]*excelize.Style{
			"B4": {NumFmt: 14}, "B5": {CustomNumFmt: new(`[$-407]d\.\ mmmm\ yyyy`)}, "B6": {NumFmt: 10}, "B7": {CustomNumFmt: new(`[Red]0.0 "days"`)},
		} {
			id, err := f.NewStyle(style)
			must(t, err, f.SetCellStyle("Sheet1", cell, cell, id))
		}
		got, _ := mustLoad(t, saved(t, f), Options{}).Header("p&l")
		if want := "2025-03-07 2025-03-07 0.05 30.5 1.234 1.5 _ _ TRUE #VALUE!"; show(got.Value) != want || !strings.Contains(got.Value.Err().Error(), "B13") {
			t.Errorf("got %s (%v), want %s", show(got.Value), got.Value.Err(), want)
		}
	}
}

func TestWhatAWorkbookOnlySeemsToSay(t *testing.T) {
	f := excelize.NewFile()
	for i, row := range [][]any{{"A title"}, {"spot", "vol", "dividend"}, {100.5, 0.2, 0.03}, {100.5, 0.3}} {
		must(t, f.SetSheetRow("Sheet1", address(i, 0), &row))
	}
	money, _ := f.NewStyle(&excelize.Style{CustomNumFmt: new("0.00 USD")})
	percent, _ := f.NewStyle(&excelize.Style{NumFmt: 10})
	must(t, f.SetCellStyle("Sheet1", "A3", "A4", money), f.SetCellStyle("Sheet1", "B3", "B4", percent),
		f.MergeCell("Sheet1", "A1", "C1"), f.MergeCell("Sheet1", "C3", "C4"))
	checkFormulas(t, saved(t, f), [][3]string{
		{"spot%", "1.005 1.005", ""},
		{"vol", "0.2 0.3", ""},
		{"B3:B4%", "0.002 0.003", "a second time"},
		{"dividend", "0.03 _", "C3:C4 of the data are merged"},
	})
}

func TestChoosingASheet(t *testing.T) {
	f := excelize.NewFile()
	for i, name := range []string{"Hidden", "Calls", "Puts"} {
		_, err := f.NewSheet(name)
		must(t, err, f.SetSheetCol(name, "A1", &[]any{"x", i}))
	}
	must(t, f.SetSheetVisible("Hidden", false), f.SetCellValue("Sheet1", "A1", "A cover page"))
	content := saved(t, f)
	if got, _ := mustLoad(t, content, Options{}).Header("x"); show(got.Value) != "1" || len(got.Warnings) != 1 {
		t.Errorf("by default got %s with %q", show(got.Value), got.Warnings)
	}
	if got, _ := mustLoad(t, content, Options{Sheet: "puts"}).Header("x"); show(got.Value) != "2" || got.Warnings != nil {
		t.Errorf("by name got %s with %q", show(got.Value), got.Warnings)
	}
	if _, err := load(content, Options{Sheet: "Swaps"}); err == nil || !strings.Contains(err.Error(), `"Calls", "Puts"`) {
		t.Errorf("got %v", err)
	}
}

const oddRows = `<!-- <c> --><x:row><x:c t='inlineStr' note="a>b"><is><t><![CDATA[a<b]]>_x000A_&#233;</t><rPh><t>no</t></rPh></is></x:c>
	<c><f>1&lt;2</f><v>2</v></c><c s="1"/><c t="e"><v>#N/A</v></c><c t="str"><f>""</f><v></v></c><c t="d"><v>2025-03-07T00:00:00</v></c>
	<c t="s"><v>9</v></c><c><v>NaN</v></c><c s="1"><v>45722.9999999999</v></c></x:row>`

func TestWorksheetSpellings(t *testing.T) {
	content := withRows(t, oddRows)
	for _, size := range []int{len(content), 0} { // A file, and a pipe.
		s, err := read(strings.NewReader(content), int64(size), Options{})
		must(t, err)
		if got, want := show(s.Range(1, 1, 1, 9).Value), `"a<b\né" 2 _ #N/A _ 2025-03-07 #VALUE! #VALUE! 2025-03-07`; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestHostileWorkbooks(t *testing.T) {
	var bomb bytes.Buffer
	must(t, writeWorkbook(&bomb, []value.Table{value.New(1000, 100)}))
	for mentions, content := range map[string]string{
		"unpacks past the limit of 1000000 bytes": bomb.String(),
		"limit of 200000 cells":                   withRows(t, `<row><c r="A99999999"><v>1</v></c></row>`),
		"columns":                                 withRows(t, `<row><c r="ZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`),
		"no address":                              withRows(t, `<row><c r="A0"><v>1</v></c></row>`),
		"cut short":                               withRows(t, `<row><c><v>1</v></c><c><v>2`),
		"checksum":                                strings.Replace(withRows(t, `<row><c><v>1</v></c></row>`), "<v>1", "<v>2", 1),
	} {
		if _, err := load(content, Options{MaxBytes: 1e6, MaxCells: 2e5}); err == nil || !strings.Contains(err.Error(), mentions) {
			t.Errorf("got %v, want %q", err, mentions)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(oddRows)
	f.Add(`<row r="2"><c r="B2" t="inlineStr"><is><t>x</t></is></c></row><row r="3"><c r="B3" t="b"><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		if s, err := load(withRows(t, rows), Options{MaxCells: 10_000}); err == nil {
			checkSound(t, s)
		}
	})
}
