// Package grid values claims on one diffusing state by finite differences. It solves
//
//	∂V/∂t + diffusion·∂²V/∂x² + drift·∂V/∂x − rate·V = 0
//
// backwards from expiry, to second order in both steps. The value is taken to be linear in x
// at both ends, so x should be a price and not its logarithm; space the nodes with [LogMesh].
// A drift out of the grid is ignored at its end, which must then be out of reach or worthless.
package grid

import (
	"context"
	"errors"
	"math"
	"slices"
)

// A Scheme is a way to step through time.
type Scheme int

// The schemes.
const (
	CrankNicolson Scheme = iota // Damped by implicit half steps after expiry and after each date (Rannacher).
	Implicit
	Explicit // Needs [Problem.StableSteps].
)

// A Problem is a payoff, an exercise rule and the model that carries them back to today.
// Every t is a time from today, and every slice of values has one for each node.
type Problem struct {
	Nodes []float64 // Ascending; at least four.
	Time  float64   // To expiry.
	Rate  float64   // Discounts the values.

	// Coefficients fills in the equation's coefficients at t; see [Lognormal].
	Coefficients func(t float64, diffusion, drift []float64)
	Varying      bool // Whether the coefficients depend on t.

	Payoff []float64 // The values at expiry; see [Sample].
	// Floor, unless nil, fills in what exercise pays at t, for a claim that can be exercised at any time.
	// The nodes at which that gains must form one interval.
	Floor func(t float64, floor []float64)
	// Dates ascend from 0 to Time. At each, latest first, AtDate turns the values just after
	// it into those just before it: by exercise, a knock-out or a dividend.
	Dates  []float64
	AtDate func(date int, values []float64)

	Scheme Scheme
	Steps  int  // In each period between dates, so that doubling it halves every step.
	Graded bool // Whether a period's steps grow linearly from its end, which suits a Floor.
}

// Lognormal returns the coefficients of a price with the given volatility and rate of growth.
func Lognormal(nodes []float64, vol, growth float64) func(t float64, diffusion, drift []float64) {
	return func(_ float64, diffusion, drift []float64) {
		for i, x := range nodes {
			diffusion[i], drift[i] = vol*vol*x*x/2, growth*x
		}
	}
}

// Solve returns today's values at the nodes; see [Interpolate].
func (p Problem) Solve(ctx context.Context) ([]float64, error) {
	s := newStepper(p)
	end := p.Time
	for date, start := range slices.Backward(p.Dates) {
		if err := s.period(ctx, start, end); err != nil {
			return nil, err
		}
		p.AtDate(date, s.values)
		end = start
	}
	if err := s.period(ctx, 0, end); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(s.values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
		return nil, errors.New("the grid's values overflow; check time, rate and vol")
	}
	return s.values, nil
}

// StableSteps returns the fewest equal steps over the whole time with which the explicit scheme
// keeps its weights positive, for coefficients that do not vary.
func (p Problem) StableSteps() float64 {
	s := newStepper(p)
	fastest := 0.0
	for i := range p.Nodes {
		fastest = max(fastest, s.below[i]+s.above[i])
	}
	return math.Ceil(fastest * p.Time)
}
