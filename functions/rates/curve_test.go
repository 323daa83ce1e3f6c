package rates_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/interp"

	"example.com/abaco/functions/rates"
)

var (
	interpolations = []rates.Interpolation{rates.LogLinear, rates.LinearZero, rates.CubicZero, rates.MonotoneConvex}
	treasuryTimes  = []float64{1.0 / 12, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30}
)

// zeroRates wanders from a level between −1% and 45%.
func (r random) zeroRates() []float64 {
	zeros := []float64{[]float64{-0.01, 0, 0.04, 0.45}[r.IntN(4)]}
	for range treasuryTimes[1:] {
		zeros = append(zeros, zeros[len(zeros)-1]+0.002*r.NormFloat64())
	}
	return zeros
}

func TestZeroRateInterpolationsMatchGonum(t *testing.T) {
	zeros := seeded().zeroRates()
	for method, peer := range map[rates.Interpolation]interp.FittablePredictor{rates.LinearZero: &interp.PiecewiseLinear{}, rates.CubicZero: &interp.NaturalCubic{}} {
		if err := peer.Fit(treasuryTimes, zeros); err != nil {
			t.Fatal(err)
		}
		curve := must(rates.ZeroCurve(treasuryTimes, zeros, rates.Continuous, method))
		for time := 0.0; time < 40; time += 0.07 {
			near(t, method, must(curve.Zero(time, rates.Continuous)), peer.Predict(time), 1e-14)
		}
	}
}

func TestInstantaneousForwardIsTheSlope(t *testing.T) {
	r := seeded()
	for i := range 200 {
		curve := must(rates.ZeroCurve(treasuryTimes, r.zeroRates(), rates.Continuous, interpolations[i%4]))
		for range 30 {
			time := 35 * math.Pow(r.Float64(), 3)
			near(t, curve.Interpolation(), must(curve.Forward(time, time, rates.Continuous)), must(curve.Forward(time, time+1e-7, rates.Continuous)), 1e-6)
		}
	}
}

func TestMonotoneConvexForwardsAreContinuousAndMonotone(t *testing.T) {
	r := seeded()
	for range 100 {
		discounts, exponent, forward, previous := []float64{}, 0.0, -0.01, 0.0
		for _, time := range treasuryTimes {
			forward += 0.01 * math.Pow(r.Float64(), 3)
			exponent += forward * (time - previous)
			discounts, previous = append(discounts, math.Exp(-exponent)), time
		}
		curve := must(rates.NewCurve(treasuryTimes, discounts, rates.MonotoneConvex))
		at := func(time float64) float64 { return must(curve.Forward(time, time, rates.Continuous)) }
		for time := 0.0; time < 32; time += 0.05 {
			if at(time+0.05) < at(time)-1e-14 {
				t.Fatalf("the forward falls after %v on rising quotes", time)
			}
		}
		for i, time := range treasuryTimes {
			near(t, "pillar", curve.Discount(time), discounts[i], 1e-15)
			near(t, "continuity", at(math.Nextafter(time, 0)), at(time), 1e-7)
		}
	}
}

func bondPrice(curve rates.Curve, maturity, coupon, frequency float64) float64 {
	price := curve.Discount(maturity)
	for time := maturity; time > 1e-9; time -= 1 / frequency {
		price += coupon / frequency * curve.Discount(time)
	}
	return price
}

func TestBootstrapsRepriceTheirQuotes(t *testing.T) {
	r := seeded()
	for i := range 400 {
		method, frequency := interpolations[i%4], []float64{1, 2, 4}[i%3]
		truth := must(rates.ZeroCurve(treasuryTimes, r.zeroRates(), rates.Continuous, method))
		var yields, coupons, prices []float64
		for _, maturity := range treasuryTimes {
			coupon := r.between(0, 0.08)
			yields, coupons = append(yields, must(truth.ParYield(maturity, frequency))), append(coupons, coupon)
			prices = append(prices, 100*bondPrice(truth, maturity, coupon, frequency))
		}
		fromYields := must(rates.BootstrapPar(t.Context(), treasuryTimes, yields, frequency, method))
		fromPrices := must(rates.BootstrapZero(t.Context(), treasuryTimes, coupons, prices, frequency, 100, method))
		for j, maturity := range treasuryTimes {
			near(t, method, must(fromYields.ParYield(maturity, frequency)), yields[j], 1e-12)
			near(t, method, bondPrice(fromPrices, maturity, coupons[j], frequency), prices[j]/100, 1e-12)
			// At 45%, a smooth curve is not the only one of its kind that reprices thirty-year bonds.
			if truth.Discount(30) > 0.01 || method == rates.LogLinear || method == rates.LinearZero {
				near(t, method, fromPrices.Discount(maturity), truth.Discount(maturity), 1e-12)
			}
		}
	}
}

func TestCurvesNameWhatIsWrong(t *testing.T) {
	for _, method := range interpolations {
		refuses(t, "pillar at 3 years", failure(rates.BootstrapPar(t.Context(), []float64{1, 2, 3}, []float64{0.03, 0.03, 0.9}, 1, method)))
	}
	refuses(t, "pillar at 2 years twice", failure(rates.ZeroCurve([]float64{2, 1, 2}, []float64{0.01, 0.02, 0.03}, rates.Annual, rates.LogLinear)))
	refuses(t, "discount at time 1", failure(rates.NewCurve([]float64{1}, []float64{-0.5}, rates.LogLinear)))
	refuses(t, "interpolation", failure(rates.NewCurve([]float64{1}, []float64{0.5}, 9)))
	refuses(t, "limit", failure(rates.BootstrapPar(t.Context(), []float64{30}, []float64{0.03}, 1e9, rates.LogLinear)))
	refuses(t, "pillar must be", failure(rates.Flat(0.1).ShiftPillar(0.01, 2)))
	refuses(t, "do not determine", failure(rates.BootstrapCashflows([]float64{1, 2}, [][]float64{{5, 105}, {10, 210}}, []float64{100, 200})))
	refuses(t, "conflict", failure(rates.BootstrapCashflows([]float64{1, 2}, [][]float64{{100, 0}, {100, 100}}, []float64{95, 90})))
}

func TestBootstrapCashflowsAveragesConflictingPrices(t *testing.T) {
	curve := must(rates.BootstrapCashflows([]float64{2, 1}, [][]float64{{0, 100}, {0, 100}, {100, 10}}, []float64{94, 96, 99.5}))
	near(t, "1 year", curve.Discount(1), 0.95, 1e-15)
	near(t, "2 years", curve.Discount(2), 0.9, 1e-15)
}

func TestFitsRecoverKnownCurves(t *testing.T) {
	r := seeded()
	for i := range 16 {
		truth := rates.Svensson{
			Beta0: r.between(0, 0.07), Beta1: r.between(-0.04, 0.04), Beta2: r.between(-0.08, 0.08), Beta3: r.between(-0.08, 0.08),
			Tau1: r.between(0.2, 4), Tau2: r.between(0.5, 20),
		}
		fit := rates.FitSvensson
		if i%2 == 0 {
			truth.Beta3, fit = 0, rates.FitNelsonSiegel
		}
		var yields []float64
		for _, time := range treasuryTimes {
			yields = append(yields, must(truth.Rate(time)))
		}
		got, rmse, err := fit(t.Context(), treasuryTimes, yields)
		if err != nil {
			t.Fatal(err)
		}
		near(t, truth, rmse, 0, 1e-9)
		near(t, truth, must(got.Rate(4)), must(truth.Rate(4)), 1e-8)
	}
	_, _, err := rates.FitSvensson(t.Context(), []float64{1, 2, 3}, []float64{0.01, 0.02, 0.03})
	refuses(t, "at least 6", err)
}
