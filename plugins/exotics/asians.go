package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	pastAverage = sdk.Number("past_average", "Average of the prices already fixed.").AtLeast(0).Optional()
	pastWeight  = sdk.Number("past_weight", "Share of the whole average that is already fixed, from 0 to 1.").AtLeast(0).AtMost(1).Default(0)
)

var asians = []sdk.Function{
	{
		Name:    "ASIAN_GEOMETRIC",
		Summary: "Value of a call or a put on the geometric average of the price.",
		Params:  plainThen(params.Dividend, fixings),
		Example: `ASIAN_GEOMETRIC("call", 100, 100, 1, 0.05, 0.2, 0, 12)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.GeometricAsian{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a), Fixings: fixings.Of(a),
			}.Price(market(a))
		}),
	},
	{
		Name:    "ASIAN_ARITHMETIC",
		Summary: "Value of a call or a put on the arithmetic average of the price.",
		Details: "The value is within 1e-5 of the spot. Once averaging has begun, time and fixings count only what is still to come.",
		Params:  plainThen(params.Dividend, fixings, pastAverage, pastWeight),
		Example: `ASIAN_ARITHMETIC("call", 100, 100, 1, 0.05, 0.2, 0, 12)`,
		Body:    sdk.Value(arithmeticAsian),
	},
	{
		Name:    "ASIAN_FLOATING",
		Summary: "Value of a call or a put whose strike is the arithmetic average of the price.",
		Details: "The value is within 1e-5 of the spot.",
		Params:  sdk.Params{params.Type, params.Spot, params.Time, params.Rate, params.Vol, params.Dividend, fixings},
		Example: `ASIAN_FLOATING("call", 100, 1, 0.05, 0.2, 0, 12)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.FloatingAsian{Type: params.Type.Of(a), Time: params.Time.Of(a), Fixings: fixings.Of(a)}.Price(a.Context(), market(a))
		}),
	},
}

func arithmeticAsian(a *sdk.Args) (float64, error) {
	switch weight := pastWeight.Of(a); {
	case weight > 0 && !pastAverage.Given(a):
		return 0, value.Errorf(value.CodeValue, "past_average is needed when past_weight is %v", weight)
	case weight == 0 && pastAverage.Given(a):
		a.Warn(pastAverage, "past_average has no effect while past_weight is 0; give the share of the average already fixed")
	}
	return exotics.ArithmeticAsian{
		Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a), Fixings: fixings.Of(a),
		PastAverage: pastAverage.Of(a), PastWeight: pastWeight.Of(a),
	}.Price(a.Context(), market(a))
}
