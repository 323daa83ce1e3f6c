package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	blackForward  = sdk.Number("forward", "Forward or futures price for the option's expiry.").AtLeast(0)
	normalForward = sdk.Number("forward", "Forward price or rate for the option's expiry; it may be negative.")
	normalStrike  = sdk.Number("strike", "Price or rate at which the option is exercised; it may be negative.")
	normalVol     = sdk.Number("vol", "Standard deviation of the forward over a year, in the forward's own units.").AtLeast(0)
)

var onForwards = []sdk.Function{
	{
		Name:    "BLACK_PRICE",
		Summary: "Value of a European option on a forward or a future, by Black's model.",
		Params:  sdk.Params{params.Type, blackForward, params.Strike, params.Time, params.Rate, params.Vol},
		Example: `BLACK_PRICE("call", 80, 85, 0.5, 4%, 30%)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return black(a, params.Vol.Of(a)).Price() }),
		Columns: func(a *sdk.Args, out []float64) error {
			return leaveToBody(blackBook(a, params.Vol.Column(a)).Prices(out))
		},
	},
	{
		Name:    "BLACK_IMPLIED_VOL",
		Summary: "Volatility at which Black's value of an option on a forward equals a price.",
		Details: impliedDetails,
		Params:  sdk.Params{params.Type, europeanQuote, blackForward, params.Strike, params.Time, params.Rate},
		Example: `BLACK_IMPLIED_VOL("call", 4.65, 80, 85, 0.5, 4%)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return black(a, 0).ImpliedVol(europeanQuote.Of(a)) }),
		Columns: func(a *sdk.Args, out []float64) error {
			return leaveToBody(blackBook(a, nil).ImpliedVols(out, europeanQuote.Column(a)))
		},
	},
	{
		Name:    "BACHELIER_PRICE",
		Summary: "Value of a European option on a forward that is normal, and so may be negative.",
		Params:  sdk.Params{params.Type, normalForward, normalStrike, params.Time, params.Rate, normalVol},
		Example: `BACHELIER_PRICE("call", -0.002, 0, 2, 1%, 0.008)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return bachelier(a, normalVol.Of(a)).Price() }),
	},
	{
		Name:    "BACHELIER_IMPLIED_VOL",
		Summary: "Normal volatility, in the forward's own units, at which Bachelier's value equals a price.",
		Details: impliedDetails,
		Params:  sdk.Params{params.Type, europeanQuote, normalForward, normalStrike, params.Time, params.Rate},
		Example: `BACHELIER_IMPLIED_VOL("call", 0.0035, -0.002, 0, 2, 1%)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return bachelier(a, 0).ImpliedVol(europeanQuote.Of(a)) }),
	},
}

func black(a *sdk.Args, vol float64) options.Black {
	return options.Black{
		Type: params.Type.Of(a), Forward: blackForward.Of(a), Strike: params.Strike.Of(a),
		Time: params.Time.Of(a), Rate: params.Rate.Of(a), Vol: vol,
	}
}

// blackBook treats each forward as an asset that yields the rate, as [options.Black] does.
func blackBook(a *sdk.Args, vols []float64) options.Book {
	return options.Book{
		Type: params.Type.Column(a), Spot: blackForward.Column(a), Strike: params.Strike.Column(a),
		Time: params.Time.Column(a), Rate: params.Rate.Column(a), Vol: vols, Dividend: params.Rate.Column(a),
	}
}

func bachelier(a *sdk.Args, vol float64) options.Bachelier {
	return options.Bachelier{
		Type: params.Type.Of(a), Forward: normalForward.Of(a), Strike: normalStrike.Of(a),
		Time: params.Time.Of(a), Rate: params.Rate.Of(a), Vol: vol,
	}
}
