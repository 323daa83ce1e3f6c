package bonds

import (
	"example.com/abaco/functions/bonds"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	billMaturity = maturity.Help("Date on which the bill pays 100.")
	discountRate = params.Decimal("discount_rate", "Quoted discount rate, on ACT/360: 0.05 is 5%.")

	face        = sdk.Number("face", "Amount paid at maturity.")
	zeroRate    = params.Decimal("rate", "Yield per year: 0.05 is 5%.")
	life        = params.Time.Help("Years to maturity.")
	compounding = params.Compounding.Default("annual")
)

var bills = []sdk.Function{{
	Name:    "BILL_PRICE",
	Summary: "Price of a bill, per 100, from its quoted discount rate.",
	Params:  sdk.Params{settlement, billMaturity, discountRate},
	Example: `BILL_PRICE("2025-01-02", "2025-07-03", 0.0415)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.BillPrice(settlement.Of(a), maturity.Of(a), discountRate.Of(a))
	}),
}, {
	Name:    "BILL_YIELD",
	Summary: "Coupon-equivalent yield of a bill: the US Treasury's investment rate.",
	Details: "The year has 366 days if the one from settlement holds a 29 February. Beyond half a year, interest compounds once.",
	Params:  sdk.Params{settlement, billMaturity, price.Help("Price per 100 of face.")},
	Example: `BILL_YIELD("2025-01-02", "2025-07-03", 97.9)`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.BillYield(settlement.Of(a), maturity.Of(a), price.Of(a))
	}),
}, {
	Name:    "ZCB_PRICE",
	Summary: "Price of a zero-coupon bond.",
	Params:  sdk.Params{face, zeroRate, life, compounding},
	Example: "ZCB_PRICE(100, 0.05, 3)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.ZeroPrice(face.Of(a), zeroRate.Of(a), life.Of(a), compounding.Of(a))
	}),
}, {
	Name:    "ZCB_YIELD",
	Summary: "Yield of a zero-coupon bond.",
	Params:  sdk.Params{face.Above(0), price.Help("Price today, in the units of face."), life.Above(0), compounding},
	Example: "ZCB_YIELD(100, 86.5, 3)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.ZeroYield(face.Of(a), price.Of(a), life.Of(a), compounding.Of(a))
	}),
}}
