package pillars

import (
	"context"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

// pillarByPillar solves for one pillar at a time. With an [Unfit] it still returns
// a curve, whose zero rate is flat from the last pillar that it could solve.
func pillarByPillar(ctx context.Context, method Method, quotes []Quote) (Curve, error) {
	times, exponents := make([]float64, len(quotes)+1), make([]float64, len(quotes)+1)
	for i := range quotes {
		times[i+1] = quotes[i].Pillar
	}
	var solver lastPillar
	for i := range quotes {
		if err := ctx.Err(); err != nil {
			return Curve{}, err
		}
		curve := Curve{Method: method, Times: times[:i+2], Exponents: exponents[:i+2]}
		if solver.solve(&curve, &quotes[i]) {
			continue
		}
		for j := i + 1; j < len(times); j++ {
			exponents[j] = exponents[i] * times[j] / times[max(i, 1)]
		}
		return New(method, times, exponents), Unfit(i)
	}
	return New(method, times, exponents), nil
}

// A line is a + b·y, where y is the exponent of the last pillar.
type line struct{ a, b float64 }

func (l line) at(y float64) float64 { return l.a + l.b*y }

// line returns the exponent at t of a local curve, as it depends on the last pillar.
func (c *Curve) line(t float64) line {
	w := c.weights(t)
	if w.end == len(c.Times)-1 {
		return line{w.left * c.Exponents[w.end-1], w.right}
	}
	return line{c.apply(w), 0}
}

// An openFlow is one whose value depends on the last pillar.
type openFlow struct {
	amount      float64
	pay, growth line
	floats      bool
}

// A leg is flows split into those that earlier pillars have settled and the rest.
// Quotes mostly extend the one before, so the settled value is carried on.
type leg struct {
	settled      []Flow
	settledValue float64
	open         []openFlow
	value        float64 // Of all its flows, when last valued.
}

func (l *leg) load(c *Curve, flows []Flow) {
	n := len(l.settled)
	if n > len(flows) || n > 0 && &l.settled[0] != &flows[0] && !slices.Equal(l.settled, flows[:n]) {
		n, l.settledValue = 0, 0
	}
	known, from := c.Times[len(c.Times)-2], n
	for n < len(flows) && flows[n].Pay <= known && flows[n].End <= known {
		n++
	}
	l.settled, l.open = flows[:n], l.open[:0]
	l.settledValue += c.Value(flows[from:n])
	for _, f := range flows[n:] {
		open := openFlow{amount: f.Amount, pay: c.line(f.Pay), floats: f.Floats()}
		if open.floats {
			start, end := c.line(f.Start), c.line(f.End)
			open.growth = line{end.a - start.a, end.b - start.b}
		}
		l.open = append(l.open, open)
	}
}

// settle records that the last pillar is solved, and with it all of the leg's flows.
func (l *leg) settle(flows []Flow) { l.settled, l.settledValue = flows, l.value }

// lastPillar solves a local curve for its last pillar, one quote after another.
type lastPillar struct {
	coupons, others leg
	// The legs mostly pay together, so the latest discount factor is kept.
	exponent, discount float64
}

// revalue sets l's value with the last pillar at y, and returns its derivative by y.
func (s *lastPillar) revalue(l *leg, y float64) (slope float64) {
	l.value = l.settledValue
	for _, f := range l.open {
		if exponent := f.pay.at(y); exponent != s.exponent || s.discount == 0 {
			s.exponent, s.discount = exponent, math.Exp(-exponent)
		}
		value := f.amount * s.discount
		if f.floats {
			interest := math.Expm1(f.growth.at(y))
			slope += value * (1 + interest) * f.growth.b
			value *= interest
		}
		l.value += value
		slope -= value * f.pay.b
	}
	return slope
}

// solve sets c's last pillar so that q reprices, and reports whether it could.
func (s *lastPillar) solve(c *Curve, q *Quote) bool {
	last := len(c.Times) - 1
	s.coupons.load(c, q.Coupons)
	s.others.load(c, q.Others)
	var residual float64
	mispricing := func(y float64) (float64, float64) {
		slope := q.Rate*s.revalue(&s.coupons, y) + s.revalue(&s.others, y)
		c.Exponents[last], residual = y, q.Rate*s.coupons.value+s.others.value-q.Price
		if math.Abs(residual) <= epsilon*(math.Abs(s.others.value)+math.Abs(q.Price)) && !math.IsInf(residual, 0) {
			return 0, 0 // what is left is rounding
		}
		return residual, slope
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
	s.coupons.settle(q.Coupons)
	s.others.settle(q.Others)
	return math.Abs(residual) <= q.tolerance(s.coupons.value, s.others.value) && !math.IsInf(residual, 0)
}
