package options

import (
	"context"
	"strconv"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	horizon     = params.Time.Help("Years to the horizon.")
	growthDrift = params.Decimal("drift", "Rate at which the mean price grows, continuously compounded.")
	pathSteps   = sdk.Integer("steps", "Number of equal steps in time.").AtLeast(1)
	pathCount   = params.Paths.AtLeast(1).Default(1)
	pathStart   = sdk.Number("start", "The value today.")
	priceDrift  = sdk.Number("drift", "Mean change per year, in price units.")
	priceSpread = sdk.Number("vol", "Standard deviation of the change in a year, in price units.").AtLeast(0)
	confidence  = sdk.Number("confidence", "Probability that the price ends between lower and upper.").AtLeast(0).Below(1).Decimal(1).Default(0.95)
	rebalances  = sdk.Integer("rebalances", "How many times the hedge is set: today, and then at equal intervals.").AtLeast(1)
	realizedVol = params.Volatility("realized_vol", "The volatility that the underlying turns out to have. Left out, it is vol.").Optional()
)

var simulation = []sdk.Function{
	{
		Name:    "MC_PRICE",
		Summary: "Value of a European option by simulation, with its standard error.",
		Details: "A seed gives the same result on any number of cores. Far out of the money, and for a call with vol × √time over 1, " +
			"the paths are drawn where the value lies and weighted back.",
		Params:  sdk.Params{params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, params.Dividend, params.Paths, params.Seed, params.Sampler},
		Example: `MC_PRICE("call", 100, 100, 1, 0.05, 0.2)`,
		Body: params.Simulated(func(a *sdk.Args, s options.Sampling) (options.Simulation, error) {
			return params.Option(a).Simulation(s)
		}),
	},
	{
		Name:    "GBM_PATHS",
		Summary: "Simulated paths of a price that follows geometric Brownian motion.",
		Details: "The first column is the time, and each of the others is a path. Asking for more paths leaves the first ones as they were.",
		Params:  sdk.Params{params.Spot, horizon, growthDrift, params.Vol, pathSteps, pathCount, params.Seed},
		Example: "GBM_PATHS(100, 1, 0.05, 0.2, 12, 3)",
		Body:    pathTable(func(a *sdk.Args) pathDrawer { return gbm(a).Paths }),
	},
	{
		Name:    "BROWNIAN_PATHS",
		Summary: "Simulated paths of Brownian motion with drift, the price in Bachelier's model.",
		Details: "The first column is the time, and each of the others is a path.",
		Params:  sdk.Params{pathStart, horizon, priceDrift, priceSpread, pathSteps, pathCount, params.Seed},
		Example: "BROWNIAN_PATHS(100, 1, 5, 20, 12, 3)",
		Body: pathTable(func(a *sdk.Args) pathDrawer {
			return options.Brownian{Start: pathStart.Of(a), Time: horizon.Of(a), Drift: priceDrift.Of(a), Vol: priceSpread.Of(a)}.Paths
		}),
	},
	{
		Name:    "GBM_STATS",
		Summary: "Distribution of a future price under geometric Brownian motion.",
		Details: "The price is as likely to end below lower as above upper.",
		Params:  sdk.Params{params.Spot, horizon, growthDrift, params.Vol, confidence},
		Example: "GBM_STATS(40, 0.5, 0.16, 0.2)",
		Body:    sdk.Row("mean, stdev, median, lower, upper", func(a *sdk.Args) (options.GBMStats, error) { return gbm(a).Stats(confidence.Of(a)) }),
	},
	{
		Name:    "DELTA_HEDGE_SIM",
		Summary: "Simulated profit of selling a European option and hedging its delta at intervals.",
		Details: "The option is sold and hedged at vol, while the underlying moves at realized_vol and grows at rate. " +
			"The profit is that at expiry, interest included; p05 and p95 are its percentiles.",
		Params: sdk.Params{
			params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, rebalances, realizedVol, params.Paths.Default(10000), params.Seed,
		},
		Example: `DELTA_HEDGE_SIM("call", 100, 100, 0.25, 0.05, 0.2, 63)`,
		Body:    sdk.Row("mean, stdev, p05, p95", simulateHedge),
	},
}

func gbm(a *sdk.Args) options.GBM {
	return options.GBM{Spot: params.Spot.Of(a), Time: horizon.Of(a), Drift: growthDrift.Of(a), Vol: params.Vol.Of(a)}
}

type pathDrawer = func(ctx context.Context, steps, paths int, seed uint64) (options.Paths, error)

func pathTable(process func(*sdk.Args) pathDrawer) sdk.Body {
	return sdk.Cells("time", func(a *sdk.Args) (value.Table, error) {
		steps, width := pathSteps.Of(a), pathCount.Of(a)+1
		if err := a.Reserve(steps+2, width); err != nil {
			return value.Table{}, err
		}
		paths, err := process(a)(a.Context(), steps, width-1, params.SeedOf(a))
		if err != nil {
			return value.Table{}, err
		}
		table := value.New(steps+2, width)
		for col, column := range append([][]float64{paths.Times}, paths.Prices...) {
			table.Set(col, value.Text("path_"+strconv.Itoa(col)))
			for row, x := range column {
				table.Set((row+1)*width+col, value.Number(x))
			}
		}
		table.Set(0, value.Text("time"))
		return table, nil
	})
}

func simulateHedge(a *sdk.Args) (options.HedgeProfit, error) {
	hedge := options.DeltaHedge{Option: withoutDividend(a), Rebalances: rebalances.Of(a), RealizedVol: params.Vol.Of(a)}
	if realizedVol.Given(a) {
		hedge.RealizedVol = realizedVol.Of(a)
	}
	return hedge.Simulate(a.Context(), params.Paths.Of(a), params.SeedOf(a))
}
