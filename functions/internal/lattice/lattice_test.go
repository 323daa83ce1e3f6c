package lattice_test

import (
	"math"
	"testing"

	"example.com/abaco/functions/internal/lattice"
)

func TestVanillaMatchesTheGeneralInduction(t *testing.T) {
	for _, tree := range []lattice.Tree{
		{Spot: 100, Steps: 37, Down: 0.9, Up: 1.08, Weights: []float64{0.48, 0.51}},
		{Spot: 100, Steps: 37, Down: 0.9, Up: 1.08, Weights: []float64{0.2, 0.55, 0.24}},
	} {
		for _, sign := range []float64{1, -1} {
			payoff := func(spot float64) float64 { return max(sign*(spot-95), 0) }
			for early, rule := range map[bool]lattice.Rule{false: nil, true: lattice.Exercise(payoff)} {
				want, _ := tree.Value(t.Context(), payoff, rule)
				if got, err := tree.Vanilla(t.Context(), sign, 95, early); err != nil || math.Abs(got-want) > 1e-11 {
					t.Errorf("%v, sign %v, early %v: got %v, %v, want %v", tree, sign, early, got, err, want)
				}
			}
		}
	}
}

func TestALongTreeDoesNotOverflow(t *testing.T) {
	tree, err := lattice.Binomial(100, 2, 0.5, 0.25, 3000)
	if err != nil {
		t.Fatal(err)
	}
	// The strike's present value is nil, so the call is worth the share.
	if got, err := tree.Vanilla(t.Context(), 1, 100, true); err != nil || math.Abs(got-100) > 1e-9 {
		t.Errorf("got %v, %v", got, err)
	}
}
