package rates

import (
	"context"

	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

type fitter func(ctx context.Context, times, rates []float64) (rates.Svensson, float64, error)

type fittedCurve struct {
	rates.Svensson
	RMSE float64
}

var (
	fitModel = sdk.Keyword("model", "Two humps (svensson) or one (nelson-siegel).",
		sdk.Word[fitter]("svensson", rates.FitSvensson),
		sdk.Word[fitter]("nelson-siegel", rates.FitNelsonSiegel)).Default("svensson")
	fit = sdk.Table("fit", "The result of NSS_FIT, or published parameters under the same headers.", readFit)
)

var yieldFits = []sdk.Function{{
	Name:    "NSS_FIT",
	Summary: "The Nelson-Siegel-Svensson curve that best fits a set of rates.",
	Details: "The fit is global, by least squares, and needs no guess. For nelson-siegel, beta3 is 0 and tau2 repeats tau1.",
	Params:  sdk.Params{pillarTimes.Help("Time of each rate: years, or a tenor such as 6M."), zeroRates.Help("Rate at each time. A blank drops its pair."), fitModel},
	Example: "NSS_FIT({0.5, 1, 2, 3, 5, 7, 10, 20, 30}, {0.0252, 0.026, 0.0286, 0.0314, 0.036, 0.0392, 0.0421, 0.0451, 0.045})",
	Body: sdk.Row("beta0, beta1, beta2, beta3, tau1, tau2, rmse", func(a *sdk.Args) (fittedCurve, error) {
		times, err := params.AllYears(a, pillarTimes, 0)
		if err != nil {
			return fittedCurve{}, err
		}
		curve, rmse, err := fitModel.Of(a)(a.Context(), times, zeroRates.Of(a))
		return fittedCurve{curve, rmse}, err
	}),
}, {
	Name:    "NSS_RATE",
	Summary: "Rate of a fitted Nelson-Siegel-Svensson curve at a time.",
	Params:  sdk.Params{fit, when.Help("Years, or a tenor such as 6M.")},
	Example: `NSS_RATE({"beta0", "beta1", "beta2", "beta3", "tau1", "tau2"; 0.04, -0.015, -0.02, 0.03, 1.5, 9}, "4Y")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		time, err := params.Years(a, when, 0)
		if err != nil {
			return 0, err
		}
		return fit.Of(a).Rate(time)
	}),
}}

// readFit reads the parameters by header. A Nelson-Siegel curve may leave out both beta3 and tau2.
func readFit(table value.Table) (s rates.Svensson, err error) {
	filled := func(name string) bool {
		column, ok := table.Column(name)
		return ok && column.Len() == 1 && column.Cell(0).Kind != value.KindBlank
	}
	fields := []*float64{&s.Beta0, &s.Beta1, &s.Beta2, &s.Tau1, &s.Beta3, &s.Tau2}
	for i, name := range []string{"beta0", "beta1", "beta2", "tau1", "beta3", "tau2"} {
		if !filled(name) {
			if (name == "beta3" || name == "tau2") && s.Beta3 == 0 && !filled("tau2") {
				continue
			}
			return s, value.Errorf(value.CodeValue, "there must be one number under the header %s, as NSS_FIT gives", name)
		}
		column, _ := table.Column(name)
		if *fields[i], err = sdk.Number(name, "").Parse(column.Cell(0)); err != nil {
			return s, err
		}
	}
	return s, nil
}
