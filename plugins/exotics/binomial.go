package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	periods     = params.Steps.AtLeast(0).Help("Number of periods to expiry.")
	fixedStrike = params.Strike.Help("A fixed strike; without it, the strike floats.").Optional()
)

var binomial = []sdk.Function{
	{
		Name:    "BINOMIAL_BARRIER",
		Summary: "Exact value of a barrier option on a binomial tree.",
		Details: "The barrier is observed at every step, today's included.",
		Params:  sdk.Params{params.Type, barrierType, params.Spot, params.Strike, params.Up, params.Down, params.PeriodRate, periods, barrier},
		Example: `BINOMIAL_BARRIER("call", "down-and-out", 100, 98, 1.1, 0.9, 0.05, 2, 95)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return tree(a).Barrier(a.Context(), params.Type.Of(a), barrierType.Of(a), params.Strike.Of(a), barrier.Of(a))
		}),
	},
	{
		Name:    "BINOMIAL_LOOKBACK",
		Summary: "Exact value of a lookback option on a binomial tree.",
		Details: "With a strike, a call is on the path's highest price and a put on its lowest. " +
			"Without one, a call buys at the lowest and a put sells at the highest. Today's spot counts.",
		Params:  sdk.Params{params.Type, params.Spot, params.Up, params.Down, params.PeriodRate, periods, fixedStrike},
		Example: `BINOMIAL_LOOKBACK("call", 100, 1.2, 0.8, 0.05, 2)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			if fixedStrike.Given(a) {
				return tree(a).FixedLookback(a.Context(), params.Type.Of(a), fixedStrike.Of(a))
			}
			return tree(a).FloatingLookback(a.Context(), params.Type.Of(a))
		}),
	},
	{
		Name:    "BINOMIAL_ASIAN",
		Summary: "Exact value of an arithmetic Asian option on a binomial tree of up to 40 steps.",
		Details: "With a strike, the option is on the path's average; without one, the average is the strike. " +
			"Today's spot counts. For more steps, use MC_EXOTIC.",
		Params:  sdk.Params{params.Type, params.Spot, params.Up, params.Down, params.PeriodRate, periods, fixedStrike},
		Example: `BINOMIAL_ASIAN("call", 100, 1.2, 0.8, 0.05, 2, 95)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			if fixedStrike.Given(a) {
				return tree(a).FixedAsian(a.Context(), params.Type.Of(a), fixedStrike.Of(a))
			}
			return tree(a).FloatingAsian(a.Context(), params.Type.Of(a))
		}),
	},
}

func tree(a *sdk.Args) exotics.Tree {
	return exotics.Tree{
		Spot: params.Spot.Of(a), Up: params.Up.Of(a), Down: params.Down.Of(a),
		PeriodRate: params.PeriodRate.Of(a), Steps: periods.Of(a),
	}
}
