package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

// The parameters that several topics share.
var (
	barrierType = sdk.Keyword("barrier_type", "Whether the barrier is below or above the spot, and whether a touch cancels the option or starts it.",
		sdk.Word("down-and-out", exotics.DownAndOut),
		sdk.Word("down-and-in", exotics.DownAndIn),
		sdk.Word("up-and-out", exotics.UpAndOut),
		sdk.Word("up-and-in", exotics.UpAndIn))
	barrier = sdk.Number("barrier", "Price that counts as a touch when the spot reaches it.").AtLeast(0)
	fixings = sdk.Integer("fixings", "Number of equally spaced observations, which end at expiry and leave out today; without it, observation is continuous.").
		AtLeast(1).AtMost(exotics.MaxDates).Optional()
)

func market(a *sdk.Args) exotics.Market {
	return exotics.Market{Spot: params.Spot.Of(a), Rate: params.Rate.Of(a), Vol: params.Vol.Of(a), Dividend: params.Dividend.Of(a)}
}

// plainThen returns the terms of a plain option, from type to vol, and then more.
func plainThen(more ...sdk.AnyParam) sdk.Params {
	return append(sdk.Params{params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol}, more...)
}
