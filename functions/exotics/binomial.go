package exotics

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sort"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/lattice"
	"example.com/abaco/functions/options"
)

// maxAsianSteps is the most steps of an Asian option on a tree, whose work doubles with every two more.
const maxAsianSteps = 40

// A Tree is the binomial model: at each step the spot is multiplied by Up or by Down, and cash earns PeriodRate.
// Its methods are exact, and count today's spot as part of the path.
type Tree struct {
	Spot       float64
	Up, Down   float64
	PeriodRate float64
	Steps      int
}

func (t Tree) lattice(typ options.Type, strike float64) (lattice.Tree, error) {
	tree, err := lattice.Binomial(t.Spot, t.Up, t.Down, t.PeriodRate, t.Steps)
	return tree, cmp.Or(checkType("type", typ), check.AtLeast("strike", strike, 0), err)
}

func (t Tree) discount() float64 { return math.Pow(1+t.PeriodRate, -float64(t.Steps)) }

// Barrier returns the value of a barrier option. A node within rounding of the barrier touches it.
func (t Tree) Barrier(ctx context.Context, typ options.Type, barrierType BarrierType, strike, barrier float64) (float64, error) {
	tree, err := t.lattice(typ, strike)
	if err := cmp.Or(err, barrierType.check(), check.AtLeast("barrier", barrier, 0)); err != nil {
		return 0, err
	}
	const rounding = 1e-12
	if barrierType.Up() {
		barrier *= 1 - rounding
	} else {
		barrier *= 1 + rounding
	}
	out, err := tree.Option(ctx, float64(typ), strike, func(_ int, spots, values []float64) {
		for i, spot := range spots {
			if barrierType.Touched(spot, barrier) {
				values[i] = 0
			}
		}
	})
	if err != nil || !barrierType.In() {
		return out, err
	}
	plain, err := tree.Option(ctx, float64(typ), strike, nil)
	return max(plain-out, 0), err
}

// FixedAsian returns the value of an option on the average of the path's prices.
func (t Tree) FixedAsian(ctx context.Context, typ options.Type, strike float64) (float64, error) {
	return t.asian(ctx, typ, strike, 0)
}

// FloatingAsian returns the value of an option whose strike is the average of the path's prices.
func (t Tree) FloatingAsian(ctx context.Context, typ options.Type) (float64, error) {
	return t.asian(ctx, -typ, 0, 1)
}

// asian returns the value of an option on the average less final times the last price. It meets in the
// middle: the second halves of all paths are listed once, in order, and each first half finds those that pay.
func (t Tree) asian(ctx context.Context, typ options.Type, strike, final float64) (float64, error) {
	if t.Steps > maxAsianSteps {
		return 0, fmt.Errorf("steps must be at most %d for an exact Asian option, not %d; MC_EXOTIC simulates longer ones", maxAsianSteps, t.Steps)
	}
	tree, err := t.lattice(typ, strike)
	if err != nil {
		return 0, err
	}
	share, middle := float64(typ)/float64(t.Steps+1), t.Steps/2
	tails := []outcome{{value: share - float64(typ)*final, weight: 1}}
	for range t.Steps - middle {
		tails = prependStep(tails, tree, share)
	}
	// above[i] sums the tails from i on: their weights, and their values times their weights.
	above := make([]outcome, len(tails)+1)
	for i := len(tails) - 1; i >= 0; i-- {
		above[i] = outcome{above[i+1].value + tails[i].value*tails[i].weight, above[i+1].weight + tails[i].weight}
	}
	var value func(step int, spot, gain float64) float64
	value = func(step int, spot, gain float64) float64 {
		if step == middle {
			paying := above[sort.Search(len(tails), func(i int) bool { return gain+spot*tails[i].value > 0 })]
			return gain*paying.weight + spot*paying.value
		}
		if step == middle/2 && ctx.Err() != nil {
			return 0
		}
		gain += share * spot
		return tree.Weights[0]*value(step+1, spot*t.Down, gain) + tree.Weights[1]*value(step+1, spot*t.Up, gain)
	}
	price, err := premium(value(0, t.Spot, -float64(typ)*strike))
	return price, cmp.Or(ctx.Err(), err)
}

// An outcome is what the rest of a path adds to a payoff for each unit of its first price,
// and its discounted probability.
type outcome struct{ value, weight float64 }

// prependStep returns the outcomes of paths that start a step earlier. Both lists ascend.
func prependStep(tails []outcome, tree lattice.Tree, share float64) []outcome {
	longer := make([]outcome, 0, 2*len(tails))
	for downs, ups := tails, tails; len(downs)+len(ups) > 0; {
		if len(ups) == 0 || len(downs) > 0 && tree.Down*downs[0].value <= tree.Up*ups[0].value {
			longer = append(longer, outcome{share + tree.Down*downs[0].value, tree.Weights[0] * downs[0].weight})
			downs = downs[1:]
		} else {
			longer = append(longer, outcome{share + tree.Up*ups[0].value, tree.Weights[1] * ups[0].weight})
			ups = ups[1:]
		}
	}
	return longer
}
