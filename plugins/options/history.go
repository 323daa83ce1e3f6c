package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	closes         = sdk.List(sdk.Number("closes", "Closing prices, one for each period, oldest first.").Above(0))
	highs          = sdk.List(sdk.Number("highs", "The highest price in each period.").Above(0)).QuotesFor("lows")
	lows           = sdk.List(sdk.Number("lows", "The lowest price in each period.").Above(0)).QuotesFor("highs")
	periodsPerYear = sdk.Number("periods_per_year", "252 for daily prices, 52 for weekly ones, 12 for monthly ones.").Above(0).Default(252)
	decay          = sdk.Number("decay", "The factor by which a return's weight falls with each period back.").AtLeast(0).AtMost(1).Decimal(1).Default(0.94)
	rangeMethod    = sdk.Keyword("method", "Whether to average the squares of ln(high/low), as Parkinson does, or ln(high/low) itself.",
		sdk.Word("parkinson", options.Parkinson),
		sdk.Word("mean-range", options.MeanRange)).Default("parkinson")
	impliedVols = sdk.List(params.Volatility("vols", "Implied volatilities. A blank leaves that one out.")).QuotesFor("weights")
	volWeights  = sdk.List(sdk.Number("weights", "The weight of each, such as its vega or volume. They need not sum to 1.").AtLeast(0))
)

var history = []sdk.Function{
	{
		Name:    "HIST_VOL",
		Summary: "Historical volatility: the sample standard deviation of log returns, scaled to a year.",
		Params:  sdk.Params{closes.Help("Closing prices, one for each period, oldest or newest first."), periodsPerYear},
		Example: "HIST_VOL({100, 101.2, 100.4, 102.1, 101.5, 103})",
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return options.HistoricalVol(closes.Of(a), periodsPerYear.Of(a)) }),
	},
	{
		Name:    "RANGE_VOL",
		Summary: "Historical volatility from each period's high and low.",
		Details: "It does not see moves between periods, such as overnight gaps. A period with a blank high or low is left out.",
		Params:  sdk.Params{highs, lows, periodsPerYear, rangeMethod},
		Example: "RANGE_VOL({101.9, 101.1, 102.6}, {99.4, 100.2, 101.3})",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return options.RangeVol(highs.Of(a), lows.Of(a), periodsPerYear.Of(a), rangeMethod.Of(a))
		}),
	},
	{
		Name:    "EWMA_VOL",
		Summary: "Historical volatility that weights recent log returns the most.",
		Details: "The weights of the squared returns sum to one, and no mean is taken off. Sort a history that comes newest first with SORTBY.",
		Params:  sdk.Params{closes, decay, periodsPerYear},
		Example: "EWMA_VOL({100, 101.2, 100.4, 102.1, 101.5, 103})",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return options.EWMAVol(closes.Of(a), decay.Of(a), periodsPerYear.Of(a))
		}),
	},
	{
		Name:    "WEIGHTED_IMPLIED_VOL",
		Summary: "Weighted mean of several implied volatilities.",
		Params:  sdk.Params{impliedVols, volWeights},
		Example: "WEIGHTED_IMPLIED_VOL({0.2, 0.3}, {3, 1})",
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return options.WeightedVol(impliedVols.Of(a), volWeights.Of(a)) }),
	},
}
