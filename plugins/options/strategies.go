package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	strategyName    = sdk.Keyword("name", "The strategy.", strategyWords()...)
	strategyStrikes = sdk.List(params.Strike.As("strikes", "Its strikes, in any order: one for a straddle, two for a spread, three for a butterfly, four for a condor."))
	strategyTimes   = params.NewTerms("times", "Years to expiry, or tenors such as 3M. A calendar spread needs two; the others take one or none.").Optional()
	finalSpot       = params.Spot.As("final_spot", "Price of the underlying at the first expiry.")
	strategyTime    = params.Time.Help("Years to expiry, for the legs that have no time of their own.")
)

var strategies = []sdk.Function{
	{
		Name:    "STRATEGY_LEGS",
		Summary: "Legs of a named option strategy, as a table for the other STRATEGY functions.",
		Details: "Butterflies and condors are long the outer strikes. The iron condor is short the inner put and call. A calendar spread sells the nearer expiry.",
		Params:  sdk.Params{strategyName, strategyStrikes, strategyTimes},
		Example: `STRATEGY_LEGS("butterfly", {90, 100, 110})`,
		Body:    sdk.Rows("quantity, instrument, strike, time", legRows),
	},
	{
		Name:    "STRATEGY_PAYOFF",
		Summary: "What a strategy pays at expiry, before its cost.",
		Params:  sdk.Params{strategyLegs, params.Spot.Help("Price of the underlying at expiry.")},
		Example: `STRATEGY_PAYOFF(STRATEGY_LEGS("butterfly", {90, 100, 110}), {85, 95, 100, 108})`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			if strategyLegs.Of(a).Staggered() {
				a.Warn(strategyLegs, "there are several expiries, and each leg is paid here as if it expired now; STRATEGY_PROFIT keeps the later ones' value")
			}
			return strategyLegs.Of(a).Payoff(params.Spot.Of(a))
		}),
	},
	{
		Name:    "STRATEGY_VALUE",
		Summary: "A strategy's Black-Scholes price and greeks.",
		Details: "The price is the model's, whatever premiums the legs have.",
		Params:  withScenario(strategyLegs),
		Example: `STRATEGY_VALUE(STRATEGY_LEGS("straddle", 100), 100, 0.5, 0.04, 0.2)`,
		Body:    valuation(func(a *sdk.Args) (options.Valuation, error) { return strategyLegs.Of(a).Value(scenario(a)) }),
	},
	{
		Name:    "STRATEGY_PROFIT",
		Summary: "A strategy's value at its first expiry, less what it costs today.",
		Details: "A leg costs its premium, or its model price if it has none. Interest on the cost, and dividends received, are not counted.",
		Params:  withScenario(strategyLegs, finalSpot),
		Example: `STRATEGY_PROFIT(STRATEGY_LEGS("calendar call", 100, {0.25, 0.5}), {90, 100, 110}, 100, 0.25, 0.04, 0.2)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return strategyLegs.Of(a).Profit(finalSpot.Of(a), scenario(a)) }),
	},
	{
		Name:    "STRATEGY_SUMMARY",
		Summary: "A strategy's cost, its greatest profit and loss at the first expiry, and where it breaks even.",
		Details: "A loss counts as positive, and a profit or loss without end is the text unlimited. " +
			"With one breakeven, the low and the high are the same; with none, they are blank.",
		Params:  withScenario(strategyLegs),
		Example: `STRATEGY_SUMMARY(STRATEGY_LEGS("iron condor", {85, 95, 105, 115}), 100, 0.5, 0.04, 0.2)`,
		Body:    sdk.Row("cost, max_profit, max_loss, breakeven_low, breakeven_high", summarize),
	},
}

func strategyWords() (words []sdk.Choice[string]) {
	for _, name := range options.StrategyNames() {
		words = append(words, sdk.Word(name, name))
	}
	return words
}

func withScenario(first ...sdk.AnyParam) sdk.Params {
	return append(first, params.Spot, strategyTime, params.Rate, params.Vol, params.Dividend)
}

func scenario(a *sdk.Args) options.Scenario {
	return options.Scenario{Spot: params.Spot.Of(a), Time: strategyTime.Of(a), Rate: params.Rate.Of(a), Vol: params.Vol.Of(a), Dividend: params.Dividend.Of(a)}
}

type legRow struct {
	Quantity     float64
	Instrument   options.Instrument
	Strike, Time *float64
}

func legRows(a *sdk.Args) ([]legRow, error) {
	times, err := params.AllYears(a, strategyTimes, 0)
	if err != nil {
		return nil, err
	}
	legs, err := options.NewStrategy(strategyName.Of(a), strategyStrikes.Of(a), times)
	rows := make([]legRow, len(legs))
	for i, leg := range legs {
		rows[i] = legRow{Quantity: leg.Quantity, Instrument: leg.Instrument, Time: leg.Time}
		if leg.Instrument != options.StockLeg {
			rows[i].Strike = &leg.Strike
		}
	}
	return rows, err
}

type summaryRow struct {
	Cost                        float64
	MaxProfit, MaxLoss          value.Cell
	BreakevenLow, BreakevenHigh *float64
}

func summarize(a *sdk.Args) (summaryRow, error) {
	s, err := strategyLegs.Of(a).Summary(a.Context(), scenario(a))
	row := summaryRow{Cost: s.Cost, MaxProfit: orUnlimited(s.MaxProfit), MaxLoss: orUnlimited(s.MaxLoss)}
	if n := len(s.Breakevens); n > 0 {
		row.BreakevenLow, row.BreakevenHigh = &s.Breakevens[0], &s.Breakevens[n-1]
	}
	return row, err
}
