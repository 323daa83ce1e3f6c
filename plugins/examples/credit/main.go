// Command abaco-pack-credit is an example of a pack: default risk at a constant hazard rate.
package main

import (
	"math"

	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	hazard    = params.Decimal("hazard", "Default intensity, per year: 0.02 is 2%.").AtLeast(0)
	years     = sdk.Number("time", "Years from now.").AtLeast(0)
	maturity  = sdk.Number("maturity", "Years of protection.").Above(0).AtMost(100)
	recovery  = params.Decimal("recovery", "Share of the notional that is recovered at default.").AtLeast(0).AtMost(1).Default(0.4)
	frequency = sdk.Integer("frequency", "Premiums a year.").AtLeast(1).AtMost(12).Default(4)
)

var pack = sdk.Pack{Name: "credit", Version: "1.0.0", Functions: []sdk.Function{
	{
		Name:    "CREDIT_SURVIVAL",
		Summary: "Probability of no default by a time, at a constant hazard rate.",
		Params:  sdk.Params{hazard, years},
		Example: "CREDIT_SURVIVAL(2%, 5)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return math.Exp(-hazard.Of(a) * years.Of(a)), nil
		}),
	},
	{
		Name:    "CDS_SPREAD",
		Summary: "Yearly premium at which a credit default swap is worth nothing: 0.012 is 120 basis points.",
		Details: "Premiums are paid in arrears, counting back from maturity, and accrue in years up to a default. " +
			"A default is taken to fall in the middle of its period.",
		Params:  sdk.Params{hazard, maturity, params.Curve, recovery, frequency},
		Example: "CDS_SPREAD(2%, 5, 5%)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			s := swap{hazard: hazard.Of(a), maturity: maturity.Of(a), recovery: recovery.Of(a), frequency: frequency.Of(a)}
			return s.spread(params.Curve.Of(a)), nil
		}),
	},
}}

func main() { sdk.Serve(pack) }
