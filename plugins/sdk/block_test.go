package sdk_test

import (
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
