package lattice

import (
	"context"
	"math"
	"slices"
)

// Vanilla returns the value of a call (sign 1) or a put (sign −1), with early exercise if asked.
func (t Tree) Vanilla(ctx context.Context, sign, strike float64, early bool) (float64, error) {
	if sign > 0 {
		t, strike = t.inShares(strike), t.Spot
	}
	if err := CheckSteps(t.Steps, 0); err != nil {
		return 0, err
	}
	if value, ok, err := t.bandedPut(ctx, strike, early); ok {
		return value, err
	}
	payoff := func(spot float64) float64 { return max(strike-spot, 0) }
	if !early {
		return t.Value(ctx, payoff, nil)
	}
	return t.Value(ctx, payoff, func(_ int, spots, values []float64) {
		for i, spot := range spots {
			if strike-spot > values[i] {
				values[i] = strike - spot
			}
		}
	})
}

// inShares returns the tree on which a put struck at t.Spot is worth exactly what a call is on t:
// the same tree with the share as numeraire. A put's values stay bounded where a call's overflow.
func (t Tree) inShares(strike float64) Tree {
	weights := slices.Clone(t.Weights)
	weights[0] *= t.Down
	weights[len(weights)-1] *= t.Up
	if len(weights) == 3 {
		weights[1] *= math.Sqrt(t.Down * t.Up)
	}
	slices.Reverse(weights)
	return Tree{Spot: strike, Steps: t.Steps, Down: 1 / t.Up, Up: 1 / t.Down, Weights: weights}
}
