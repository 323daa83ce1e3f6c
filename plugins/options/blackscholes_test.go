package options

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// drawColumn returns values for a parameter, some of them at a limit or out of bounds.
func drawColumn(random *rand.Rand, name string, rows int) value.Table {
	column := value.New(rows, 1)
	size := map[string]float64{"spot": 200, "forward": 200, "strike": 200, "price": 60, "time": 3, "vol": 1, "rate": 0.1, "dividend": 0.1}[name]
	for row := range rows {
		cell := value.Number([]float64{0, -1, size / 2, size * random.Float64()}[min(random.IntN(30), 3)])
		if name == "type" {
			cell = value.Text([]string{"call", "put"}[random.IntN(2)])
		}
		column.Set(row, cell)
	}
	return column
}

func TestWholeColumnsGiveWhatTheBodyGives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, f := range slices.Concat(blackScholes, onForwards) {
		if f.Columns == nil {
			continue
		}
		pack := sdk.Pack{Name: "options", Version: "1", Functions: []sdk.Function{f}}
		var args []value.Table
		for _, p := range pack.Signatures()[0].Params {
			args = append(args, drawColumn(random, p.Name, 3000))
		}
		got := pack.Call(t.Context(), f.Name, args...).Value
		pack.Functions[0].Columns = nil
		want := pack.Call(t.Context(), f.Name, args...).Value
		if got.Len() < 3000 || got.Len() != want.Len() {
			t.Fatalf("%s gave %d cells, and its body %d", f.Name, got.Len(), want.Len())
		}
		for i := range want.Len() {
			if got.Cell(i) != want.Cell(i) {
				t.Fatalf("%s: cell %d is %v, but %v by the body", f.Name, i, got.Cell(i), want.Cell(i))
			}
		}
	}
}

func callTerms(numbers ...float64) []value.Table {
	args := []value.Table{value.New(1, 1)}
	args[0].Set(0, value.Text("call"))
	for _, x := range numbers {
		args = append(args, value.New(1, 1))
		args[len(args)-1].Set(0, value.Number(x))
	}
	return args
}

func TestAnExpiredOptionHasGreeks(t *testing.T) {
	table := Pack().Call(t.Context(), "BS_GREEKS", callTerms(110, 100, 0, 0.05, 0.2)...).Value
	for col, want := range []string{"10", "1", "0", "0", "-5", "0", "0", "0", "", ""} {
		if got := table.At(1, col).String(); got != want {
			t.Errorf("%v is %q, want %q", table.At(0, col), got, want)
		}
	}
	if gamma := Pack().Call(t.Context(), "BS_GAMMA", callTerms(100, 100, 0, 0.05, 0.2)...).Value.Cell(0); !strings.Contains(gamma.Text, "infinite") {
		t.Errorf("gamma at the strike is %+v", gamma)
	}
}

func TestEachGreekHasItsOwnName(t *testing.T) {
	args := callTerms(100, 111, 0.1, 0.033, 0.17, 0.06)
	table := Pack().Call(t.Context(), "BS_GREEKS", args...).Value
	// By mpmath, from the definitions.
	for col, want := range []float64{
		0.048955314045575564, 0.02458166011360036, 0.010708589905625097, 1.8204602839562667,
		-1.4794052336926018, 0.24092106973144606, 0.6834915951828721, 42.46292664660598,
	} {
		name := "BS_" + strings.ToUpper(table.At(0, col).Text)
		alone := Pack().Call(t.Context(), name, args...).Value.Cell(0)
		if alone != table.At(1, col) || math.Abs(alone.Number/want-1) > 1e-13 {
			t.Errorf("%s is %v alone and %v in the row, want %v", name, alone, table.At(1, col), want)
		}
	}
}
