package options_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
)

// wildCalls call each model with its ordinary inputs x, some of which the test replaces.
var wildCalls = map[string]struct {
	x    []float64
	call func(ctx context.Context, x []float64) (any, error)
}{
	"time value": {[]float64{12, 110, 100}, func(_ context.Context, x []float64) (any, error) { return options.Call.TimeValue(x[0], x[1], x[2]) }},
	"parity": {[]float64{100, 95, 1, 0.05, 2, 9, 4}, func(_ context.Context, x []float64) (any, error) {
		return options.Parity{Spot: x[0], Strike: x[1], Time: x[2], Rate: x[3], PVDividends: x[4]}.Arbitrage(x[5], x[6])
	}},
	"chain": {[]float64{90, 100, 110, 14, 10, 4, 100, 1, 0.01}, func(_ context.Context, x []float64) (any, error) {
		return options.Chain{Type: options.Call, Strikes: x[:3], Prices: x[3:6], Spot: x[6], Time: x[7], Rate: x[8]}.Arbitrage()
	}},
	"history": {[]float64{100, 101, 99, 252}, func(_ context.Context, x []float64) (any, error) { return options.HistoricalVol(x[:3], x[3]) }},
	"ewma":    {[]float64{100, 101, 99, 0.9, 252}, func(_ context.Context, x []float64) (any, error) { return options.EWMAVol(x[:3], x[3], x[4]) }},
	"return": {[]float64{2, 1, 10, 30, 12, 31}, func(_ context.Context, x []float64) (any, error) {
		return options.PortfolioReturn(x[:2], x[2:4], x[4:])
	}},
	"heston": {[]float64{100, 95, 1, 0.03, 0.04, 1.5, 0.05, 0.5, -0.7}, func(_ context.Context, x []float64) (any, error) {
		return options.Heston{Type: options.Put, Spot: x[0], Strike: x[1], Time: x[2], Rate: x[3], V0: x[4], Kappa: x[5], Theta: x[6], Xi: x[7], Rho: x[8]}.Price()
	}},
	"merton": {[]float64{100, 95, 1, 0.03, 0.2, 1.5, -0.1, 0.15}, func(_ context.Context, x []float64) (any, error) {
		return options.Merton{Option: callOn(x), Intensity: x[5], JumpMean: x[6], JumpVol: x[7]}.Price()
	}},
	"sabr": {[]float64{0.03, 0.5, -0.2, 0.6, 0, 0.03, 0.02, 2}, func(_ context.Context, x []float64) (any, error) {
		return options.SABR{Alpha: x[0], Beta: x[1], Rho: x[2], Nu: x[3], Shift: x[4]}.Vol(x[5], x[6], x[7])
	}},
	"svi": {[]float64{0.02, 0.1, -0.5, 0, 0.2, 100, 90, 1}, func(_ context.Context, x []float64) (any, error) {
		return options.SVI{A: x[0], B: x[1], Rho: x[2], M: x[3], Sigma: x[4]}.Vol(x[5], x[6], x[7])
	}},
	"sabr fit": {[]float64{100, 1, 80, 100, 120, 0.25, 0.2, 0.21, 0.5}, func(ctx context.Context, x []float64) (any, error) {
		return options.Smile{Forward: x[0], Time: x[1], Strikes: x[2:5], Vols: x[5:8]}.FitSABR(ctx, x[8], 0)
	}},
	"svi fit": {[]float64{100, 1, 80, 90, 100, 110, 120, 0.28, 0.24, 0.21, 0.2, 0.21}, func(ctx context.Context, x []float64) (any, error) {
		return options.Smile{Forward: x[0], Time: x[1], Strikes: x[2:7], Vols: x[7:]}.FitSVI(ctx)
	}},
	"simulation": {[]float64{100, 95, 1, 0.03, 0.2}, func(ctx context.Context, x []float64) (any, error) {
		simulation, err := callOn(x).Simulation(options.Sampling{Paths: 64})
		if err != nil {
			return nil, err
		}
		return simulation.Run(ctx)
	}},
	"hedge": {[]float64{100, 95, 1, 0.03, 0.2, 0.3}, func(ctx context.Context, x []float64) (any, error) {
		return options.DeltaHedge{Option: callOn(x), Rebalances: 3, RealizedVol: x[5]}.Simulate(ctx, 16, 1)
	}},
	"paths": {[]float64{100, 1, 0.05, 0.2}, func(ctx context.Context, x []float64) (any, error) {
		return options.GBM{Spot: x[0], Time: x[1], Drift: x[2], Vol: x[3]}.Paths(ctx, 3, 2, 1)
	}},
	"stats": {[]float64{100, 1, 0.05, 0.2, 0.9}, func(_ context.Context, x []float64) (any, error) {
		return options.GBM{Spot: x[0], Time: x[1], Drift: x[2], Vol: x[3]}.Stats(x[4])
	}},
	"arbitrage": {[]float64{1, 10, 1.3, 1.3, 1.3, 12, 11, 8}, func(ctx context.Context, x []float64) (any, error) { return twoAssets(x).Arbitrage(ctx) }},
	"range":     {[]float64{1, 10, 1, 1, 1, 14, 11, 8}, func(ctx context.Context, x []float64) (any, error) { return twoAssets(x).MartingaleRange(ctx) }},
	"claim": {[]float64{1, 10, 1, 1, 1, 14, 11, 8, 0, 1, 4}, func(ctx context.Context, x []float64) (any, error) {
		return twoAssets(x).ClaimBounds(ctx, x[8:])
	}},
	"summary": {[]float64{100, 0.5, 0.04, 0.2, 0.01, 2, 95, 1, 105}, func(ctx context.Context, x []float64) (any, error) {
		legs := options.Strategy{{Quantity: x[5], Instrument: options.CallLeg, Strike: x[6], Time: &x[7]}, {Quantity: -1, Instrument: options.PutLeg, Strike: x[8]}}
		return legs.Summary(ctx, options.Scenario{Spot: x[0], Time: x[1], Rate: x[2], Vol: x[3], Dividend: x[4]})
	}},
}

func callOn(x []float64) options.Option {
	return options.Option{Type: options.Call, Spot: x[0], Strike: x[1], Time: x[2], Rate: x[3], Vol: x[4]}
}

func twoAssets(x []float64) options.FiniteMarket {
	return options.FiniteMarket{Prices: x[:2], Payoffs: [][]float64{x[2:5], x[5:8]}}
}

func TestWildInputsGiveANumberOrAnError(t *testing.T) {
	for name, c := range wildCalls {
		t.Run(name, func(t *testing.T) {
			if _, err := c.call(t.Context(), c.x); err != nil {
				t.Fatalf("the ordinary inputs fail: %v", err)
			}
			s, mayBeUnlimited := newSampler(), name == "claim" || name == "summary"
			for range 80 {
				x := make([]float64, len(c.x))
				for i := range x {
					x[i] = s.wild(c.x[i])
				}
				result, err := c.call(t.Context(), x)
				if text := fmt.Sprint(result); err == nil && (strings.Contains(text, "NaN") || strings.Contains(text, "Inf") && !mayBeUnlimited) {
					t.Fatalf("%v gives %s", x, text)
				}
			}
		})
	}
}
