package exotics

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// A lognormalSum is a sum of lognormals less a strike, driven by independent normal factors.
type lognormalSum struct {
	amounts  []float64 // The terms' means, whose sizes add up to one.
	strike   float64
	main     []float64   // The loading of each term's logarithm on the factor that is integrated exactly.
	loadings [][]float64 // Its loadings on the other factors, the most important first.
	halves   []float64   // Half the variance that those give it.
}

// newLognormalSum turns the factors so that the first carries all of the sum's linear risk.
// The others are the principal axes of what is left, weighted by the amounts.
func newLognormalSum(amounts, deviations []float64, correlationRoot *mat.Dense, strike float64) (*lognormalSum, error) {
	n := len(amounts)
	var rest mat.Dense
	rest.Mul(mat.NewDiagDense(n, deviations), correlationRoot)
	var axis, main mat.VecDense
	axis.MulVec(rest.T(), mat.NewVecDense(n, amounts))
	if axis.Norm(2) < 1e-12 { // The holdings hedge each other, to first order.
		_, axes, err := weightedAxes(&rest, amounts)
		if err != nil {
			return nil, err
		}
		axis.CopyVec(axes.ColView(n - 1))
	}
	axis.ScaleVec(1/axis.Norm(2), &axis)
	main.MulVec(&rest, &axis)
	rest.RankOne(&rest, -1, &main, &axis)

	variances, axes, err := weightedAxes(&rest, amounts)
	if err != nil {
		return nil, err
	}
	rest.Mul(&rest, axes)
	s := &lognormalSum{amounts, strike, main.RawVector().Data, make([][]float64, n), make([]float64, n)}
	for i := range n {
		for j := n - 1; j > 0 && variances[j] > max(1e-14*variances[n-1], 1e-26); j-- {
			s.loadings[i] = append(s.loadings[i], rest.At(i, j))
		}
		s.halves[i] = floats.Dot(s.loadings[i], s.loadings[i]) / 2
	}
	return s, nil
}

func weightedAxes(loadings *mat.Dense, amounts []float64) ([]float64, *mat.Dense, error) {
	var weighted mat.Dense
	weighted.Mul(mat.NewDiagDense(len(amounts), amounts), loadings)
	var covariance mat.SymDense
	covariance.SymOuterK(1, weighted.T())
	return principalAxes(&covariance)
}

// condition fills given with each term's means at a block of points, given by a column for each other factor.
func (s *lognormalSum) condition(given, factors [][]float64) {
	for i, column := range given {
		combine(column, -s.halves[i], factors, s.loadings[i])
		vector.Exp(column, column)
		floats.Scale(s.amounts[i], column)
	}
}

// put returns the mean of the sum's negative part, within the tolerance.
func (s *lognormalSum) put(ctx context.Context, tolerance float64) (float64, error) {
	if len(s.loadings[0]) > 1 {
		return s.sample(ctx, tolerance)
	}
	const resolution = 8
	main := newFactorPut(s.main, s.strike, resolution, 1)
	given, factor, value := newColumns(len(s.amounts), 1), newColumns(len(s.loadings[0]), 1), []float64{0}
	conditional := func() float64 {
		s.condition(given, factor)
		main.values(value, given)
		return value[0]
	}
	if len(factor) == 0 {
		return conditional(), nil
	}
	lo, hi := -reach-1.0, reach+1.0
	for _, loading := range s.loadings {
		lo, hi = min(lo, loading[0]-reach-1), max(hi, loading[0]+reach+1)
	}
	return numeric.Integrate(func(x float64) float64 {
		factor[0][0] = x
		return numeric.NormPDF(x) * conditional()
	}, 1e-10*(1+math.Abs(s.strike)), floats.Span(make([]float64, int((hi-lo)/2)), lo, hi)...)
}
