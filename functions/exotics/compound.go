package exotics

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// A Chooser becomes a call or a put, as its holder decides at ChooseTime.
type Chooser struct{ Strike, Time, ChooseTime float64 }

// Price returns today's value: by parity, a call to expiry and a put on the forward to ChooseTime.
func (c Chooser) Price(m Market) (float64, error) {
	if err := cmp.Or(m.checkOption(options.Call, c.Strike, c.Time), checkDate("choose_time", c.ChooseTime, c.Time)); err != nil {
		return 0, err
	}
	right := black(options.Put, m.prepaid(c.Time), c.Strike*m.discount(c.Time), m.Vol*math.Sqrt(c.ChooseTime))
	return premium(m.plain(options.Call, c.Strike, c.Time) + right)
}

// A ForwardStart option is a European option whose strike is Moneyness times the spot at StartTime.
type ForwardStart struct {
	Type            options.Type
	Moneyness       float64
	Time, StartTime float64 // Both from today.
}

// Price returns today's value.
func (f ForwardStart) Price(m Market) (float64, error) {
	err := cmp.Or(checkType("type", f.Type), m.check(f.Time),
		check.AtLeast("moneyness", f.Moneyness, 0), checkDate("start_time", f.StartTime, f.Time))
	if err != nil {
		return 0, err
	}
	return premium(m.prepaid(f.StartTime) * m.at(1).plain(f.Type, f.Moneyness, f.Time-f.StartTime))
}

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
