package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	rebate = sdk.Number("rebate", "Paid by a knock-out at the touch, and at expiry by a knock-in that was never touched.").AtLeast(0).Default(0)
	knock  = sdk.Keyword("knock", "Whether a touch of either barrier starts the option or cancels it.", sdk.Word("in", true), sdk.Word("out", false))
	lower  = barrier.As("lower", "The barrier below the spot.")
	upper  = barrier.As("upper", "The barrier above the spot.")
)

var barriers = []sdk.Function{
	{
		Name:    "BARRIER_PRICE",
		Summary: "Value of a call or a put that a touch of a barrier cancels or starts.",
		Details: "A spot at or beyond the barrier today counts as a touch, unless there are fixings, which leave out today. " +
			"Continuous observation has a closed form; with fixings the value is within 1e-5 of the spot.",
		Params: sdk.Params{
			params.Type, barrierType, params.Spot, params.Strike, params.Time, params.Rate, params.Vol,
			barrier, params.Dividend, rebate, fixings,
		},
		Example: `BARRIER_PRICE("call", "down-and-out", 100, 100, 1, 0.05, 0.2, 90)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			if fixings.Given(a) {
				params.WarnIfPastBarrier(a, barrierType.Of(a))
			}
			return exotics.Barrier{
				Type: params.Type.Of(a), BarrierType: barrierType.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a),
				Level: barrier.Of(a), Rebate: rebate.Of(a), Fixings: fixings.Of(a),
			}.Price(a.Context(), market(a))
		}),
	},
	{
		Name:    "DOUBLE_BARRIER_PRICE",
		Summary: "Value of a call or a put that a touch of either of two barriers cancels or starts.",
		Details: "Observation is continuous. A spot at or outside a barrier today counts as a touch.",
		Params:  sdk.Params{params.Type, knock, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, lower, upper, params.Dividend},
		Example: `DOUBLE_BARRIER_PRICE("call", "out", 100, 100, 1, 0.05, 0.2, 80, 130)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.DoubleBarrier{
				Type: params.Type.Of(a), In: knock.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a),
				Lower: lower.Of(a), Upper: upper.Of(a),
			}.Price(market(a))
		}),
	},
}
