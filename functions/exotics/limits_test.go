package exotics_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

func TestLimitsAreReachedSmoothly(t *testing.T) {
	limits := map[string]func(x *terms, distance float64){
		"vol of 0":          func(x *terms, d float64) { x.Vol = d },
		"time of 0":         func(x *terms, d float64) { x.Time = d * d },
		"rate at dividend":  func(x *terms, d float64) { x.Rate = x.Dividend + d },
		"rate of 0":         func(x *terms, d float64) { x.Rate, x.Dividend = -d, -x.Vol*x.Vol/2 },
		"strike of 0":       func(x *terms, d float64) { x.Strike = d },
		"barrier at spot":   func(x *terms, d float64) { x.Gap, x.Fixings = d/100, 0 },
		"correlation of 1":  func(x *terms, d float64) { x.Share = 1 - d*d },
		"correlation of -1": func(x *terms, d float64) { x.Share = d * d },
	}
	for name, price := range contracts {
		r, must := rand.New(rand.NewPCG(1, 1)), pricer(t)
		tolerance := map[string]float64{"basket": 0.01}[name] + 1e-4
		for range 2 {
			start := randomTerms(r)
			for limit, move := range limits {
				at, near := start, start
				move(&at, 0)
				move(&near, 1e-8)
				wantNear(t, name+", "+limit, near, must(price(t.Context(), near)), must(price(t.Context(), at)), tolerance)
			}
		}
	}
}

func extremeTerms(r *rand.Rand) terms {
	spot := oneOf(r, 1e-200, 1e-3, 100, 100, 1e200)
	return terms{
		exotics.Market{
			Spot: spot, Rate: oneOf(r, -0.5, -0.01, 0, 1e-300, 0.05, 2),
			Vol: oneOf(r, 0, 1e-300, 1e-17, 1e-13, 1e-6, 0.2, 1, 1e200), Dividend: oneOf(r, -0.5, 0, 0.05, 2),
		},
		oneOf(r, options.Call, options.Put), spot * oneOf(r, 0, 1e-100, 0.5, 1, 1, 2, 1e100), oneOf(r, 0, 1e-310, 1e-20, 1e-6, 1, 1, 10, 1e200),
		oneOf(r, 0, 1e-15, 0.05, 1, 200), oneOf(r, 0, 1e-300, 1e-9, 0.5, 1-1e-12, 1), oneOf(r, 0, 1, 2, 5, 70),
	}
}

func TestExtremeTermsGiveABoundedPriceOrAnError(t *testing.T) {
	for name, price := range contracts {
		r := rand.New(rand.NewPCG(2, 2))
		for range 200 / (1 + map[string]int{"shout": 4, "basket": 2, "spread": 2}[name]) {
			x := extremeTerms(r)
			value, err := price(t.Context(), x)
			if absurd := max(x.Vol, x.Time) == 1e200; err != nil && !absurd {
				t.Errorf("%s: %v, for %+v", name, err, x)
			} else if err == nil && !absurd {
				growth := math.Exp(max(-x.Rate, -x.Dividend, 0) * x.Time)
				bound := 2 * (x.Spot*(1+x.Gap) + x.Strike) * growth * (1 + x.Vol*x.Vol*x.Time)
				if name == "floating lookback" {
					bound *= math.Exp(x.Gap)
				}
				if !(value >= 0 && value <= bound) {
					t.Errorf("%s: %v is outside 0 to %v, for %+v", name, value, bound, x)
				}
			}
		}
	}
}

func TestBadTermsAreNamed(t *testing.T) {
	spoilers := map[string]func(*terms, float64){
		"spot": func(x *terms, bad float64) { x.Spot = bad },
		"time": func(x *terms, bad float64) { x.Time = bad },
		"vol":  func(x *terms, bad float64) { x.Vol = bad },
		"rate": func(x *terms, bad float64) { x.Rate = 1000 * bad },
	}
	for name, price := range contracts {
		for parameter, spoil := range spoilers {
			for _, bad := range []float64{-1, math.NaN(), math.Inf(1)} {
				x := ordinary
				spoil(&x, bad)
				if _, err := price(t.Context(), x); err == nil || !strings.Contains(err.Error(), parameter) {
					t.Errorf("%s with %s of %v: got error %v", name, parameter, bad, err)
				}
			}
		}
	}
}

func TestLongWorkStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	x := ordinary
	x.Type = options.Put
	for _, name := range []string{"down and out", "arithmetic asian", "floating asian", "basket", "shout", "bermudan"} {
		if _, err := contracts[name](ctx, x); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got error %v", name, err)
		}
	}
}

func TestBarrierOnAPathWithoutNoise(t *testing.T) {
	// The spot passes 103 after 0.985 years, so the first fixing beyond it is at 1.
	for _, vol := range []float64{0, 1e-13, 1e-10, 1e-5} {
		m, x, must := exotics.Market{Spot: 100, Rate: 0.04, Vol: vol, Dividend: 0.01}, ordinary, pricer(t)
		x.Strike, x.Gap = 90, math.Log(1.03)
		out := x.barrier(exotics.UpAndOut)
		out.Rebate = 5
		wantNear(t, "with fixings", m, must(out.Price(t.Context(), m)), 5*math.Exp(-0.04), 1e-7)
		out.Fixings = 0
		wantNear(t, "continuous", m, must(out.Price(t.Context(), m)), 5*math.Exp(-0.04*x.Gap/0.03), 1e-7)
	}
}

// A symmetric walk from the barrier stays on one side for n steps with probability C(2n, n)/4ⁿ (Sparre Andersen).
func TestBarrierAtTheSpotWithoutNoise(t *testing.T) {
	for fixings, survival := range map[int]float64{1: 1. / 2, 2: 3. / 8, 4: 35. / 128} {
		for _, vol := range []float64{0, 1e-13, 1e-10} {
			m := exotics.Market{Spot: 100, Vol: vol}
			out := exotics.Barrier{Type: options.Call, BarrierType: exotics.UpAndOut, Strike: 90, Time: 1, Level: 100, Fixings: fixings}
			wantNear(t, "on the barrier", m, pricer(t)(out.Price(t.Context(), m)), 10*survival, 1e-4)
		}
	}
}
