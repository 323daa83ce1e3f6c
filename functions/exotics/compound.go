package exotics

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// A Compound option is the right to buy or sell a European option for Strike at Time.
type Compound struct {
	Type         options.Type
	Strike, Time float64

	UnderlyingType   options.Type
	UnderlyingStrike float64
	UnderlyingTime   float64 // From today.
}

// Price returns today's value (Geske).
func (c Compound) Price(m Market) (float64, error) {
	if err := c.check(m); err != nil {
		return 0, err
	}
	asset, strike := m.prepaid(c.UnderlyingTime), c.UnderlyingStrike*m.discount(c.UnderlyingTime)
	cost, sd := c.Strike*m.discount(c.Time), m.Vol*math.Sqrt(c.Time)
	left := math.Sqrt(c.UnderlyingTime - c.Time)
	// z is the standard normal that drives the spot up to Time.
	gain := func(z float64) float64 {
		return black(c.UnderlyingType, asset*math.Exp(sd*(z-sd/2)), strike, m.Vol*left) - cost
	}
	lo, hi := -10.0, sd+10
	if cost == 0 || (gain(lo) > 0) == (gain(hi) > 0) { // The decision is already known.
		return premium(c.Type.Payoff(m.plain(c.UnderlyingType, c.UnderlyingStrike, c.UnderlyingTime), cost))
	}
	critical, err := numeric.Root(gain, lo, hi)
	if err != nil {
		return signed(math.Inf(1))
	}
	outer, inner := float64(c.Type), float64(c.UnderlyingType)
	angle := math.Atan2(left, outer*math.Sqrt(c.Time))
	law := m.logReturn(c.UnderlyingTime)
	first, second := -outer*inner*critical, inner*(law.mean-m.level(c.UnderlyingStrike))/law.sd
	option := asset*bivariate(first+outer*inner*sd, second+inner*law.sd, angle) - strike*bivariate(first, second, angle)
	return premium(outer * (inner*option - cost*numeric.NormCDF(first)))
}

func (c Compound) check(m Market) error {
	if c.UnderlyingTime < c.Time {
		return fmt.Errorf("underlying_time counts from today, so it must be at least time (%v), not %v", c.Time, c.UnderlyingTime)
	}
	return cmp.Or(m.checkOption(c.Type, c.Strike, c.Time), checkType("underlying_type", c.UnderlyingType),
		check.AtLeast("underlying_strike", c.UnderlyingStrike, 0), check.Finite("underlying_time", c.UnderlyingTime),
		m.check(c.UnderlyingTime), checkVol("vol", m.Vol, c.Time, maxQuadratureDeviation))
}

// bivariate returns the probability that two standard normals, whose correlation is the cosine
// of angle, are below x and y. It integrates the derivative in the angle (Sheppard's formula)
// from perfect correlation, on panels that halve towards it.
func bivariate(x, y, angle float64) float64 {
	if angle > math.Pi/2 {
		return numeric.NormCDF(x) - bivariate(x, -y, math.Pi-angle)
	}
	p := numeric.NormCDF(min(x, y))
	if max(math.Abs(x), math.Abs(y)) > 40 {
		return p
	}
	density := func(a float64) float64 {
		sin, cos := math.Sincos(a)
		return math.Exp(-(x-y)*(x-y)/(2*sin*sin)-x*y/(1+cos)) / (2 * math.Pi)
	}
	rule := numeric.GaussLegendre(20)
	for ; angle > max(math.Abs(x-y)/12, 1e-16); angle /= 2 {
		p -= rule.Integrate(density, angle/2, angle)
	}
	return max(p, 0)
}
