package options_test

import (
	"math"
	"slices"
	"testing"

	"example.com/abaco/functions/options"
)

func TestModelPricesKeepParityAndBounds(t *testing.T) {
	s := newSampler()
	for range 150 {
		call := s.option()
		call.Type, call.Vol = options.Call, s.between(0.1, 0.8)
		put := call
		put.Type = options.Put
		p := options.Parity{Spot: call.Spot, Strike: call.Strike, Time: call.Time, Rate: call.Rate, PVDividends: -call.Spot * math.Expm1(-call.Dividend*call.Time)}
		callPrice, putPrice := sure(call.Price()), sure(put.Price())
		expectNear(t, p, sure(p.Put(callPrice)), putPrice, 1e-12)
		expectNear(t, p, sure(p.Call(putPrice)), callPrice, 1e-12)
		expectNear(t, p, sure(p.Arbitrage(callPrice, putPrice)).ProfitToday, 0, 0)
		expectNear(t, p, sure(p.Arbitrage(callPrice, putPrice+1)).ProfitAtExpiry, math.Exp(p.Rate*p.Time), 1e-12)
		within := func(price float64, b options.Bounds) {
			expectNear(t, p, price, (b.Lower+b.Upper)/2, (b.Upper-b.Lower)/2+1e-9)
		}
		var difference float64
		for _, o := range []options.Option{call, put} {
			american := sure(o.TreePrice(t.Context(), options.American, 200, options.CoxRossRubinstein))
			within(sure(o.Price()), sure(p.Bounds(o.Type, options.European)))
			within(american, sure(p.Bounds(o.Type, options.American)))
			difference += float64(o.Type) * american
		}
		within(difference, sure(p.American()))
	}
}

func TestChainNamesTheRuleThatIsBroken(t *testing.T) {
	type breaches = []options.Breach
	for _, c := range []struct {
		kind            options.Type
		strikes, prices []float64
		want            breaches
	}{
		{options.Call, []float64{110, 90, 100}, []float64{4, 14, 8}, breaches{{}, {}, {}}},
		{options.Call, []float64{110, 90, 100}, []float64{4, 14, 10}, breaches{{}, {}, {options.RuleConvexity, 1}}},
		{options.Call, []float64{80, 90, 100}, []float64{22, 7, 8}, breaches{{}, {options.RuleLowerBound, 3}, {}}},
		{options.Put, []float64{80, 90}, []float64{82, 5}, breaches{{options.RuleUpperBound, 2}, {}}},
		{options.Call, []float64{100, 110}, []float64{5, 6}, breaches{{}, {options.RuleOrder, 1}}},
		{options.Put, []float64{100, 110}, []float64{5, 17}, breaches{{}, {options.RuleSlope, 2}}},
		{options.Put, []float64{50, 100}, []float64{6, 10}, breaches{{options.RuleConvexity, 1}, {}}},
		{options.Put, []float64{100, 100, 100}, []float64{5, 5, 6}, breaches{{}, {}, {options.RuleSlope, 1}}},
	} {
		if got := sure(options.Chain{Type: c.kind, Strikes: c.strikes, Prices: c.prices, Spot: 100, Time: 1}.Arbitrage()); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func TestBlackScholesChainsHaveNoArbitrage(t *testing.T) {
	s := newSampler()
	for range 300 {
		o := s.option()
		o.Vol = s.orEdge(o.Vol, 0, 50)
		chain := options.Chain{Type: o.Type, Spot: o.Spot, Time: o.Time, Rate: o.Rate, Dividend: o.Dividend}
		for range 30 {
			o.Strike = s.orEdge(s.spread(10, 1000), 0, 100)
			chain.Strikes, chain.Prices = append(chain.Strikes, o.Strike), append(chain.Prices, sure(o.Price()))
		}
		for _, breach := range sure(chain.Arbitrage()) {
			expectNear(t, o, breach.Excess, 0, 0)
		}
	}
}
