package options

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	smileForward = sdk.Number("forward", "Forward price or rate of the underlying, for the expiry.")
	smileStrikes = sdk.List(sdk.Number("strikes", "The strikes, in any order."))
	smileVols    = sdk.List(params.Volatility("vols", "The lognormal implied volatility at each strike. A blank leaves that strike out.")).QuotesFor("strikes")
	sabrAlpha    = sdk.Number("alpha", "Today's volatility: about the at-the-money volatility times forward^(1 − beta).").AtLeast(0)
	sabrBeta     = sdk.Number("beta", "The power of the forward in its own diffusion: 0 is normal, 1 is lognormal.").AtLeast(0).AtMost(1)
	sabrNu       = sdk.Number("nu", "Volatility of the volatility.").AtLeast(0)
	sabrShift    = sdk.Number("shift", "Added to the forward and the strikes, so that they may be negative.").Default(0)
	sviFit       = sdk.Table("fit", "The result of SVI_FIT, or any table with one row under the headers a, b, rho, m and sigma.", readSVI)
)

var smiles = []sdk.Function{
	{
		Name:    "SABR_VOL",
		Summary: "Lognormal implied volatility in the SABR model, by Hagan's expansion.",
		Details: "With a shift, it is the volatility of the shifted forward. Where the expansion is not positive, the result is #NUM!.",
		Params:  sdk.Params{smileForward, signedStrike, params.Time, sabrAlpha, sabrBeta, spotVolRho, sabrNu, sabrShift},
		Example: "SABR_VOL(0.03, {0.02, 0.03, 0.04}, 2, 0.033, 0.5, -0.23, 0.61)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			model := options.SABR{Alpha: sabrAlpha.Of(a), Beta: sabrBeta.Of(a), Rho: spotVolRho.Of(a), Nu: sabrNu.Of(a), Shift: sabrShift.Of(a)}
			return model.Vol(smileForward.Of(a), signedStrike.Of(a), params.Time.Of(a))
		}),
	},
	{
		Name:    "SABR_FIT",
		Summary: "SABR parameters that best fit a smile, for a given beta.",
		Details: "It needs three or more strikes, and no guess. The rmse is in volatility.",
		Params:  sdk.Params{smileForward, params.Time, smileStrikes, smileVols, sabrBeta.Default(0.5), sabrShift},
		Example: "SABR_FIT(0.03, 2, {0.01, 0.02, 0.03, 0.045, 0.06}, {0.44, 0.28, 0.2, 0.204, 0.236})",
		Body: sdk.Row("alpha, beta, rho, nu, rmse", func(a *sdk.Args) (options.SABRFit, error) {
			return smile(a).FitSABR(a.Context(), sabrBeta.Of(a), sabrShift.Of(a))
		}),
	},
	{
		Name:    "SVI_FIT",
		Summary: "SVI curve that best fits a smile.",
		Details: "The total variance vol² × time at k = ln(strike/forward) is a + b × (rho × (k − m) + √((k − m)² + sigma²)). " +
			"It needs five or more strikes, and no guess. The rmse is in volatility. " +
			"The wings' slopes keep to Lee's bound of 2, unless that adds a tenth to the rmse. " +
			"arbitrage_free says whether the curve's density is nowhere negative, also beyond the quoted strikes.",
		Params:  sdk.Params{smileForward, params.Time, smileStrikes, smileVols},
		Example: "SVI_FIT(100, 1, {60, 80, 90, 100, 110, 120, 140}, {0.361, 0.279, 0.243, 0.216, 0.201, 0.197, 0.202})",
		Body: sdk.Row("a, b, rho, m, sigma, rmse, arbitrage_free", func(a *sdk.Args) (sviRow, error) {
			fit, err := smile(a).FitSVI(a.Context())
			return sviRow{fit, fit.ArbitrageFree()}, err
		}),
	},
	{
		Name:    "SVI_VOL",
		Summary: "Implied volatility on a fitted SVI curve.",
		Params:  sdk.Params{sviFit, smileForward, params.Strike, params.Time.Help("Years to the expiry that was fitted.")},
		Example: `SVI_VOL({"a", "b", "rho", "m", "sigma"; 0.02, 0.1, -0.5, 0.05, 0.2}, 100, {90, 100, 110}, 1)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return sviFit.Of(a).Vol(smileForward.Of(a), params.Strike.Of(a), params.Time.Of(a))
		}),
	},
}

func smile(a *sdk.Args) options.Smile {
	return options.Smile{Forward: smileForward.Of(a), Time: params.Time.Of(a), Strikes: smileStrikes.Of(a), Vols: smileVols.Of(a)}
}

type sviRow struct {
	options.SVIFit

	ArbitrageFree bool
}

func readSVI(table value.Table) (options.SVI, error) {
	var x [5]float64
	for i, name := range []string{"a", "b", "rho", "m", "sigma"} {
		column, ok := table.Column(name)
		if !ok || column.Len() != 1 || column.Cell(0).Kind != value.KindNumber {
			return options.SVI{}, value.Errorf(value.CodeValue, "there must be one number under the header %s, as in the result of SVI_FIT", name)
		}
		x[i] = column.Cell(0).Number
	}
	return options.SVI{A: x[0], B: x[1], Rho: x[2], M: x[3], Sigma: x[4]}, nil
}
