package exotics

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var simulated = []sdk.Function{{
	Name:    "MC_EXOTIC",
	Summary: "Value of an Asian, lookback or barrier option by simulation, with its standard error.",
	Details: "The fixings are equally spaced, end at expiry and leave out today, so today's spot does not touch a barrier or count as an extreme. " +
		"A seed gives the same result on any number of cores.",
	Params: sdk.Params{
		params.PathPayoff, params.Type, params.Spot, params.PathStrike, params.Time, params.Rate, params.Vol,
		params.PathFixings, params.Dividend, params.PathBarrier, params.Paths, params.Seed, params.Sampler,
	},
	Example: `MC_EXOTIC("asian", "call", 100, 100, 1, 0.05, 0.2, 12)`,
	Body: params.Simulated(func(a *sdk.Args, s options.Sampling) (options.Simulation, error) {
		option, err := params.PathOption(a)
		if err != nil {
			return nil, err
		}
		return option.Simulation(s)
	}),
}}
