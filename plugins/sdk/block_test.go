package sdk_test

import (
	"errors"
	"math"
	"slices"
	"sync"
	"testing"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

func TestColumnsGetsTheBlockThatItAsksFor(t *testing.T) {
	var (
		mu      sync.Mutex
		lengths []int
	)
	x := sdk.Number("x", "Any number.")
	pack := sdk.Pack{Functions: []sdk.Function{{
		Name: "SAME", Params: sdk.Params{x}, Block: 5000,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) { return x.Of(a), nil }),
		Columns: func(a *sdk.Args, out []float64) error {
			mu.Lock()
			defer mu.Unlock()
			lengths = append(lengths, copy(out, x.Column(a)))
			return nil
		},
	}}}
	pack.Call(t.Context(), "SAME", value.New(15_007, 1))
	if slices.Sort(lengths); !slices.Equal(lengths, []int{7, 5000, 5000, 5000}) {
		t.Errorf("got blocks of %v", lengths)
	}
}

// A block is checked by short cuts, and one value is not. Each column has one odd cell among ordinary ones.
func TestACellGivesInAColumnWhatItGivesAlone(t *testing.T) {
	const largest, least = math.MaxFloat64, math.SmallestNonzeroFloat64
	number := sdk.Number("x", "A number.")
	odd := []any{
		-largest, -2, -1, -0.5, -least, math.Copysign(0, -1), 0, least, 0.5, 1, math.Nextafter(1, 2), 2, 60, 61, 1899, 1900, 2200.5, 2201,
		45000.75, 2958465.5, 2958466, largest, true, "mf", "never", "2025-03-04", errors.New("no"),
	}
	for i, c := range []struct {
		function sdk.Function
		ordinary any
	}{
		{echo("F", number), largest}, {echo("F", number.AtLeast(0)), 1}, {echo("F", number.Above(0).Below(1)), 0.5},
		{echo("F", number.AtLeast(-1).AtMost(1)), -0.5}, {echo("F", number.Below(0)), -1}, {echo("F", number.AtMost(0)), -1},
		{echo("F", number.Decimal(1)), 0.05}, {echo("F", number.AtLeast(2).Decimal(1)), 3},
		{echo("F", when), 45000}, {echo("F", roll), "preceding"}, {echo("F", periods), "mf"},
	} {
		pack := sdk.Pack{Functions: []sdk.Function{c.function}}
		usual := pack.Call(t.Context(), "F", scalar(c.ordinary))
		for _, item := range odd {
			alone := pack.Call(t.Context(), "F", scalar(item))
			for at := range 43 {
				cells := slices.Repeat([]any{c.ordinary}, 43)
				cells[at] = item
				got := pack.Call(t.Context(), "F", column(cells...))
				if got.Value.Cell(at) != alone.Value.Cell(0) || got.Value.Cell((at+1)%43) != usual.Value.Cell(0) ||
					len(got.Warnings) != max(len(alone.Warnings), len(usual.Warnings)) {
					t.Fatalf("case %d: %v in row %d gives %v %q, but alone %v %q", i, item, at, got.Value.Cell(at), got.Warnings, alone.Value.Cell(0), alone.Warnings)
				}
			}
		}
	}
}
