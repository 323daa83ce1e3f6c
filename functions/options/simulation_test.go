package options_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/options"
)

func TestStandardErrorsCoverTheTruePrice(t *testing.T) {
	const runs = 500
	for name, o := range map[string]options.Option{
		"at the money": {Type: options.Call, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2},
		"in the money": {Type: options.Put, Spot: 100, Strike: 130, Time: 2, Rate: 0.02, Vol: 0.4, Dividend: 0.03},
		"far out":      {Type: options.Put, Spot: 100, Strike: 30, Time: 1, Vol: 0.15},
		"wild":         {Type: options.Call, Spot: 100, Strike: 120, Time: 9, Rate: 0.03, Vol: 1.2},
	} {
		want := sure(o.Price())
		for _, sampler := range []options.Sampler{options.Pseudo, options.Antithetic, options.Sobol} {
			var covered, bias, variance float64
			for seed := range uint64(runs) {
				e := sure(sure(o.Simulation(options.Sampling{Paths: 5000, Seed: seed, Sampler: sampler})).Run(t.Context()))
				if math.Abs(e.Price-want) < 1.96*e.StdError {
					covered++
				}
				bias, variance = bias+e.Price-want, variance+e.StdError*e.StdError
			}
			t.Logf("%s, sampler %d: %.1f%% covered", name, sampler, 100*covered/runs)
			expectNear(t, []any{name, sampler, "coverage"}, covered/runs, 0.945, 0.035)
			expectNear(t, []any{name, sampler, "bias"}, bias, 0, 4*math.Sqrt(variance))
		}
	}
}

func TestSimulatedPricesAgreeWithTheFormula(t *testing.T) {
	s := newSampler()
	for range 1000 {
		o := s.option()
		o.Strike, o.Vol, o.Time = s.orEdge(s.spread(5, 2000), 0), s.orEdge(s.spread(0.01, 4), 0), s.orEdge(o.Time, 0, 30)
		e := sure(sure(o.Simulation(options.Sampling{Paths: 10_000, Seed: s.Uint64(), Sampler: options.Sampler(s.IntN(3))})).Run(t.Context()))
		tolerance := 6*e.StdError + 1e-12
		if e.Rough { // What a bounded payoff can hide in paths too rare to be drawn.
			tolerance += 1e-3 * max(o.Spot, o.Strike)
		}
		expectNear(t, o, e.Price, sure(o.Price()), tolerance)
	}
}

func TestPathsHaveTheStatedDistribution(t *testing.T) {
	const count = 20_000
	g := options.GBM{Spot: 40, Time: 0.5, Drift: 0.16, Vol: 0.2}
	paths, want := sure(g.Paths(t.Context(), 5, count, 3)), sure(g.Stats(0.9))
	brownian := sure(options.Brownian{Start: -1, Time: 4, Drift: 2, Vol: 3}.Paths(t.Context(), 6, count, 3))
	var ends, middles []float64
	for i := range count {
		ends, middles = append(ends, paths.Prices[i][5]), append(middles, brownian.Prices[i][3])
	}
	slices.Sort(ends)
	expectNear(t, "mean", stat.Mean(ends, nil), want.Mean, 0.15)
	expectNear(t, "stdev", stat.StdDev(ends, nil), want.Stdev, 0.15)
	expectNear(t, "median", ends[count/2], want.Median, 0.2)
	expectNear(t, "lower", ends[count/20], want.Lower, 0.3)
	expectNear(t, "upper", ends[count-count/20], want.Upper, 0.4)
	expectNear(t, "Brownian mean", stat.Mean(middles, nil), 3, 0.12)
	expectNear(t, "Brownian stdev", stat.StdDev(middles, nil), 3*math.Sqrt2, 0.09)
	if few := sure(g.Paths(t.Context(), 5, 2, 3)); !slices.Equal(few.Prices[1], paths.Prices[1]) || few.Prices[1][0] != 40 || few.Times[5] != 0.5 {
		t.Errorf("two paths are %v, but the second of many is %v", few, paths.Prices[1])
	}
}

func TestHedgingErrorFollowsKamalAndDerman(t *testing.T) {
	o := options.Option{Type: options.Put, Spot: 100, Strike: 100, Time: 1.0 / 12, Rate: 0.05, Vol: 0.2}
	for _, rebalances := range []int{84, 336} {
		got := sure(options.DeltaHedge{Option: o, Rebalances: rebalances, RealizedVol: o.Vol}.Simulate(t.Context(), 10_000, 1))
		want := math.Sqrt(math.Pi/4/float64(rebalances)) * sure(o.Greeks()).Vega * o.Vol
		expectNear(t, "stdev", got.Stdev, want, 0.05*want)
		expectNear(t, "percentiles", got.P95-got.P05, 3.29*want, 0.3*want)
	}
}

// The hedge is a fair game, so the mean profit is what the option was overpriced by.
func TestMeanHedgeProfitIsTheMispricing(t *testing.T) {
	s := newSampler()
	for range 60 {
		h := options.DeltaHedge{Option: s.option(), Rebalances: 1 + s.IntN(20), RealizedVol: s.orEdge(s.between(0.1, 0.4), 0)}
		h.Option.Vol, h.Option.Strike, h.Option.Time = s.orEdge(h.Option.Vol, 0), s.between(90, 110), s.orEdge(1.5, 0)
		fair := h.Option
		fair.Vol = h.RealizedVol
		got := sure(h.Simulate(t.Context(), 10_000, s.Uint64()))
		expectNear(t, h, got.Mean, (sure(h.Option.Price())-sure(fair.Price()))*math.Exp(fair.Rate*fair.Time), 4*got.Stdev/100+1e-10)
	}
}

func TestHistoricalEstimatesRecoverThePathsVolatility(t *testing.T) {
	const days, ticks = 1000, 1000
	prices := sure(options.GBM{Spot: 100, Time: days / 252.0, Vol: 0.3}.Paths(t.Context(), days*ticks, 1, 1)).Prices[0]
	var closes, highs, lows []float64
	for day := range slices.Chunk(prices[1:], ticks) {
		closes, highs, lows = append(closes, day[ticks-1]), append(highs, slices.Max(day)), append(lows, slices.Min(day))
	}
	expectNear(t, "closes", sure(options.HistoricalVol(closes, 252)), 0.3, 0.02)
	expectNear(t, "weighted", sure(options.EWMAVol(closes, 0.999, 252)), 0.3, 0.02)
	expectNear(t, "Parkinson", sure(options.RangeVol(highs, lows, 252, options.Parkinson)), 0.3, 0.015)
	expectNear(t, "mean range", sure(options.RangeVol(highs, lows, 252, options.MeanRange)), 0.3, 0.015)
	expectNear(t, "newest first in weight", sure(options.EWMAVol([]float64{1, math.E, math.E}, 0.5, 3)), 1, 1e-15)
}
