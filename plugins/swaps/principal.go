package swaps

import (
	"cmp"

	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	domesticCurve    = params.Curve.As("domestic_curve", "Curve of the currency that is received, or one flat continuous rate.")
	foreignCurve     = params.Curve.As("foreign_curve", "Curve of the currency that is paid, or one flat continuous rate.")
	fx               = sdk.Number("fx", "Domestic price of one unit of the foreign currency.")
	domesticCoupon   = domesticRate.Help("Fixed rate that is received. Blank for a floating leg at a reset.").Optional()
	foreignCoupon    = foreignRate.Help("Fixed rate that is paid. Blank for a floating leg at a reset.").Optional()
	domesticNotional = sdk.Number("domestic_notional", "Principal received at the end, in domestic money.")
	foreignNotional  = sdk.Number("foreign_notional", "Principal paid at the end, in foreign money.")

	index     = sdk.Number("index", "Level of the total return index today.")
	lastIndex = sdk.Number("last_index", "Level of the index at the last reset.")
)

var principalSwaps = []sdk.Function{{
	Name:    "CURRENCY_SWAP_VALUE",
	Summary: "Value, in domestic money, of receiving a domestic bond and paying a foreign one.",
	Details: "Whole coupons count back from end, when the principals are exchanged.",
	Params:  sdk.Params{domesticCurve, foreignCurve, fx, end, domesticCoupon, domesticNotional, foreignCoupon, foreignNotional, frequency},
	Example: "CURRENCY_SWAP_VALUE(0.04, 0.025, 1.1, 3, 0.045, 110, 0.02, 100)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		today, dateErr := commonDate(a, domesticCurve, foreignCurve)
		years, err := params.Years(a, end, today)
		if err = cmp.Or(dateErr, err); err != nil {
			return 0, err
		}
		checkPayments(a, today, years)
		return swaps.CurrencySwapValue(
			swaps.CurrencyLeg{Curve: domesticCurve.Of(a), Notional: domesticNotional.Of(a), Rate: ifGiven(a, domesticCoupon)},
			swaps.CurrencyLeg{Curve: foreignCurve.Of(a), Notional: foreignNotional.Of(a), Rate: ifGiven(a, foreignCoupon)},
			fx.Of(a), years, frequency.Of(a))
	}),
}, {
	Name:    "EQUITY_SWAP_VALUE",
	Summary: "Value of receiving an index's total return and paying a fixed rate.",
	Details: "The return runs from the last reset. Whole coupons count back from end.",
	Params:  sdk.Params{params.Curve, end, fixedRate, index, lastIndex, notional, frequency},
	Example: "EQUITY_SWAP_VALUE(0.04, 2.5, 0.04, 4200, 4000, 1000000)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		today := params.Curve.Of(a).AsOf()
		years, err := params.Years(a, end, today)
		if err != nil {
			return 0, err
		}
		checkPayments(a, today, years)
		return swaps.EquitySwap{
			End: years, Frequency: frequency.Of(a), FixedRate: fixedRate.Of(a), Notional: notional.Of(a),
			Index: index.Of(a), LastIndex: lastIndex.Of(a),
		}.Value(params.Curve.Of(a))
	}),
}}
