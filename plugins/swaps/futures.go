package swaps

import (
	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/sdk"
)

var (
	settlements       = sdk.List(sdk.Number("prices", "The entry price, then each day's settlement price."))
	contracts         = sdk.Number("contracts", "Number of contracts; negative when short.")
	contractSize      = sdk.Number("contract_size", "Units of the asset in one contract.")
	initialMargin     = sdk.Number("initial_margin", "Initial margin of the whole position.")
	maintenanceMargin = sdk.Number("maintenance_margin", "Balance of the whole position below which there is a margin call.")

	spotChanges    = sdk.List(sdk.Number("spot_changes", "Changes in the spot price. A blank drops its pair.")).QuotesFor("futures_changes")
	futuresChanges = sdk.List(sdk.Number("futures_changes", "Changes in the futures price over the same periods.")).QuotesFor("spot_changes")
	returns        = sdk.List(sdk.Number("returns", "Returns of the portfolio. A blank drops its pair.")).QuotesFor("market_returns")
	marketReturns  = sdk.List(sdk.Number("market_returns", "Returns of the market over the same periods.")).QuotesFor("returns")

	hedgeRatio     = sdk.Number("ratio", "Hedge ratio, as HEDGE_RATIO gives it.")
	exposure       = sdk.Number("exposure", "Units of the asset to hedge.")
	beta           = sdk.Number("beta", "Beta of the portfolio.")
	portfolioValue = sdk.Number("value", "Value of the portfolio.")
	contractValue  = sdk.Number("contract_value", "Value of one contract: the futures price times its multiplier.")
	targetBeta     = sdk.Number("target_beta", "Beta wanted after the hedge.").Default(0)
)

var futures = []sdk.Function{{
	Name:    "MARGIN_ACCOUNT",
	Summary: "Daily gains, balances and margin calls of a futures position.",
	Details: "Day 0 is the entry. The balance is shown before that day's call, which restores the initial margin. Nothing is withdrawn.",
	Params:  sdk.Params{settlements, contracts, contractSize, initialMargin, maintenanceMargin},
	Example: "MARGIN_ACCOUNT({600, 597, 597.1, 593.3, 593.6}, 2, 100, 4000, 3000)",
	Body: sdk.Rows("day, price, gain, total_gain, balance, margin_call", func(a *sdk.Args) ([]swaps.MarginDay, error) {
		return swaps.Position{
			Contracts: contracts.Of(a), ContractSize: contractSize.Of(a),
			InitialMargin: initialMargin.Of(a), MaintenanceMargin: maintenanceMargin.Of(a),
		}.Account(settlements.Of(a))
	}),
}, {
	Name:    "HEDGE_RATIO",
	Summary: "Minimum-variance hedge ratio, from past changes in spot and futures prices.",
	Params:  sdk.Params{spotChanges, futuresChanges},
	Example: "HEDGE_RATIO({0.029, 0.02, -0.044, 0.008}, {0.021, 0.035, -0.046, 0.001})",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return swaps.HedgeRatio(spotChanges.Of(a), futuresChanges.Of(a)) }),
}, {
	Name:    "HEDGE_CONTRACTS",
	Summary: "Number of futures contracts that hedge an exposure, not rounded.",
	Params:  sdk.Params{hedgeRatio, exposure, contractSize},
	Example: "HEDGE_CONTRACTS(0.78, 2000000, 42000)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return swaps.HedgeContracts(hedgeRatio.Of(a), exposure.Of(a), contractSize.Of(a))
	}),
}, {
	Name:    "PORTFOLIO_BETA",
	Summary: "Beta of a portfolio: the slope of its returns on the market's.",
	Params:  sdk.Params{returns, marketReturns},
	Example: "PORTFOLIO_BETA({0.03, -0.02, 0.045, 0.01}, {0.02, -0.01, 0.03, 0.012})",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return swaps.Beta(returns.Of(a), marketReturns.Of(a)) }),
}, {
	Name:    "HEDGE_INDEX_CONTRACTS",
	Summary: "Number of index futures to sell to bring a portfolio to a target beta; negative means buy.",
	Params:  sdk.Params{beta, portfolioValue, contractValue, targetBeta},
	Example: "HEDGE_INDEX_CONTRACTS(1.5, 5050000, 252500)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return swaps.IndexContracts(beta.Of(a), portfolioValue.Of(a), contractValue.Of(a), targetBeta.Of(a))
	}),
}}
