package american

import (
	"math"

	"example.com/abaco/functions/internal/vector"
)

// A solver finds one edge of the exercise region by Newton's method on the condition that the
// put's delta there is −1. At time left τ, with η = 1 for the upper edge B and −1 for the lower,
//
//	e^(−qτ)·N(d(τ, B(τ))) + ∫ e^(−qs)·[q·N(ηd) − η·φ(d)·(r/B(τ−s) − q)/(σ√s)] ds = 0,
//
// where d = d₁(s, B(τ)/B(τ−s)), s runs from 0 to τ, and the lower edge has no first term.
// Time is in units of the horizon, so that rate, dividend and vol are totals over it.
type solver struct {
	*scheme
	side, start                float64 // As in the edge.
	rate, dividend, vol, drift float64 // The drift of ηd, per √s.
	gain, base                 float64 // r/B at expiry, and that less q.
	tail                       float64 // −1 to use N(x) = 1 − N(−x), where e^(−qτ) is large and would cancel.

	depth, here, chance, density, contact, bend []float64 // See [vector.BoundaryTerms].
	slope, jacobian, step                       []float64
	shape, outerRoom                            []float64 // For an edge that is not kept, and for its premium.
}

func newSolver(c *scheme) *solver {
	n := len(c.nodes)
	s := &solver{
		scheme: c, slope: make([]float64, c.points), jacobian: make([]float64, n*n), step: make([]float64, n),
		shape: make([]float64, n), outerRoom: make([]float64, 5*len(c.outer.root)),
	}
	for _, column := range []*[]float64{&s.depth, &s.here, &s.chance, &s.density, &s.contact, &s.bend} {
		*column = make([]float64, len(c.inner.root))
	}
	return s
}

// solve improves e.shape until it meets the condition at every node, and reports whether it did.
func (s *solver) solve(p Put, e *edge) bool {
	const maxSteps = 25
	s.prepare(p, e)
	for range maxSteps {
		s.evaluate(e.shape)
		for i := range e.shape {
			s.linearise(i)
		}
		vector.Log(s.step, s.step)
		divide(s.step, s.jacobian)
		size := largest(s.step)
		if math.IsNaN(size) {
			return false
		}
		for i, g := range e.shape {
			e.shape[i] = min(max(g-s.step[i], g/2), 1.25*g+0.5)
		}
		if size < s.tolerance {
			return true
		}
	}
	return false
}

func (s *solver) prepare(p Put, e *edge) {
	s.side, s.start = e.side, e.start
	s.rate, s.dividend, s.vol = p.Rate*e.horizon, p.Dividend*e.horizon, e.deviation
	s.drift = e.side * ((p.Rate-p.Dividend)*e.horizon/s.vol + s.vol/2)
	s.gain, s.base = s.rate, (p.Rate-p.Dividend)*e.horizon
	if e.side < 0 || e.start < 0 { // The edge starts at r/q.
		s.gain, s.base = s.dividend, 0
	}
	s.tail = 1
	if e.side > 0 && s.dividend < -1 {
		s.tail = -1
	}
}

// evaluate works out the integrands for the shape g.
func (s *solver) evaluate(g []float64) {
	first := len(g) * s.points // Where the first terms begin.
	combine(s.depth[:first], s.inner.byNode, g)
	for i, z := range s.nodes {
		here, depth := s.here[i*s.points:][:s.points], z*g[i]
		for k := range here {
			here[k] = depth
		}
		s.here[first+i] = depth - s.start/s.vol
	}
	vector.BoundaryTerms(s.chance, s.density, s.contact, s.bend, s.depth, s.here, s.inner.root, s.inner.weight,
		s.drift, s.dividend, s.tail, s.base, s.gain, s.side*s.vol)
}

// linearise sets step[i] to the condition's positive terms over its negative ones, and row i of the
// Jacobian of that ratio's log, which stays nearly linear far into the normal distribution's tail.
func (s *solver) linearise(i int) {
	n, from, overLift := len(s.slope), i*s.points, s.side/s.vol
	chance, density, contact, bend := s.chance[from:][:n], s.density[from:][:n], s.contact[from:][:n], s.bend[from:][:n]

	var european, europeanDensity, dividends, touch float64
	for k := range chance {
		dividends, touch = dividends+chance[k], touch+contact[k]
	}
	dividends, touch = s.tail*s.dividend*dividends, -touch*overLift
	if first := len(s.nodes)*n + i; s.side > 0 {
		european, europeanDensity = s.tail*s.chance[first], s.density[first]
	}
	b := balance{positive: (1 - s.tail) / 2}.add(european).add(dividends).add(touch)
	s.step[i] = b.positive / b.negative

	// Each d moves with the depth at τ − s and, the other way, with the depth at τ.
	perTouch, own := b.slope(touch), europeanDensity*b.slope(european)
	perDensity, perBend, q, slope := s.dividend*b.slope(dividends), perTouch*overLift, s.dividend, s.slope
	for k := range slope {
		throughD := perDensity*density[k] + perBend*bend[k]
		slope[k] = throughD - perTouch*(contact[k]+q*density[k])
		own += throughD
	}
	width := len(s.nodes)
	row := s.jacobian[i*width:][:width]
	combine(row, s.inner.byPoint[from*width:], slope)
	row[i] -= own * s.nodes[i]
}

// A balance is a sum split by the signs of its terms.
type balance struct{ positive, negative float64 }

func (b balance) add(term float64) balance {
	if term > 0 {
		return balance{b.positive + term, b.negative}
	}
	return balance{b.positive, b.negative - term}
}

// slope returns the derivative of ln(positive/negative) with respect to one of the terms.
func (b balance) slope(term float64) float64 {
	if term > 0 {
		return 1 / b.positive
	}
	return 1 / b.negative
}
