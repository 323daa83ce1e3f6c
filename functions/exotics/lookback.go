package exotics

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// A FloatingLookback buys at the lowest price of its life (a call) or sells at the highest (a put).
type FloatingLookback struct {
	Type    options.Type
	Time    float64
	Extreme float64 // The minimum (call) or maximum (put) so far; 0 for the spot.
}

// Price returns today's value (Goldman, Sosin and Gatto).
func (l FloatingLookback) Price(m Market) (float64, error) {
	extreme := cmp.Or(l.Extreme, m.Spot)
	if err := cmp.Or(checkType("type", l.Type), m.check(l.Time), m.checkExtreme(extreme, l.Type == options.Put)); err != nil {
		return 0, err
	}
	return premium(m.plain(l.Type, extreme, l.Time) + m.overshoot(-l.Type, extreme, l.Time))
}

// A FixedLookback is a call on the highest price of its life, or a put on the lowest.
type FixedLookback struct {
	Type         options.Type
	Strike, Time float64
	Extreme      float64 // The maximum (call) or minimum (put) so far; 0 for the spot.
}

// Price returns today's value (Conze and Viswanathan).
func (l FixedLookback) Price(m Market) (float64, error) {
	extreme := cmp.Or(l.Extreme, m.Spot)
	if err := cmp.Or(m.checkOption(l.Type, l.Strike, l.Time), m.checkExtreme(extreme, l.Type == options.Call)); err != nil {
		return 0, err
	}
	locked, strike := l.Type.Payoff(extreme, l.Strike), l.Strike
	if locked > 0 {
		strike = extreme
	}
	return premium(locked*m.discount(l.Time) + m.plain(l.Type, strike, l.Time) + m.overshoot(l.Type, strike, l.Time))
}

func (m Market) checkExtreme(extreme float64, maximum bool) error {
	switch {
	case maximum && extreme < m.Spot:
		return fmt.Errorf("extreme is the maximum so far for this option, so it must be at least spot (%v), not %v", m.Spot, extreme)
	case !maximum && extreme > m.Spot:
		return fmt.Errorf("extreme is the minimum so far for this option, so it must be at most spot (%v), not %v", m.Spot, extreme)
	}
	return check.AtLeast("extreme", extreme, 0)
}

// overshoot returns what a call on the maximum, or a put on the minimum, adds to the plain option,
// for a strike that is not in the money. The textbook form divides by rate − dividend. It is
// sd·φ(d) times the slope of a chord of Mills's ratio N/φ, from d − width to d; and the slope
// of a short chord is the mean of the derivative.
func (m Market) overshoot(t options.Type, strike, time float64) float64 {
	law, sign, carry := m.logReturn(time), float64(t), (m.Rate-m.Dividend)*time
	if strike == 0 || m.Spot == 0 || law.sd == minDeviation { // A path without noise has its extremes at its ends.
		return 0
	}
	level := m.level(strike)
	d, width := sign*(law.tilted().mean-level)/law.sd, sign*2*carry/law.sd
	scale := m.prepaid(time) * law.sd
	if math.Abs(width)*(1+math.Abs(d)) < 1 {
		return scale * numeric.GaussLegendre(10).Integrate(func(share float64) float64 {
			shift := share * width
			return numeric.NormPDF(d) + (d-shift)*math.Exp(shift*(shift/2-d))*numeric.NormCDF(d-shift)
		}, 0, 1)
	}
	var far float64 // φ(d) times Mills's ratio at d − width.
	if d < width {
		far = math.Exp(-d*d/2) * numeric.Erfcx((width-d)/math.Sqrt2) / 2
	} else {
		far = math.Exp(carry*(2*level/(law.sd*law.sd)-1)) * numeric.NormCDF(d-width)
	}
	return scale * (numeric.NormCDF(d) - far) / width
}
