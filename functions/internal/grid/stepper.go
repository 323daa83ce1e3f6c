package grid

import (
	"context"
	"math"
	"slices"
)

// A stepper carries a problem's values back through time.
type stepper struct {
	Problem
	values           []float64
	diffusion, drift []float64
	below, above     []float64 // Each node's weights on its neighbours; its own is minus their sum.
	known, sweep     []float64 // The right-hand side, and the elimination's multipliers.
	floor            []float64
	exercised        []bool
}

func newStepper(p Problem) *stepper {
	s := &stepper{Problem: p, values: slices.Clone(p.Payoff), exercised: make([]bool, len(p.Nodes))}
	for _, column := range []*[]float64{&s.diffusion, &s.drift, &s.below, &s.above, &s.known, &s.sweep, &s.floor} {
		*column = make([]float64, len(p.Nodes))
	}
	s.discretise(p.Time)
	return s
}

// discretise sets the weights by central differences, adding just enough diffusion to keep them
// positive where the drift dominates. They are exact for a value that is linear in x.
func (s *stepper) discretise(t float64) {
	s.Coefficients(t, s.diffusion, s.drift)
	x, last := s.Nodes, len(s.Nodes)-1
	for i := 1; i < last; i++ {
		down, up, drift := x[i]-x[i-1], x[i+1]-x[i], s.drift[i]
		twice := max(2*s.diffusion[i], drift*up, -drift*down)
		s.below[i] = (twice - drift*up) / (down * (down + up))
		s.above[i] = (twice + drift*down) / (up * (down + up))
	}
	s.above[0] = s.drift[0] / (x[1] - x[0])
	s.below[last] = -s.drift[last] / (x[last] - x[last-1])
}

// period steps from end back to start.
func (s *stepper) period(ctx context.Context, start, end float64) error {
	const dampedSteps = 2
	later := end
	for step := 1; step <= s.Steps && start < end; step++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		share := float64(step) / float64(s.Steps)
		if s.Graded {
			share *= share
		}
		earlier := start + (end-start)*(1-share)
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
	if s.Varying {
		s.discretise((earlier + later) / 2)
	}
	dt := later - earlier
	discount, explicit := math.Exp(-s.Rate*dt), (1-theta)*dt
	for i := range s.values {
		s.known[i] = discount * (s.values[i] + explicit*s.change(i))
	}
	if s.Floor == nil {
		s.eliminate(theta * dt)
		return
	}
	// Policy iteration solves the complementarity problem exactly, whatever the shape of the exercise region.
	s.Floor(earlier, s.floor)
	for range s.values {
		s.eliminate(theta * dt)
		if !s.revise(theta * dt) {
			return
		}
	}
}

// change returns the rate at which the value at node i changes as time runs back.
func (s *stepper) change(i int) float64 {
	v := s.values
	return s.below[i]*(v[max(i-1, 0)]-v[i]) + s.above[i]*(v[min(i+1, len(v)-1)]-v[i])
}

// eliminate solves the tridiagonal system of an implicit step, with exercised nodes held at the floor.
func (s *stepper) eliminate(dt float64) {
	sweep, value := 0.0, 0.0
	for i := range s.values {
		if s.exercised[i] {
			sweep, value = 0, s.floor[i]
		} else {
			below, above := dt*s.below[i], dt*s.above[i]
			scale := 1 / (1 + below + above - below*sweep)
			sweep, value = above*scale, (s.known[i]+below*value)*scale
		}
		s.sweep[i], s.values[i] = sweep, value
	}
	for i := len(s.values) - 2; i >= 0; i-- {
		value = s.values[i] + s.sweep[i]*value
		s.values[i] = value
	}
}

// revise exercises where the value fell below the floor, holds on where that is worth more than
// the floor, and reports whether anything changed. Ties within rounding are left as they are.
func (s *stepper) revise(dt float64) (changed bool) {
	for i, floor := range s.floor {
		gain := floor - s.values[i]
		if s.exercised[i] {
			gain = s.known[i] + dt*s.change(i) - floor
		}
		if gain > 1e-14*math.Abs(floor)*(1+dt*(s.below[i]+s.above[i]))+1e-290 {
			s.exercised[i], changed = !s.exercised[i], true
		}
	}
	return changed
}
