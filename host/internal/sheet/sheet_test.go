package sheet

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/abaco/host/internal/formula"
	"example.com/abaco/plugins/value"
)

func load(content string, options Options) (*Sheet, error) {
	return read(strings.NewReader(content), int64(len(content)), options)
}

func mustLoad(t testing.TB, content string, options Options) *Sheet {
	t.Helper()
	s, err := load(content, options)
	if err != nil {
		t.Fatalf("%.100q: %v", content, err)
	}
	return s
}

// show lists cells, with _ for a blank and text in quotes.
func show(t value.Table) string {
	var cells []string
	for i := range t.Len() {
		if c := t.Cell(i); c.Kind == value.KindBlank {
			cells = append(cells, "_")
		} else {
			cells = append(cells, c.Quote())
		}
	}
	return strings.Join(cells, " ")
}

func TestEncodings(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32BE marked": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		content, err := e.NewEncoder().String("\"Último\";b\r\n1\u00a0234,5 €;2\r\n")
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := mustLoad(t, content, Options{}).Header("U\u0301LTIMO"); show(got.Value) != "1234.5" {
			t.Errorf("%s: got %s", name, show(got.Value))
		}
	}
}

// Each file has a header x. A message is in the first error, or else in the warnings.
func TestColumns(t *testing.T) {
	for _, c := range []struct {
		name, file    string
		options       Options
		want, message string
	}{
		{name: "plain", file: "a,x\n1,2.5\n3,4", want: "2.5 4"},
		{name: "old Mac lines", file: "a,x\r1,2\r3,4\r", want: "2 4"},
		{name: "doubled CR", file: "a,x\r\r\n1,2\r\r\n3,4\r\r\n", want: "2 4"},
		{name: "tabs", file: "a\tx\n1,5\t2,5\n", want: "2.5"},
		{name: "pipes", file: "a | x \n1 | 2.5\n", want: "2.5"},
		{name: "semicolons under titles with commas", file: "Prices, daily\nMadrid, Spain\nBy day, net\na;x\nb;2,5\nc;3,5", want: "2.5 3.5"},
		{name: "commas with semicolons in text", file: "a,x\nb;c,1\nd1;e2,2", want: "1 2"},
		{name: "sep line", file: "sep=:\r\na:x\r\n1:2", want: "2"},
		{name: "one column of decimal commas", file: "x\n1,5\n2\n3,25\n", want: "1.5 2 3.25"},
		{name: "quotes", file: "a, \"x\" \n1,\"b,\"\"c\"\"\nd\"\n", want: `"b,\"c\"\nd"`},
		{name: "a stray quote", file: "a,x\n\"b,1\nc,2\n\"d\",3\n\"e,4\n", want: "1 2 3 4"},
		{name: "guards", file: "x\n=\"007\"\n'=1+1\n", want: `7 "=1+1"`},

		{name: "titles", file: "\nBook,,\nAs of,2025-03-07,\n,,\na,b,x\n1,2,3\n4,5,6\n", want: "3 6"},
		{name: "a title as wide as the table", file: "Currency,USD\n\na,x\nb,3\nc,6\n", want: "3 6"},
		{name: "a title over words", file: "Book\na,x\nb,c\n", want: `"c"`},
		{name: "margins", file: ",,\n,a,x\n,1,2\n", want: "2"},
		{name: "units", file: "a,x\nyears,bp\n1,2\n", want: `"bp" 2`},
		{name: "a bad first row", file: "x\noops\n1\n2\n", want: `"oops" 1 2`},
		{name: "a bad last row", file: "x\n1\n2\nnot a number\n", want: `1 2 "not a number"`},
		{name: "empty rows", file: "a,x\n\n1,2\n,\n3,4\n5,\n\n,\n", want: "_ 2 _ 4 _"},
		{name: "notes", file: "a,x\n1,2\n\nSource: a bank\nRows:,1\n", want: "2", message: "above row 4"},
		{name: "a total", file: "a,x\nb,2\nc,3\nTotal,5\n", want: "2 3", message: `"Total"`},
		{name: "a wordy total", file: "a,x\n1,2\nTotal 2025,2\n", want: "2", message: "above row 3"},
		{name: "a last row without its number", file: "a,x\nb,2\nc,\n", want: "2 _"},
		{name: "stray bytes", file: "a,x\nb\x00,é\xe9\n", want: `"éé"`},
		{name: "another code page", file: "a,x\n\xc7\xee\xec\xee,1\n", want: "1", message: "save the file as UTF-8"},
		{name: "a code fence", file: "```csv\na,x\nb,1\n```\n", want: "1", message: "above row 4"},
		{name: "full width", file: "a,x\nb,１００．５\n", want: "100.5"},
		{name: "no total", file: "a,x\nb,2\n\nTotalEnergies,5\n", want: "2 _ 5"},
		{name: "trailing separators", file: "a,x\n1,2,\n3,4,\n", want: "2 4"},
		{name: "a long row", file: "a,x\n1,2\n1,234.5,6\n3,4\n", want: "2 #VALUE! 4", message: "row 3 of the data has a width of 3"},
		{name: "a short row", file: "a,x,b\n1,2,3\n4,5\n", want: "2 5", message: "row 3 of the data has a width of 2"},
		{name: "repeated", file: "t\nx,a,X\n1,2,3\n4,5,6\n", want: "#NAME?", message: "A3:A4 or C3:C4"},
		{name: "no rows", file: "a,x\n", want: "#N/A", message: "no rows"},

		{name: "missing", file: "x\n1\nN/A\n-\nnull\n2", want: "1 _ _ _ 2"},
		{name: "NA among words", file: "a,x\n1,ZA\n2,NA\n", want: `"ZA" "NA"`},
		{name: "kinds", file: "x\n1\ntrue\n#DIV/0!\n6M\n1e999\nInf\n0x10", want: `1 TRUE #DIV/0! "6M" "1e999" "Inf" "0x10"`, message: "cell A4"},
		{name: "dressed", file: "x\t\n$1,234.50\n(2.5)\n3.5-\n−4\n+.5\n4.38 %\n1'234.5\n12,34,567\n1.5E+3\n-0", want: "1234.5 -2.5 -3.5 -4 0.5 0.0438 1234.5 1234567 1500 0"},
		{name: "not numbers", file: "sep=;\nx\n1.5\n1.2.3\n12,34.5\n1 2\n5%%\n(-1)", want: `1.5 "1.2.3" "12,34.5" "1 2" "5%%" "(-1)"`},
		{name: "thousands by the column", file: "a;x\n1;1.234\n2;12.855,99\n3;1.250%", want: "1234 12855.99 12.5"},
		{name: "thousands by the file", file: "a,x\n0.5,\"1,234\"\n", want: "1234"},
		{name: "decimals by the file", file: "a;x\n0,5;1,234\n", want: "1.234"},
		{name: "decimals by the separator", file: "a,x\n1,1.234\n", want: "1.234"},
		{name: "an unsettled point", file: "a;x\n1;1.234\n2;5", want: "#VALUE!", message: "1.234 (cell B2) could be decimal or mark thousands; give --decimal"},
		{name: "an unsettled comma", file: "a,x\n1,\"1,234\"\n", want: "#VALUE!", message: "1,234"},
		{name: "told a comma", file: "a;x\n1;1.234\n2;1,234", options: Options{Decimal: ","}, want: "1234 1.234"},
		{name: "told a point", file: "a;x\n1;1.234\n2;1,234", options: Options{Decimal: "."}, want: "1.234 1234"},
		{name: "one slip", file: "a;x\n1;1.5\n2;2,5\n3;3.5", want: "1.5 #VALUE! 3.5", message: "cell B3"},
		{name: "a slip does not settle the rest", file: "a,x\n0.5,1.234\n0.5,\"2,5\"\n0.5,4.375", want: "#VALUE!", message: "--decimal"},
		{name: "mixed marks", file: "a;x\n1;1.5\n2;2,5", want: "#VALUE!", message: "--decimal"},

		{name: "month first", file: "x\n03/04/2025\n3/14/2025", want: "2025-03-04 2025-03-14"},
		{name: "day first", file: "x\n03-04-2025\n14-03-2025", want: "2025-04-03 2025-03-14"},
		{name: "order by the file", file: "a,x\n14/03/2025,03/04/2025", want: "2025-04-03"},
		{name: "dots", file: "x\n03.04.2025", want: "2025-04-03"},
		{name: "either order", file: "x\n01/01/2025", want: "2025-01-01"},
		{name: "unsettled order", file: "x\n03/04/2025\n", want: "#VALUE!", message: "--dates dmy"},
		{name: "mixed orders", file: "x\n13/04/2025\n04/13/2025\n", want: "#VALUE!", message: "--dates dmy"},
		{name: "told the order", file: "x\n03/04/2025\n04/13/2025", options: Options{Dates: "dmy"}, want: "2025-04-03 #VALUE!", message: "cell A3"},
		{name: "told year first", file: "x\n25/03/04", options: Options{Dates: "ymd"}, want: "2025-03-04", message: "two digits"},
		{name: "short years", file: "x\n2/15/55\n7-Mar-99", want: "2055-02-15 1999-03-07", message: "two digits"},
		{name: "times", file: "x\n2025-03-07T23:30:00-05:00\n3/14/2025 4:00 PM", want: "2025-03-07 2025-03-14", message: "times of day"},
		{name: "no such days", file: "x\n2025-03-07\n2025-02-30\n31/04/2025\nMar 2025\n0001-01-01", want: `2025-03-07 "2025-02-30" "31/04/2025" "Mar 2025" "0001-01-01"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, _ := mustLoad(t, c.file, c.options).Header("X")
			message := strings.Join(got.Warnings, "\n")
			if err := got.Value.Err(); err != nil {
				message = err.Error()
			}
			if show(got.Value) != c.want || !strings.Contains(message, c.message) || c.message == "" && message != "" {
				t.Errorf("got %s with %q, want %s with %q", show(got.Value), message, c.want, c.message)
			}
		})
	}
}

// checkFormulas takes formulas over a file, each with its cells and a part of its only warning.
func checkFormulas(t *testing.T, file string, cases [][3]string) {
	t.Helper()
	env := formula.Env{Data: mustLoad(t, file, Options{})}
	for _, c := range cases {
		got := formula.Eval(t.Context(), c[0], env)
		if show(got.Value) != c[1] || len(got.Warnings) != min(len(c[2]), 1) || !strings.Contains(strings.Join(got.Warnings, ""), c[2]) {
			t.Errorf("%s is %s with %q, want %s with %q", c[0], show(got.Value), got.Warnings, c[1], c[2])
		}
	}
}

func TestPercentagesDividedTwiceWarn(t *testing.T) {
	checkFormulas(t, "rate,mixed\n50%,50\n25%,25%\n", [][3]string{
		{"rate%", "0.005 0.0025", "a second time"},
		{"A2/100", "0.005", "a second time"},
		{"rate/2", "0.25 0.125", ""},
		{"B2%", "0.5", ""},
	})
}

func TestTotalsInsideTheTableWarn(t *testing.T) {
	for label, warning := range map[string]string{"Total assets": "row 4", "EUR total": "row 4", "TotalEnergies": ""} {
		checkFormulas(t, "name,total\nA,1\nB,2\n"+label+",3\n", [][3]string{{"SUM(total)", "6", warning}, {"SUM(B2:B3)", "3", ""}})
	}
}

func TestDateSpellings(t *testing.T) {
	for _, text := range []string{
		"2025-03-07", "2025/3/7", "2025.03.07", "2025-03-07 00:00:00", "2025-03-07T00:00:00.000Z", "2025年3月7日", "2025-Mar-07",
		"7 March 2025", "07-MAR-2025", "07MAR2025", "Mar 7, 2025", "Fri Mar 07 2025", "Friday, March 7th, 2025 12:00 AM",
		"7. März 2025", "7 de marzo de 2025", "7 mars 2025", "7. 3. 2025",
	} {
		got, _ := mustLoad(t, "a;x\n1;"+text, Options{}).Header("x")
		if show(got.Value) != "2025-03-07" || got.Warnings != nil {
			t.Errorf("%s is %s with %q", text, show(got.Value), got.Warnings)
		}
	}
}

func TestRangesAreWhatASpreadsheetShows(t *testing.T) {
	s := mustLoad(t, "sep=,\n\nTitle\na,b,c\n1,03/04/2025,2\n\nTotal,,2\n", Options{})
	for _, c := range []struct {
		corners [4]int
		want    string
	}{
		{[4]int{1, 1, 7, 1}, `_ "Title" "a" 1 _ "Total" _`},
		{[4]int{3, 2, 4, 4}, `"b" "c" _ #VALUE! 2 _`},
		{[4]int{6, 3, 6, 3}, `2`},
		{[4]int{1, 1, 1e6, 1e6}, `#NUM!`},
		{[4]int{0, 1, 1, 1}, `#REF!`},
	} {
		if got := show(s.Range(c.corners[0], c.corners[1], c.corners[2], c.corners[3]).Value); got != c.want {
			t.Errorf("%v is %s, want %s", c.corners, got, c.want)
		}
	}
	if _, found := s.Header("Title"); found || !slices.Equal(s.Headers(), []string{"a", "b", "c"}) {
		t.Errorf("the headers are %q", s.Headers())
	}
}

func TestTitlesNeedNotFollowTheirColumn(t *testing.T) {
	s := mustLoad(t, "Spot;99.5;03/14/2025\na;b;c;d\n1;2;3;4\n5;6;7;8\n", Options{})
	if got := show(s.Range(1, 2, 1, 3).Value); got != "99.5 2025-03-14" {
		t.Errorf("got %s", got)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		file     string
		options  Options
		mentions string
	}{
		{"", Options{}, "no cells"},
		{"\xD0\xCF\x11\xE0\xA1\xB1", Options{}, ".xls"},
		{"\x1F\x8B\x08", Options{}, "gzip"},
		{"<html><table>", Options{}, "HTML"},
		{strings.Repeat("\x00", 2000), Options{}, "binary"},
		{"PK\x03\x04cut", Options{}, "damaged"},
		{"a\n1", Options{Dates: "myd"}, "--dates"},
		{"a\n1", Options{Decimal: ";"}, "--decimal"},
		{"a\n1", Options{Sheet: "b"}, "--sheet"},
		{"a,b\n1,2\n3,4", Options{MaxCells: 5}, "limit of 5 cells"},
		{"a\n" + strings.Repeat("\n", 10), Options{MaxCells: 5}, "limit of 5 cells"},
		{"a\n" + strings.Repeat("b", 1000), Options{MaxBytes: 500}, "limit of 500 bytes"},
		{strings.Repeat("a", 3*longestField), Options{}, "cell A1 is past the limit"},
		{strings.Repeat("1,", 20_000), Options{}, "columns"},
	} {
		if _, err := load(c.file, c.options); err == nil || !strings.Contains(err.Error(), c.mentions) {
			t.Errorf("%.30q gave %v, want %q", c.file, err, c.mentions)
		}
	}
}

func TestNumbersAreThoseOfStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := []string{"9007199254740993", "9007199254740992.5", "4503599627370496.5", "4503599627370497.5", "18446744073709551617", "0.00000000000000000000000123", "5e-324"}
	for range 200_000 {
		x := random.NormFloat64() * math.Pow10(random.IntN(26)-8)
		texts = append(texts, strconv.FormatFloat(x, 'g', -1, 64), strconv.FormatFloat(x, 'f', random.IntN(24), 64))
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		if got, n := scanNumber([]byte(text), false); n != len(text) || got.number != want {
			t.Fatalf("%s is %v after %d bytes", text, got.number, n)
		}
	}
}

// The file spans many blocks, so that their edges fall in every kind of field.
func TestReadsWhatEncodingCSVWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	choices := []string{"", "12.5", "-7", "1e-07", "word", "a,b", "say \"so\"", "two\r\nlines", "\"", "2025-03-07"}
	records := [][]string{{"a", "b", "c"}}
	for range 200_000 {
		records = append(records, []string{"1", choices[random.IntN(len(choices))], choices[random.IntN(len(choices))]})
	}
	var file bytes.Buffer
	w := csv.NewWriter(&file)
	w.UseCRLF = true
	if err := w.WriteAll(records); err != nil {
		t.Fatal(err)
	}
	got := mustLoad(t, file.String(), Options{}).Range(1, 1, len(records), 3).Value
	for i, want := range slices.Concat(records...) {
		if got.Cell(i).String() != want {
			t.Fatalf("%s is %+v, want %q", address(i/3, i%3), got.Cell(i), want)
		}
	}
}

func TestAColumnOfNumbersIsPlainAndNotCopied(t *testing.T) {
	s := mustLoad(t, "Title\na,x\nb,1.5\nc,2.125\nTotal,3.625\n", Options{})
	first, _ := s.Header("x")
	second, _ := s.Header("x")
	a, kinds := first.Value.Numbers()
	if b, _ := second.Value.Numbers(); kinds != nil || &a[0] != &b[0] {
		t.Error("the column has kinds, or was copied")
	}
}

// checkSound uses every part of a sheet.
func checkSound(t *testing.T, s *Sheet) {
	t.Helper()
	rows, cols := s.Size()
	tables := []value.Table{s.Range(1, 1, rows+1, cols+1).Value}
	for _, name := range s.Headers() {
		column, found := s.Header(name)
		if !found || column.Value.Len() == 0 {
			t.Fatalf("the header %q has no cells", name)
		}
		tables = append(tables, column.Value)
	}
	for _, table := range tables {
		for i := range table.Len() {
			if c := table.Cell(i); math.IsNaN(c.Number) || math.IsInf(c.Number, 0) || c.Kind == value.KindDate && c != value.Date(c.Number) {
				t.Fatalf("a cell is %+v", c)
			}
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"a,b\n1.5,\"x\"\"y\"\n\nTotal,3", "sep=;\nT\na;b\n1.234,5 €;(3%)\r\n13/04/25;7 Mar 2025 4:00 PM", "\xFF\xFEa\x00\t\x00b\x00", "x\n1,5\n#N/A\n-\n1e5,2,3",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if s, err := load(content, Options{MaxCells: 10_000}); err == nil {
			checkSound(t, s)
		}
	})
}

// book returns a million options, with so many decimals or with all of them (-1).
func book(decimals int) string {
	random := rand.New(rand.NewPCG(5, 6))
	file := []byte("spot,strike,time,rate,vol,dividend\n")
	for range 1_000_000 {
		for _, scale := range []float64{100, 130, 3, 0.08, 0.6, 0.04} {
			file = append(strconv.AppendFloat(file, scale*(1+random.Float64())/2, 'f', decimals, 64), ',')
		}
		file[len(file)-1] = '\n'
	}
	return string(file)
}

func BenchmarkReadMillionRows(b *testing.B) {
	for _, decimals := range []int{4, -1} {
		file := book(decimals)
		b.Run(fmt.Sprint("decimals=", decimals), func(b *testing.B) {
			for b.Loop() {
				mustLoad(b, file, Options{})
			}
		})
		b.Run(fmt.Sprint("encoding_csv/decimals=", decimals), func(b *testing.B) {
			for b.Loop() {
				r := csv.NewReader(strings.NewReader(file))
				r.ReuseRecord = true
				for record, err := r.Read(); err == nil; record, err = r.Read() {
					for _, field := range record {
						_, _ = strconv.ParseFloat(field, 64)
					}
				}
			}
		})
	}
}
