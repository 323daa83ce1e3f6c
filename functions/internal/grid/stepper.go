package grid

import (
	"context"
	"math"
	"slices"
)

// A stepper carries a problem's values back through time.
type stepper struct {
	Problem
	values       []float64
	below, above []float64 // Each node's weights on its neighbours; its own is minus their sum.
	known, sweep []float64 // The right-hand side, and the elimination's multipliers.
	floor, other []float64 // What exercise pays, and the values from the second sweep.
}

func newStepper(p Problem) *stepper {
	s := &stepper{Problem: p, values: slices.Clone(p.Payoff)}
	s.floor = slices.Repeat([]float64{math.Inf(-1)}, len(p.Nodes))
	for _, column := range []*[]float64{&s.below, &s.above, &s.known, &s.sweep, &s.other} {
		*column = make([]float64, len(p.Nodes))
	}
	s.discretise()
	return s
}

// discretise sets the weights by central differences, adding just enough diffusion to keep them
// positive where the drift dominates. The x² of the diffusion is taken so that the differences are exact
// for √x, which is the shape of an option's time value at a high volatility.
func (s *stepper) discretise() {
	x, last := s.Nodes, len(s.Nodes)-1
	for i := 1; i < last; i++ {
		down, up, drift := x[i]-x[i-1], x[i+1]-x[i], s.Growth*x[i]
		a, b, c := math.Sqrt(x[i-1]), math.Sqrt(x[i]), math.Sqrt(x[i+1])
		twice := max(s.Vol*s.Vol*b*(a+b)*(b+c)*(a+c)/8, drift*up, -drift*down)
		s.below[i] = (twice - drift*up) / (down * (down + up))
		s.above[i] = (twice + drift*down) / (up * (down + up))
	}
	s.above[0] = max(s.Growth*x[0], 0) / (x[1] - x[0])
	s.below[last] = max(-s.Growth*x[last], 0) / (x[last] - x[last-1])
}

// run steps from expiry back to today.
func (s *stepper) run(ctx context.Context) error {
	const dampedSteps = 2
	later := s.Time
	for step := 1; step <= s.Steps; step++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		share := float64(step) / float64(s.Steps)
		if s.Graded {
			share *= share
		}
		earlier := s.Time * (1 - share)
		switch {
		case s.Scheme == Explicit:
			s.step(earlier, later, 0)
		case s.Scheme == Implicit:
			s.step(earlier, later, 1)
		case step <= dampedSteps:
			s.step((earlier+later)/2, later, 1)
			s.step(earlier, (earlier+later)/2, 1)
		default:
			s.step(earlier, later, 0.5)
		}
		later = earlier
	}
	return nil
}

// step takes one step, of which the share theta is implicit. Discounting is exact.
func (s *stepper) step(earlier, later, theta float64) {
	dt := later - earlier
	discount := math.Exp(-s.Rate * dt)
	if half := s.Rate * dt / 2; s.Floor != nil && theta == 0.5 && half > 1e-6 {
		dt *= math.Tanh(half) / half // So that a value that has settled above the floor stays put, however long the step.
	}
	explicit := (1 - theta) * dt
	for i := range s.values {
		s.known[i] = discount * (s.values[i] + explicit*s.change(i))
	}
	if s.Floor == nil {
		s.solve(s.values, theta*dt, upwards)
		return
	}
	// Each sweep is exact on one side of the exercise region and too low on the other.
	s.Floor(earlier, s.floor)
	s.solve(s.values, theta*dt, upwards)
	s.solve(s.other, theta*dt, downwards)
	for i, value := range s.other {
		s.values[i] = max(s.values[i], value)
	}
}

// change returns the rate at which the value at node i changes as time runs back.
func (s *stepper) change(i int) float64 {
	v := s.values
	return s.below[i]*(v[max(i-1, 0)]-v[i]) + s.above[i]*(v[min(i+1, len(v)-1)]-v[i])
}

// The directions of elimination.
const upwards, downwards = 1, -1

// solve solves the tridiagonal system of an implicit step. It eliminates in one direction and
// substitutes in the other, lifting each value to the floor as it goes (Brennan and Schwartz).
func (s *stepper) solve(values []float64, dt float64, direction int) {
	i, behind, ahead := 0, s.below, s.above
	if direction == downwards {
		i, behind, ahead = len(values)-1, ahead, behind
	}
	sweep, value := 0.0, 0.0
	for range values {
		back, forth := dt*behind[i], dt*ahead[i]
		scale := 1 / (1 + back + forth - back*sweep)
		sweep, value = forth*scale, (s.known[i]+back*value)*scale
		s.sweep[i], values[i] = sweep, value
		i += direction
	}
	for range values {
		i -= direction
		if value = values[i] + s.sweep[i]*value; value < s.floor[i] {
			value = s.floor[i]
		}
		values[i] = value
	}
}
