package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"example.com/abaco/host/display"
	"example.com/abaco/plugins/value"
)

// data reads tables from JSON, and names them a, b, c…
func data(t *testing.T, tables ...string) (all []Data) {
	t.Helper()
	for i, text := range tables {
		table, err := display.ParseJSON([]byte(text), 1000)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, Data{string(rune('a' + i)), table})
	}
	return all
}

// words draws the chart, and returns the texts that an XML parser finds in it.
func words(t *testing.T, c Chart) (texts []string) {
	t.Helper()
	var svg bytes.Buffer
	if err := c.SVG(&svg); err != nil {
		t.Fatal(err)
	}
	if text := svg.String(); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || len(text) > 1<<20 {
		t.Fatalf("the picture of %d bytes is too large, or has a number that is not finite", len(text))
	}
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, strings.TrimSpace(string(text)))
		}
	}
}

func TestLabels(t *testing.T) {
	for _, test := range []struct {
		kind   Kind
		tables []string
		want   []string
	}{
		{Auto, []string{`[1,2,4]`}, []string{"a against position"}},
		{Line, []string{`["1Y","2Y"]`, `[1,2]`, `1.5`}, []string{"b, c against a", "1Y", "2Y", "b", "c", "value"}},
		{Auto, []string{`[["time","discount","zero","forward"],[1,0.96,0.04,0.04],[2,0.9,0.05,0.06]]`}, []string{"zero", "forward", "5%"}},
		{Auto, []string{`[["step","ups","value"],[0,0,9.52381],[1,0,0],[1,1,20]]`}, []string{"Binomial tree", "9.5238", "step"}},
		{Auto, []string{`[[1,2,3]]`, `[5,6]`, `[[1,2,3],[4,5,6]]`}, []string{"c by a and b"}},
		{Auto, []string{`[[3,2,1],[4,5,6]]`}, []string{"a by column and row"}},
		{Payoff, []string{`[90,100,110,120]`, `[-4,-4,6,16]`}, []string{"≈104"}},
		{Scatter, []string{`[1,2,3]`, `[1,{"error":"#N/A"},null]`}, []string{"Cells that are errors, and not drawn: 1"}},
		{Auto, []string{`[["<script>\u0000\uffff&","y"],[1,2],[2,3]]`}, []string{"<script> &"}},
	} {
		got := words(t, Chart{Kind: test.kind, Data: data(t, test.tables...)})
		for _, want := range test.want {
			if !slices.Contains(got, want) {
				t.Errorf("%v: no %q among %q", test.tables, want, got)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, c := range map[string]Chart{
		"needs data":          {},
		"not just one":        {Data: data(t, `1`)},
		"no quote":            {Data: data(t, `[1,2]`, `{"error":"#N/A","message":"no quote"}`)},
		"a has 2 values":      {Data: data(t, `[1,2]`, `[1,2,3]`)},
		"column of numbers":   {Data: data(t, `["a","b"]`)},
		"within ±1e150":       {Data: data(t, `[1e308,-1e308]`)},
		"at least 2×2":        {Kind: Surface, Data: data(t, `[1,2]`)},
		"not 3 and 2":         {Kind: Surface, Data: data(t, `[1,2,3]`, `[1,2]`, `[[1,2],[3,4]]`)},
		"step, ups and value": {Kind: Tree, Data: data(t, `[1,2]`)},
		"at most 60 steps":    {Data: data(t, `[["step","ups","value"],[61,0,1]]`)},
		`not "pie"`:           {Kind: "pie", Data: data(t, `[1,2]`)},
	} {
		var svg bytes.Buffer
		if err := c.SVG(&svg); err == nil || !strings.Contains(err.Error(), want) || svg.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, svg.Len(), want)
		}
	}
}

func TestSurfaceOrientation(t *testing.T) {
	for _, tables := range [][]string{ // In each, the height is 10x + y.
		{`[[1,2]]`, `[3,4]`, `[[13,23],[14,24]]`},
		{`[1,2]`, `[[3,4]]`, `[[13,14],[23,24]]`},
		{`[1,2]`, `[3,4]`, `[[13,14],[23,24]]`},
		{`[1,2]`, `[3,4,5]`, `[[13,23],[14,24],[15,25]]`},
	} {
		if r, err := newRelief(data(t, tables...)); err != nil || r.height(1, 0) != 23 {
			t.Errorf("%v is turned the wrong way, or refused: %v", tables, err)
		}
	}
}

func TestAForwardRateHoldsSinceThePreviousPillar(t *testing.T) {
	got := withCorners([]vg.Point{{X: 1, Y: 3}, {X: 2, Y: 4}, {X: 5, Y: 6}})
	if want := []vg.Point{{X: 1, Y: 3}, {X: 1, Y: 4}, {X: 2, Y: 4}, {X: 2, Y: 6}, {X: 5, Y: 6}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAwkwardTablesDrawOrAreRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cells := []value.Cell{value.Blank(), value.Text("x"), value.Date(61), value.Date(45000), value.Date(2958465), value.Bool(true), value.Number(math.NaN())}
	for _, x := range []float64{0, 1, 1 + 1e-15, -1, 5e-324, 1e-289, 1e17, 1e17 + 16, 1e150, -1e150} {
		cells = append(cells, value.Number(x))
	}
	for range 400 {
		table, few := value.New(1+random.IntN(4), 1+random.IntN(4)), random.Perm(len(cells))[:1+random.IntN(3)]
		for i := range table.Len() {
			table.Set(i, cells[few[random.IntN(len(few))]])
		}
		c := Chart{Kind: []Kind{Auto, Scatter, Payoff, Surface}[random.IntN(4)], Data: []Data{{Table: table}}}
		if c.SVG(io.Discard) == nil {
			words(t, c)
		}
	}
}

func TestManyRowsMakeASmallPicture(t *testing.T) {
	wave := value.New(200_000, 1)
	for i := range wave.Len() {
		wave.Set(i, value.Number(math.Sin(float64(i))))
	}
	words(t, Chart{Data: []Data{{Table: wave}}})
}

func TestPNG(t *testing.T) {
	var file bytes.Buffer
	if err := (Chart{Data: data(t, `[1,4,9]`)}).PNG(&file); err != nil {
		t.Fatal(err)
	}
	if size, err := png.DecodeConfig(&file); err != nil || size.Width != 1080 || size.Height != 660 {
		t.Errorf("got %+v, %v", size, err)
	}
}
