package rates

import (
	"math"
	"slices"

	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/internal/sliver"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	pillarTimes = params.NewTerms("times", "Time of each pillar: years, or a tenor such as 6M.")
	maturities  = params.NewTerms("maturities", "Time to each maturity: years, or a tenor such as 6M.")
	zeroRates   = params.CurveQuotes("rates", "Zero rate at each time. A blank drops its pillar.", "times")
	parYields   = params.CurveQuotes("par_yields", "Par yield at each maturity. A blank drops its pillar.", "maturities")
	firstDate   = params.Date("date", "The curve's first date. With it, times and later look-ups may be dates.").Optional()

	coupons         = sdk.List(params.Decimal("coupons", "Coupon rate of each bond, per year; 0 for a zero-coupon bond.")).QuotesFor("maturities")
	bondPrices      = sdk.List(sdk.Number("prices", "Price of each bond, with accrued interest.")).QuotesFor("maturities")
	bondFace        = sdk.Number("face", "Amount that each bond repays.").Default(100)
	couponFrequency = sdk.Number("frequency", "Coupons a year.").Default(2)
	shownAs         = compounding.Help("How the zero and forward columns compound.")

	flowRows  = sdk.Matrix(sdk.Number("cashflows", "A row for each bond, with its payment at each time, or 0."))
	rowPrices = sdk.List(sdk.Number("prices", "Price of the bond in each row, with accrued interest."))
)

var bootstraps = []sdk.Function{{
	Name:    "ZERO_CURVE",
	Summary: "A discount curve from zero rates.",
	Params:  sdk.Params{pillarTimes, zeroRates, compounding, params.Interpolation, firstDate},
	Example: `ZERO_CURVE({"6M", "1Y", "2Y", "5Y"}, {0.03, 0.032, 0.035, 0.04})`,
	Body: params.CurveBody(compounding.Of, func(a *sdk.Args) (rates.Curve, error) {
		times, err := params.AllYears(a, pillarTimes, firstDate.Of(a))
		if err != nil {
			return rates.Curve{}, err
		}
		curve, err := rates.ZeroCurve(times, zeroRates.Of(a), compounding.Of(a), params.Interpolation.Of(a))
		return curve.Dated(firstDate.Of(a)), err
	}),
}, {
	Name:    "BOOTSTRAP_ZERO",
	Summary: "A discount curve that reprices coupon bonds.",
	Details: "Whole coupons count back from each maturity. Every price is matched to 1e-12 of face, or the error names the pillar.",
	Params:  sdk.Params{maturities, coupons, bondPrices, couponFrequency, shownAs, bondFace, params.Interpolation},
	Example: "BOOTSTRAP_ZERO({0.5, 1, 1.5, 2}, {0, 0, 0.08, 0.12}, {94.9, 90, 96, 101.6})",
	Body: curveAt(maturities, func(a *sdk.Args, times []float64) (rates.Curve, error) {
		warnOfOtherUnits(a, times)
		warnOfAddedCoupon(a, times)
		return rates.BootstrapZero(a.Context(), times, coupons.Of(a), bondPrices.Of(a), couponFrequency.Of(a), bondFace.Of(a), params.Interpolation.Of(a))
	}),
}, {
	Name:    "BOOTSTRAP_PAR",
	Summary: "A discount curve from par yields, such as the US Treasury's.",
	Details: "Coupons count back from each maturity, and a short first period pays pro rata. Every yield is matched to 1e-12, or the error names the pillar.",
	Params:  sdk.Params{maturities, parYields, couponFrequency, shownAs, params.Interpolation},
	Example: `BOOTSTRAP_PAR({"3M", "1Y", "2Y", "5Y", "10Y"}, {0.0408, 0.042, 0.0434, 0.0453, 0.0473})`,
	Body: curveAt(maturities, func(a *sdk.Args, times []float64) (rates.Curve, error) {
		return rates.BootstrapPar(a.Context(), times, parYields.Of(a), couponFrequency.Of(a), params.Interpolation.Of(a))
	}),
}, {
	Name:    "BOOTSTRAP_CASHFLOWS",
	Summary: "A discount curve from the cash flows and prices of bonds, by least squares.",
	Details: "There must be as many independent bonds as times. With more, the curve minimises the squared errors in price.",
	Params:  sdk.Params{pillarTimes, flowRows, rowPrices, shownAs},
	Example: "BOOTSTRAP_CASHFLOWS({1, 2, 3}, {10, 110, 0; 5, 5, 105; 0, 0, 100}, {111.41, 102.82, 88.9})",
	Body: curveAt(pillarTimes, func(a *sdk.Args, times []float64) (rates.Curve, error) {
		return rates.BootstrapCashflows(times, flowRows.Of(a), rowPrices.Of(a))
	}),
}}

// curveAt returns the body that builds an undated curve with those pillars.
func curveAt(pillars sdk.Param[[]params.Term], build func(*sdk.Args, []float64) (rates.Curve, error)) sdk.Body {
	return params.CurveBody(compounding.Of, func(a *sdk.Args) (rates.Curve, error) {
		times, err := params.AllYears(a, pillars, 0)
		if err != nil {
			return rates.Curve{}, err
		}
		return build(a, times)
	})
}

// warnOfOtherUnits catches prices per 1 or per 1000 beside a face of 100, and the reverse.
func warnOfOtherUnits(a *sdk.Args, times []float64) {
	shortest := slices.Index(times, slices.Min(times))
	price, face := bondPrices.Of(a)[shortest], bondFace.Of(a)
	if share := price / face; share > 5 || share < 0.2*math.Exp(-0.5*times[shortest]) {
		a.Warn(bondPrices, "the shortest bond costs %.10g and repays a face of %.10g; give prices and face in the same units", price, face)
	}
}

// warnOfAddedCoupon catches a maturity that is rounded up, as 0.1667 is from two months.
func warnOfAddedCoupon(a *sdk.Args, times []float64) {
	for i, years := range times {
		if days, suspect := sliver.Days(years, couponFrequency.Of(a)); suspect && coupons.Of(a)[i] != 0 {
			a.Warn(maturities, "counting back from %.6g years, a whole coupon falls in %.2g days; if it has been paid, give a tenor such as 2M", years, days)
			return
		}
	}
}
