package swaps_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
	"example.com/abaco/functions/rates"
	"example.com/abaco/functions/swaps"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// outcome is a call's two results, for tests that take either.
type outcome struct {
	got float64
	err error
}

func of(got float64, err error) outcome { return outcome{got, err} }

func (o outcome) is(t *testing.T, want, tolerance float64) {
	t.Helper()
	if o.err != nil || !(math.Abs(o.got-want) <= tolerance) {
		t.Errorf("got %v, %v; want %v within %g", o.got, o.err, want, tolerance)
	}
}

func mentions(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want an error that mentions %q", err, words)
	}
}

func randomCurve(r *rand.Rand) rates.Curve {
	level := 0.08*r.Float64() - 0.01
	zeros := []float64{level, level + 0.002*r.Float64(), level + 0.005*r.Float64(), level + 0.01*r.Float64()}
	return must(rates.ZeroCurve([]float64{0.5, 2, 10, 30}, zeros, rates.Continuous, rates.Interpolation(r.IntN(4))))
}

func randomSpan(r *rand.Rand) swaps.Span {
	start := 0.1 + 5*r.Float64()
	return swaps.Span{Start: start, End: start + 15*r.Float64(), Frequency: float64(1 + r.IntN(4))}
}

func TestAParSwapIsWorthNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		curve, projection, span := randomCurve(r), randomCurve(r), randomSpan(r)
		of(swaps.IRS{Span: span, FixedRate: must(span.ParRate(curve, projection)), Notional: 1}.Value(curve, projection)).is(t, 0, 1e-15)
		// On one curve the floating leg telescopes.
		of(swaps.IRS{Span: span, Notional: 1}.Value(curve, curve)).is(t, curve.Discount(span.Start)-curve.Discount(span.End), 1e-14)
	}
}

func TestCapLessFloorIsTheSwap(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 300 {
		curve, span := randomCurve(r), randomSpan(r)
		strike := must(span.ParRate(curve, curve)) + 0.004*r.NormFloat64()
		call := swaps.RateOption{Type: options.Call, Strike: strike, Notional: float64(100 - 200*(i%2)), Model: swaps.Model(i / 2 % 2), Shift: 0.05}
		put, vol := call, []float64{0.2, 0.01}[call.Model]*(0.5+r.Float64())
		put.Type = options.Put
		swap := must(swaps.IRS{Span: span, FixedRate: strike, Notional: call.Notional}.Value(curve, curve))
		for _, lay := range []func(swaps.RateOption, rates.Curve, swaps.Span) (swaps.Strip, error){swaps.RateOption.Cap, swaps.RateOption.Swaption} {
			calls, puts := must(lay(call, curve, span)), must(lay(put, curve, span))
			of(calls.Price(vol)).is(t, must(puts.Price(vol))+swap, 1e-12)
			of(calls.ImpliedVol(must(calls.Price(vol)))).is(t, vol, 1e-9*vol)
			of(puts.ImpliedVol(must(puts.Price(vol)))).is(t, vol, 1e-9*vol)
		}
	}
}

func TestRateOptionsAtTheirLimits(t *testing.T) {
	flat, call := rates.Flat(0.05), swaps.RateOption{Type: options.Call, Strike: 0.02, Notional: 1}
	of(must(call.Caplet(flat, 0, 1)).Price(0.3)).is(t, 1-1.02*math.Exp(-0.05), 1e-15)
	of(must(call.Cap(flat, swaps.Span{End: 1, Frequency: 1})).Price(0.3)).is(t, 0, 0)
	strip := must(call.Cap(flat, swaps.Span{End: 3, Frequency: 2}))
	of(strip.ImpliedVol(must(strip.Price(0)))).is(t, 0, 0)
	// Near the money, the intrinsic value as a user reckons it differs from ours by more than its own last digits.
	span := swaps.Span{Start: 1, End: 5, Frequency: 1}
	for strike := 0.0505; strike < 0.0512; strike += 0.0001 {
		payer := swaps.RateOption{Type: options.Call, Strike: strike, Notional: 1}
		of(must(payer.Swaption(flat, span)).ImpliedVol(math.Exp(-0.05)-math.Exp(-0.25)-strike*must(span.Annuity(flat)))).is(t, 0, 0)
	}
	mentions(t, of(strip.ImpliedVol(0.01)).err, "zero volatility")
	mentions(t, of(strip.ImpliedVol(1)).err, "infinite volatility")
	_, err := call.Caplet(rates.Flat(-0.01), 1, 2)
	mentions(t, err, "shift")
}

func TestARunningSwapUsesItsLastFixing(t *testing.T) {
	var noInterest rates.Curve
	swap := swaps.IRS{Span: swaps.Span{Start: -1.25, End: 0.75, Frequency: 2}, FixedRate: 0.03, Notional: 100}
	mentions(t, of(swap.Value(noInterest, noInterest)).err, "last_fixing")
	swap.LastFixing = new(0.04)
	of(swap.Value(noInterest, noInterest)).is(t, 2-1.5-1.5, 1e-15)

	// On a reset day, the period that begins has just fixed.
	swap.End = 1
	of(swap.Value(noInterest, noInterest)).is(t, 2-1.5-1.5, 1e-15)
	fromToday := swap
	fromToday.Start = 0
	of(fromToday.Value(noInterest, noInterest)).is(t, 2-1.5-1.5, 1e-15)
	swap.LastFixing = nil
	mentions(t, of(swap.Value(noInterest, noInterest)).err, "last_fixing")
}

func TestSwapsOfPrincipal(t *testing.T) {
	fourPercent := rates.Flat(math.Log(1.04))
	atPar, floating := swaps.CurrencyLeg{Curve: fourPercent, Notional: 110, Rate: new(0.04)}, swaps.CurrencyLeg{Notional: 100}
	of(swaps.CurrencySwapValue(atPar, floating, 1.05, 3, 1)).is(t, 5, 1e-13)
	equity := swaps.EquitySwap{End: 2.5, Frequency: 1, FixedRate: 0.04, Notional: 100, Index: 110, LastIndex: 100}
	of(equity.Value(fourPercent)).is(t, 110-100*math.Sqrt(1.04), 1e-13)
	of(swaps.FRAValue(fourPercent, 1, 2, 0.03, 100)).is(t, 1/1.04/1.04, 1e-14)
	of(swaps.FRAPayoff(0.04, 0.03, 0.5, 204, true)).is(t, 1, 1e-14)
}

func TestForwardsAgreeWithEachOther(t *testing.T) {
	f := swaps.Forward{Spot: 80, Time: 0.75, Rate: 0.05, Dividend: 0.01, Storage: 0.02, Convenience: 0.04, PVIncome: 3, PVStorage: 1}
	price := 78 * math.Exp(0.015)
	of(f.Price()).is(t, price, 1e-13)
	of(f.Value(price-1)).is(t, math.Exp(-0.0375), 1e-13)
	of(f.ImpliedConvenience(price)).is(t, 0.04, 1e-15)
	for quote, want := range map[float64]string{price + 1: "buy spot, sell forward", price: "none", price - 1: "sell spot, buy forward"} {
		if got := must(f.Arbitrage(quote)); got.Trade != want || math.Abs(got.ProfitAtExpiry-math.Abs(quote-price)) > 1e-13 {
			t.Errorf("at %v: got %+v, want %s", quote, got, want)
		}
	}
}

func TestFuturesHedgesAndMargins(t *testing.T) {
	of(swaps.HedgeRatio([]float64{1, 3, 2}, []float64{0, 2, 4})).is(t, 0.25, 1e-15)
	mentions(t, of(swaps.Beta([]float64{1, 2, 3}, []float64{0.1, 0.1, 0.1})).err, "market_returns")

	// The first fall leaves just the maintenance margin, but for rounding.
	days := must(swaps.Position{Contracts: 1, ContractSize: 1000, InitialMargin: 400, MaintenanceMargin: 300}.Account([]float64{1.1, 1, 0.95, 1}))
	for i, want := range [][2]float64{{400, 0}, {300, 0}, {250, 150}, {450, 0}} {
		of(days[i].Balance, nil).is(t, want[0], 1e-10)
		of(days[i].MarginCall, nil).is(t, want[1], 1e-10)
	}
}
