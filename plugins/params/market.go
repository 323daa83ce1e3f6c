// Package params declares the finance parameters that packs share, so that each
// is checked, explained and read the same way everywhere.
package params

import (
	"fmt"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/sdk"
)

// The terms of an option and its market.
var (
	Type = sdk.Keyword("type", "Whether the option is a call or a put.",
		sdk.Word("call", options.Call, "c"),
		sdk.Word("put", options.Put, "p"))
	Exercise = sdk.Keyword("exercise", "When the option may be exercised: at expiry, or at any time.",
		sdk.Word("european", options.European),
		sdk.Word("american", options.American))

	Spot     = sdk.Number("spot", "Price of the underlying today.").AtLeast(0)
	Strike   = sdk.Number("strike", "Price at which the option is exercised.").AtLeast(0)
	Time     = sdk.Number("time", "Years to expiry.").AtLeast(0).Usual(maxYears, asDate)
	Rate     = Decimal("rate", "Riskless rate, continuously compounded: 0.05 is 5%.")
	Vol      = Volatility("vol", "Volatility per year: 0.2 is 20%.")
	Dividend = Decimal("dividend", "Dividend yield, continuously compounded; for a currency, the foreign rate.").Default(0)
	Steps    = sdk.Integer("steps", "Number of steps in the tree.").AtLeast(1).Steps()
)

// Decimal returns a rate, a yield or a coupon, which gets a warning above 100%.
func Decimal(name, help string) sdk.Param[float64] { return sdk.Number(name, help).Decimal(1) }

// Volatility returns a lognormal volatility, which gets a warning above 500%.
func Volatility(name, help string) sdk.Param[float64] {
	return sdk.Number(name, help).AtLeast(0).Decimal(5)
}

// asDate explains years that may be a spreadsheet's date, which is a serial number.
func asDate(years float64) string {
	return fmt.Sprintf("%.10g is read as that many years; if it is a date, give the years from today", years)
}

// Option returns the option that type, spot, strike, time, rate, vol and dividend describe.
func Option(a *sdk.Args) options.Option { return OptionOf(Type.Of(a), a) }

// OptionOf is [Option] for a function that has no type parameter.
func OptionOf(t options.Type, a *sdk.Args) options.Option {
	return options.Option{
		Type: t, Spot: Spot.Of(a), Strike: Strike.Of(a), Time: Time.Of(a),
		Rate: Rate.Of(a), Vol: Vol.Of(a), Dividend: Dividend.Of(a),
	}
}
