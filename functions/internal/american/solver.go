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
	gain, gainAtStart          float64 // r/B at expiry, and that less q.

	// One for each point of the quadrature and then, for the first term, one for each node.
	discount, d, cdf, density []float64
	// One for each point.
	depth, growth, slope []float64
	exponents            []float64 // Holds density and growth.
	jacobian, step       []float64
	shape                []float64 // Room for an edge that is not kept.
	outerRoom            []float64 // Room for the premium.
}

func newSolver(c *scheme) *solver {
	n, points := len(c.nodes), len(c.inner.s)
	s := &solver{scheme: c, jacobian: make([]float64, n*n), step: make([]float64, n), shape: make([]float64, n)}
	s.discount, s.d, s.cdf = make([]float64, points+n), make([]float64, points+n), make([]float64, points+n)
	s.depth, s.slope, s.exponents = make([]float64, points), make([]float64, points), make([]float64, 2*points+n)
	s.density, s.growth = s.exponents[:points+n], s.exponents[points+n:]
	s.outerRoom = make([]float64, 5*len(c.outer.s))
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
	s.gain, s.gainAtStart = s.rate, (p.Rate-p.Dividend)*e.horizon
	if e.side < 0 || e.start < 0 { // The edge starts at r/q.
		s.gain, s.gainAtStart = s.dividend, 0
	}
	for k, time := range s.inner.s {
		s.discount[k] = -s.dividend * time
	}
	for i, z := range s.nodes {
		s.discount[len(s.inner.s)+i] = -s.dividend * z * z
	}
	vector.Exp(s.discount, s.discount)
}

// tail returns −1 if node i is to use N(x) = 1 − N(−x), since e^(−qτ) is large and would cancel.
func (s *solver) tail(i int) float64 {
	if s.side > 0 && s.dividend*s.nodes[i]*s.nodes[i] < -1 {
		return -1
	}
	return 1
}

// evaluate works out every special function that a step needs, in two vector calls.
func (s *solver) evaluate(g []float64) {
	multiply(s.depth, s.inner.basis, g)
	n, drift, lift := s.points, s.drift, s.side*s.vol
	for i, z := range s.nodes {
		here, tail, from := z*g[i], s.tail(i), i*n
		root, overRoot := s.inner.root[from:][:n], s.inner.overRoot[from:][:n]
		ds, cdf, density, growth := s.d[from:][:n], s.cdf[from:][:n], s.density[from:][:n], s.growth[from:][:n]
		for k, depth := range s.depth[from:][:n] {
			d := (depth-here)*overRoot[k] + drift*root[k]
			ds[k], cdf[k], density[k], growth[k] = d, tail*d, -0.5*d*d, lift*depth
		}
		d, k := s.start/(s.vol*z)-g[i]+drift*z, len(s.depth)+i
		s.cdf[k], s.density[k] = tail*d, -0.5*d*d
	}
	vector.NormCDF(s.cdf, s.cdf)
	vector.Exp(s.exponents, s.exponents)
}

// linearise sets step[i] to the condition's positive terms over its negative ones, and row i of the
// Jacobian of that ratio's log, which stays nearly linear far into the normal distribution's tail.
func (s *solver) linearise(i int) {
	const overRootTwoPi = 1 / (math.Sqrt2 * math.SqrtPi)
	n, from, tail, lift := s.points, i*s.points, s.tail(i), s.side*s.vol
	weight, overRoot, discount := s.inner.weight[from:][:n], s.inner.overRoot[from:][:n], s.discount[from:][:n]
	ds, cdf, density, growth := s.d[from:][:n], s.cdf[from:][:n], s.density[from:][:n], s.growth[from:][:n]
	depth, slope := s.depth[from:][:n], s.slope[from:][:n]

	var european, europeanSlope, dividends, contact float64
	for k, w := range weight {
		w *= discount[k]
		dividends += w * cdf[k]
		density[k] *= w * overRootTwoPi * overRoot[k]
		growth[k] = s.gainAtStart + s.gain*lessOne(growth[k], lift*depth[k]) // Now r/B − q.
		contact += density[k] * growth[k]
	}
	dividends, contact = tail*s.dividend*dividends, -contact/lift
	if k := len(s.depth) + i; s.side > 0 {
		european, europeanSlope = tail*s.discount[k]*s.cdf[k], -s.discount[k]*s.density[k]*overRootTwoPi
	}
	b := newBalance((1-tail)/2, european, dividends, contact)
	s.step[i] = b.positive / b.negative

	// Each d moves with the depth at τ − s and, the other way, with the depth at τ.
	perDividends, perContact, own := s.dividend*b.slope(dividends), b.slope(contact), 0.0
	overLift := 1 / lift
	for k := range slope {
		throughD := density[k] * (perDividends + perContact*overLift*growth[k]*ds[k]*overRoot[k])
		slope[k] = throughD - perContact*density[k]*(growth[k]+s.dividend)
		own += throughD
	}
	width := len(s.nodes)
	row := s.jacobian[i*width:][:width]
	combine(row, s.inner.basis[from*width:], slope)
	row[i] += europeanSlope*b.slope(european) - own*s.nodes[i]
}

// lessOne returns eˣ − 1, given eˣ too.
func lessOne(exp, x float64) float64 {
	if x*x < 1e-10 {
		return x + x*x/2
	}
	return exp - 1
}

// A balance is a sum split by the signs of its terms.
type balance struct{ positive, negative float64 }

func newBalance(terms ...float64) (b balance) {
	for _, term := range terms {
		if term > 0 {
			b.positive += term
		} else {
			b.negative -= term
		}
	}
	return b
}

// slope returns the derivative of ln(positive/negative) with respect to one of the terms.
func (b balance) slope(term float64) float64 {
	if term > 0 {
		return 1 / b.positive
	}
	return 1 / b.negative
}
