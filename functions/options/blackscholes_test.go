package options

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// The prices are from mpmath, at 400 digits.
var exactPrices = []struct {
	option Option
	price  float64
}{
	{Option{Call, 100, 100, 1, 0.05, 0.2, 0}, 10.450583572185568},
	{Option{Put, 100, 125, 0.25, 0.013, 0.41, 0.02}, 26.663203091420478},
	{Option{Call, 100, 299.812, 0.1, 0.03, 0.2, 0}, 1.1720168605195268e-67},
	{Option{Put, 100, 20.02, 0.25, 0.03, 0.15, 0}, 4.47110412779267e-104},
	{Option{Call, 100, 100.572, 0.0001, 0.03, 0.1, 0}, 9.930583172407022e-11},
	{Option{Call, 100, 4996.209, 30, 0.03, 0.8, 0}, 89.30340767842841},
	{Option{Put, 100, 98.967, 2, -0.03, 3, 0.01}, 101.64708014489354},
	{Option{Call, 100, 115.049, 1, 0.03, 0.005, 0}, 1.5000699614940184e-109},
	{Option{Call, 100, 100, 1, 0, 1e-12, 0}, 3.9894228040143264e-11},
	{Option{Put, 100, 99.9999999, 1, 0.02, 1e-09, 0.02}, 8.166572284995176e-09},
	{Option{Call, 100, 100, 1, 0, 1e-200, 0}, 3.9894228040143267e-199},
	{Option{Call, 100, 4000, 1, 0, 0.1, 0}, 5.97509406094752e-298},
	{Option{Call, 1e+200, 1e+202, 1, 0, 0.1, 0}, 5.704852282448701e-265},
	{Option{Call, 1, 1e+100, 1, 0, 20, 0}, 0.059257612178327174},
}

// forDraws calls check with many options from draw.
func forDraws(count int, draw func(*rand.Rand) Option, check func(o Option)) {
	random := rand.New(rand.NewPCG(5, 6))
	for range count {
		check(draw(random))
	}
}

func priceOf(t *testing.T, o Option) float64 {
	t.Helper()
	price, err := o.Price()
	if err != nil {
		t.Fatalf("%+v: %v", o, err)
	}
	return price
}

// priceNoise returns how much rounding the terms once would move the price.
func priceNoise(o Option, g Greeks) float64 {
	exponents := math.Abs(math.Log(o.Spot/o.Strike)) + (math.Abs(o.Rate)+math.Abs(o.Dividend))*o.Time
	return 0x1p-52*(g.Price+g.Vega*o.Vol+exponents*math.Abs(g.Delta)*o.Spot) + 1e-300
}

func TestPricesAndVolsMatchExactValues(t *testing.T) {
	for _, c := range exactPrices {
		g, _ := c.option.Greeks()
		tolerance := max(5*priceNoise(c.option, g), 0x1p-52*g.D1*g.D1*c.price) // The second stands in where vega underflows.
		careful, _ := c.option.carefulPrice()
		for _, got := range []float64{priceOf(t, c.option), careful} {
			if !(math.Abs(got-c.price) <= tolerance) {
				t.Errorf("%+v: got %v, want %v", c.option, got, c.price)
			}
		}
		if vol, err := c.option.ImpliedVol(c.price); err != nil || !(math.Abs(vol/c.option.Vol-1) <= 4e-15) {
			t.Errorf("%+v: implied %v, %v", c.option, vol, err)
		}
	}
}

func TestPricesAtTheLimits(t *testing.T) {
	for o, want := range map[Option]float64{
		{Call, 110, 100, 0, 0.05, 0.2, 0}:   10,
		{Put, 100, 100, 0, 0.05, 0.2, 0}:    0,
		{Put, 90, 100, 1, 0.05, 0, 0}:       100*math.Exp(-0.05) - 90,
		{Call, 100, 0, 1, 0.05, 0.2, 0.02}:  100 * math.Exp(-0.02),
		{Put, 0, 100, 2, -0.01, 0.2, 0}:     100 * math.Exp(0.02),
		{Call, 0, 0, 1, 0.05, 0.2, 0}:       0,
		{Call, 100, 150, 1, 0.05, 1e300, 0}: 100,
		{Call, 200, 100, 1e-3, 0, 0.1, 0}:   100,
	} {
		if got := priceOf(t, o); math.Abs(got-want) > 3e-15*want {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}

func TestPricesKeepParityBoundsAndOrder(t *testing.T) {
	forDraws(20_000, drawWide, func(call Option) {
		call.Type = Call
		put, wilder := call, call
		put.Type, wilder.Vol = Put, call.Vol*1.001
		c, p := priceOf(t, call), priceOf(t, put)
		asset, cash := call.Spot*math.Exp(-call.Dividend*call.Time), call.Strike*math.Exp(-call.Rate*call.Time)
		const slack = 1 + 1e-14
		if math.Abs(c-p-(asset-cash)) > (slack-1)*max(asset, cash) || min(c, p) < 0 || c > asset*slack || p > cash*slack {
			t.Fatalf("%+v: call %v, put %v", call, c, p)
		}
		if dearer := priceOf(t, wilder); dearer*slack < c {
			t.Fatalf("%+v: %v falls to %v with more volatility", call, c, dearer)
		}
	})
}

func TestTheFastAndCarefulPathsAgree(t *testing.T) {
	forDraws(20_000, drawWide, func(o Option) {
		fast, _ := o.Greeks()
		careful, err := o.carefulGreeks()
		if err != nil || !(math.Abs(fast.Price-careful.Price) <= 12*priceNoise(o, careful)) {
			t.Fatalf("%+v: %v fast, %v careful, %v", o, fast.Price, careful.Price, err)
		}
	})
}

func TestGreeksMatchFiniteDifferences(t *testing.T) {
	for name, greeksOf := range map[string]func(Option) (Greeks, error){"fast": Option.Greeks, "careful": Option.carefulGreeks} {
		forDraws(2000, drawUsual, func(o Option) {
			slopes := func(term *float64) Greeks {
				before := *term
				step := 1e-5 * max(before, 0.1)
				*term = before + step
				up, _ := greeksOf(o)
				*term = before - step
				down, _ := greeksOf(o)
				*term = before
				return Greeks{Price: (up.Price - down.Price) / step / 2, Delta: (up.Delta - down.Delta) / step / 2, Vega: (up.Vega - down.Vega) / step / 2}
			}
			g, _ := greeksOf(o)
			bySpot, byVol := slopes(&o.Spot), slopes(&o.Vol)
			for greek, pair := range map[string][2]float64{
				"delta": {g.Delta, bySpot.Price}, "gamma": {g.Gamma, bySpot.Delta}, "vega": {g.Vega, byVol.Price},
				"vanna": {g.Vanna, byVol.Delta}, "volga": {g.Volga, byVol.Vega},
				"theta": {g.Theta, -slopes(&o.Time).Price}, "rho": {g.Rho, slopes(&o.Rate).Price},
				"probability": {g.ProbITM, -float64(o.Type) * math.Exp(o.Rate*o.Time) * slopes(&o.Strike).Price},
				"d1 − d2":     {g.D1 - g.D2, o.Vol * math.Sqrt(o.Time)},
			} {
				if !(math.Abs(pair[0]-pair[1]) <= 1e-7*(1+math.Abs(pair[1]))) {
					t.Fatalf("%s, %+v: %s is %v, want %v", name, o, greek, pair[0], pair[1])
				}
			}
		})
	}
}

func TestGreeksAtZeroVolAreTheLimit(t *testing.T) {
	for _, o := range []Option{{Call, 110, 100, 2, 0.05, 0, 0.01}, {Put, 110, 100, 2, 0.05, 0, 0.01}, {Put, 100, 100, 2, 0.03, 0, 0.03}} {
		got, _ := o.Greeks()
		o.Vol = 1e-12
		want, _ := o.Greeks()
		gap := math.Abs(got.Delta-want.Delta) + math.Abs(got.Vega-want.Vega) + math.Abs(got.Theta-want.Theta) +
			math.Abs(got.Rho-want.Rho) + math.Abs(got.Vanna-want.Vanna) + math.Abs(got.Volga-want.Volga)
		if !(gap < 1e-9) || math.IsInf(got.Gamma, 1) != (o.Spot == o.Strike) {
			t.Errorf("%+v: got %+v, want %+v", o, got, want)
		}
	}
}

func TestEdgesGiveANumberOrAnError(t *testing.T) {
	forDraws(40_000, drawEdge, func(o Option) {
		check := func(what string, x float64, err error) {
			if err == nil && !(x >= 0 && x <= math.MaxFloat64) || err == nil && o.Validate() != nil && what == "price" {
				t.Fatalf("%+v: %s is %v", o, what, x)
			}
		}
		price, err := o.Price()
		check("price", price, err)
		g, err := o.Greeks()
		check("delta", math.Abs(g.Delta), err)
		check("gamma and theta", min(g.Gamma, math.Abs(g.Theta), math.Abs(g.D1), math.Abs(g.D2), 1), err)
		vol, err := o.ImpliedVol(o.Vol)
		check("implied vol", vol, err)
		normal := Bachelier{o.Type, o.Spot, o.Strike, o.Time, o.Rate, o.Vol}
		price, err = normal.Price()
		check("normal price", price, err)
		vol, err = normal.ImpliedVol(o.Vol)
		check("normal vol", vol, err)
	})
}

func TestCashDividendsLowerTheSpot(t *testing.T) {
	o := Option{Call, 100, 119, 1, 0.035, 0.56, 0}
	const want = 15.954167133939992 // From the definition; the second dividend is after expiry.
	if got, err := o.PriceWithCashDividends([]float64{0.5, 2}, []float64{2, 3}); err != nil || math.Abs(got-want) > 1e-13 {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
	if _, err := o.PriceWithCashDividends([]float64{0.5}, []float64{200}); err == nil || !strings.Contains(err.Error(), "dividend_amounts") {
		t.Errorf("dividends above the spot gave %v", err)
	}
}
