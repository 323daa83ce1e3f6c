package pillars

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

const (
	// MaxQuotes bounds the Jacobian, whose cost is cubic.
	MaxQuotes = 1000
	// maxExponent keeps discount factors, and products of two, within float64.
	maxExponent = 340
	epsilon     = 0x1p-52
)

// A Quote says that Rate × value(Coupons) + value(Others) = Price, for a notional
// of 1. None of its flows depends on the curve after Pillar.
type Quote struct {
	Pillar, Rate, Price float64
	Coupons, Others     []Flow
}

// miss returns by how much c misprices q, as a multiple of what is allowed: 1e-12
// in both rate and price, or the rounding in the price where that is larger.
func (q *Quote) miss(c *Curve) (residual, multiple float64) {
	annuity, others := c.Value(q.Coupons), c.Value(q.Others)
	residual = q.Rate*annuity + others - q.Price
	return residual, math.Abs(residual) / q.tolerance(annuity, others)
}

func (q *Quote) tolerance(annuity, others float64) float64 {
	size := math.Abs(q.Rate*annuity) + math.Abs(others) + math.Abs(q.Price)
	return max(1e-12*min(math.Abs(annuity), 1, size), 16*epsilon*size, math.SmallestNonzeroFloat64)
}

// An Unfit is the index of a quote that no curve reprices along with the others.
type Unfit int

func (u Unfit) Error() string { return fmt.Sprintf("no curve reprices quote %d", int(u)+1) }

// Bootstrap returns the curve with a pillar for each quote that reprices them all,
// or an [Unfit]. The pillars must be positive and ascending.
func Bootstrap(ctx context.Context, method Method, quotes []Quote) (Curve, error) {
	if len(quotes) > MaxQuotes {
		return Curve{}, fmt.Errorf("%d quotes are over the limit of %d for one curve", len(quotes), MaxQuotes)
	}
	if method.local() {
		return pillarByPillar(ctx, method, quotes)
	}
	// The other methods solve for all pillars at once, from a local method's answer. At very
	// high rates the last pillar barely moves its own quote, and Newton's method
	// can stall in a fold, so later attempts start that pillar elsewhere.
	var failure error
	for _, stretch := range []float64{1, 0.95, 1.05, 0.85, 1.15} {
		for _, local := range []Method{LogLinear, LinearZero} {
			start, err := pillarByPillar(ctx, local, quotes)
			if ctx.Err() != nil {
				return Curve{}, ctx.Err()
			}
			start.Exponents[len(quotes)] *= stretch
			curve, unfit := allAtOnce(ctx, New(method, start.Times, start.Exponents), quotes)
			if unfit == nil || ctx.Err() != nil {
				return curve, unfit
			}
			failure = cmp.Or(failure, err, unfit)
		}
	}
	return Curve{}, failure
}

// pillarByPillar solves for one pillar at a time. With an [Unfit] it still returns
// a curve, whose zero rate is flat from the last pillar that it could solve.
func pillarByPillar(ctx context.Context, method Method, quotes []Quote) (Curve, error) {
	times, exponents := make([]float64, len(quotes)+1), make([]float64, len(quotes)+1)
	for i := range quotes {
		times[i+1] = quotes[i].Pillar
	}
	var coupons, others settled
	for i := range quotes {
		if err := ctx.Err(); err != nil {
			return Curve{}, err
		}
		curve := Curve{Method: method, Times: times[:i+2], Exponents: exponents[:i+2]}
		if curve.solveLast(&quotes[i], &coupons, &others) {
			continue
		}
		for j := i + 1; j < len(times); j++ {
			exponents[j] = exponents[i] * times[j] / times[max(i, 1)]
		}
		return New(method, times, exponents), Unfit(i)
	}
	return New(method, times, exponents), nil
}

// settled remembers the value of the first flows of a leg, which later pillars
// cannot change. Quotes mostly extend the one before, so each flow is valued once.
type settled struct {
	flows []Flow
	value float64
}

// take settles the flows that c's last pillar does not move, and returns the rest.
func (s *settled) take(c *Curve, flows []Flow) []Flow {
	n := len(s.flows)
	if n > len(flows) || n > 0 && &s.flows[0] != &flows[0] && !slices.Equal(s.flows, flows[:n]) {
		n, s.value = 0, 0
	}
	known, from := c.Times[len(c.Times)-2], n
	for n < len(flows) && flows[n].Pay <= known && flows[n].End <= known {
		n++
	}
	s.flows = flows[:n]
	s.value += c.Value(flows[from:n])
	return flows[n:]
}

// solveLast sets the last pillar so that q reprices, and reports whether it could.
func (c *Curve) solveLast(q *Quote, coupons, others *settled) bool {
	last := len(c.Times) - 1
	openCoupons, openOthers := coupons.take(c, q.Coupons), others.take(c, q.Others)
	var annuity, rest, residual float64
	mispricing := func(exponent float64) (float64, float64) {
		c.Exponents[last] = exponent
		a, aSlope := c.valueAndSlope(openCoupons)
		r, rSlope := c.valueAndSlope(openOthers)
		annuity, rest = coupons.value+a, others.value+r
		residual = q.Rate*annuity + rest - q.Price
		if math.Abs(residual) <= epsilon*(math.Abs(rest)+math.Abs(q.Price)) {
			return 0, 0 // what is left is rounding
		}
		return residual, q.Rate*aSlope + rSlope
	}
	guess := 0.0
	if last > 1 { // the previous forward carries on
		t, y := c.Times[last-2:], c.Exponents[last-2:]
		guess = y[1] + (y[1]-y[0])*(t[2]-t[1])/(t[1]-t[0])
	}
	root, err := numeric.Newton(mispricing, guess, -maxExponent, maxExponent)
	if err != nil {
		return false
	}
	if root != c.Exponents[last] {
		mispricing(root)
	}
	return math.Abs(residual) <= q.tolerance(annuity, rest) && !math.IsInf(residual, 0)
}

// valueAndSlope returns the value of flows on a local curve, and its derivative by the last exponent.
func (c *Curve) valueAndSlope(flows []Flow) (value, slope float64) {
	at := func(t float64) (exponent, share float64) {
		w := c.weights(t)
		if w.end == len(c.Times)-1 {
			share = w.right
		}
		return c.apply(w), share
	}
	for _, f := range flows {
		pay, payShare := at(f.Pay)
		v := f.Amount * math.Exp(-pay)
		if f.Floats() {
			start, startShare := at(f.Start)
			end, endShare := at(f.End)
			interest := math.Expm1(end - start)
			slope += v * (1 + interest) * (endShare - startShare)
			v *= interest
		}
		value += v
		slope -= v * payShare
	}
	return value, slope
}
