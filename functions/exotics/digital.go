package exotics

import (
	"cmp"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A CashDigital pays Cash if it ends in the money.
// At the money with no variance left it is worth half, which is its limit.
type CashDigital struct {
	Type         options.Type
	Strike, Time float64
	Cash         float64
}

// Price returns today's value.
func (d CashDigital) Price(m Market) (float64, error) {
	if err := cmp.Or(m.checkOption(d.Type, d.Strike, d.Time), check.Finite("cash", d.Cash)); err != nil {
		return 0, err
	}
	return signed(d.Cash * m.discount(d.Time) * m.logReturn(d.Time).mass(m.inTheMoney(d.Type, d.Strike)))
}

// An AssetDigital delivers the asset if it ends in the money.
type AssetDigital struct {
	Type         options.Type
	Strike, Time float64
}

// Price returns today's value.
func (d AssetDigital) Price(m Market) (float64, error) {
	if err := m.checkOption(d.Type, d.Strike, d.Time); err != nil {
		return 0, err
	}
	return premium(m.prepaid(d.Time) * m.logReturn(d.Time).tilted().mass(m.inTheMoney(d.Type, d.Strike)))
}

// A Gap option is exercised at PayoffStrike, even at a loss, whenever it ends beyond Strike.
type Gap struct {
	Type         options.Type
	Strike, Time float64
	PayoffStrike float64
}

// Price returns today's value, which may be negative.
func (g Gap) Price(m Market) (float64, error) {
	if err := cmp.Or(m.checkOption(g.Type, g.Strike, g.Time), check.AtLeast("payoff_strike", g.PayoffStrike, 0)); err != nil {
		return 0, err
	}
	exercised := m.inTheMoney(g.Type, g.Strike)
	return signed(m.claim(g.Type, g.PayoffStrike, g.Time, func(n normal) float64 { return n.mass(exercised) }))
}

// A OneTouch pays 1 if the spot reaches Barrier, from above or from below, within Time.
type OneTouch struct {
	Barrier, Time float64
	AtExpiry      bool // Whether it pays at expiry, and not at the touch.
}

// Price returns today's value.
func (o OneTouch) Price(m Market) (float64, error) {
	if err := cmp.Or(m.check(o.Time), check.AtLeast("barrier", o.Barrier, 0)); err != nil {
		return 0, err
	}
	amount, decay := 1.0, m.Rate*o.Time
	if o.AtExpiry {
		amount, decay = m.discount(o.Time), 0
	}
	switch {
	case m.Spot == o.Barrier:
		return amount, nil
	case m.Spot == 0 || o.Barrier == 0:
		return 0, nil
	}
	return premium(amount * m.logReturn(o.Time).touch(m.level(o.Barrier), decay))
}
