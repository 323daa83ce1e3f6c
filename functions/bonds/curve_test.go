package bonds_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/rates"
)

func humpedCurve(random *rand.Rand) rates.Curve {
	return must(rates.ZeroCurve([]float64{0.5, 2, 5, 10, 30}, []float64{-0.004, 0.01, 0.035, 0.04, 0.03},
		rates.Continuous, rates.Interpolation(random.IntN(4))))
}

func TestCurvePriceDiscountsCashflowsToSettlement(t *testing.T) {
	forRandomTrades(500, func(b trade, random *rand.Rand) {
		const spread = 0.012
		curve, lag := humpedCurve(random), dates.Date(random.IntN(2)*100)
		if lag > 0 {
			curve = curve.Dated(b.Settlement - lag)
		}
		want := -must(b.Accrued(b.Settlement))
		for _, flow := range must(b.Cashflows(b.Settlement, nil)) {
			start, years := float64(lag)/365, float64(flow.Date-b.Settlement)/365
			want += flow.Total * curve.Discount(start+years) / curve.Discount(start) * math.Exp(-spread*years)
		}
		near(t, b, must(b.CurvePrice(curve, b.Settlement, spread)), want, 1e-13)
	})
}

func TestSpreadsInvertPrices(t *testing.T) {
	forRandomTrades(1000, func(b trade, random *rand.Rand) {
		curve, spread := humpedCurve(random), []float64{-0.05, 0, 0.003, 0.9}[random.IntN(4)]
		if price := must(b.CurvePrice(curve, b.Settlement, spread)); price > 0 {
			near(t, b, must(b.ZSpread(curve, b.Settlement, price)), spread, 1e-12)
		}
		note := bonds.Floater{Maturity: b.Maturity, Margin: 0.01, LastFixing: 0.02, Frequency: b.Frequency, DayCount: b.DayCount}
		if price := must(note.Price(curve, b.Settlement, spread)); price > 0 {
			near(t, b, must(note.DiscountMargin(curve, b.Settlement, price)), spread, 1e-12)
		}
	})
}

func TestKeyRatesMatchRepricing(t *testing.T) {
	forRandomTrades(200, func(b trade, random *rand.Rand) {
		const h = 1e-6
		curve := humpedCurve(random)
		dirty := must(b.CurvePrice(curve, b.Settlement, 0)) + must(b.Accrued(b.Settlement))
		for i, risk := range must(b.KeyRates(t.Context(), curve, b.Settlement)) {
			price := func(shift float64) float64 {
				return must(b.CurvePrice(must(curve.ShiftPillar(shift, i+1)), b.Settlement, 0))
			}
			fall := (price(-h) - price(h)) / (2 * h)
			near(t, b, risk.DV01, fall/1e4, 1e-7)
			near(t, b, risk.Duration, fall/dirty, 1e-7)
		}
	})
}

// Discounted at its own margin, a floater is worth par at each reset, and so the next payment and par before one.
func TestFloaterResetsToPar(t *testing.T) {
	curve := humpedCurve(rand.New(rand.NewPCG(1, 1)))
	note := bonds.Floater{Maturity: day("2035-01-15"), Margin: 0.01, LastFixing: 0.04, Frequency: 4, DayCount: dates.Act360}
	want := (100+5*90/360.)/(1/curve.Discount(45/365.)+0.01*45/360) - 5*45/360.
	near(t, note, must(note.Price(curve, day("2025-03-01"), 0.01)), want, 1e-13)
}
