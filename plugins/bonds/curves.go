package bonds

import (
	"example.com/abaco/functions/bonds"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	curve  = params.Curve
	spread = params.Decimal("spread", "Added to the curve's continuous rates: 0.01 is 100 basis points.").Default(0)

	margin         = params.Decimal("margin", "Paid on top of the index rate: 0.005 is 50 basis points.")
	lastFixing     = params.Decimal("last_fixing", "Index rate of the running period, without the margin.")
	discountMargin = params.Decimal("discount_margin", "Added to each period's forward rate to discount it.").Default(0)
)

var onCurves = []sdk.Function{{
	Name:    "BOND_CURVE_PRICE",
	Summary: "Clean price of a bond whose payments are discounted on a curve, plus a spread.",
	Details: "An undated curve starts at settlement. On a dated one, the price is the forward price for settlement.",
	Params:  sdk.Params{curve, settlement, maturity, coupon, frequency, dayCount, spread},
	Example: `BOND_CURVE_PRICE(ZERO_CURVE({1, 5, 10}, {0.04, 0.042, 0.045}), "2025-03-17", "2033-05-15", 0.04)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return regularBond(a).CurvePrice(curve.Of(a), settlement.Of(a), spread.Of(a))
	}),
}, {
	Name:    "BOND_Z_SPREAD",
	Summary: "Continuous spread over a curve at which a bond is worth a clean price.",
	Params:  sdk.Params{curve, settlement, maturity, coupon, price, frequency, dayCount},
	Example: `BOND_Z_SPREAD(ZERO_CURVE({1, 5, 10}, {0.04, 0.042, 0.045}), "2025-03-17", "2033-05-15", 0.04, 92.5)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return regularBond(a).ZSpread(curve.Of(a), settlement.Of(a), price.Of(a))
	}),
}, {
	Name:    "BOND_KEY_RATES",
	Summary: "A bond's duration and DV01 in the continuous zero rate of each pillar of a curve.",
	Params:  sdk.Params{curve, settlement, maturity, coupon, frequency, dayCount},
	Example: `BOND_KEY_RATES(ZERO_CURVE({1, 5, 10}, {0.04, 0.042, 0.045}), "2025-03-17", "2033-05-15", 0.04)`,
	Body: sdk.Rows("time, duration, dv01", func(a *sdk.Args) ([]bonds.KeyRate, error) {
		return regularBond(a).KeyRates(a.Context(), curve.Of(a), settlement.Of(a))
	}),
}, {
	Name:    "FRN_PRICE",
	Summary: "Clean price of a floating-rate note.",
	Details: "Index rates after the running period are the curve's forwards. Each period is discounted simply, at its forward plus discount_margin.",
	Params:  floaterTerms(discountMargin),
	Example: `FRN_PRICE(0.04, "2025-03-17", "2030-01-15", 0.005, 0.043, 0.007)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return floater(a).Price(curve.Of(a), settlement.Of(a), discountMargin.Of(a))
	}),
}, {
	Name:    "FRN_DISCOUNT_MARGIN",
	Summary: "Discount margin at which a floating-rate note is worth a clean price.",
	Params:  floaterTerms(price),
	Example: `FRN_DISCOUNT_MARGIN(0.04, "2025-03-17", "2030-01-15", 0.005, 0.043, 99.25)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return floater(a).DiscountMargin(curve.Of(a), settlement.Of(a), price.Of(a))
	}),
}}

func floaterTerms(quote sdk.AnyParam) sdk.Params {
	return sdk.Params{curve, settlement, maturity, margin, lastFixing, quote, frequency.Default(4), dayCount.Default("ACT/360")}
}

func floater(a *sdk.Args) bonds.Floater {
	return bonds.Floater{
		Maturity: maturity.Of(a), Margin: margin.Of(a), LastFixing: lastFixing.Of(a),
		Frequency: frequency.Of(a), DayCount: dayCount.Of(a),
	}
}
