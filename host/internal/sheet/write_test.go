package sheet

import (
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/abaco/plugins/value"
)

func everyKind() value.Table {
	return value.FromCells(9, 1, []value.Cell{
		value.Text("x"), value.Number(0.1 + 1e-16), value.Blank(), value.Text("=1+1"), value.Text("a\x01<_x0041_>&\"é,"),
		value.Date(45723), value.Bool(true), value.Errorf(value.CodeNum, "vol is negative").Cell(), value.Number(-1e-300),
	})
}

func TestWrittenFilesReadBack(t *testing.T) {
	for _, name := range []string{"out.csv", "out.XLSX"} {
		path := filepath.Join(t.TempDir(), name)
		must(t, Write(path, everyKind()))
		s, err := Open(path, Options{})
		must(t, err)
		if got, want := show(s.Range(1, 1, 9, 1).Value), show(everyKind()); got != want {
			t.Errorf("%s has %s, want %s", name, got, want)
		}
	}
}

func TestExcelizeReadsAWrittenWorkbook(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.xlsx")
	must(t, Write(path, everyKind(), value.New(1, 1)))
	f, err := excelize.OpenFile(path)
	must(t, err)
	defer f.Close()
	if got, want := f.GetSheetList(), []string{"Result 1", "Result 2", "Errors"}; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q", got)
	}
	for cell, want := range map[string]struct {
		text string
		kind excelize.CellType
	}{
		"A4": {"=1+1", excelize.CellTypeInlineString}, "A6": {"2025-03-07", excelize.CellTypeUnset},
		"A7": {"TRUE", excelize.CellTypeBool}, "A8": {"#NUM!", excelize.CellTypeError},
	} {
		text, err1 := f.GetCellValue("Result 1", cell)
		kind, err2 := f.GetCellType("Result 1", cell)
		if must(t, err1, err2); text != want.text || kind != want.kind {
			t.Errorf("%s is %q of type %v, want %v", cell, text, kind, want)
		}
	}
	rows, err := f.GetRows("Errors")
	if must(t, err); !slices.Equal(rows[1], []string{"Result 1", "A8", "#NUM!", "vol is negative"}) {
		t.Errorf("the errors are %q", rows)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out.xlsx")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	for mentions, err := range map[string]error{
		"write a .csv":  Write(path, value.New(sheetRows+1, 1)),
		".csv or .xlsx": Write(filepath.Join(folder, "out.pdf"), everyKind()),
		"nowhere":       Write(filepath.Join(folder, "nowhere", "out.csv"), everyKind()),
		"disk full": replace(path, func(w io.Writer) error {
			_, _ = io.WriteString(w, "half")
			return errors.New("disk full")
		}),
	} {
		if err == nil || !strings.Contains(err.Error(), mentions) {
			t.Errorf("got %v, want %q", err, mentions)
		}
	}
	content, err1 := os.ReadFile(path)
	files, err2 := os.ReadDir(folder)
	if must(t, err1, err2); string(content) != "old" || len(files) != 1 {
		t.Errorf("the file has %q, and the folder %v", content, files)
	}
}

func BenchmarkWriteMillionRows(b *testing.B) {
	random, prices := rand.New(rand.NewPCG(7, 8)), value.New(1_000_000, 1)
	for i := range prices.Len() {
		prices.Set(i, value.Number(50*random.Float64()))
	}
	for _, name := range []string{"out.csv", "out.xlsx"} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), name)
			for b.Loop() {
				must(b, Write(path, prices))
			}
		})
	}
}
