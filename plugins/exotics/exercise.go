package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	exerciseTimes    = sdk.List(params.Time.As("exercise_times", "Years to each date of exercise; the last is the expiry."))
	firstTime        = params.Time.As("first_time", "Years to the first date of exercise, at most time.")
	exercisesPerYear = sdk.Number("exercises_per_year", "Dates of exercise in a year, counted from first_time.").Above(0).Default(4)
)

var earlyExercise = []sdk.Function{
	{
		Name:    "SHOUT_PRICE",
		Summary: "Value of a call or a put whose holder may once lock in the intrinsic value.",
		Details: "It pays at expiry the greater of that and the final intrinsic value. The value is within 1e-5 of the spot.",
		Params:  plainThen(params.Dividend),
		Example: `SHOUT_PRICE("call", 100, 100, 1, 0.05, 0.2)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Shout{Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a)}.Price(a.Context(), market(a))
		}),
	},
	{
		Name:    "BERMUDAN_PRICE",
		Summary: "Value of a call or a put that can be exercised on given dates.",
		Details: "The times may come in any order, and 0 allows exercise today. The value is within 1e-5 of the spot.",
		Params:  sdk.Params{params.Type, params.Spot, params.Strike, exerciseTimes, params.Rate, params.Vol, params.Dividend},
		Example: `BERMUDAN_PRICE("put", 100, 100, {0.25,0.5,0.75,1}, 0.05, 0.2)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Bermudan{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Times: exerciseTimes.Of(a),
			}.Price(a.Context(), market(a))
		}),
	},
	{
		Name:    "CANARY_PRICE",
		Summary: "Value of a call or a put that can be exercised on a first date, regularly after it, and at expiry.",
		Details: "The value is within 1e-5 of the spot.",
		Params:  plainThen(firstTime, exercisesPerYear, params.Dividend),
		Example: `CANARY_PRICE("put", 100, 100, 3, 0.05, 0.2, 1)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Canary{
				Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a),
				FirstTime: firstTime.Of(a), ExercisesPerYear: exercisesPerYear.Of(a),
			}.Price(a.Context(), market(a))
		}),
	},
}
