package bonds

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/rates"
)

// curveFrom returns the curve with a first date: its own, or else settlement.
func curveFrom(curve rates.Curve, settlement dates.Date) (rates.Curve, error) {
	curve = curve.Dated(cmp.Or(curve.AsOf(), settlement))
	if settlement < curve.AsOf() {
		return curve, fmt.Errorf("settlement must not be before the curve's first date (%v), not %v", curve.AsOf(), settlement)
	}
	return curve, nil
}

// discountBetween returns the value on one date of 1 paid on another, on a dated curve.
func discountBetween(curve rates.Curve, from, to dates.Date) float64 {
	return curve.Discount(curve.Time(to)) / curve.Discount(curve.Time(from))
}

func yearsBetween(from, to dates.Date) float64 { return dates.Act365F.YearFraction(from, to) }

// discounted returns the payments at their values on settlement, with times in years, and the accrued interest.
func (b Bond) discounted(curve rates.Curve, settlement dates.Date) (s stream, accrued float64, err error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return stream{}, 0, err
	}
	if curve, err = curveFrom(curve, settlement); err != nil {
		return stream{}, 0, err
	}
	payments := h.listed()
	for i, p := range payments {
		payments[i] = payment{p.date, yearsBetween(settlement, p.date), p.amount * discountBetween(curve, settlement, p.date)}
	}
	return listedStream(payments), h.accrued(), nil
}

// CurvePrice returns the clean price at settlement on a curve, with spread added to its continuous rates.
// An undated curve starts at settlement.
func (b Bond) CurvePrice(curve rates.Curve, settlement dates.Date, spread float64) (float64, error) {
	s, accrued, err := b.discounted(curve, settlement)
	if err = cmp.Or(err, check.Finite("spread", spread)); err != nil {
		return 0, err
	}
	return check.Result("the price", s.value(spread)-accrued)
}

// ZSpread returns the spread at which [Bond.CurvePrice] gives a clean price.
func (b Bond) ZSpread(curve rates.Curve, settlement dates.Date, price float64) (float64, error) {
	s, accrued, err := b.discounted(curve, settlement)
	if err = cmp.Or(err, check.Above("price", price, 0)); err != nil {
		return 0, err
	}
	const highest = 1e6 // It leaves nothing of a payment that is one day away.
	spread, err := s.rateAt(price+accrued, 0, highest)
	if err != nil {
		return 0, fmt.Errorf("no spread gives a price of %v on this curve; check that price is per 100 of face", price)
	}
	return check.Result("the spread", spread)
}

// A KeyRate is how a bond's dirty price P moves with the continuous zero rate of one pillar of a curve.
type KeyRate struct {
	Time     float64 // Of the pillar.
	Duration float64 // −P′/P.
	DV01     float64 // −P′/10000.
}

// KeyRates returns the bond's risk to each pillar of the curve.
func (b Bond) KeyRates(ctx context.Context, curve rates.Curve, settlement dates.Date) ([]KeyRate, error) {
	s, _, err := b.discounted(curve, settlement)
	if err != nil {
		return nil, err
	}
	curve = curve.Dated(cmp.Or(curve.AsOf(), settlement))
	dirty, times := s.value(0), curve.Times()
	risks := make([]KeyRate, len(times))
	for i, time := range times {
		fall, err := pillarFall(curve, i+1, settlement, s.listed)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		risks[i] = KeyRate{Time: time, DV01: fall * basisPoint}
		if risks[i].Duration, err = check.Result("the duration", fall/dirty); err != nil {
			return nil, err
		}
	}
	return risks, nil
}

// pillarFall returns −P′ in one pillar's rate. It differences the logarithms of the discounts,
// which are linear in that rate under every interpolation but monotone-convex.
func pillarFall(curve rates.Curve, pillar int, settlement dates.Date, discounted []payment) (float64, error) {
	shift := 1.0 / 128
	if curve.Interpolation() == rates.MonotoneConvex {
		shift = 1e-7
	}
	up, errUp := curve.ShiftPillar(shift, pillar)
	down, errDown := curve.ShiftPillar(-shift, pillar)
	if err := cmp.Or(errUp, errDown); err != nil {
		return 0, err
	}
	fall := 0.0
	for _, p := range discounted {
		fall += p.amount * math.Log(discountBetween(down, settlement, p.date)/discountBetween(up, settlement, p.date))
	}
	return fall / (2 * shift), nil
}
