package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	treeMethod = sdk.Keyword("method", "How the tree's moves are chosen. Leisen-Reimer converges fastest, and adds a step to an even number.",
		sdk.Word("leisen-reimer", options.LeisenReimer, "lr"),
		sdk.Word("crr", options.CoxRossRubinstein, "cox-ross-rubinstein"),
		sdk.Word("jarrow-rudd", options.JarrowRudd, "jr"),
		sdk.Word("tian", options.Tian),
		sdk.Word("trinomial", options.Trinomial)).Default("leisen-reimer")

	gridScheme = sdk.Keyword("scheme", "How the grid steps through time. The explicit scheme needs about space_steps²/100 time steps.",
		sdk.Word("crank-nicolson", options.CrankNicolson),
		sdk.Word("implicit", options.Implicit),
		sdk.Word("explicit", options.Explicit)).Default("crank-nicolson")
	gridTimeSteps  = sdk.Integer("time_steps", "Number of steps in time.").AtLeast(1).Steps().Default(400)
	gridSpaceSteps = sdk.Integer("space_steps", "Number of steps in the spot.").AtLeast(4).Steps().Default(800)
)

var methods = []sdk.Function{
	{
		Name:    "TREE_PRICE",
		Summary: "Value of a European or American option on a binomial or trinomial tree.",
		Params: sdk.Params{
			params.Type, params.Exercise, params.Spot, params.Strike, params.Time, params.Rate, params.Vol,
			params.Steps.Default(501), params.Dividend, treeMethod,
		},
		Example: `TREE_PRICE("put", "american", 100, 100, 1, 5%, 20%)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return params.Option(a).TreePrice(a.Context(), params.Exercise.Of(a), params.Steps.Of(a), treeMethod.Of(a))
		}),
	},
	{
		Name:    "PDE_PRICE",
		Summary: "Value of a European or American option by finite differences; at the defaults, within 2e-5 of the spot (4e-5 if American).",
		Params: sdk.Params{
			params.Type, params.Exercise, params.Spot, params.Strike, params.Time, params.Rate, params.Vol,
			params.Dividend, gridScheme, gridTimeSteps, gridSpaceSteps,
		},
		Example: `PDE_PRICE("put", "american", 100, 100, 1, 5%, 20%)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			grid := options.Grid{Scheme: gridScheme.Of(a), TimeSteps: gridTimeSteps.Of(a), SpaceSteps: gridSpaceSteps.Of(a)}
			return params.Option(a).PDEPrice(a.Context(), params.Exercise.Of(a), grid)
		}),
	},
}
