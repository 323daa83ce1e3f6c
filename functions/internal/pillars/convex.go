package pillars

import "math"

// The monotone convex method of Hagan and West, "Interpolation Methods for Curve
// Construction" (2006), without the limits that keep forwards positive. On a
// segment, scaled to x in [0, 1], the forward exceeds its mean by g(x), which
// runs from g0 to g1 and integrates to zero.

// pillarForwards returns the instantaneous forward at the origin and at each pillar.
func pillarForwards(t, y []float64) []float64 {
	last := len(t) - 1
	mean := func(i int) float64 { return (y[i] - y[i-1]) / (t[i] - t[i-1]) }
	if last == 1 {
		return []float64{mean(1), mean(1)}
	}
	f := make([]float64, len(t))
	for i := 1; i < last; i++ {
		f[i] = mean(i) + (mean(i+1)-mean(i))*(t[i]-t[i-1])/(t[i+1]-t[i-1])
	}
	f[0] = mean(1) - (f[1]-mean(1))/2
	f[last] = mean(last) - (f[last-1]-mean(last))/2
	return f
}

func (c *Curve) convexWeights(end int, x float64) weights {
	width := c.Times[end] - c.Times[end-1]
	switch {
	case x <= 0:
		return weights{end: end, left: 1, leftShape: x * width}
	case x >= 1:
		return weights{end: end, right: 1, rightShape: (x - 1) * width}
	}
	mean := (c.Exponents[end] - c.Exponents[end-1]) / width
	w0, w1 := convexIntegral(c.shape[end-1]-mean, c.shape[end]-mean, x)
	return weights{end, 1 - x + w0 + w1, x - w0 - w1, width * w0, width * w1}
}

// A convexRegion is the form of g. The paper's other forms are mirror images of these.
type convexRegion int

const (
	parabola     convexRegion = iota // one parabola
	flatThenBent                     // g0, then a parabola to g1
	beforeTurn                       // the first of two parabolas that meet at a turning point
	mirrored                         // one of the last two, seen from x = 1
)

func regionOf(g0, g1, x float64) convexRegion {
	switch a, b := math.Abs(g0), math.Abs(g1); {
	case g0*g1 > 0 && x*(a+b) <= b:
		return beforeTurn
	case g0*g1 > 0 || a > 2*b:
		return mirrored
	case b > 2*a:
		return flatThenBent
	}
	return parabola
}

// mirror returns the region of (g1, g0, 1−x), given that of (g0, g1, x) is mirrored.
func mirror(g0, g1 float64) convexRegion {
	if g0*g1 > 0 {
		return beforeTurn
	}
	return flatThenBent
}

// convexIntegral returns the derivatives of ∫₀ˣ g by g0 and by g1.
func convexIntegral(g0, g1, x float64) (w0, w1 float64) {
	region := regionOf(g0, g1, x)
	if region == mirrored {
		w1, w0 = mirror(g0, g1).integral(g1, g0, 1-x)
		return -w0, -w1
	}
	return region.integral(g0, g1, x)
}

func (r convexRegion) integral(g0, g1, x float64) (w0, w1 float64) {
	switch r {
	case flatThenBent: // the integral is g0·(x − u³)
		u := bentShare(g0, g1, x)
		return x + u*u*(2*u-2-x), -u * u * (1 - x)
	case beforeTurn: // the integral is g0·h(turn)
		turn := g1 / (g0 + g1)
		v := max(1-x/turn, 0)
		mean := x * (1 + v + v*v) / 3
		h := (1+turn)*mean - turn*x
		slope := mean - x + (1+turn)*(1+2*v)*(1-v)*(1-v)/3
		return h - slope*turn*(1-turn), slope * (1 - turn) * (1 - turn)
	default:
		return x * (1 - x) * (1 - x), -x * x * (1 - x)
	}
}

// bentShare is how far x lies into the parabola that follows the flat part, from 0 to 1.
func bentShare(g0, g1, x float64) float64 {
	if g0 == 0 {
		return 0
	}
	return max(1+(1-x)*(g1-g0)/(3*g0), 0)
}

// convexExcess returns g(x), flat outside [0, 1].
func convexExcess(g0, g1, x float64) float64 {
	switch {
	case x <= 0:
		return g0
	case x >= 1:
		return g1
	}
	region := regionOf(g0, g1, x)
	if region == mirrored {
		region, g0, g1, x = mirror(g0, g1), g1, g0, 1-x
	}
	switch region {
	case flatThenBent:
		u := bentShare(g0, g1, x)
		return g0 + (g1-g0)*u*u
	case beforeTurn:
		turn := g1 / (g0 + g1)
		v := max(1-x/turn, 0)
		return g0 * ((1+turn)*v*v - turn)
	default:
		return g0*(1-x)*(1-3*x) + g1*x*(3*x-2)
	}
}
