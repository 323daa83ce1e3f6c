package exotics_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

// overEveryPath values a payoff by listing the tree's paths.
func overEveryPath(tree exotics.Tree, payoff func(path []float64) float64) float64 {
	p := (1 + tree.PeriodRate - tree.Down) / (tree.Up - tree.Down)
	var value func(path []float64) float64
	value = func(path []float64) float64 {
		if len(path) > tree.Steps {
			return payoff(path)
		}
		last := path[len(path)-1]
		return (p*value(append(path, last*tree.Up)) + (1-p)*value(append(path, last*tree.Down))) / (1 + tree.PeriodRate)
	}
	return value([]float64{tree.Spot})
}

func TestTreesMatchEveryPathListed(t *testing.T) {
	r, must, ctx := rand.New(rand.NewPCG(4, 4)), pricer(t), t.Context()
	for range 300 {
		moves := oneOf(r, [2]float64{1.1, 0.9}, [2]float64{1.1, 1 / 1.1}, [2]float64{2, 0.5}, [2]float64{1.21, 1 / 1.1},
			[2]float64{1.2, 1}, [2]float64{1.3, 1.02}, [2]float64{0.99, 0.8})
		tree := exotics.Tree{Spot: 100, Up: moves[0], Down: moves[1], Steps: r.IntN(12)}
		tree.PeriodRate = tree.Down + (tree.Up-tree.Down)*(0.1+0.8*r.Float64()) - 1
		typ, strike := oneOf(r, options.Call, options.Put), oneOf(r, 0, 85, 100, 110, 127.0)
		best, worst := slices.Max[[]float64], slices.Min[[]float64]
		if typ == options.Put {
			best, worst = worst, best
		}
		compare := func(what string, got float64, payoff func(path []float64) float64) {
			wantNear(t, what, []any{tree, typ, strike}, got, overEveryPath(tree, payoff), 1e-10)
		}
		compare("fixed lookback", must(tree.FixedLookback(ctx, typ, strike)), func(s []float64) float64 { return typ.Payoff(best(s), strike) })
		compare("floating lookback", must(tree.FloatingLookback(ctx, typ)), func(s []float64) float64 { return typ.Payoff(s[tree.Steps], worst(s)) })
		compare("fixed asian", must(tree.FixedAsian(ctx, typ, strike)), func(s []float64) float64 { return typ.Payoff(stat.Mean(s, nil), strike) })
		compare("floating asian", must(tree.FloatingAsian(ctx, typ)), func(s []float64) float64 { return typ.Payoff(s[tree.Steps], stat.Mean(s, nil)) })

		kind, barrier := exotics.BarrierType(r.IntN(4)), oneOf(r, 81, 99, 100, 121, 150.0)
		compare("barrier", must(tree.Barrier(ctx, typ, kind, strike, barrier)), func(s []float64) float64 {
			if kind.In() != slices.ContainsFunc(s, func(spot float64) bool { return kind.Touched(math.Round(spot*1e9)/1e9, barrier) }) {
				return 0
			}
			return typ.Payoff(s[tree.Steps], strike)
		})
	}
}

func TestLongTreesApproachTheContinuousLookback(t *testing.T) {
	must, m := pricer(t), exotics.Market{Spot: 100, Rate: 0.04, Vol: 0.3}
	onTree := func(steps int) float64 {
		up := math.Exp(m.Vol / math.Sqrt(float64(steps)))
		tree := exotics.Tree{Spot: 100, Up: up, Down: 1 / up, PeriodRate: math.Expm1(m.Rate / float64(steps)), Steps: steps}
		return must(tree.FloatingLookback(t.Context(), options.Put))
	}
	// The error goes as 1/√steps.
	wantNear(t, "extrapolated", m, 2*onTree(4000)-onTree(1000), must(exotics.FloatingLookback{Type: options.Put, Time: 1}.Price(m)), 0.01)
}

// With the share as numeraire this tree rises with probability 0.8, so it ever falls a level with 0.2/0.8.
func TestBarriersOnATreeWhoseTopOverflows(t *testing.T) {
	for _, c := range []struct {
		barrierType   exotics.BarrierType
		barrier, want float64
	}{{exotics.DownAndOut, 50, 75}, {exotics.DownAndIn, 50, 25}, {exotics.UpAndIn, 200, 100}, {exotics.UpAndOut, 200, 0}} {
		for _, steps := range []int{800, 900, 1700, 3000} {
			tree := exotics.Tree{Spot: 100, Up: 2, Down: 0.5, PeriodRate: 0.25, Steps: steps}
			if got, err := tree.Barrier(t.Context(), options.Call, c.barrierType, 100, c.barrier); err != nil || math.Abs(got-c.want) > 1e-9 {
				t.Errorf("%+v over %d steps: got %v, %v", c, steps, got, err)
			}
		}
	}
}
