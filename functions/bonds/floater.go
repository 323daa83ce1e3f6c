package bonds

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/rates"
)

// A Floater is a floating-rate note. Each period pays the index rate, fixed at its start,
// plus Margin, with no floor. Its dates are those of a [Bond].
type Floater struct {
	Maturity   dates.Date
	Margin     float64
	LastFixing float64 // The index rate of the running period.
	Frequency  int
	DayCount   dates.DayCount
}

// Price returns the clean price. Later index rates are the curve's forwards, and each period is
// discounted simply, at its forward plus discountMargin. An undated curve starts at settlement.
func (f Floater) Price(curve rates.Curve, settlement dates.Date, discountMargin float64) (float64, error) {
	p, err := f.project(curve, settlement)
	if err = cmp.Or(err, check.Finite("discount_margin", discountMargin)); err != nil {
		return 0, err
	}
	if lowest := p.lowestMargin(); discountMargin <= lowest {
		return 0, fmt.Errorf("discount_margin must be above %.6g, where the price has no bound, not %v", lowest, discountMargin)
	}
	return check.Result("the price", p.price(discountMargin))
}

// DiscountMargin returns the margin at which [Floater.Price] gives a clean price.
func (f Floater) DiscountMargin(curve rates.Curve, settlement dates.Date, price float64) (float64, error) {
	p, err := f.project(curve, settlement)
	if err = cmp.Or(err, check.Above("price", price, 0)); err != nil {
		return 0, err
	}
	excess := func(margin float64) float64 { return p.price(margin) - price }
	const highest = 1e9 // Far beyond any market, and it keeps a vain search short.
	margin := 0.0
	lo, hi, err := numeric.Bracket(excess, f.Margin, 0.01, p.lowestMargin(), highest)
	if err == nil {
		margin, err = numeric.Root(excess, lo, hi)
	}
	if err != nil || math.IsInf(p.lowestMargin(), 0) {
		return 0, fmt.Errorf("no discount margin gives a price of %v; check that price is per 100 of face", price)
	}
	return margin, nil
}

// A projection is a floater's periods from settlement on.
type projection struct {
	periods []floatingPeriod
	accrued float64
}

type floatingPeriod struct {
	coupon float64
	growth float64 // Of 1, on the curve, over the years that are left of the period.
	years  float64
}

func (f Floater) project(curve rates.Curve, settlement dates.Date) (projection, error) {
	h, err := Bond{Maturity: f.Maturity, Frequency: f.Frequency, DayCount: f.DayCount}.heldFrom(settlement)
	if err = cmp.Or(err, check.Finite("margin", f.Margin), check.Finite("last_fixing", f.LastFixing)); err != nil {
		return projection{}, err
	}
	if curve, err = curveFrom(curve, settlement); err != nil {
		return projection{}, err
	}
	years := func(from, to dates.Date) float64 { return h.periods(from, to) / h.frequency }
	periods := make([]floatingPeriod, 1-h.next)
	for i := range periods {
		start, end := max(h.cycle.At(h.next+i-1), settlement), h.cycle.At(h.next+i)
		growth, length := discountBetween(curve, end, start), years(start, end)
		periods[i] = floatingPeriod{par * (growth - 1 + f.Margin*length), growth, length}
	}
	running := par * (f.LastFixing + f.Margin)
	periods[0].coupon = running * years(h.start, h.cycle.At(h.next))
	return projection{periods, running * years(h.start, settlement)}, nil
}

// lowestMargin returns the discount margin at which some period loses everything.
func (p projection) lowestMargin() float64 {
	lowest := math.Inf(-1)
	for _, period := range p.periods {
		lowest = max(lowest, -period.growth/period.years)
	}
	return lowest
}

func (p projection) price(discountMargin float64) float64 {
	value := float64(par)
	for _, period := range slices.Backward(p.periods) {
		value = (value + period.coupon) / max(period.growth+discountMargin*period.years, 0)
	}
	return value - p.accrued
}
