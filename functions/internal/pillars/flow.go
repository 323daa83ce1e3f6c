package pillars

import (
	"fmt"
	"math"
)

// A Flow is a payment at time Pay. If End is after Start it floats, and Amount is
// the notional on which the curve's interest from Start to End is paid. A flow
// that another curve discounts has that factor in Amount, and a Pay of 0.
type Flow struct{ Amount, Pay, Start, End float64 }

// Floats reports whether the curve sets the size of f.
func (f Flow) Floats() bool { return f.End > f.Start }

// Value returns the present value of flows.
func (c *Curve) Value(flows []Flow) float64 {
	sum := 0.0
	for _, f := range flows {
		value := f.Amount * c.Discount(f.Pay)
		if f.Floats() {
			value *= math.Expm1(c.Exponent(f.End) - c.Exponent(f.Start))
		}
		sum += value
	}
	return sum
}

// A gradient gathers the derivatives of a value by a curve's exponents and by its shape.
type gradient struct {
	curve            *Curve
	exponents, shape []float64
}

func newGradient(c *Curve) gradient {
	return gradient{c, make([]float64, len(c.Times)), make([]float64, len(c.Times))}
}

// add gathers scale times the value of flows.
func (g gradient) add(scale float64, flows []Flow) {
	c := g.curve
	for _, f := range flows {
		pay := c.weights(f.Pay)
		value := scale * f.Amount * math.Exp(-c.apply(pay))
		if f.Floats() {
			start, end := c.weights(f.Start), c.weights(f.End)
			interest := math.Expm1(c.apply(end) - c.apply(start))
			g.spread(end, value*(1+interest))
			g.spread(start, -value*(1+interest))
			value *= interest
		}
		g.spread(pay, -value)
	}
}

func (g gradient) spread(w weights, slope float64) {
	g.exponents[w.end-1] += slope * w.left
	g.exponents[w.end] += slope * w.right
	g.shape[w.end-1] += slope * w.leftShape
	g.shape[w.end] += slope * w.rightShape
}

// MaxPeriods is the most payments that one instrument may have.
const MaxPeriods = 100_000

// Coupons returns the payments of a rate of 1 from start to end. They count back
// from end, frequency to a year, and a short first period pays pro rata.
func Coupons(start, end, frequency float64) ([]Flow, error) {
	if !(frequency > 0) || math.IsInf(frequency, 0) {
		return nil, fmt.Errorf("frequency must be above 0, not %v", frequency)
	}
	// A sliver left by rounding, as in 0.3 years at 10 a year, is not a period.
	count := max(math.Ceil((end-start)*frequency-1e-9), 1)
	if !(count <= MaxPeriods) {
		return nil, fmt.Errorf("%v years at a frequency of %v is over the limit of %d periods", end-start, frequency, MaxPeriods)
	}
	flows := make([]Flow, int(count))
	for i := range flows {
		flows[i] = Flow{Amount: 1 / frequency, Pay: end - (count-1-float64(i))/frequency}
	}
	flows[0].Amount = flows[0].Pay - start
	return flows, nil
}
