package display_test

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"example.com/abaco/host/display"
	"example.com/abaco/plugins/value"
)

func table(text string) value.Table {
	t, err := display.ParseJSON([]byte(text), 1000)
	if err != nil {
		panic(err)
	}
	return t
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

const badVol = `{"error":"#NUM!","message":"vol must be at least 0, not -0.2"}`

func ExampleText() {
	prices := table(`[["type","price"],["call",10.450583572185565],["put",` + badVol + `],["put",123456789.126],["call",0.00002]]`)
	_ = display.Text(os.Stdout, prices, 0)
	// Output:
	// type               price
	// ----  ------------------
	// call         10.45058357
	// put                #NUM!
	// put   123456789.13
	// call          0.00002
	//
	// #NUM! in row 2: vol must be at least 0, not -0.2
}

func ExampleJSON() {
	_ = display.JSON(os.Stdout, value.Result{Value: value.Scalar(value.Date(45723)), Warnings: []string{"one", "two"}})
	// Output: {"value":"2025-03-07","warnings":["one","two"]}
}

func TestJSONInAndOut(t *testing.T) {
	for argument, want := range map[string]string{
		`10.450583572185565`:            `{"value":10.450583572185565}`,
		` null `:                        `{"value":null}`,
		badVol:                          badVol,
		`[1, -0 ,1e21]`:                 `{"value":[[1],[0],[1e+21]]}`,
		`[[true,false],["\"é\n", "a"]]`: `{"value":[[true,false],["\"é\n","a"]]}`,
		`[[10.45,null,` + badVol + `]]`: `{"value":[[10.45,null,` + badVol + `]]}`,
	} {
		if got := written(t, func(w io.Writer) error { return display.JSON(w, value.Result{Value: table(argument)}) }); got != want+"\n" {
			t.Errorf("%s gives %s, want %s", argument, got, want)
		}
	}
}

func TestALargeTableIsWhatEncodingJSONWrites(t *testing.T) {
	rows, cells := make([][7]float64, 10_001), value.New(10_001, 7)
	for i := range cells.Len() {
		rows[i/7][i%7] = float64(i) / 3
		cells.Set(i, value.Number(float64(i)/3))
	}
	want := written(t, func(w io.Writer) error { return json.NewEncoder(w).Encode(map[string]any{"value": rows}) })
	if got := written(t, func(w io.Writer) error { return display.JSON(w, value.Result{Value: cells}) }); got != want {
		t.Error("they differ")
	}
}

func TestBadArguments(t *testing.T) {
	for argument, mentions := range map[string]string{
		``: "valid JSON", `[1,`: "valid JSON", `[]`: "at least one", `[[]]`: "at least one", `[[1,2],[3]]`: "row 2 has 1", `[[1],2]`: "row 2",
		`[1,[2]]`: "where a cell should", `[[[1]]]`: "where a cell should", `{"spot":1}`: "must be an error", `1e999`: "1.8e308", `[1,2,3,4]`: "limit of 3",
	} {
		_, err := display.ParseJSON([]byte(argument), 3)
		if _, coded := errors.AsType[*value.Error](err); !coded || !strings.Contains(err.Error(), mentions) {
			t.Errorf("%s gives %v, want %q", argument, err, mentions)
		}
	}
}

func TestCSV(t *testing.T) {
	for cells, want := range map[string]string{
		`[[-1.5,null,true],["a,\"b\"","=1+1"," @x"]]`: "-1.5,,TRUE\n\"a,\"\"b\"\"\",'=1+1,' @x\n",
		`[1,null,` + badVol + `]`:                     "1\n\"\"\n#NUM!\n",
	} {
		if got := written(t, func(w io.Writer) error { return display.CSV(w, table(cells)) }); got != want {
			t.Errorf("%s gives %q, want %q", cells, got, want)
		}
	}
}

func TestText(t *testing.T) {
	for cells, want := range map[string]string{
		`10.450583572185565`:          "10.45058357\n",
		badVol:                        "#NUM! vol must be at least 0, not -0.2\n",
		`"\u001b[2J\u202ea\n"`:        `\x1b[2J\u202ea\n` + "\n",
		`[["日本","a"],["abc","b"]]`:    "日本  a\nabc   b\n",
		`[[1,` + badVol + `]]`:        "1  #NUM!\n\n#NUM! in column 2: vol must be at least 0, not -0.2\n",
		`[1,2,` + badVol + `,4,5,60]`: " 1\n 2\n …\n60\n(6 rows in all)\n\n#NUM! in row 3: vol must be at least 0, not -0.2\n",
	} {
		if got := written(t, func(w io.Writer) error { return display.Text(w, table(cells), 3) }); got != want {
			t.Errorf("%s gives %q, want %q", cells, got, want)
		}
	}
}

func TestManyErrorsStayShort(t *testing.T) {
	var column value.Table
	for i := range 1000 {
		column.Append(value.Errorf(value.CodeNum, "fault %d", i%20).Cell())
	}
	lines := strings.Split(strings.TrimSpace(written(t, func(w io.Writer) error { return display.Errors(w, column) })), "\n")
	if len(lines) != 11 || lines[0] != "#NUM! in rows 1, 21, 41, 61, 81 and 45 more: fault 0" || !strings.Contains(lines[10], "500") {
		t.Errorf("got %q", lines)
	}
}

func TestHTMLIsEscaped(t *testing.T) {
	cells := table(`["<script>",1,2,3,{"error":"#<script>","message":"\"><script>"}]`)
	got := written(t, func(w io.Writer) error { return display.HTML(w, cells, 2) })
	for _, want := range []string{"<th>&lt;script&gt;</th>", "<td>…</td>", "4 rows in all", `title="&#34;&gt;&lt;script&gt;"`} {
		if !strings.Contains(got, want) || strings.Contains(got, "<script") {
			t.Errorf("%s lacks %s, or has a script", got, want)
		}
	}
}

func TestAWriteErrorIsReported(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	long := value.New(100_000, 1)
	for _, err := range []error{display.JSON(w, value.Result{Value: long}), display.CSV(w, long), display.Text(w, long, 0), display.HTML(w, long, 9)} {
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzParseJSON(f *testing.F) {
	f.Add(`[[1.5e3,"a\\\u00e9",null],[true,false,` + badVol + `]]`)
	f.Add(` [ 1 , "" ] `)
	f.Fuzz(func(t *testing.T, argument string) {
		cells, err := display.ParseJSON([]byte(argument), 100)
		if err != nil {
			return
		}
		line := written(t, func(w io.Writer) error { return display.JSON(w, value.Result{Value: cells}) })
		if !json.Valid([]byte(line)) || strings.Count(line, "\n") != 1 {
			t.Fatalf("got %q", line)
		}
		written(t, func(w io.Writer) error { return display.Text(w, cells, 3) })
	})
}
