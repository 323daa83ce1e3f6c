package swaps

import (
	"example.com/abaco/functions/rates"
	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	tradeDate     = params.Date("date", "Date of the quotes, which is the curve's first date.")
	convention    = sdk.Keyword("convention", "The market whose standard terms the swap follows.", conventionWords()...)
	tenors        = sdk.List(newPoint("tenors", "Length of each quoted swap from spot, such as 6M or 10Y, or its end date."))
	parRates      = params.CurveQuotes("rates", "Par rate of each swap. A blank drops its pillar.", "tenors")
	datedCurve    = params.Curve.Help("Dated curve of the floating rate, as SWAP_CURVE gives it.")
	discountCurve = params.Curve.As("discount_curve", "Curve that discounts, if it is not the floating rate's own.").Optional()
	swapStart     = newPoint("start", "A date, a tenor from spot, or blank for spot.").Optional()
	swapEnd       = newPoint("end", "A date, or a tenor from start.")
	fixings       = sdk.Table("fixings", "Rows of date and rate: the past fixings that a running swap needs.", readFixings).Optional().Warn(percentFixing)

	swapParams = sdk.Params{datedCurve, convention, swapStart, swapEnd, fixedRate, notional, discountCurve, fixings}
)

const (
	exampleQuotes    = `"2025-02-10", "EUR-ESTR", {"1Y", "2Y", "5Y", "10Y"}, {0.0225, 0.0215, 0.022, 0.0235}`
	exampleSwapCurve = "SWAP_CURVE(" + exampleQuotes + ")"
)

var marketSwaps = []sdk.Function{{
	Name:    "SWAP_CURVE",
	Summary: "A dated curve from the par rates of market swaps.",
	Details: "It has a pillar at each swap's last payment, and gives every quote to 1e-12, or the error names the tenor. Its zero and forward columns compound annually.",
	Params:  sdk.Params{tradeDate, convention, tenors, parRates, discountCurve, params.Interpolation},
	Example: exampleSwapCurve,
	Body:    params.CurveBody(nil, func(a *sdk.Args) (rates.Curve, error) { return quotes(a).Curve(a.Context()) }),
}, {
	Name:    "SWAP_PAR_RATE",
	Summary: "Fixed rate at which a market swap is worth nothing.",
	Params:  sdk.Params{datedCurve, convention, swapStart, swapEnd, discountCurve, fixings},
	Example: "SWAP_PAR_RATE(" + exampleSwapCurve + `, "EUR-ESTR", "2Y", "5Y")`,
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return swapTerms(a).ParRate(market(a)) }),
}, {
	Name:    "SWAP_VALUE",
	Summary: "Value of a market swap to the payer of the fixed rate.",
	Details: "Payments on or before the curve's date are left out. A missing past fixing is #N/A; the fixing of the curve's date is used if it is given.",
	Params:  swapParams,
	Example: "SWAP_VALUE(" + exampleSwapCurve + `, "EUR-ESTR", , "7Y", 0.02, 10000000)`,
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return swap(a).Value(market(a)) }),
}, {
	Name:    "SWAP_CASHFLOWS",
	Summary: "Each remaining payment of a market swap, with its dates and present value.",
	Details: "The fixed leg comes first. An amount is negative when it is paid.",
	Params:  swapParams,
	Example: "SWAP_CASHFLOWS(" + exampleSwapCurve + `, "EUR-ESTR", , "3Y", 0.02, 10000000)`,
	Body: sdk.Rows("leg, start, end, payment, accrual, rate, amount, discount, pv", func(a *sdk.Args) ([]swaps.Cashflow, error) {
		return swap(a).Cashflows(market(a))
	}),
}, {
	Name:    "SWAP_RISK",
	Summary: "Change in a market swap's value for a rise of one basis point in each quote of its curve.",
	Details: "It is the exact derivative, from the curve's Jacobian. A discount_curve is held fixed.",
	Params:  sdk.Params{tradeDate, convention, tenors, parRates, swapStart, swapEnd, fixedRate, notional, discountCurve, fixings, params.Interpolation},
	Example: "SWAP_RISK(" + exampleQuotes + `, , "7Y", 0.02, 10000000)`,
	Body: sdk.Rows("tenor, dv01", func(a *sdk.Args) ([]quoteRisk, error) {
		risk, err := quotes(a).Risk(a.Context(), swap(a), fixings.Of(a))
		rows := make([]quoteRisk, len(risk))
		for i, dv01 := range risk {
			rows[i] = quoteRisk{tenors.Of(a)[i].written, dv01}
		}
		return rows, err
	}),
}}

type quoteRisk struct {
	Tenor value.Cell
	DV01  float64
}

func conventionWords() []sdk.Choice[*swaps.Convention] {
	var words []sdk.Choice[*swaps.Convention]
	for _, c := range swaps.Conventions() {
		words = append(words, sdk.Word(c.Name, &c))
	}
	return words
}

func quotes(a *sdk.Args) swaps.Quotes {
	q := swaps.Quotes{
		Date: tradeDate.Of(a), Convention: *convention.Of(a), Rates: parRates.Of(a),
		Discount: ifGiven(a, discountCurve), Interpolation: params.Interpolation.Of(a),
	}
	q.Tenors = make([]swaps.Point, len(tenors.Of(a)))
	for i, tenor := range tenors.Of(a) {
		q.Tenors[i] = tenor.Point
	}
	return q
}

func swapTerms(a *sdk.Args) swaps.Swap {
	return swaps.Swap{Convention: *convention.Of(a), Start: swapStart.Of(a).Point, End: swapEnd.Of(a).Point}
}

func swap(a *sdk.Args) swaps.Swap {
	s := swapTerms(a)
	s.FixedRate, s.Notional = fixedRate.Of(a), notional.Of(a)
	return s
}

func market(a *sdk.Args) swaps.Market {
	return swaps.Market{Curve: datedCurve.Of(a), Discount: ifGiven(a, discountCurve), Fixings: fixings.Of(a)}
}
