package exotics_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

// forRandomTerms checks a property on seeded terms, and gives it the plain option's value.
func forRandomTerms(t *testing.T, count int, property func(x terms, plain float64)) {
	t.Helper()
	r := rand.New(rand.NewPCG(3, 3))
	for range count {
		x := randomTerms(r)
		property(x, pricer(t)(x.option().Price()))
	}
}

func TestInPlusOutIsThePlainOption(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 100, func(x terms, plain float64) {
		price := func(kind exotics.BarrierType) float64 { return must(x.barrier(kind).Price(t.Context(), x.Market)) }
		wantNear(t, "down", x, price(exotics.DownAndIn)+price(exotics.DownAndOut), plain, 1e-11)
		wantNear(t, "up", x, price(exotics.UpAndIn)+price(exotics.UpAndOut), plain, 1e-11)
	})
}

func TestMoreObservationKnocksOutMore(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 100, func(x terms, plain float64) {
		b := x.barrier(exotics.UpAndOut)
		values := []float64{must(exotics.DoubleBarrier{Type: x.Type, Strike: x.Strike, Time: x.Time, Lower: 70, Upper: b.Level}.Price(x.Market))}
		for _, b.Fixings = range []int{0, 48, 12, 2, 1} {
			values = append(values, must(b.Price(t.Context(), x.Market)))
		}
		wantAscending(t, "knock-outs", x, append(values, plain)...)
		far := must(exotics.DoubleBarrier{Type: x.Type, Strike: x.Strike, Time: x.Time, Lower: 1e-9, Upper: b.Level}.Price(x.Market))
		wantNear(t, "one barrier out of reach", x, far, values[1], 1e-11)
	})
}

func TestDigitalsMakeUpThePlainOption(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 100, func(x terms, plain float64) {
		asset := must(exotics.AssetDigital{Type: x.Type, Strike: x.Strike, Time: x.Time}.Price(x.Market))
		cash := must(exotics.CashDigital{Type: x.Type, Strike: x.Strike, Time: x.Time, Cash: x.Strike}.Price(x.Market))
		wantNear(t, "asset less cash", x, float64(x.Type)*(asset-cash), plain, 1e-12)
	})
}

func TestGeometricAverageIsAtMostArithmetic(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 100, func(x terms, plain float64) {
		geometric, arithmetic := must(contracts["geometric asian"](t.Context(), x)), must(contracts["arithmetic asian"](t.Context(), x))
		wantAscending(t, "averages", x, float64(x.Type)*geometric, float64(x.Type)*arithmetic)
		if x.Fixings == 1 {
			wantNear(t, "geometric, one fixing", x, geometric, plain, 1e-11)
			wantNear(t, "arithmetic, one fixing", x, arithmetic, plain, 1e-11)
		}
	})
}

func TestPastAverageMovesTheStrike(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 20, func(x terms, _ float64) {
		fresh := must(contracts["arithmetic asian"](t.Context(), x))
		a := exotics.ArithmeticAsian{Type: x.Type, Strike: 0.75*x.Strike + 24, Time: x.Time, Fixings: x.Fixings, PastAverage: 96, PastWeight: 0.25}
		wantNear(t, "a quarter fixed", x, must(a.Price(t.Context(), x.Market)), 0.75*fresh, 1e-9)
		a.PastWeight = 1
		wantNear(t, "all fixed", x, must(a.Price(t.Context(), x.Market)), math.Exp(-x.Rate*x.Time)*x.Type.Payoff(96, a.Strike), 1e-12)
	})
}

func TestMoreRightsAreWorthMore(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 15, func(x terms, plain float64) {
		wantAscending(t, "plain, shout, lookback", x, plain, must(contracts["shout"](t.Context(), x)), must(contracts["fixed lookback"](t.Context(), x)))
		canary := func(perYear float64) float64 {
			c := exotics.Canary{Type: x.Type, Strike: x.Strike, Time: x.Time, FirstTime: x.Share * x.Time, ExercisesPerYear: perYear}
			return must(c.Price(t.Context(), x.Market))
		}
		wantAscending(t, "plain, canaries, American", x, plain, canary(4), canary(48), must(x.option().AmericanPrice()))
	})
}

func TestCompoundParity(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 200, func(x terms, plain float64) {
		c := exotics.Compound{Type: options.Call, Strike: 7, Time: x.Share * x.Time, UnderlyingType: x.Type, UnderlyingStrike: x.Strike, UnderlyingTime: x.Time}
		call := must(c.Price(x.Market))
		c.Type = options.Put
		wantNear(t, "call less put", x, call-must(c.Price(x.Market)), plain-7*math.Exp(-x.Rate*c.Time), 1e-11)
		start := exotics.ForwardStart{Type: x.Type, Moneyness: x.Strike / x.Spot, Time: x.Time}
		wantNear(t, "a start today", x, must(start.Price(x.Market)), plain, 1e-11)
	})
}

func TestBasketsThatHaveClosedForms(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 40, func(x terms, plain float64) {
		spread := must(exotics.Spread{Type: options.Call, Time: x.Time}.Price(x.pair(), x.Rate))
		wantNear(t, "a spread struck at 0", x, spread, must(exotics.Exchange{Time: x.Time}.Price(x.pair())), 1e-8)

		basket := exotics.Basket{Type: x.Type, Weights: []float64{2, -0.25, -0.75}, Strike: x.Strike, Time: x.Time}
		assets := []exotics.Asset{x.asset(), x.asset(), x.asset()}
		wantNear(t, "one asset thrice", x, must(basket.Price(t.Context(), assets, evenCorrelations(3, 1), x.Rate)), plain, 1e-9)

		basket = exotics.Basket{Type: -x.Type, Weights: []float64{0, -1, 0}, Strike: -x.Strike, Time: x.Time}
		wantNear(t, "one asset, short", x, must(basket.Price(t.Context(), assets, evenCorrelations(3, 0.2), x.Rate)), plain, 1e-9)
	})
}

func TestParticipationMeetsItsMargin(t *testing.T) {
	must := pricer(t)
	forRandomTerms(t, 50, func(x terms, _ float64) {
		d := exotics.Deposit{Time: x.Time, Guarantee: 0.85, Cap: x.Gap}
		wantNear(t, "cost", x, must(d.Cost(x.Market, must(d.Participation(x.Market, 0.02)))), 0.98, 1e-14)
	})
	if share, err := (exotics.Deposit{Time: 1, Guarantee: 1.1, Cap: 1}).Participation(ordinary.Market, 0); err == nil {
		t.Errorf("got %v for a guarantee that costs more than the deposit", share)
	}
}
