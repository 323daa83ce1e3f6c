package options

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/internal/check"

	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/internal/montecarlo"
	"example.com/abaco/functions/internal/vector"
)

// maxHedgePaths is lower than the engine's limit, because percentiles need every path's profit in memory.
const maxHedgePaths = 10_000_000

// A DeltaHedge is the sale of a European option at its Black-Scholes price, hedged at its Black-Scholes delta.
type DeltaHedge struct {
	Option      Option
	Rebalances  int     // The hedge is set today, and at equal intervals: this many times in all.
	RealizedVol float64 // The volatility that the asset turns out to have. Its return is the riskless one.
}

// HedgeProfit describes the seller's profit at expiry, interest included.
type HedgeProfit struct {
	Mean, Stdev float64
	P05, P95    float64 // Percentiles.
}

// Simulate returns the distribution of the seller's profit.
func (h DeltaHedge) Simulate(ctx context.Context, paths int, seed uint64) (HedgeProfit, error) {
	o := h.Option
	legs, err := o.exchange()
	if err := cmp.Or(err, check.AtLeast("realized_vol", h.RealizedVol, 0)); err != nil {
		return HedgeProfit{}, err
	}
	if h.Rebalances < 1 || h.Rebalances > montecarlo.MaxSteps {
		return HedgeProfit{}, fmt.Errorf("rebalances must be from 1 to the limit of %d, not %d", montecarlo.MaxSteps, h.Rebalances)
	}
	if paths < 2 || paths > maxHedgePaths {
		return HedgeProfit{}, fmt.Errorf("paths must be from 2 to the limit of %d, not %d", maxHedgePaths, paths)
	}
	spread := h.RealizedVol * math.Sqrt(o.Time/float64(h.Rebalances))
	profits, err := montecarlo.Values(ctx, montecarlo.Model{
		Steps: h.Rebalances, Drift: -spread * spread / 2, Spread: spread,
		Payoff: func(profits []float64, block *montecarlo.Block) { h.trade(profits, block, legs) },
	}, paths, seed)
	if err != nil {
		return HedgeProfit{}, err
	}
	slices.Sort(profits)
	growth := math.Exp(o.Rate * o.Time)
	mean, stdev := stat.MeanStdDev(profits, nil)
	p := HedgeProfit{growth * mean, growth * stdev, growth * stat.Quantile(0.05, stat.Empirical, profits, nil), growth * stat.Quantile(0.95, stat.Empirical, profits, nil)}
	return p, allRepresentable(p.Mean, p.Stdev, p.P05, p.P95)
}

// trade sets each path's profit in today's money, in which the loan that funds the hedge drops out.
// The walk is the log of the forward price over today's.
func (h DeltaHedge) trade(profits []float64, paths *montecarlo.Block, legs exchange) {
	o, sign := h.Option, float64(h.Option.Type)
	walk, delta, before, after := paths.Scratch(), paths.Scratch(), paths.Scratch(), paths.Scratch()
	vector.Exp(before, walk)
	for left := h.Rebalances; left > 0; left-- {
		deviation := o.Vol * math.Sqrt(o.Time*float64(left)/float64(h.Rebalances))
		for i, x := range walk {
			delta[i] = sign * (quotientOrZero(legs.moneyness+x, deviation) + deviation/2)
		}
		vector.NormCDF(delta, delta)
		walk = paths.Next()
		vector.Exp(after, walk)
		for i := range profits {
			profits[i] += sign * delta[i] * (after[i] - before[i])
		}
		before, after = after, before
	}
	premium := legs.price(o.Vol * math.Sqrt(o.Time))
	for i, gain := range profits {
		profits[i] = premium + legs.asset*gain - o.Type.Payoff(legs.asset*before[i], legs.cash)
	}
}
