package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	signedSpot   = sdk.Number("spot", "Price of the underlying.")
	optionQuote  = sdk.Number("price", "Market price of the option.").AtLeast(0)
	atmTolerance = sdk.Number("tolerance", "How far the spot may be from the strike and still count as at the money, in price units.").AtLeast(0).Default(0)
	callQuote    = optionQuote.As("call", "Price of the European call.")
	putQuote     = optionQuote.As("put", "Price of the European put.")
	pvDividends  = sdk.Number("pv_dividends", "Present value of the dividends paid before expiry.").AtLeast(0).Default(0)
	chainStrikes = sdk.List(params.Strike.As("strikes", "The strikes, in any order."))
	chainPrices  = sdk.List(sdk.Number("prices", "The option's price at each strike. A blank leaves that strike out.")).QuotesFor("strikes")
)

var parity = []sdk.Function{
	{
		Name:    "INTRINSIC_VALUE",
		Summary: "What an option would pay if it were exercised now.",
		Params:  sdk.Params{params.Type, signedSpot, signedStrike},
		Example: `INTRINSIC_VALUE("call", 110, 100)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return params.Type.Of(a).IntrinsicValue(signedSpot.Of(a), signedStrike.Of(a))
		}),
	},
	{
		Name:    "TIME_VALUE",
		Summary: "An option's price less its intrinsic value.",
		Details: "It can be negative for a European option deep in the money.",
		Params:  sdk.Params{params.Type, optionQuote, signedSpot, signedStrike},
		Example: `TIME_VALUE("call", 12, 110, 100)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return params.Type.Of(a).TimeValue(optionQuote.Of(a), signedSpot.Of(a), signedStrike.Of(a))
		}),
	},
	{
		Name:    "OPTION_MONEYNESS",
		Summary: "Whether an option is in, at or out of the money: ITM, ATM or OTM.",
		Params:  sdk.Params{params.Type, signedSpot, signedStrike, atmTolerance},
		Example: `OPTION_MONEYNESS("put", {90, 100, 110}, 100)`,
		Body: sdk.Value(func(a *sdk.Args) (options.Moneyness, error) {
			return params.Type.Of(a).Moneyness(signedSpot.Of(a), signedStrike.Of(a), atmTolerance.Of(a))
		}),
	},
	{
		Name:    "PARITY_PUT",
		Summary: "Value of a European put, from the call's by put-call parity.",
		Details: "A call below its lower bound gives a negative value, with a warning.",
		Params:  withParityTerms(callQuote),
		Example: "PARITY_PUT(10.45, 100, 100, 1, 0.05)",
		Body:    byParity(callQuote, options.Parity.Put),
	},
	{
		Name:    "PARITY_CALL",
		Summary: "Value of a European call, from the put's by put-call parity.",
		Details: "A put below its lower bound gives a negative value, with a warning.",
		Params:  withParityTerms(putQuote),
		Example: "PARITY_CALL(5.57, 100, 100, 1, 0.05)",
		Body:    byParity(putQuote, options.Parity.Call),
	},
	{
		Name:    "PARITY_ARBITRAGE",
		Summary: "Riskless profit in a European call and put that break parity, and the trade that takes it.",
		Params:  withParityTerms(callQuote, putQuote),
		Example: "PARITY_ARBITRAGE(3, 2.25, 31, 30, 0.25, 0.1)",
		Body: sdk.Row("profit_today, profit_at_expiry, trade", func(a *sdk.Args) (options.ParityArbitrage, error) {
			return parityTerms(a).Arbitrage(callQuote.Of(a), putQuote.Of(a))
		}),
	},
	{
		Name:    "PARITY_AMERICAN",
		Summary: "Bounds on the price of an American call less that of the American put.",
		Params:  withParityTerms(),
		Example: "PARITY_AMERICAN(19, 20, 0.5, 0.1)",
		Body:    sdk.Row("lower, upper", func(a *sdk.Args) (options.Bounds, error) { return parityTerms(a).American() }),
	},
	{
		Name:    "OPTION_BOUNDS",
		Summary: "Lowest and highest prices of an option that allow no arbitrage, whatever the model.",
		Params:  withParityTerms(params.Type, params.Exercise),
		Example: `OPTION_BOUNDS("put", "european", 37, 40, 0.5, 0.05)`,
		Body: sdk.Row("lower, upper", func(a *sdk.Args) (options.Bounds, error) {
			return parityTerms(a).Bounds(params.Type.Of(a), params.Exercise.Of(a))
		}),
	},
	{
		Name:    "CHAIN_ARBITRAGE",
		Summary: "Checks the prices of one expiry's European calls, or puts, for arbitrage.",
		Details: "Each row names the first rule that its price breaks, and the excess in price units. The rules are: lower bound; upper bound; " +
			"order and slope, against the strike below; and convexity, against the strikes on either side. " +
			"A price outside its own bounds is not held against its neighbours.",
		Params:  sdk.Params{params.Type, chainStrikes, chainPrices, params.Spot, params.Time, params.Rate, params.Dividend},
		Example: `CHAIN_ARBITRAGE("call", {90, 100, 110}, {14, 10, 4}, 100, 1, 0)`,
		Body:    sdk.Rows("strike, ok, rule, excess", chainRows),
	},
}

func withParityTerms(first ...sdk.AnyParam) sdk.Params {
	return append(first, params.Spot, params.Strike, params.Time, params.Rate, pvDividends)
}

func parityTerms(a *sdk.Args) options.Parity {
	return options.Parity{Spot: params.Spot.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a), Rate: params.Rate.Of(a), PVDividends: pvDividends.Of(a)}
}

// byParity returns the body that turns one option's quote into the other's value.
func byParity(quote sdk.Param[float64], other func(options.Parity, float64) (float64, error)) sdk.Body {
	return sdk.Value(func(a *sdk.Args) (float64, error) {
		price, err := other(parityTerms(a), quote.Of(a))
		if price < 0 {
			a.Warn(quote, "%v is below its lower bound of %.6g, which is an arbitrage, so parity gives a negative value", quote.Of(a), quote.Of(a)-price)
		}
		return price, err
	})
}

type chainRow struct {
	Strike, Excess float64
	OK             bool
	Rule           *options.ChainRule
}

func chainRows(a *sdk.Args) ([]chainRow, error) {
	chain := options.Chain{
		Type: params.Type.Of(a), Strikes: chainStrikes.Of(a), Prices: chainPrices.Of(a),
		Spot: params.Spot.Of(a), Time: params.Time.Of(a), Rate: params.Rate.Of(a), Dividend: params.Dividend.Of(a),
	}
	breaches, err := chain.Arbitrage()
	rows := make([]chainRow, len(breaches))
	for i, breach := range breaches {
		rows[i] = chainRow{Strike: chain.Strikes[i], OK: breach.Rule == "", Excess: breach.Excess}
		if !rows[i].OK {
			rows[i].Rule = &breach.Rule
		}
	}
	return rows, err
}
