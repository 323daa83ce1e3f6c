// Package grid values claims on a lognormal price x by finite differences. It solves
//
//	∂V/∂t + vol²x²/2·∂²V/∂x² + growth·x·∂V/∂x − rate·V = 0
//
// backwards from expiry, to second order in both steps. The value is taken to be linear in x
// at both ends; space the nodes with [LogMesh].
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
	CrankNicolson Scheme = iota // Damped by implicit half steps at the start (Rannacher).
	Implicit
	Explicit // Needs [Problem.StableSteps].
)

// A Problem is a payoff, an exercise rule and the model that carries them back to today.
// Every t is a time from today, and every slice of values has one for each node.
type Problem struct {
	Nodes  []float64 // Ascending; at least four.
	Time   float64   // To expiry.
	Rate   float64   // Discounts the values.
	Vol    float64
	Growth float64 // Of the price's mean.

	Payoff []float64 // The values at expiry; see [Sample].
	// Floor, unless nil, fills in what exercise pays at t, for a claim that can be exercised at any time.
	// The nodes at which that gains must form one interval.
	Floor func(t float64, floor []float64)

	Scheme Scheme
	Steps  int
	Graded bool // Whether the steps grow linearly from expiry, which suits a Floor.
}

// Solve returns today's values at the nodes; see [Interpolate].
func (p Problem) Solve(ctx context.Context) ([]float64, error) {
	s := newStepper(p)
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(s.values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
		return nil, errors.New("the grid's values overflow; check time, rate and vol")
	}
	return s.values, nil
}

// StableSteps returns the fewest equal steps with which the explicit scheme keeps its weights positive.
func (p Problem) StableSteps() float64 {
	s := newStepper(p)
	fastest := 0.0
	for i := range p.Nodes {
		fastest = max(fastest, s.below[i]+s.above[i])
	}
	return math.Ceil(fastest * p.Time)
}
