// Package pillars interpolates discount curves between their pillars, and finds
// the pillars that reprice a set of quotes. It works in the exponent
// y(t) = −ln discount(t), the integral of the instantaneous forward rate.
package pillars

import "math"

// Method is a way to fill a curve between and beyond its pillars.
type Method int

// The methods, as package rates documents them.
const (
	LogLinear Method = iota
	LinearZero
	CubicZero
	MonotoneConvex
)

// local reports whether a pillar leaves the curve before the previous pillar alone.
func (m Method) local() bool { return m == LogLinear || m == LinearZero }

// A Curve holds the origin, where time and exponent are 0, and at least one pillar after it.
type Curve struct {
	Method    Method
	Times     []float64 // Ascending.
	Exponents []float64
	// shape is linear in Exponents: the spline's second derivatives, or the
	// monotone convex forwards, at Times. Local methods have none.
	shape []float64
}

// New returns the curve through the given points, of which the first is the origin. It keeps the slices.
func New(method Method, times, exponents []float64) Curve {
	c := Curve{Method: method, Times: times, Exponents: exponents}
	switch method {
	case CubicZero:
		c.shape = splineCurvatures(times, exponents)
	case MonotoneConvex:
		c.shape = pillarForwards(times, exponents)
	case LogLinear, LinearZero:
	}
	return c
}

// Exponent returns −ln discount(t).
func (c *Curve) Exponent(t float64) float64 { return c.apply(c.weights(t)) }

// Discount returns the value today of 1 paid at t.
func (c *Curve) Discount(t float64) float64 { return math.Exp(-c.Exponent(t)) }

// weights express y(t) by the two ends of a segment:
//
//	y(t) = left·y[end−1] + right·y[end] + leftShape·shape[end−1] + rightShape·shape[end]
//
// Every method is homogeneous of degree one in these four, so by Euler's theorem
// the weights are also the partial derivatives of y(t).
type weights struct {
	end                                int
	left, right, leftShape, rightShape float64
}

func (c *Curve) apply(w weights) float64 {
	y := w.left*c.Exponents[w.end-1] + w.right*c.Exponents[w.end]
	if c.shape != nil {
		y += w.leftShape*c.shape[w.end-1] + w.rightShape*c.shape[w.end]
	}
	return y
}

// segment returns the index of the first pillar after t, or of the last pillar.
func (c *Curve) segment(t float64) int {
	lo, hi := 1, len(c.Times)-1
	if t >= c.Times[hi-1] { // a bootstrap works at the end of its curve
		return hi
	}
	for lo < hi {
		if mid := (lo + hi) / 2; c.Times[mid] > t {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}

func (c *Curve) weights(t float64) weights {
	end := c.segment(t)
	t0, t1 := c.Times[end-1], c.Times[end]
	x := (t - t0) / (t1 - t0)
	switch {
	case c.Method == LogLinear:
		return weights{end: end, left: 1 - x, right: x}
	case c.Method == MonotoneConvex:
		return c.convexWeights(end, x)
	case end == 1 || x >= 1: // a flat zero rate
		return weights{end: end, right: t / t1}
	}
	bend := t * (t1 - t0) * (t1 - t0) / 6 * x * (x - 1)
	return weights{end, t * (1 - x) / t0, t * x / t1, bend * (2 - x), bend * (1 + x)}
}

// Forward returns the instantaneous forward rate y′(t), from the right.
func (c *Curve) Forward(t float64) float64 {
	end := c.segment(t)
	t0, t1, y0, y1 := c.Times[end-1], c.Times[end], c.Exponents[end-1], c.Exponents[end]
	width := t1 - t0
	x, mean := (t-t0)/width, (y1-y0)/width
	switch {
	case c.Method == LogLinear:
		return mean
	case c.Method == MonotoneConvex:
		return mean + convexExcess(c.shape[end-1]-mean, c.shape[end]-mean, x)
	case end == 1 || x >= 1:
		return y1 / t1
	}
	slope := (y1/t1 - y0/t0) / width // of the zero rate
	if c.shape != nil {
		slope += width / 6 * (c.shape[end]*(3*x*x-1) - c.shape[end-1]*(3*(1-x)*(1-x)-1))
	}
	return c.Exponent(t)/t + t*slope
}

// splineCurvatures returns the second derivatives of the natural cubic spline
// through the pillars' zero rates, by Thomas's algorithm. The origin is not a knot.
func splineCurvatures(t, y []float64) []float64 {
	last := len(t) - 1
	m, upper := make([]float64, len(t)), make([]float64, len(t))
	for i := 2; i < last; i++ {
		before, after := t[i]-t[i-1], t[i+1]-t[i]
		kink := (y[i+1]/t[i+1]-y[i]/t[i])/after - (y[i]/t[i]-y[i-1]/t[i-1])/before
		pivot := 2*(before+after) - before*upper[i-1]
		upper[i], m[i] = after/pivot, (6*kink-before*m[i-1])/pivot
	}
	for i := last - 1; i >= 2; i-- {
		m[i] -= upper[i] * m[i+1]
	}
	return m
}
