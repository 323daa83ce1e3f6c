package options

import (
	"math"
	"strings"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

const impliedDetails = "It is 0 for a price within rounding of the value at zero volatility, " +
	"and #NUM!, quoting the bound, for a price that no volatility gives."

var blackScholes = []sdk.Function{
	fixedTypePrice("BS_CALL", "call", options.Call),
	fixedTypePrice("BS_PUT", "put", options.Put),
	{
		Name:    "BS_PRICE",
		Summary: "Black-Scholes-Merton value of a European call or put.",
		Params:  optionTerms,
		Example: `BS_PRICE("put", 100, 95, 0.5, 5%, 20%, 2%)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return params.Option(a).Price() }),
		Columns: func(a *sdk.Args, out []float64) error { return leaveToBody(book(a, params.Type.Column(a)).Prices(out)) },
	},
	greek("DELTA", "Change in a European option's value per 1.00 of the spot.",
		func(g *options.Greeks) float64 { return g.Delta }),
	greek("GAMMA", "Change in a European option's delta per 1.00 of the spot.",
		func(g *options.Greeks) float64 { return g.Gamma }),
	greek("VEGA", "Change in a European option's value per 1.00 of volatility; divide by 100 for one point.",
		func(g *options.Greeks) float64 { return g.Vega }),
	greek("THETA", "Change in a European option's value per year that passes; divide by 365 for one day.",
		func(g *options.Greeks) float64 { return g.Theta }),
	greek("RHO", "Change in a European option's value per 1.00 of the rate; divide by 100 for one point.",
		func(g *options.Greeks) float64 { return g.Rho }),
	greek("VANNA", "Change in a European option's delta per 1.00 of volatility.",
		func(g *options.Greeks) float64 { return g.Vanna }),
	greek("VOLGA", "Change in a European option's vega per 1.00 of volatility.",
		func(g *options.Greeks) float64 { return g.Volga }),
	{
		Name:    "BS_GREEKS",
		Summary: "Black-Scholes-Merton value of a European option, with all its sensitivities.",
		Details: "Theta is per year; vega and rho are per 1.00. At zero time or volatility each is its limit: " +
			"where that is infinite, d1 and d2 are blank, and gamma and theta are #NUM!.",
		Params:  optionTerms,
		Example: `BS_GREEKS("call", 100, 100, 1, 5%, 20%)`,
		Body: sdk.Row("price, delta, gamma, vega, theta, rho, vanna, volga, d1, d2", func(a *sdk.Args) (greeksRow, error) {
			g, err := params.Option(a).Greeks()
			return newGreeksRow(g), err
		}),
		Columns: func(a *sdk.Args, out []float64) error {
			return eachGreeks(a, func(row int, g *options.Greeks) {
				cells := [...]float64{g.Price, g.Delta, g.Gamma, g.Vega, g.Theta, g.Rho, g.Vanna, g.Volga, g.D1, g.D2}
				copy(out[row*len(cells):], cells[:])
			})
		},
	},
	greek("PROB_ITM", "Risk-neutral probability that a European option expires in the money.",
		func(g *options.Greeks) float64 { return g.ProbITM }),
	{
		Name:    "BS_IMPLIED_VOL",
		Summary: "Volatility at which the Black-Scholes-Merton value equals a price, to the precision that the price holds.",
		Details: impliedDetails,
		Params:  sdk.Params{params.Type, europeanQuote, params.Spot, params.Strike, params.Time, params.Rate, params.Dividend},
		Example: `BS_IMPLIED_VOL("call", 10.45, 100, 100, 1, 5%)`,
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return withoutVol(a).ImpliedVol(europeanQuote.Of(a)) }),
		Columns: func(a *sdk.Args, out []float64) error {
			return leaveToBody(bookWithoutVol(a, params.Type.Column(a)).ImpliedVols(out, europeanQuote.Column(a)))
		},
	},
	{
		Name:    "BS_CASH_DIVIDENDS",
		Summary: "Black-Scholes value of a European option on the spot less the present value of cash dividends.",
		Params:  sdk.Params{params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, dividendTimes, dividendAmounts},
		Example: `BS_CASH_DIVIDENDS("call", 100, 100, 1, 5%, 20%, {0.25, 0.75}, {1.5, 1.5})`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return withoutDividend(a).PriceWithCashDividends(dividendTimes.Of(a), dividendAmounts.Of(a))
		}),
	},
}

func fixedTypePrice(name, word string, t options.Type) sdk.Function {
	return sdk.Function{
		Name:    name,
		Summary: "Black-Scholes-Merton value of a European " + word + ".",
		Params:  untypedTerms,
		Example: name + "(100, 100, 1, 5%, 20%)",
		Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return params.OptionOf(t, a).Price() }),
		Columns: func(a *sdk.Args, out []float64) error { return leaveToBody(book(a, repeated(t, len(out))).Prices(out)) },
	}
}

func greek(name, summary string, of func(*options.Greeks) float64) sdk.Function {
	return sdk.Function{
		Name:    "BS_" + name,
		Summary: summary,
		Params:  optionTerms,
		Example: "BS_" + name + `("call", 100, 100, 1, 5%, 20%)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			g, err := params.Option(a).Greeks()
			if math.IsInf(of(&g), 0) {
				return 0, infiniteGreek(strings.ToLower(name))
			}
			return of(&g), err
		}),
		Columns: func(a *sdk.Args, out []float64) error {
			return eachGreeks(a, func(row int, g *options.Greeks) { out[row] = of(g) })
		},
	}
}
