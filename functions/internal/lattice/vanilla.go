package lattice

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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
	if !early {
		return t.Option(ctx, -1, strike, nil)
	}
	return t.Option(ctx, -1, strike, func(_ int, spots, values []float64) {
		for i, spot := range spots {
			if strike-spot > values[i] {
				values[i] = strike - spot
			}
		}
	})
}

// Option is [Tree.Value] for a call (sign 1) or a put (sign −1). Unlike a call's payoff given to Value,
// it stays right on a tree so long that its value lies in the nodes past [MaxSpot].
func (t Tree) Option(ctx context.Context, sign, strike float64, rule Rule) (float64, error) {
	const safeExponent = 600 // Of the top node; MaxSpot is e⁶⁹⁰.
	if top := math.Log(max(t.Spot, 1)) + float64(t.Steps)*math.Log(t.Up); sign < 0 || top < safeExponent || t.Spot == 0 {
		return t.Value(ctx, func(spot float64) float64 { return max(sign*(spot-strike), 0) }, rule)
	}
	t.Weights = t.shareWeights()
	shares, err := t.Value(ctx, func(spot float64) float64 {
		if spot <= strike {
			return 0
		}
		return 1 - strike/spot
	}, rule.inShares())
	return shares * t.Spot, err
}

// inShares returns the rule for values that are counted in shares at their node.
func (r Rule) inShares() Rule {
	if r == nil {
		return nil
	}
	var cash []float64
	return func(step int, spots, shares []float64) {
		cash = append(cash[:0], shares...)
		floats.Mul(cash, spots)
		r(step, spots, cash)
		for i, spot := range spots {
			if cash[i] != shares[i]*spot {
				shares[i] = cash[i] / spot
			}
		}
	}
}

// inShares returns the tree on which a put struck at t.Spot is worth exactly what a call is on t:
// the same tree with the share as numeraire. A put's values stay bounded where a call's overflow.
func (t Tree) inShares(strike float64) Tree {
	weights := t.shareWeights()
	slices.Reverse(weights)
	return Tree{Spot: strike, Steps: t.Steps, Down: 1 / t.Up, Up: 1 / t.Down, Weights: weights}
}

// shareWeights returns the weights with the share as numeraire.
func (t Tree) shareWeights() []float64 {
	weights := slices.Clone(t.Weights)
	weights[0] *= t.Down
	weights[len(weights)-1] *= t.Up
	if len(weights) == 3 {
		weights[1] *= math.Sqrt(t.Down * t.Up)
	}
	return weights
}
