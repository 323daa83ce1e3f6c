package options

import (
	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	assetPrices  = sdk.List(sdk.Number("prices", "Each asset's price today."))
	assetPayoffs = sdk.Matrix(sdk.Number("payoffs", "What the assets pay after one period: a row for each asset, a column for each state."))
	claim        = sdk.List(sdk.Number("claim", "What the claim pays in each state."))
	numeraire    = sdk.Integer("numeraire", "The row of the asset whose martingale measure is wanted. Left out, the riskless asset.").AtLeast(1).Optional()
	realWorld    = sdk.List(sdk.Number("probabilities", "The real-world probability of each state. They sum to 1.").AtLeast(0).AtMost(1))
	unitsHeld    = sdk.List(sdk.Number("units", "The holding of each asset; negative if short."))
	startPrices  = sdk.List(sdk.Number("start_prices", "Each asset's price at the start."))
	endPrices    = sdk.List(sdk.Number("end_prices", "Each asset's price at the end."))
	assetPrice   = sdk.Number("price", "The asset's price today.").Above(0)
	statePayoffs = sdk.List(sdk.Number("payoffs", "What the asset pays in each state."))
)

var markets = []sdk.Function{
	{
		Name:    "MARKET_ANALYZE",
		Summary: "Whether a one-period market is free of arbitrage, and whether it is complete.",
		Params:  sdk.Params{assetPrices, assetPayoffs},
		Example: "MARKET_ANALYZE({1, 10}, {1, 1, 1; 14, 11, 8})",
		Body: sdk.Row("arbitrage_free, complete, rank, states", func(a *sdk.Args) (options.MarketAnalysis, error) {
			return finiteMarket(a).Analyze(a.Context())
		}),
	},
	{
		Name:    "STATE_PRICES",
		Summary: "Arrow-Debreu prices of a complete one-period market, and its martingale measure.",
		Details: "The density is that measure over the real-world probabilities, and is blank without them.",
		Params:  sdk.Params{assetPrices, assetPayoffs, numeraire, realWorld.Optional()},
		Example: "STATE_PRICES({1, 10}, {1.05, 1.05; 12, 8}, , {0.5, 0.5})",
		Body:    sdk.Rows("state=Number, price, probability, density", statePriceRows),
	},
	{
		Name:    "MARTINGALE_RANGE",
		Summary: "Range of each state's risk-neutral probability in a one-period market that may be incomplete.",
		Params:  sdk.Params{assetPrices, assetPayoffs},
		Example: "MARTINGALE_RANGE({1, 10}, {1, 1, 1; 14, 11, 8})",
		Body: sdk.Rows("state=Number, lower, upper", func(a *sdk.Args) ([]marketRow, error) {
			ranges, err := finiteMarket(a).MartingaleRange(a.Context())
			return marketRows(len(ranges), func(i int, row *marketRow) { row.Bounds = ranges[i] }), err
		}),
	},
	{
		Name:    "CLAIM_REPLICATE",
		Summary: "Portfolio that pays a claim in every state of a one-period market.",
		Details: "The costs sum to the claim's price. Among redundant assets, the holdings are spread evenly.",
		Params:  sdk.Params{assetPrices, assetPayoffs, claim},
		Example: "CLAIM_REPLICATE({1, 10}, {1.05, 1.05; 12, 8}, {2, 0})",
		Body: sdk.Rows("asset=Number, units, cost=Price", func(a *sdk.Args) ([]marketRow, error) {
			r, err := finiteMarket(a).Replicate(claim.Of(a))
			return marketRows(len(r.Units), func(i int, row *marketRow) { row.Units, row.Price = r.Units[i], r.Costs[i] }), err
		}),
	},
	{
		Name:    "CLAIM_BOUNDS",
		Summary: "Range of prices at which a claim brings no arbitrage into a one-period market.",
		Details: "The upper bound is the cost of the cheapest portfolio that never pays less, and the lower one that of the dearest " +
			"that never pays more. Where there is no such portfolio, the bound is the text unlimited.",
		Params:  sdk.Params{assetPrices, assetPayoffs, claim},
		Example: "CLAIM_BOUNDS({1, 10}, {1, 1, 1; 14, 11, 8}, {0, 1, 4})",
		Body: sdk.Row("lower, upper, replicable", func(a *sdk.Args) (claimBoundsRow, error) {
			b, err := finiteMarket(a).ClaimBounds(a.Context(), claim.Of(a))
			return claimBoundsRow{orUnlimited(b.Lower), orUnlimited(b.Upper), b.Replicable}, err
		}),
	},
	{
		Name:    "FIND_ARBITRAGE",
		Summary: "Portfolio that costs nothing or less, cannot lose and can gain; #N/A if there is none.",
		Details: "Its largest holding is one unit, long or short.",
		Params:  sdk.Params{assetPrices, assetPayoffs},
		Example: "FIND_ARBITRAGE({1, 10}, {1.3, 1.3; 12, 8})",
		Body: sdk.Rows("asset=Number, units", func(a *sdk.Args) ([]marketRow, error) {
			units, err := finiteMarket(a).Arbitrage(a.Context())
			return marketRows(len(units), func(i int, row *marketRow) { row.Units = units[i] }), err
		}),
	},
	{
		Name:    "PORTFOLIO_RETURN",
		Summary: "A portfolio's gain over what it cost at the start.",
		Params:  sdk.Params{unitsHeld, startPrices, endPrices},
		Example: "PORTFOLIO_RETURN({2, 1}, {10, 30}, {12, 31})",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			result, err := options.PortfolioReturn(unitsHeld.Of(a), startPrices.Of(a), endPrices.Of(a))
			if err == nil && floats.Dot(unitsHeld.Of(a), startPrices.Of(a)) < 0 {
				a.Warn(unitsHeld, "the portfolio costs less than 0 at the start, so a loss shows as a positive return")
			}
			return result, err
		}),
	},
	{
		Name:    "RISK_PREMIUM",
		Summary: "An asset's expected return over one period, less the riskless one.",
		Params:  sdk.Params{assetPrice, statePayoffs, realWorld, params.PeriodRate},
		Example: "RISK_PREMIUM(10, {14, 8}, {0.5, 0.5}, 0.04)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return options.RiskPremium(assetPrice.Of(a), statePayoffs.Of(a), realWorld.Of(a), params.PeriodRate.Of(a))
		}),
	},
}

func finiteMarket(a *sdk.Args) options.FiniteMarket {
	return options.FiniteMarket{Prices: assetPrices.Of(a), Payoffs: assetPayoffs.Of(a)}
}

// A marketRow has the columns of every table that lists states or assets.
type marketRow struct {
	options.Bounds

	Number                    int // From 1.
	Price, Probability, Units float64
	Density                   *float64
}

func marketRows(count int, fill func(i int, row *marketRow)) []marketRow {
	rows := make([]marketRow, count)
	for i := range rows {
		rows[i].Number = i + 1
		fill(i, &rows[i])
	}
	return rows
}

func statePriceRows(a *sdk.Args) ([]marketRow, error) {
	var probabilities []float64
	if len(realWorld.Of(a)) > 0 {
		probabilities = realWorld.Of(a)
	}
	s, err := finiteMarket(a).StatePrices(a.Context(), numeraire.Of(a), probabilities)
	return marketRows(len(s.Prices), func(i int, row *marketRow) {
		row.Price, row.Probability = s.Prices[i], s.Probabilities[i]
		if s.Densities != nil {
			row.Density = &s.Densities[i]
		}
	}), err
}

type claimBoundsRow struct {
	Lower, Upper value.Cell
	Replicable   bool
}
