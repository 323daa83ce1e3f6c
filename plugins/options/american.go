package options

import (
	"math"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var americanQuote = sdk.Number("price", "Market price of the American option.")

var american = []sdk.Function{
	{
		Name:    "AMERICAN_PRICE",
		Summary: "Value of an American call or put, within 1e-6 of the strike, also under negative rates.",
		Params:  optionTerms,
		Example: `AMERICAN_PRICE("put", 100, 100, 1, 5%, 20%)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return params.Option(a).AmericanPrice() }),
	},
	{
		Name:    "AMERICAN_GREEKS",
		Summary: "Value and sensitivities of an American option: theta per year, vega and rho per 1.00.",
		Params:  optionTerms,
		Example: `AMERICAN_GREEKS("put", 100, 100, 1, 5%, 20%)`,
		Body:    valuation(func(a *sdk.Args) (options.Valuation, error) { return params.Option(a).AmericanGreeks() }),
	},
	{
		Name:    "AMERICAN_IMPLIED_VOL",
		Summary: "Volatility at which AMERICAN_PRICE gives a market price; 0 for a price at its lower bound.",
		Params:  sdk.Params{params.Type, americanQuote, params.Spot, params.Strike, params.Time, params.Rate, params.Dividend},
		Example: `AMERICAN_IMPLIED_VOL("put", 6.09, 100, 100, 1, 5%)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return withoutVol(a).AmericanImpliedVol(americanQuote.Of(a))
		}),
	},
	{
		Name:    "AMERICAN_BOUNDARY",
		Summary: "Spot at or below which to exercise an American put now, or at or above which a call; #N/A if there is none.",
		Params:  sdk.Params{params.Type, params.Strike, params.Time, params.Rate, params.Vol, params.Dividend},
		Example: `AMERICAN_BOUNDARY("put", 100, 1, 5%, 20%)`,
		Body:    sdk.Value(americanBoundary),
	},
	{
		Name:    "AMERICAN_CASH_DIVIDENDS",
		Summary: "Value of an American option on a share whose price drops by each cash dividend on its date.",
		Params:  sdk.Params{params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, dividendTimes, dividendAmounts},
		Example: `AMERICAN_CASH_DIVIDENDS("call", 100, 95, 1, 5%, 30%, {0.25, 0.75}, {3, 4})`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return withoutDividend(a).AmericanCashDividends(a.Context(), dividendTimes.Of(a), dividendAmounts.Of(a))
		}),
	},
}

// americanBoundary gives the edge nearer the strike, and warns if there is a second.
func americanBoundary(a *sdk.Args) (float64, error) {
	o := options.Option{
		Type: params.Type.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a),
		Rate: params.Rate.Of(a), Vol: params.Vol.Of(a), Dividend: params.Dividend.Of(a),
	}
	lower, upper, err := o.AmericanBoundary()
	if err == nil && lower > 0 && !math.IsInf(upper, 1) {
		a.Warn(params.Rate, "with rate and dividend both negative there are two boundaries: exercise only at a spot from %.6g to %.6g", lower, upper)
	}
	if o.Type == options.Call {
		return lower, err
	}
	return upper, err
}
