package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var extreme = sdk.Number("extreme", "The minimum so far for a call, the maximum for a put; without it, the spot.").Above(0).Optional()

var lookbacks = []sdk.Function{
	{
		Name:    "LOOKBACK_FLOATING",
		Summary: "Value of buying at the lowest price up to expiry (call) or of selling at the highest (put).",
		Details: "Observation is continuous.",
		Params:  sdk.Params{params.Type, params.Spot, params.Time, params.Rate, params.Vol, params.Dividend, extreme},
		Example: `LOOKBACK_FLOATING("call", 100, 1, 0.05, 0.2)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.FloatingLookback{Type: params.Type.Of(a), Time: params.Time.Of(a), Extreme: extreme.Of(a)}.Price(market(a))
		}),
	},
	{
		Name:    "LOOKBACK_FIXED",
		Summary: "Value of a call on the highest price up to expiry, or of a put on the lowest.",
		Details: "Observation is continuous.",
		Params: sdk.Params{
			params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, params.Dividend,
			extreme.Help("The maximum so far for a call, the minimum for a put; without it, the spot."),
		},
		Example: `LOOKBACK_FIXED("call", 100, 105, 1, 0.05, 0.2)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.FixedLookback{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a), Extreme: extreme.Of(a),
			}.Price(market(a))
		}),
	},
}
