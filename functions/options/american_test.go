package options_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
)

// terms returns an option on a spot of 100.
func terms(t options.Type, strike, time, rate, vol, dividend float64) options.Option {
	return options.Option{Type: t, Spot: 100, Strike: strike, Time: time, Rate: rate, Vol: vol, Dividend: dividend}
}

// wideOptions returns options of a day to maxTime, with volatilities of 0.01% to maxVol, and with
// rates and dividends that are often zero, tiny, negative or nearly equal.
func wideOptions(count int, maxTime, maxVol float64) []options.Option {
	rng := rand.New(rand.NewPCG(4, 4))
	spread := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, rng.Float64()) }
	oneOf := func(x ...float64) float64 { return x[rng.IntN(len(x))] }
	rate := func() float64 {
		return oneOf(0, spread(1e-9, 0.01), -spread(1e-6, 0.05), -spread(0.001, 0.05), spread(0.003, 0.3), spread(0.01, 0.1), spread(0.01, 0.1))
	}
	book := make([]options.Option, count)
	for i := range book {
		o := terms(options.Type(oneOf(-1, 1)), 100, spread(oneOf(1.0/365, 0.5), maxTime), rate(), oneOf(spread(1e-4, maxVol), spread(0.03, 1)), 0)
		o.Dividend = oneOf(rate(), rate(), rate(), rate(), o.Rate*(1+oneOf(-1, 1)*spread(1e-6, 0.5)))
		o.Strike *= math.Exp(rng.NormFloat64() * oneOf(0.3, min(o.Vol*math.Sqrt(o.Time), 0.5)))
		book[i] = o
	}
	return book
}

// valued returns a function that gives a value, and stops the test at an error.
func valued(t *testing.T, o any) func(float64, error) float64 {
	t.Helper()
	return func(value float64, err error) float64 {
		t.Helper()
		if err != nil || math.IsNaN(value) {
			t.Fatalf("%+v: got %v, %v", o, value, err)
		}
		return value
	}
}

func TestAmericanPriceMatchesReferences(t *testing.T) {
	for o, want := range map[options.Option]float64{
		// QuantLib 1.44, QdFpAmericanEngine's high-precision scheme.
		terms(options.Put, 100, 1, 0.05, 0.2, 0):        6.090370606535343,
		terms(options.Put, 120, 30, 0.04, 0.35, 0.02):   47.693803833657476,
		terms(options.Put, 95, 3, 0.02, 0.4, 0.06):      26.556760799118855,
		terms(options.Call, 90, 2, 0.03, 0.25, 0.08):    14.493607286176236,
		terms(options.Put, 100, 1, 0.05, 0.3, 0.05):     11.470428017700275,
		terms(options.Put, 130, 5, 0.06, 2, 0):          113.23851923869228,
		terms(options.Put, 100, 2, 0.03, 0.2, -0.02):    7.8773748341209995,
		terms(options.Call, 100, 10, 0.06, 0.15, 0.05):  16.013046728845314,
		terms(options.Put, 110, 1.0/365, 0.05, 0.3, 0):  10,
		terms(options.Put, 110, 0, 0.05, 0.3, 0):        10,
		terms(options.Put, 100, 5000, 0.08, 0.4, 0):     25,  // The perpetual put: exercised at 50.
		terms(options.Put, 100, 50, 0.05, 0, 0.1):       25,  // Exercised when the spot has fallen to 50.
		terms(options.Put, 100, 50, 0.05, 1e-6, 0.1):    25,  // Likewise.
		terms(options.Call, 0, 2, 0.05, 0.2, 0.1):       100, // The share itself.
		terms(options.Put, 100, 1, 0.05, 1e9, 0.02):     100,
		terms(options.Put, 100, 1, -0.05, 1e3, -0.1):    100 * math.Exp(0.05),
		terms(options.Call, 80, 3, -0.05, 0.03, 0):      20,
		terms(options.Put, 125, 1, -0.01, 0.001, -0.03): 25, // Between the two boundaries.
	} {
		if got := valued(t, o)(o.AmericanPrice()); math.Abs(got-want) > 6e-7*o.Strike {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}

func TestAmericanPriceMatchesExtrapolatedGrids(t *testing.T) {
	twoBoundaries := []options.Option{
		terms(options.Put, 102, 3, -0.005, 0.08, -0.02),   // Still open.
		terms(options.Put, 140, 5, -0.02, 0.2, -0.04),     // Closed.
		terms(options.Put, 250, 4, -0.02, 0.1, -0.04),     // Below the lower one.
		terms(options.Put, 318, 26, -2e-5, 3e-4, -0.0025), // Deep between them.
		terms(options.Call, 90, 20, -0.06, 0.1, -0.01),    // They never meet.
	}
	for _, o := range append(wideOptions(12, 30, 1.5), twoBoundaries...) {
		must := valued(t, o)
		coarse := must(o.PDEPrice(t.Context(), options.American, options.Grid{TimeSteps: 300, SpaceSteps: 1000}))
		fine := must(o.PDEPrice(t.Context(), options.American, options.Grid{TimeSteps: 600, SpaceSteps: 2000}))
		if got, want := must(o.AmericanPrice()), fine+(fine-coarse)/3; math.Abs(got-want) > 1e-6*o.Strike {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}

func TestAmericanPriceIsBoundedAndMonotone(t *testing.T) {
	for _, o := range wideOptions(400, 150, 10) {
		must := valued(t, o)
		price := must(o.AmericanPrice())
		if price < must(o.Price()) || price < o.Type.Payoff(o.Spot, o.Strike) {
			t.Errorf("%+v: %v is below the European value or the payoff", o, price)
		}
		longer, wilder, deeper := o, o, o
		longer.Time *= 1.05
		wilder.Vol *= 1.05
		deeper.Spot += float64(o.Type)
		for _, better := range []options.Option{longer, wilder, deeper} {
			if more := must(better.AmericanPrice()); more < price-1e-7*o.Strike {
				t.Errorf("%+v is worth %v, but %+v only %v", o, price, better, more)
			}
		}
	}
}

func TestAmericanGreeksMatchDifferencesOfAFineGrid(t *testing.T) {
	for _, o := range []options.Option{
		terms(options.Put, 105, 1, 0.05, 0.3, 0.01),
		terms(options.Call, 95, 2, 0.02, 0.25, 0.07),
		terms(options.Put, 102, 3, -0.005, 0.08, -0.02),
		terms(options.Put, 270, 4, -0.02, 0.1, -0.04),
		terms(options.Call, 100, 1, 0.05, 0.2, 0), // Never exercised early.
		terms(options.Put, 150, 1, 0.05, 0.2, 0),  // Exercised now.
		terms(options.Put, 100, 50, 0.05, 0, 0.1), // Exercised at a known time.
	} {
		price := func(o options.Option) float64 {
			return valued(t, o)(o.PDEPrice(t.Context(), options.American, options.Grid{TimeSteps: 150, SpaceSteps: 1600}))
		}
		moved := func(term *float64, by float64) float64 {
			defer func(before float64) { *term = before }(*term)
			*term += by
			return price(o)
		}
		slope := func(term *float64, by float64) float64 { return (moved(term, by) - moved(term, -by)) / (2 * by) }
		g, err := o.AmericanGreeks()
		if err != nil {
			t.Fatal(o, err)
		}
		pairs := map[string][2]float64{
			"delta": {g.Delta, slope(&o.Spot, 0.2)},
			"gamma": {g.Gamma, (moved(&o.Spot, 0.5) + moved(&o.Spot, -0.5) - 2*price(o)) / 0.25},
			"theta": {g.Theta, -slope(&o.Time, 0.02)},
			"rho":   {g.Rho, slope(&o.Rate, 2e-4)},
		}
		if o.Vol > 0 {
			pairs["vega"] = [2]float64{g.Vega, slope(&o.Vol, 0.001)}
		}
		for name, pair := range pairs {
			if !(math.Abs(pair[0]-pair[1]) <= 2e-3*math.Abs(pair[1])+1e-6) {
				t.Errorf("%+v: %s is %v, want %v", o, name, pair[0], pair[1])
			}
		}
	}
}

// Stretching time is the same as scaling the rates and the variance. That ties theta, which comes
// from delta and gamma, to vega and rho, which come from differences.
func TestAmericanGreeksAgreeWithEachOther(t *testing.T) {
	for _, o := range wideOptions(200, 150, 5) {
		o.Dividend = 0
		g, err := o.AmericanGreeks()
		miss := o.Time*g.Theta + o.Vol*g.Vega/2 + o.Rate*g.Rho
		if err != nil || !(math.Abs(miss) < 1e-4*(o.Vol*g.Vega+math.Abs(o.Rate*g.Rho))+1e-6*o.Strike) {
			t.Errorf("%+v: %+v, %v misses by %v", o, g, err, miss)
		}
	}
}

func TestAmericanImpliedVolRoundTrips(t *testing.T) {
	for _, o := range append(wideOptions(100, 30, 1.5), americanBook(200)...) {
		must := valued(t, o)
		price, implied := must(o.AmericanPrice()), o
		implied.Vol = must(o.AmericanImpliedVol(price))
		if again := must(implied.AmericanPrice()); math.Abs(again-price) > 1e-10*o.Strike {
			t.Errorf("%+v: vol %v gives %v, not %v", o, implied.Vol, again, price)
		}
	}
	put := terms(options.Put, 120, 1, 0.05, 0, 0)
	if vol := valued(t, put)(put.AmericanImpliedVol(20)); vol != 0 {
		t.Errorf("the payoff implies %v", vol)
	}
	for price, bound := range map[float64]string{19: "at least 20", 120: "below 120"} {
		if _, err := put.AmericanImpliedVol(price); err == nil || !strings.Contains(err.Error(), bound) {
			t.Errorf("price %v: got %v", price, err)
		}
	}
}

func TestAmericanBoundaryIsWhereGridsBeginToExercise(t *testing.T) {
	for _, o := range []options.Option{
		terms(options.Put, 100, 1, 0.05, 0.2, 0),
		terms(options.Put, 100, 2, 0.03, 0.3, 0.06),
		terms(options.Call, 100, 2, 0.03, 0.3, 0.06),
		terms(options.Put, 100, 3, -0.01, 0.08, -0.03),
		terms(options.Call, 100, 3, -0.03, 0.08, -0.01),
	} {
		lower, upper, err := o.AmericanBoundary()
		if err != nil {
			t.Fatal(o, err)
		}
		for spot, inside := range map[float64]bool{lower * 0.995: false, lower * 1.005: true, upper * 0.995: true, upper * 1.005: false} {
			if o.Spot = spot; spot == 0 || math.IsInf(spot, 0) {
				continue
			}
			price := valued(t, o)(o.PDEPrice(t.Context(), options.American, options.Grid{TimeSteps: 200, SpaceSteps: 1600}))
			if exercised := price-o.Type.Payoff(o.Spot, o.Strike) < 1e-9; exercised != inside {
				t.Errorf("%+v is worth %v, but the region is %v to %v", o, price, lower, upper)
			}
		}
	}
}

func TestAmericanBoundaryLimits(t *testing.T) {
	for o, want := range map[options.Option]float64{
		terms(options.Put, 100, 0, 0.03, 0.2, 0.06):  50,
		terms(options.Put, 100, 1, 0.05, 0, 0):       100,
		terms(options.Put, 100, 5000, 0.08, 0.4, 0):  50, // 2r/(2r + σ²) of the strike.
		terms(options.Put, 100, 1, 0.05, 0.001, 0.0): 100 * 0.1 / (0.1 + 1e-6),
	} {
		if _, got, err := o.AmericanBoundary(); err != nil || math.Abs(got-want) > 1e-5 {
			t.Errorf("%+v: got %v, %v, want %v", o, got, err, want)
		}
	}
	for _, o := range []options.Option{terms(options.Call, 100, 1, 0.05, 0.2, 0), terms(options.Put, 100, 5, -0.02, 0.2, -0.04)} {
		if _, _, err := o.AmericanBoundary(); err == nil || !strings.Contains(err.Error(), "no boundary") {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

func TestAmericanEdgesGiveNumbers(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	oneOf := func(x ...float64) float64 { return x[rng.IntN(len(x))] }
	rate := func() float64 { return oneOf(0, 1e-300, 1e-14, -1e-14, 0.05, 0.03, -0.03, -0.01, 1) }
	for range 400 {
		o := terms(options.Type(oneOf(-1, 1)), oneOf(0, 1e-8, 100, 101, 1e8), oneOf(0, 1e-20, 1e-9, 1, 150), rate(), oneOf(0, 1e-300, 1e-11, 1e-7, 0.2, 20, 1e4), rate())
		o.Spot = oneOf(0, 1e-8, 100, 100, 1e8)
		must := valued(t, o)
		must(o.AmericanPrice())
		must(o.PDEPrice(t.Context(), options.American, options.Grid{TimeSteps: 100, SpaceSteps: 50}))
		g, err := o.AmericanGreeks()
		for _, greek := range []float64{g.Delta, g.Gamma, g.Vega, g.Theta, g.Rho} {
			must(greek, err)
		}
	}
}

func TestAmericanCashDividends(t *testing.T) {
	for _, c := range []struct {
		o              options.Option
		times, amounts []float64
		want           float64
	}{
		// QuantLib 1.44's finite differences, extrapolated from 2000 and 4000 time steps.
		{terms(options.Put, 120, 2, 0.06, 0.55, 0), []float64{1, 0.4, 1.6, 2.5}, []float64{5, 2, 3, 9}, 41.45205},
		{terms(options.Call, 95, 1, 0.05, 0.3, 0), []float64{0.2, 0.8, 0.8}, []float64{3, 1, 3}, 13.786906},
		// A dividend today lowers the spot, so this is QuantLib's put at the money.
		{options.Option{Type: options.Put, Spot: 104, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2}, []float64{0}, []float64{4}, 6.090371},
		// A call is exercised just before a dividend at expiry, so this is Black-Scholes.
		{terms(options.Call, 100, 1, 0.05, 0.2, 0), []float64{1}, []float64{7}, 10.450584},
		// The share is left worthless.
		{terms(options.Put, 100, 1, 0.05, 0.1, 0), []float64{0.5}, []float64{500}, 100 * math.Exp(-0.025)},
		{terms(options.Put, 100, 1, 0.05, 0, 0), []float64{0.5}, []float64{10}, 110*math.Exp(-0.025) - 100},
		{terms(options.Put, 100, 1, 0.05, 1e-4, 0), []float64{0.5}, []float64{10}, 110*math.Exp(-0.025) - 100},
	} {
		if got := valued(t, c)(c.o.AmericanCashDividends(t.Context(), c.times, c.amounts)); math.Abs(got-c.want) > 5e-5 {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestTinyCashDividendsChangeNothing(t *testing.T) {
	for _, o := range wideOptions(10, 30, 3) {
		o.Dividend = 0
		must := valued(t, o)
		got := must(o.AmericanCashDividends(t.Context(), []float64{o.Time / 50, o.Time / 2}, []float64{1e-9, 1e-9}))
		if want := must(o.AmericanPrice()); math.Abs(got-want) > 1e-5*o.Spot {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}

// These have all but settled, so they are worth the perpetual option: |K − B|·(S/B)^−γ,
// with γ = 2r/σ² and the boundary B = Kγ/(1 + γ).
func TestALateCashDividendUnderAStrongDrift(t *testing.T) {
	for _, o := range []options.Option{
		terms(options.Put, 100, 40, 0.25, 0.03, 0),
		terms(options.Put, 100, 10, 0.1, 0.05, 0),
		terms(options.Call, 100, 10, -0.02, 0.003, 0),
	} {
		gamma := 2 * o.Rate / (o.Vol * o.Vol)
		boundary := o.Strike * gamma / (1 + gamma)
		want := math.Abs(o.Strike-boundary) * math.Pow(o.Spot/boundary, -gamma)
		if got := valued(t, o)(o.AmericanCashDividends(t.Context(), []float64{0.9 * o.Time}, []float64{1e-7})); math.Abs(got-want) > 2e-5 {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}
