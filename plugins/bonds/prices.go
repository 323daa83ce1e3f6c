package bonds

import (
	"example.com/abaco/functions/bonds"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	callDates  = sdk.List(params.Date("call_dates", "Dates on which the issuer may redeem the bond. Those up to settlement are ignored."))
	callPrices = sdk.List(sdk.Number("call_prices", "Clean price paid on each call date, per 100 of face.").Above(0)).QuotesFor("call_dates")
)

var prices = []sdk.Function{{
	Name:    "BOND_PRICE",
	Summary: "Clean price of a fixed-coupon bond at a yield, per 100 of face.",
	Details: "With a daycount from 0 to 4 it gives the results of Excel's PRICE, and also takes negative yields.",
	Params:  fullTerms(yield),
	Example: `BOND_PRICE("2025-03-17", "2035-02-15", 0.04625, 0.043)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return atYield(a, fullBond(a)).Price(settlement.Of(a), yield.Of(a))
	}),
	Columns: func(a *sdk.Args, out []float64) error { return overBonds(a, yield, bonds.Bond.Price, out) },
}, {
	Name:    "BOND_DIRTY_PRICE",
	Summary: "Price of a fixed-coupon bond at a yield, accrued interest included.",
	Params:  fullTerms(yield),
	Example: `BOND_DIRTY_PRICE("2025-03-17", "2035-02-15", 0.04625, 0.043)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return atYield(a, fullBond(a)).DirtyPrice(settlement.Of(a), yield.Of(a))
	}),
}, {
	Name:    "BOND_YIELD",
	Summary: "Yield to maturity of a fixed-coupon bond at a clean price.",
	Details: "The yield compounds at the coupon frequency, and is simple in the last period. It needs no guess, and may be negative.",
	Params:  fullTerms(price),
	Example: `BOND_YIELD("2025-03-17", "2035-02-15", 0.04625, 102.5)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return atYield(a, fullBond(a)).Yield(settlement.Of(a), price.Of(a))
	}),
	Columns: func(a *sdk.Args, out []float64) error { return overBonds(a, price, bonds.Bond.Yield, out) },
}, {
	Name:    "BOND_ACCRUED",
	Summary: "Interest accrued from the last coupon date to settlement, per 100 of face.",
	Params:  sdk.Params{settlement, maturity, coupon, frequency, dayCount, issue, firstCoupon},
	Example: `BOND_ACCRUED("2025-03-17", "2035-02-15", 0.04625)`,
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return issuedBond(a).Accrued(settlement.Of(a)) }),
}, {
	Name:    "BOND_YIELD_TO_WORST",
	Summary: "Lowest of a callable bond's yields to maturity and to each call, and its date.",
	Details: "A call between coupon dates also pays the interest accrued to it.",
	Params:  sdk.Params{settlement, maturity, coupon, price, callDates, callPrices, frequency, dayCount},
	Example: `BOND_YIELD_TO_WORST("2025-01-15", "2035-01-15", 0.08, 110, {"2027-01-15", "2030-01-15"}, {103, 100})`,
	Body: sdk.Row("yield, date", func(a *sdk.Args) (bonds.Workout, error) {
		calls := make([]bonds.Call, len(callDates.Of(a)))
		for i := range calls {
			calls[i] = bonds.Call{Date: callDates.Of(a)[i], Price: callPrices.Of(a)[i]}
		}
		return atYield(a, regularBond(a), callDates.Of(a)...).YieldToWorst(settlement.Of(a), price.Of(a), calls)
	}),
}}
