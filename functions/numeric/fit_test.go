package numeric_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/numeric"
)

func ExampleLeastSquares_Minimize() {
	times, seen := []float64{0, 1, 2, 3}, []float64{8, 4, 2, 1}
	decay := numeric.LeastSquares{Size: len(times), Lower: []float64{0, 0}, Residuals: func(r, x []float64) {
		for i, t := range times {
			r[i] = x[0]*math.Exp(-x[1]*t) - seen[i]
		}
	}}
	fit, _ := decay.Minimize([]float64{1, 1})
	fmt.Printf("%.6f\n", fit.X)
	// Output: [8.000000 0.693147]
}

func TestLeastSquaresFindsKnownMinima(t *testing.T) {
	rosenbrock := func(r, x []float64) { r[0], r[1] = 10*(x[1]-x[0]*x[0]), 1-x[0] }
	for name, c := range map[string]struct {
		problem     numeric.LeastSquares
		start, want []float64
	}{
		"a curved valley": {numeric.LeastSquares{Size: 2, Residuals: rosenbrock}, []float64{-1.2, 1}, []float64{1, 1}},
		"on a bound":      {numeric.LeastSquares{Size: 2, Residuals: rosenbrock, Upper: []float64{0.5, 9}}, []float64{-1.2, 1}, []float64{0.5, 0.25}},
		"off a bound":     {numeric.LeastSquares{Size: 2, Residuals: rosenbrock, Lower: []float64{0, 0}}, []float64{-5, -5}, []float64{1, 1}},
		"a fixed parameter": {
			numeric.LeastSquares{Size: 2, Residuals: rosenbrock, Lower: []float64{2, 0}, Upper: []float64{2, 9}}, []float64{0, 0}, []float64{2, 4},
		},
		"a parameter without effect": {
			numeric.LeastSquares{Size: 1, Residuals: func(r, x []float64) { r[0] = x[0] - 3 }}, []float64{0, 7}, []float64{3, 7},
		},
		"beside NaN": {numeric.LeastSquares{Size: 1, Residuals: func(r, x []float64) { r[0] = math.Log(x[0]) + 4 }}, []float64{5}, []float64{math.Exp(-4)}},
	} {
		if fit, err := c.problem.Minimize(c.start); err != nil || !floats.EqualApprox(fit.X, c.want, 1e-8) {
			t.Errorf("%s: got %v, %v, want %v", name, fit, err, c.want)
		}
	}
}

func TestLeastSquaresKeepsTheBestStart(t *testing.T) {
	wells := numeric.LeastSquares{Size: 2, Residuals: func(r, x []float64) { r[0], r[1] = x[0]*x[0]-4, 0.1*(x[0]-2) }}
	if fit, err := wells.Minimize([]float64{-3}, []float64{math.NaN()}, []float64{3}, []float64{-1}); err != nil || math.Abs(fit.X[0]-2) > 1e-12 {
		t.Errorf("got %v, %v, want 2", fit, err)
	}
	if fit, err := wells.Minimize([]float64{math.NaN()}); err == nil {
		t.Errorf("got %v from a start without a value", fit)
	}
}
