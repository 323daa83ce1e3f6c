package bonds

import (
	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	riskTerms = sdk.Params{settlement, maturity, coupon, yield, frequency, dayCount}

	flowRate = params.Decimal("rate", "Discount rate per year: 0.05 is 5%.")
	amounts  = params.Amounts.Help("Cash flows, without the price paid for them.")

	values    = sdk.List(sdk.Number("values", "Market value of each position; negative if it is short.")).QuotesFor("durations")
	durations = sdk.List(sdk.Number("durations", "Duration of each position.")).QuotesFor("values")

	dirtyPrice  = sdk.Number("price", "Price, accrued interest included, or the value of a position.")
	duration    = sdk.Number("duration", "Modified duration, in years.")
	yieldChange = params.Decimal("yield_change", "Change in the yield: 0.0001 is a basis point.")
	convexity   = sdk.Number("convexity", "Convexity, as BOND_CONVEXITY gives it.").Default(0)
)

var risks = []sdk.Function{{
	Name:    "BOND_DURATION",
	Summary: "Macaulay duration of a bond, in years.",
	Details: "With a daycount from 0 to 4 it gives the results of Excel's DURATION.",
	Params:  riskTerms,
	Example: `BOND_DURATION("2025-03-17", "2035-02-15", 0.04625, 0.043)`,
	Body:    fromRisk(func(r bonds.Risk) float64 { return r.Duration }),
}, {
	Name:    "BOND_MOD_DURATION",
	Summary: "Modified duration of a bond: the share of its dirty price that it loses per unit of yield.",
	Details: "It is −P′/P. In the last period, where the yield is simple, it differs from Excel's MDURATION.",
	Params:  riskTerms,
	Example: `BOND_MOD_DURATION("2025-03-17", "2035-02-15", 0.04625, 0.043)`,
	Body:    fromRisk(func(r bonds.Risk) float64 { return r.ModifiedDuration }),
}, {
	Name:    "BOND_CONVEXITY",
	Summary: "Convexity of a bond: the second derivative of its dirty price in the yield, over that price.",
	Params:  riskTerms,
	Example: `BOND_CONVEXITY("2025-03-17", "2035-02-15", 0.04625, 0.043)`,
	Body:    fromRisk(func(r bonds.Risk) float64 { return r.Convexity }),
}, {
	Name:    "BOND_DV01",
	Summary: "Fall in a bond's price, per 100 of face, for a rise of a basis point in its yield.",
	Params:  riskTerms,
	Example: `BOND_DV01("2025-03-17", "2035-02-15", 0.04625, 0.043)`,
	Body:    fromRisk(func(r bonds.Risk) float64 { return r.DV01 }),
}, {
	Name:    "CF_DURATION",
	Summary: "Macaulay duration of any cash flows: their mean time, weighted by present value.",
	Details: "Dates count from the earliest. To measure from today, list today's date with an amount of 0.",
	Params:  sdk.Params{flowRate, amounts, params.Times, compounding},
	Example: "CF_DURATION(0.06, {5, 5, 105}, {1, 2, 3})",
	Body:    fromFlows(bonds.Duration),
}, {
	Name:    "CF_CONVEXITY",
	Summary: "Convexity of any cash flows: the second derivative of their value in the rate, over that value.",
	Params:  sdk.Params{flowRate, amounts, params.Times, compounding},
	Example: "CF_CONVEXITY(0.06, {5, 5, 105}, {1, 2, 3})",
	Body:    fromFlows(bonds.Convexity),
}, {
	Name:    "PORTFOLIO_DURATION",
	Summary: "Duration of a portfolio: the mean of its positions' durations, weighted by value.",
	Params:  sdk.Params{values, durations},
	Example: "PORTFOLIO_DURATION({100, 300}, {2, 6})",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return bonds.PortfolioDuration(values.Of(a), durations.Of(a)) }),
}, {
	Name:    "DURATION_PRICE_CHANGE",
	Summary: "Change in a price for a change in yield, estimated from modified duration and convexity.",
	Params:  sdk.Params{dirtyPrice, duration, yieldChange, convexity},
	Example: "DURATION_PRICE_CHANGE(95, 7, 0.01, 60)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.PriceChange(dirtyPrice.Of(a), duration.Of(a), yieldChange.Of(a), convexity.Of(a))
	}),
}}

func fromRisk(pick func(bonds.Risk) float64) sdk.Body {
	return sdk.Value(func(a *sdk.Args) (float64, error) {
		risk, err := atYield(a, regularBond(a)).Risk(settlement.Of(a), yield.Of(a))
		return pick(risk), err
	})
}

func fromFlows(measure func(rates.Cashflows, float64, rates.Compounding) (float64, error)) sdk.Body {
	return sdk.Value(params.OnCashflows(func(a *sdk.Args, flows rates.Cashflows) (float64, error) {
		return measure(flows, flowRate.Of(a), compounding.Of(a))
	}))
}
