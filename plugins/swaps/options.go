package swaps

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	strike = params.Decimal("strike", "Strike rate: 0.03 is 3%.")
	vol    = params.Vol.Help("Volatility per year: relative under black (0.2), in units of rate under normal (0.008).")
	price  = sdk.Number("price", "Price of the option on that notional.")
	model  = sdk.Keyword("model", "Whether the shifted rate is lognormal (black) or the rate is normal.",
		sdk.Word("black", swaps.Black, "lognormal"), sdk.Word("normal", swaps.Normal, "bachelier")).Default("black")
	shift        = params.Decimal("shift", "Added to forward and strike under black, so that they may be negative.").Default(0)
	capFrequency = frequency.Default(4)
	expiry       = params.NewTerm("expiry", "When the option expires and the swap starts: years, a tenor or, on a dated curve, a date.")
	side         = sdk.Keyword("type", "Whether the option is to pay or to receive the fixed rate.",
		sdk.Word("payer", options.Call), sdk.Word("receiver", options.Put))

	capletParams = sdk.Params{params.Curve, start, end, strike, vol, notional, model, shift}
	capParams    = sdk.Params{params.Curve, start, end, strike, vol, notional, capFrequency, model, shift}
)

const capDetails = "Periods count back from end. One that fixes today, or has fixed, is left out."

var rateOptions = []sdk.Function{{
	Name:    "CAPLET_PRICE",
	Summary: "Price of a call on the floating rate of one period.",
	Params:  capletParams,
	Example: "CAPLET_PRICE(" + exampleCurve + ", 2, 2.5, 0.04, 0.25, 1000000)",
	Body:    priceOf(caplet(options.Call)),
}, {
	Name:    "FLOORLET_PRICE",
	Summary: "Price of a put on the floating rate of one period.",
	Params:  capletParams,
	Example: "FLOORLET_PRICE(" + exampleCurve + `, 2, 2.5, 0.04, 0.009, 1000000, "normal")`,
	Body:    priceOf(caplet(options.Put)),
}, {
	Name:    "CAP_PRICE",
	Summary: "Price of an interest-rate cap at a flat volatility.",
	Details: capDetails,
	Params:  capParams,
	Example: "CAP_PRICE(" + exampleCurve + ", 0, 5, 0.04, 0.25, 1000000)",
	Body:    priceOf(capOrFloor(options.Call)),
}, {
	Name:    "FLOOR_PRICE",
	Summary: "Price of an interest-rate floor at a flat volatility.",
	Details: capDetails,
	Params:  capParams,
	Example: "FLOOR_PRICE(" + exampleCurve + ", 0, 5, 0.03, 0.25, 1000000)",
	Body:    priceOf(capOrFloor(options.Put)),
}, {
	Name:    "CAP_IMPLIED_VOL",
	Summary: "Flat volatility at which a cap has a given price.",
	Details: capDetails,
	Params:  sdk.Params{params.Curve, start, end, strike, price, notional, capFrequency, model, shift},
	Example: "CAP_IMPLIED_VOL(" + exampleCurve + ", 0, 5, 0.04, 20000, 1000000)",
	Body:    volOf(capOrFloor(options.Call)),
}, {
	Name:    "SWAPTION_PRICE",
	Summary: "Price of a European option to enter a swap.",
	Params:  sdk.Params{side, params.Curve, expiry, end, strike, vol, notional, frequency, model, shift},
	Example: `SWAPTION_PRICE("payer", ` + exampleCurve + ", 2, 7, 0.04, 0.25, 1000000)",
	Body:    priceOf(swaption),
}, {
	Name:    "SWAPTION_IMPLIED_VOL",
	Summary: "Volatility at which a European swaption has a given price.",
	Params:  sdk.Params{side, params.Curve, expiry, end, strike, price, notional, frequency, model, shift},
	Example: `SWAPTION_IMPLIED_VOL("payer", ` + exampleCurve + `, 2, 7, 0.04, 25000, 1000000, 1, "normal")`,
	Body:    volOf(swaption),
}}

// A stripReader makes the option that a call's arguments describe.
type stripReader func(*sdk.Args) (swaps.Strip, error)

func rateOption(a *sdk.Args, t options.Type) swaps.RateOption {
	return swaps.RateOption{Type: t, Strike: strike.Of(a), Notional: notional.Of(a), Model: model.Of(a), Shift: shift.Of(a)}
}

func caplet(t options.Type) stripReader {
	return func(a *sdk.Args) (swaps.Strip, error) {
		from, to, err := bounds(a, start, params.Curve.Of(a).AsOf())
		if err != nil {
			return swaps.Strip{}, err
		}
		return rateOption(a, t).Caplet(params.Curve.Of(a), from, to)
	}
}

func capOrFloor(t options.Type) stripReader {
	return func(a *sdk.Args) (swaps.Strip, error) {
		s, err := span(a, start, params.Curve.Of(a).AsOf(), true)
		if err != nil {
			return swaps.Strip{}, err
		}
		return rateOption(a, t).Cap(params.Curve.Of(a), s)
	}
}

func swaption(a *sdk.Args) (swaps.Strip, error) {
	s, err := span(a, expiry, params.Curve.Of(a).AsOf(), false)
	if err != nil {
		return swaps.Strip{}, err
	}
	return rateOption(a, side.Of(a)).Swaption(params.Curve.Of(a), s)
}

func priceOf(read stripReader) sdk.Body {
	const largestLikelyNormalVol = 0.1
	return sdk.Value(func(a *sdk.Args) (float64, error) {
		strip, err := read(a)
		if err != nil {
			return 0, err
		}
		if model.Of(a) == swaps.Normal && vol.Of(a) > largestLikelyNormalVol {
			a.Warn(vol, "under the normal model, %.10g means %.10g basis points a year; 80 basis points is 0.008", vol.Of(a), 1e4*vol.Of(a))
		}
		return strip.Price(vol.Of(a))
	})
}

func volOf(read stripReader) sdk.Body {
	return sdk.Value(func(a *sdk.Args) (float64, error) {
		strip, err := read(a)
		if err != nil {
			return 0, err
		}
		return strip.ImpliedVol(price.Of(a))
	})
}
