package options_test

import (
	"math"
	"slices"
	"testing"

	"example.com/abaco/functions/options"
)

func TestNamedStrategiesPayWhatTheyShould(t *testing.T) {
	one, two, three, four := []float64{100}, []float64{110, 90}, []float64{90, 100, 110}, []float64{85, 95, 105, 115}
	cases := map[string]struct{ strikes, at80at100at120 []float64 }{
		"covered call": {one, []float64{80, 100, 100}}, "protective put": {one, []float64{100, 100, 120}}, "collar": {two, []float64{90, 100, 110}},
		"bull call spread": {two, []float64{0, 10, 20}}, "bear call spread": {two, []float64{0, -10, -20}},
		"bull put spread": {two, []float64{-20, -10, 0}}, "bear put spread": {two, []float64{20, 10, 0}},
		"butterfly": {three, []float64{0, 10, 0}}, "put butterfly": {three, []float64{0, 10, 0}},
		"condor": {four, []float64{0, 10, 0}}, "iron condor": {four, []float64{-10, 0, -10}},
		"straddle": {one, []float64{20, 0, 20}}, "strangle": {two, []float64{10, 0, 10}},
		"strip": {one, []float64{40, 0, 20}}, "strap": {one, []float64{20, 0, 40}},
	}
	for name, c := range cases {
		for i, want := range c.at80at100at120 {
			expectNear(t, name, sure(sure(options.NewStrategy(name, c.strikes, nil)).Payoff(80+20*float64(i))), want, 0)
		}
	}
	for _, name := range []string{"calendar call", "calendar put"} {
		calendar := sure(options.NewStrategy(name, one, []float64{1, 0.5}))
		half, whole := options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 0.5, Vol: 0.2}, options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 1, Vol: 0.2}
		summary := sure(calendar.Summary(t.Context(), options.Scenario{Spot: 100, Vol: 0.2}))
		expectNear(t, name, summary.MaxLoss, sure(whole.Price())-sure(half.Price()), 1e-12)
		expectNear(t, name, summary.MaxProfit, 2*sure(half.Price())-sure(whole.Price()), 1e-12)
	}
}

func (s sampler) strategy() (legs options.Strategy, m options.Scenario) {
	staggered := s.IntN(2) == 0
	for range 1 + s.IntN(5) {
		leg := options.Leg{
			Quantity: float64(s.IntN(5) - 2), Strike: float64(80 + 5*s.IntN(9)),
			Instrument: []options.Instrument{"call", "call", "put", "put", "stock", "forward"}[s.IntN(6)],
		}
		if staggered {
			leg.Time = new(s.between(0.1, 1.5))
		}
		if s.IntN(3) == 0 {
			leg.Premium = new(float64(s.IntN(3) * 5))
		}
		legs = append(legs, leg)
	}
	return legs, options.Scenario{Spot: 100, Time: 0.5, Rate: s.orEdge(0.04, 0, -0.02), Vol: s.between(0.1, 0.5), Dividend: s.orEdge(0, 0.03)}
}

func TestSummaryAgreesWithAScanOfTheProfit(t *testing.T) {
	s := newSampler()
	for range 80 {
		legs, m := s.strategy()
		summary := sure(legs.Summary(t.Context(), m))
		profit := func(spot float64) float64 { return sure(legs.Profit(spot, m)) }
		far := profit(1e5)
		low, high, before := far, far, profit(0)
		for spot := 0.0; spot < 400; spot += 0.25 {
			now := profit(spot)
			if now*before < -1e-12 && !slices.ContainsFunc(summary.Breakevens, func(b float64) bool { return math.Abs(b-spot) <= 0.25 }) {
				t.Errorf("%v in %v: %+v misses a breakeven near %v", legs, m, summary, spot)
			}
			low, high, before = min(low, now), max(high, now), now
		}
		if slope := (profit(2e5) - far) / 1e5; slope > 1e-9 {
			high = math.Inf(1)
		} else if slope < -1e-9 {
			low = math.Inf(-1)
		}
		expectNear(t, []any{legs, m, "profit"}, summary.MaxProfit, high+0.001-1e-9, 0.001)
		expectNear(t, []any{legs, m, "loss"}, summary.MaxLoss, -low+0.001-1e-9, 0.001)
		for _, breakeven := range summary.Breakevens {
			expectNear(t, []any{legs, m, breakeven}, profit(breakeven), 0, 1e-10*max(breakeven, 1))
		}
	}
}

func TestStrategyGreeksAreDerivatives(t *testing.T) {
	const h = 1e-5
	s := newSampler()
	for range 100 {
		legs, m := s.strategy()
		for i := range legs {
			legs[i].Time = nil
		}
		slope := func(term *float64) options.Valuation {
			defer func(was float64) { *term = was }(*term)
			*term += h
			up := sure(legs.Value(m))
			*term -= 2 * h
			down := sure(legs.Value(m))
			return options.Valuation{Price: (up.Price - down.Price) / (2 * h), Delta: (up.Delta - down.Delta) / (2 * h)}
		}
		v := sure(legs.Value(m))
		expectNear(t, "delta", v.Delta, slope(&m.Spot).Price, 1e-6)
		expectNear(t, "gamma", v.Gamma, slope(&m.Spot).Delta, 1e-6)
		expectNear(t, "vega", v.Vega, slope(&m.Vol).Price, 1e-5)
		expectNear(t, "theta", v.Theta, -slope(&m.Time).Price, 1e-5)
		expectNear(t, "rho", v.Rho, slope(&m.Rate).Price, 1e-5)
	}
}
