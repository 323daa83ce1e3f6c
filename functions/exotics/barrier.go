package exotics

import (
	"cmp"
	"context"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A Barrier option is a European option that a touch of Level cancels or brings to life.
// A spot at or beyond Level today is a touch only if observation is continuous, since today is not a fixing.
type Barrier struct {
	Type         options.Type
	BarrierType  BarrierType
	Strike, Time float64
	Level        float64
	Rebate       float64 // Paid by a knock-out at the touch, and by an untouched knock-in at expiry.
	Fixings      int     // Equally spaced dates that end at expiry; 0 for continuous observation.
}

// Price returns today's value: in closed form (Reiner and Rubinstein) if observation is
// continuous, and otherwise by quadrature from each fixing to the next.
func (b Barrier) Price(ctx context.Context, m Market) (float64, error) {
	err := cmp.Or(m.checkOption(b.Type, b.Strike, b.Time), b.BarrierType.check(),
		check.AtLeast("barrier", b.Level, 0), check.AtLeast("rebate", b.Rebate, 0), checkFixings(b.Fixings))
	watchedToday := b.Fixings == 0 || b.Time == 0
	switch touched := b.BarrierType.Touched(m.Spot, b.Level); {
	case err != nil:
		return 0, err
	case touched && watchedToday || m.Spot == 0 || b.Level == 0: // A price never reaches 0, and never leaves it.
		return premium(b.settled(m, touched))
	case watchedToday:
		return premium(b.continuous(m))
	}
	return b.discrete(ctx, m)
}

// settled returns the value if the barrier is touched at the first look, or else never.
func (b Barrier) settled(m Market, touched bool) float64 {
	switch {
	case touched == b.BarrierType.In():
		return m.plain(b.Type, b.Strike, b.Time)
	case touched:
		return b.Rebate * m.discount(b.Time*fixingGap(b.Fixings))
	}
	return b.Rebate * m.discount(b.Time)
}

func (b Barrier) continuous(m Market) float64 {
	level, law, paying := m.level(b.Level), m.logReturn(b.Time), m.inTheMoney(b.Type, b.Strike)
	near, far := beyond(level, !b.BarrierType.Up()).and(paying), beyond(level, b.BarrierType.Up()).and(paying)
	if b.BarrierType.In() {
		knockedIn := func(n normal) float64 { return n.mass(far) + n.reflected(level, near) }
		return m.claim(b.Type, b.Strike, b.Time, knockedIn) + b.Rebate*m.discount(b.Time)*(1-law.touch(level, 0))
	}
	alive := func(n normal) float64 { return n.mass(near) - n.reflected(level, near) }
	return m.claim(b.Type, b.Strike, b.Time, alive) + b.Rebate*law.touch(level, m.Rate*b.Time)
}
