package rates

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/numeric"
)

// Svensson is the yield curve of Nelson and Siegel (1987) with the second hump of Svensson (1994):
//
//	r(t) = Beta0 + Beta1·slope(t/Tau1) + Beta2·hump(t/Tau1) + Beta3·hump(t/Tau2)
//
// where slope(x) = (1 − e⁻ˣ)/x and hump(x) = slope(x) − e⁻ˣ.
type Svensson struct{ Beta0, Beta1, Beta2, Beta3, Tau1, Tau2 float64 }

// Rate returns the rate at when, of the same kind as those that were fitted.
func (s Svensson) Rate(when float64) (float64, error) {
	if s.Beta3 == 0 {
		s.Tau2 = s.Tau1
	}
	err := cmp.Or(check.AtLeast("when", when, 0), check.Finite("each beta", s.Beta0, s.Beta1, s.Beta2, s.Beta3),
		check.Above("tau1", s.Tau1, 0), check.Above("tau2", s.Tau2, 0))
	if err != nil {
		return 0, err
	}
	slope, hump1 := loadings(when / s.Tau1)
	_, hump2 := loadings(when / s.Tau2)
	return check.Result("the rate", s.Beta0+s.Beta1*slope+s.Beta2*hump1+s.Beta3*hump2)
}

func loadings(x float64) (slope, hump float64) {
	if x == 0 {
		return 1, 0
	}
	slope = -math.Expm1(-x) / x
	return slope, slope - math.Exp(-x)
}

// FitSvensson returns the curve nearest to rates by least squares, and the root of its mean squared error.
// Each tau is sought from a tenth of the shortest time to five times the longest.
func FitSvensson(ctx context.Context, times, rates []float64) (curve Svensson, rmse float64, err error) {
	return yieldFit{times, rates, 2}.best(ctx)
}

// FitNelsonSiegel is [FitSvensson] without the second hump: Beta3 is 0, and Tau2 repeats Tau1.
func FitNelsonSiegel(ctx context.Context, times, rates []float64) (curve Svensson, rmse float64, err error) {
	return yieldFit{times, rates, 1}.best(ctx)
}

// A yieldFit searches over the logarithms of the taus alone: given those, the betas
// are a linear problem (the variable projection of Golub and Pereyra, 1973).
type yieldFit struct {
	times, rates []float64
	humps        int
}

func (f yieldFit) check() error {
	err := cmp.Or(check.Paired("rates", len(f.rates), "times", len(f.times)), check.Finite("rates", f.rates...))
	for _, t := range f.times {
		err = cmp.Or(err, check.AtLeast("times", t, 0))
	}
	switch different := len(slices.Compact(slices.Sorted(slices.Values(f.times)))); {
	case err != nil:
		return err
	case different < 2+2*f.humps:
		return fmt.Errorf("times has %d different items, but svensson needs at least 6 and nelson-siegel at least 4", different)
	case len(f.times) > pillars.MaxPeriods:
		return fmt.Errorf("times has %d items, which is over the limit of %d", len(f.times), pillars.MaxPeriods)
	}
	return nil
}

func (f yieldFit) best(ctx context.Context) (Svensson, float64, error) {
	if err := f.check(); err != nil {
		return Svensson{}, 0, err
	}
	shortest := slices.Min(slices.DeleteFunc(slices.Clone(f.times), func(t float64) bool { return t == 0 }))
	lower, upper := math.Log(shortest/10), math.Log(5*slices.Max(f.times))
	problem := numeric.LeastSquares{
		Residuals: func(r, logTaus []float64) {
			if ctx.Err() != nil || f.betas(r, logTaus) == nil {
				r[0] = math.NaN()
			}
		},
		Size:  len(f.times),
		Lower: slices.Repeat([]float64{lower}, f.humps),
		Upper: slices.Repeat([]float64{upper}, f.humps),
	}
	fit, err := problem.Minimize(gridValleys(problem)...)
	if err != nil || ctx.Err() != nil {
		return Svensson{}, 0, cmp.Or(ctx.Err(), errors.New("times are too close together to determine a curve"))
	}
	betas := append(f.betas(make([]float64, len(f.times)), fit.X), 0)
	return Svensson{betas[0], betas[1], betas[2], betas[3], math.Exp(fit.X[0]), math.Exp(fit.X[f.humps-1])}, fit.RMSE, nil
}

// betas returns the best betas for those taus and fills residuals, or returns nil if they are not determined.
func (f yieldFit) betas(residuals, logTaus []float64) []float64 {
	design := mat.NewDense(len(f.times), 2+f.humps, nil)
	for j, logTau := range slices.Backward(logTaus) { // the first tau comes last, and sets the slope
		tau := math.Exp(logTau)
		for i, t := range f.times {
			row := design.RawRowView(i)
			row[0] = 1
			row[1], row[2+j] = loadings(t / tau)
		}
	}
	betas := leastSquares(design, f.rates)
	if betas == nil {
		return nil
	}
	for i, rate := range f.rates {
		residuals[i] = floats.Dot(design.RawRowView(i), betas) - rate
	}
	return betas
}

// gridValleys returns starts for a problem of one or two parameters: the points of a grid
// that no neighbour beats, and the lowest of each row and of each column, which
// follow the valleys that are too narrow for the grid to resolve.
func gridValleys(p numeric.LeastSquares) [][]float64 {
	const side = 32
	axis := floats.Span(make([]float64, side), p.Lower[0], p.Upper[0])
	rows := 1
	if len(p.Lower) == 2 {
		rows = side
	}
	point := func(i, j int) []float64 { return []float64{axis[j], axis[i]}[:len(p.Lower)] }
	norms, residuals := mat.NewDense(rows, side, nil), make([]float64, p.Size)
	norms.Apply(func(i, j int, _ float64) float64 {
		p.Residuals(residuals, point(i, j))
		if floats.HasNaN(residuals) {
			return math.Inf(1)
		}
		return floats.Norm(residuals, 2)
	}, norms)
	var starts [][]float64
	for i := range rows {
		for j := range side {
			around := norms.Slice(max(i-1, 0), min(i+2, rows), max(j-1, 0), min(j+2, side))
			lowest := max(mat.Min(around), mat.Min(norms.RowView(i)), mat.Min(norms.ColView(j)))
			if norm := norms.At(i, j); norm <= lowest && !math.IsInf(norm, 1) {
				starts = append(starts, point(i, j))
			}
		}
	}
	return starts
}
