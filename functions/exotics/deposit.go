package exotics

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A Deposit repays, for each unit, Guarantee plus a share of an index's rise over Time.
// Its value does not depend on the index's level, so its methods ignore the market's Spot.
type Deposit struct {
	Time      float64
	Guarantee float64
	Cap       float64 // The most of the rise that counts (0.3 is 30%); +Inf for no cap.
}

// Cost returns today's value of a unit that pays the given share of the rise.
func (d Deposit) Cost(m Market, participation float64) (float64, error) {
	guarantee, rise, err := d.parts(m)
	if err := cmp.Or(err, check.AtLeast("participation", participation, 0)); err != nil {
		return 0, err
	}
	return premium(guarantee + participation*rise)
}

// Participation returns the share of the rise at which a unit costs 1 − margin.
func (d Deposit) Participation(m Market, margin float64) (float64, error) {
	guarantee, rise, err := d.parts(m)
	if err := cmp.Or(err, check.Finite("margin", margin)); err != nil {
		return 0, err
	}
	budget := 1 - margin - guarantee
	switch {
	case budget < -1e-15:
		return 0, fmt.Errorf("the guarantee alone costs %.6g, more than 1 − margin (%.6g); lower guarantee or margin", guarantee, 1-margin)
	case budget <= 0:
		return 0, nil
	case math.IsInf(budget/rise, 0):
		return 0, errors.New("the index's rise is worth nothing, so no participation brings the cost to 1 − margin; check time, vol and cap")
	}
	return budget / rise, nil
}

// parts returns the values of the guarantee and of the whole capped rise.
func (d Deposit) parts(m Market) (guarantee, rise float64, err error) {
	m.Spot = 1
	if err := cmp.Or(m.check(d.Time), check.AtLeast("guarantee", d.Guarantee, 0)); err != nil {
		return 0, 0, err
	}
	rise = m.plain(options.Call, 1, d.Time)
	if !math.IsInf(d.Cap, 1) {
		if err := check.AtLeast("cap", d.Cap, 0); err != nil {
			return 0, 0, err
		}
		rise = max(rise-m.plain(options.Call, 1+d.Cap, d.Time), 0)
	}
	return d.Guarantee * m.discount(d.Time), rise, nil
}
