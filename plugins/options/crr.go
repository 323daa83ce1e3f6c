package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

const crrDetails = "Each step of length Δt moves the spot up by u = e^(σ√Δt) or down by d = 1/u, and up has the probability " +
	"(e^((r−q)Δt) − d)/(u − d). Where that is outside 0 to 1, #NUM! gives the steps needed."

var crr = []sdk.Function{
	crrPrice("CRR_CALL_EURO", "a European call", options.Call, options.European),
	crrPrice("CRR_PUT_EURO", "a European put", options.Put, options.European),
	crrPrice("CRR_CALL_AMER", "an American call", options.Call, options.American),
	crrPrice("CRR_PUT_AMER", "an American put", options.Put, options.American),
	{
		Name:    "CRR_PARAMS",
		Summary: "Moves, probability and rate of one step of the Cox-Ross-Rubinstein tree.",
		Details: crrDetails,
		Params:  sdk.Params{params.Time, params.Rate, params.Vol, params.Steps, params.Dividend},
		Example: "CRR_PARAMS(1, 5%, 20%, 12)",
		Body: sdk.Row("up, down, probability, period_rate", func(a *sdk.Args) (options.CRRParams, error) {
			o := options.Option{Time: params.Time.Of(a), Rate: params.Rate.Of(a), Vol: params.Vol.Of(a), Dividend: params.Dividend.Of(a)}
			return o.CRRParams(params.Steps.Of(a))
		}),
	},
}

func crrPrice(name, what string, t options.Type, exercise options.Exercise) sdk.Function {
	return sdk.Function{
		Name:    name,
		Summary: "Value of " + what + " on the plain Cox-Ross-Rubinstein tree.",
		Details: crrDetails,
		Params:  sdk.Params{params.Spot, params.Strike, params.Time, params.Rate, params.Vol, params.Steps.Default(500), params.Dividend},
		Example: name + "(100, 100, 1, 5%, 20%)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return params.OptionOf(t, a).TreePrice(a.Context(), exercise, params.Steps.Of(a), options.CoxRossRubinstein)
		}),
	}
}
