package lattice

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/internal/vector"
)

// drawTree returns a tree with any drift, tilt and sign of rate, whose strike 100 may be far out.
func drawTree(random *rand.Rand) Tree {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	steps := int(math.Exp(between(0, 6.6)))
	dt := math.Exp(between(-4, 3)) / float64(steps)
	move := math.Exp(between(-4, 0.5)) * math.Sqrt(dt)
	tilt := move * between(-1, 1) * float64(random.IntN(2))
	chance := 0.5 + between(-0.5, 0.5)*math.Pow(random.Float64(), 8)
	discount := math.Exp(-between(-0.05, 0.2) * dt * float64(min(random.IntN(8), 1)))
	return Tree{
		Spot: 100 * math.Exp(random.NormFloat64()*4*move*math.Sqrt(float64(steps))), Steps: steps,
		Down: math.Exp(tilt - move), Up: math.Exp(tilt + move), Weights: []float64{discount * (1 - chance), discount * chance},
	}
}

func TestTheBandSkipsNothingThatMatters(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	payoff := func(spot float64) float64 { return max(100-spot, 0) }
	for range 3000 {
		tree, early := drawTree(random), random.IntN(4) > 0
		var rule Rule
		if early {
			rule = Exercise(payoff)
		}
		want, _ := tree.Value(t.Context(), payoff, rule)
		var first float64
		vector.OnEveryPath(func(path vector.Path) {
			got, err := tree.Vanilla(t.Context(), -1, 100, early)
			if path == vector.Generic {
				first = got
			}
			// The two round the spots differently, which a payoff just in the money magnifies.
			if miss := math.Abs(got - want); err != nil || got != first || !(miss <= min(1e-9*want+1e-285, 1e-12*max(want, 100))) {
				t.Fatalf("%v, early %t, %+v: got %v (%v), want %v, and %v in plain Go", path, early, tree, got, err, want, first)
			}
		})
	}
}

func TestTheBandStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	tree := Tree{Spot: 100, Steps: 100_000, Down: 0.999, Up: 1.001, Weights: []float64{0.5, 0.5}}
	if _, err := tree.Vanilla(ctx, -1, 100, true); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
