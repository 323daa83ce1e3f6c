package options

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// drawExtreme returns an option whose total deviation may be 1e-100 or 40, and its price 1e-300.
func drawExtreme(r *rand.Rand) Option {
	deviation := 40 * math.Exp(-235*math.Pow(r.Float64(), 6))
	away := deviation * (deviation/2*r.Float64() + 38*math.Pow(r.Float64(), 4))
	o := Option{Type: Call, Spot: math.Exp(100 * r.NormFloat64()), Time: 1, Vol: deviation}
	o.Strike, o.Rate = o.Spot, -min(away, 200)
	return o
}

func TestImpliedVolHasThePrecisionOfThePrice(t *testing.T) {
	for name, invert := range map[string]func(Option, float64) (float64, error){"fast": Option.ImpliedVol, "careful": Option.carefulImpliedVol} {
		for _, draw := range []func(*rand.Rand) Option{drawUsual, drawWide, drawExtreme} {
			forDraws(12_000, draw, func(o Option) {
				g, _ := o.Greeks()
				legs, _ := o.exchange()
				vol, err := invert(o, g.Price)
				if atBound := g.Price < 1e-300 || legs.ceiling-g.Price < 1e-14*legs.ceiling ||
					legs.floor > 0 && g.Price-legs.floor < 1e-14*max(legs.asset, legs.cash); atBound {
					return
				}
				if err != nil || !(math.Abs(vol-o.Vol) <= 12*priceNoise(o, g)/g.Vega) {
					t.Fatalf("%s, %+v at %v: implied %v, %v", name, o, g.Price, vol, err)
				}
			})
		}
	}
}

func TestImpliedVolAtAndBeyondTheBounds(t *testing.T) {
	o := Option{Type: Call, Spot: 110, Strike: 100, Time: 1, Rate: 0.05}
	const floor = 14.877057549928599 // 110 − 100·e^(−0.05).
	for _, price := range []float64{floor, floor + 2e-14, floor - 2e-14, 14.8770575499286} {
		if vol, err := o.ImpliedVol(price); vol != 0 || err != nil {
			t.Errorf("at %v: got %v, %v, want 0", price, vol, err)
		}
	}
	expired := Option{Type: Call, Spot: 110, Strike: 100}
	for _, c := range []struct {
		option   Option
		price    float64
		mentions string
	}{{o, 14.877, "14.8771"}, {o, 110, "below 110"}, {o, math.NaN(), "price"}, {expired, 11, "time is 0"}} {
		if _, err := c.option.ImpliedVol(c.price); err == nil || !strings.Contains(err.Error(), c.mentions) {
			t.Errorf("at %v: got %v, want it to mention %q", c.price, err, c.mentions)
		}
	}
}

// The prices are from mpmath, at 400 digits.
func TestBachelierMatchesExactValues(t *testing.T) {
	for _, c := range []struct {
		option Bachelier
		price  float64
	}{
		{Bachelier{Call, 1, 1, 2, 0, 0.4}, 0.22567583341910252},
		{Bachelier{Put, 0.0098, -0.0039, 4, 0.029, 0.0173}, 0.0071429728973094915},
		{Bachelier{Call, -0.01, 0.02, 0.25, -0.005, 0.002}, 1.6339979555066159e-202},
		{Bachelier{Call, 0.0339, 0.018, 1.1, 0.033, 0.018}, 0.017363407497781317},
		{Bachelier{Put, 1000000.0, 999999.999, 1, 0.1, 100000.0}, 36097.78984196229},
	} {
		b := c.option
		d := (b.Forward - b.Strike) / b.Vol / math.Sqrt(b.Time)
		if got, err := b.Price(); err != nil || !(math.Abs(got/c.price-1) <= 1e-15*(1+d*d)) {
			t.Errorf("%+v: got %v, %v, want %v", b, got, err, c.price)
		}
		if vol, err := b.ImpliedVol(c.price); err != nil || !(math.Abs(vol/b.Vol-1) <= 3e-15) {
			t.Errorf("%+v: implied %v, %v", b, vol, err)
		}
	}
}

func TestBachelierInvertsAtAnyDistance(t *testing.T) {
	for distance := 1e-18; distance < 37; distance *= 1.01 {
		b := Bachelier{Type: Put, Strike: -0.006 * distance, Time: 4, Rate: 0.03, Vol: 0.003}
		price, _ := b.Price()
		if vol, err := b.ImpliedVol(price); err != nil || !(math.Abs(vol/b.Vol-1) <= 4e-15) {
			t.Fatalf("%+v: implied %v, %v", b, vol, err)
		}
	}
}

func TestBlackIsOnTheForward(t *testing.T) {
	b := Black{Call, 100, 111, 0.1, 0.033, 0.17}
	const want = 0.05600546237627212 // From the definition.
	price, _ := b.Price()
	vol, _ := b.ImpliedVol(want)
	if math.Abs(price/want-1) > 1e-13 || math.Abs(vol-b.Vol) > 1e-15 {
		t.Errorf("got %v and %v, want %v and %v", price, vol, want, b.Vol)
	}
	b.Forward = -1
	if _, err := b.Price(); err == nil || !strings.HasPrefix(err.Error(), "forward") {
		t.Errorf("a negative forward gave %v", err)
	}
}
