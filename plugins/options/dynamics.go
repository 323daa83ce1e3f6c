package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	hestonV0      = sdk.Number("v0", "Today's variance: 0.04 is a volatility of 20%.").AtLeast(0).Decimal(25)
	hestonKappa   = sdk.Number("kappa", "Speed at which the variance reverts to theta, per year.").AtLeast(0)
	hestonTheta   = hestonV0.As("theta", "The long-run variance.")
	hestonXi      = sdk.Number("xi", "Volatility of the variance.").AtLeast(0)
	jumpIntensity = sdk.Number("intensity", "Expected number of jumps in a year.").AtLeast(0)
	jumpMean      = sdk.Number("jump_mean", "Mean of the log of a jump: -0.1 is a fall of about 10%.").Decimal(3)
	jumpVol       = params.Volatility("jump_vol", "Standard deviation of the log of a jump.")
)

var dynamics = []sdk.Function{
	{
		Name:    "HESTON_PRICE",
		Summary: "Value of a European option in Heston's model of stochastic volatility.",
		Details: "It is within 1e-8 of the spot at any expiry, and the Feller condition need not hold.",
		Params: sdk.Params{
			params.Type, params.Spot, params.Strike, params.Time, params.Rate, hestonV0, hestonKappa, hestonTheta, hestonXi, spotVolRho, params.Dividend,
		},
		Example: `HESTON_PRICE("call", 100, 100, 1, 0.03, 0.04, 1.5, 0.05, 0.5, -0.7)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return options.Heston{
				Type: params.Type.Of(a), Spot: params.Spot.Of(a), Strike: params.Strike.Of(a), Time: params.Time.Of(a),
				Rate: params.Rate.Of(a), Dividend: params.Dividend.Of(a),
				V0: hestonV0.Of(a), Kappa: hestonKappa.Of(a), Theta: hestonTheta.Of(a), Xi: hestonXi.Of(a), Rho: spotVolRho.Of(a),
			}.Price()
		}),
	},
	{
		Name:    "MERTON_JUMP_PRICE",
		Summary: "Value of a European option in Merton's model, where the underlying also jumps.",
		Params: sdk.Params{
			params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol.Help("Volatility per year between jumps: 0.2 is 20%."),
			jumpIntensity, jumpMean, jumpVol, params.Dividend,
		},
		Example: `MERTON_JUMP_PRICE("put", 100, 95, 1, 0.04, 0.15, 1.5, -0.1, 0.15)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return options.Merton{Option: params.Option(a), Intensity: jumpIntensity.Of(a), JumpMean: jumpMean.Of(a), JumpVol: jumpVol.Of(a)}.Price()
		}),
	},
}
