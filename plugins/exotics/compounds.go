package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	chooseTime       = params.Time.As("choose_time", "Years until the holder chooses, at most time.")
	underlyingType   = params.Type.As("underlying_type", "Whether the option that is bought or sold is a call or a put.")
	underlyingStrike = params.Strike.As("underlying_strike", "Strike of the option that is bought or sold.")
	underlyingTime   = params.Time.As("underlying_time", "Years from today to that option's expiry, at least time.")
	moneyness        = sdk.Number("moneyness", "The strike as a multiple of the spot at start_time: 1 is at the money.").AtLeast(0)
	startTime        = params.Time.As("start_time", "Years until the strike is set, at most time.")
)

var compounds = []sdk.Function{
	{
		Name:    "CHOOSER_PRICE",
		Summary: "Value of an option whose holder chooses later whether it is a call or a put.",
		Params:  sdk.Params{params.Spot, params.Strike, params.Time, params.Rate, params.Vol, chooseTime, params.Dividend},
		Example: "CHOOSER_PRICE(50, 50, 0.5, 0.08, 0.25, 0.25)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Chooser{
				Strike: params.Strike.Of(a), Time: params.Time.Of(a), ChooseTime: chooseTime.Of(a),
			}.Price(market(a))
		}),
	},
	{
		Name:    "COMPOUND_PRICE",
		Summary: "Value of the right to buy (call) or sell (put) a European option.",
		Params: sdk.Params{
			params.Type, underlyingType, params.Spot, params.Strike.Help("Price at which the underlying option is bought or sold."),
			params.Time, params.Rate, params.Vol, underlyingStrike, underlyingTime, params.Dividend,
		},
		Example: `COMPOUND_PRICE("call", "call", 100, 5, 0.5, 0.05, 0.2, 100, 1)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Compound{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a),
				UnderlyingType: underlyingType.Of(a), UnderlyingStrike: underlyingStrike.Of(a), UnderlyingTime: underlyingTime.Of(a),
			}.Price(market(a))
		}),
	},
	{
		Name:    "FORWARD_START_PRICE",
		Summary: "Value of a call or a put whose strike is set later, as a multiple of the spot then.",
		Details: "Both time and start_time count from today.",
		Params:  sdk.Params{params.Type, params.Spot, moneyness, params.Time, params.Rate, params.Vol, startTime, params.Dividend},
		Example: `FORWARD_START_PRICE("call", 60, 1.1, 1, 0.08, 0.3, 0.25, 0.04)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.ForwardStart{
				Type: params.Type.Of(a), Moneyness: moneyness.Of(a), Time: params.Time.Of(a), StartTime: startTime.Of(a),
			}.Price(market(a))
		}),
	},
}
