package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	cash         = sdk.Number("cash", "Amount paid if the option ends in the money.").Default(1)
	payoffStrike = params.Strike.As("payoff_strike", "Price paid or received once the spot ends beyond strike.")
	pay          = sdk.Keyword("pay", "When a touch is paid.", sdk.Word("touch", false), sdk.Word("expiry", true)).Default("touch")
)

var digitals = []sdk.Function{
	{
		Name:    "DIGITAL_CASH",
		Summary: "Value of a fixed amount paid if the spot ends above the strike (call) or below it (put).",
		Details: "At the money with no time or no volatility left, the value is half, which is its limit.",
		Params:  plainThen(params.Dividend, cash),
		Example: `DIGITAL_CASH("call", 100, 105, 1, 0.05, 0.2, 0, 1000)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.CashDigital{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a), Cash: cash.Of(a),
			}.Price(market(a))
		}),
	},
	{
		Name:    "DIGITAL_ASSET",
		Summary: "Value of the asset, delivered if the spot ends above the strike (call) or below it (put).",
		Params:  plainThen(params.Dividend),
		Example: `DIGITAL_ASSET("call", 100, 105, 1, 0.05, 0.2)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.AssetDigital{Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a)}.Price(market(a))
		}),
	},
	{
		Name:    "GAP_PRICE",
		Summary: "Value of an option that one strike triggers and another pays on.",
		Details: "It is exercised whenever the spot ends beyond strike, even at a loss, so the value can be negative.",
		Params:  plainThen(payoffStrike, params.Dividend),
		Example: `GAP_PRICE("call", 50, 50, 0.5, 0.09, 0.2, 57)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Gap{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a), PayoffStrike: payoffStrike.Of(a),
			}.Price(market(a))
		}),
	},
	{
		Name:    "ONE_TOUCH",
		Summary: "Value of 1, paid if the spot reaches a barrier above or below it before expiry.",
		Params:  sdk.Params{params.Spot, barrier, params.Time, params.Rate, params.Vol, params.Dividend, pay},
		Example: "ONE_TOUCH(100, 120, 1, 0.05, 0.2)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.OneTouch{
				Barrier: barrier.Of(a), Time: params.Time.Of(a), AtExpiry: pay.Of(a),
			}.Price(market(a))
		}),
	},
}
