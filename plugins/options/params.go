package options

import (
	"math"
	"slices"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// The parameters that several topics share.
var (
	untypedTerms = sdk.Params{params.Spot, params.Strike, params.Time, params.Rate, params.Vol, params.Dividend}
	optionTerms  = slices.Concat(sdk.Params{params.Type}, untypedTerms)

	europeanQuote   = sdk.Number("price", "Market price of the European option.")
	signedStrike    = sdk.Number("strike", "Price at which the option is exercised.")
	spotVolRho      = sdk.Number("rho", "Correlation of the underlying with its volatility.").AtLeast(-1).AtMost(1).Decimal(1)
	dividendTimes   = sdk.List(params.Time.As("dividend_times", "Years to each ex-dividend date; those after expiry are ignored."))
	dividendAmounts = sdk.List(sdk.Number("dividend_amounts", "Cash paid per share on each date.").AtLeast(0)).QuotesFor("dividend_times")
)

// withoutVol is [params.Option] for a function that has no vol.
func withoutVol(a *sdk.Args) options.Option {
	return options.Option{
		Type: params.Type.Of(a), Spot: params.Spot.Of(a), Strike: params.Strike.Of(a),
		Time: params.Time.Of(a), Rate: params.Rate.Of(a), Dividend: params.Dividend.Of(a),
	}
}

// withoutDividend is [params.Option] for a function that has no dividend.
func withoutDividend(a *sdk.Args) options.Option {
	return options.Option{
		Type: params.Type.Of(a), Spot: params.Spot.Of(a), Strike: params.Strike.Of(a),
		Time: params.Time.Of(a), Rate: params.Rate.Of(a), Vol: params.Vol.Of(a),
	}
}

func orUnlimited(x float64) value.Cell {
	if math.IsInf(x, 0) {
		return value.Text("unlimited")
	}
	return value.Number(x)
}
