package exotics

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/options"
)

// A Shout option lets its holder lock in the intrinsic value once, at any time. At expiry it
// pays the greater of that and the final intrinsic value.
type Shout struct {
	Type         options.Type
	Strike, Time float64
}

// Price returns today's value, extrapolated from those of shouting only on set dates.
func (s Shout) Price(ctx context.Context, m Market) (float64, error) {
	if err := cmp.Or(m.checkOption(s.Type, s.Strike, s.Time), checkVol("vol", m.Vol, s.Time, maxQuadratureDeviation)); err != nil {
		return 0, err
	}
	now := float64(s.Type)*(m.Spot-s.Strike)*m.discount(s.Time) + m.plain(s.Type, m.Spot, s.Time)
	least := max(now, m.plain(s.Type, s.Strike, s.Time))
	if m.Vol == 0 || s.Time < 1e-100 { // A path without noise is best today or at expiry.
		return premium(least)
	}
	// The loss from shouting only on set dates goes as one over their number. What
	// is left after extrapolation is about half of the change from the last estimate.
	const fewest, most = 128, 8192
	var coarse, last float64
	for dates := fewest; dates <= most; dates *= 2 {
		fine, err := optimalStopping(ctx, s.chances(m, dates), m.Vol)
		if err != nil {
			return 0, err
		}
		estimate := max(2*fine-coarse, least)
		if dates >= 4*fewest && !(math.Abs(estimate-last) > 4e-6*m.Spot+1e-7*estimate) {
			return premium(estimate)
		}
		coarse, last = fine, estimate
	}
	return 0, fmt.Errorf("the shout cannot be priced to 1e-5 of the spot with vol × √time at %.3g; check vol and time", m.Vol*math.Sqrt(s.Time))
}

// chances returns dates that crowd towards expiry, where the reward changes fastest,
// and towards today, where the spot may be next to the boundary.
func (s Shout) chances(m Market, dates int) []chance {
	chances := make([]chance, dates)
	for i := range chances {
		sin := math.Sin(math.Pi / 2 * float64(i+1) / float64(dates))
		chances[i] = s.chance(m, s.Time*min(sin*sin, 1))
	}
	return chances
}

// chance returns the reward of a shout: the intrinsic value at expiry, and a new option at the money.
func (s Shout) chance(m Market, time float64) chance {
	sign, left := float64(s.Type), s.Time-time
	perUnit := sign*m.discount(left) + m.at(1).plain(s.Type, 1, left)
	return chance{time, -sign * s.Strike * m.discount(s.Time), perUnit * m.prepaid(time)}
}
