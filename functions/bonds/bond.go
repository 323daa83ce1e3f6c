// Package bonds values fixed-coupon bonds, floating-rate notes, bills and bond futures.
//
// Prices are per 100 of face, and clean unless named otherwise. Rates are decimals.
// Yields follow the street convention: compounded at the coupon frequency, and
// simple once a single payment is left.
package bonds

import (
	"cmp"
	"fmt"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
)

const par = 100

// A Bond pays a fixed coupon on dates that count back from Maturity, and stay
// at month ends when Maturity is one. Dates are not adjusted for holidays.
type Bond struct {
	Maturity   dates.Date
	Coupon     float64 // The yearly rate.
	Frequency  int     // Coupons a year: 1, 2, 3, 4, 6 or 12.
	DayCount   dates.DayCount
	Redemption float64 // Paid at Maturity; 0 stands for 100.

	// Issue and FirstCoupon describe a short or long first period, and may be zero.
	// With Issue alone, the first coupon falls on the next coupon date.
	Issue, FirstCoupon dates.Date
}

// Accrued returns the interest earned from the start of the running period to settlement.
func (b Bond) Accrued(settlement dates.Date) (float64, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return 0, err
	}
	return check.Result("the accrued interest", h.accrued())
}

// NextCoupon returns the date of the first payment after settlement, and the years over which a yield
// discounts it: its period less the part accrued. In a period's last days some day counts make that 0 or less.
func (b Bond) NextCoupon(settlement dates.Date) (date dates.Date, years float64, err error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return 0, 0, err
	}
	first := h.first()
	return first.date, first.time / h.frequency, nil
}

// heldFrom checks the bond, and returns what a buyer at settlement gets.
func (b Bond) heldFrom(settlement dates.Date) (holding, error) {
	if err := b.check(settlement); err != nil {
		return holding{}, err
	}
	h := holding{
		cycle:      dates.NewCycle(b.Maturity, 12/b.Frequency, b.Maturity.IsEndOfMonth()),
		dayCount:   b.DayCount,
		frequency:  float64(b.Frequency),
		coupon:     par * b.Coupon / float64(b.Frequency),
		end:        b.Maturity,
		redemption: cmp.Or(b.Redemption, par),
	}
	h.next = h.cycle.Index(settlement) + 1
	h.start = h.cycle.At(h.next - 1)
	if b.Issue != 0 || b.FirstCoupon != 0 {
		if err := b.applyFirstPeriod(&h, settlement); err != nil {
			return holding{}, err
		}
	}
	h.elapsed = h.periods(h.start, settlement)
	return h, nil
}

func (b Bond) check(settlement dates.Date) error {
	if err := cmp.Or(
		settlement.Check("settlement"), b.Maturity.Check("maturity"), b.DayCount.Check(),
		check.AtLeast("coupon", b.Coupon, 0), check.AtLeast("redemption", b.Redemption, 0),
	); err != nil {
		return err
	}
	if b.Frequency < 1 || 12%b.Frequency != 0 {
		return fmt.Errorf("frequency must be 1, 2, 3, 4, 6 or 12, not %d", b.Frequency)
	}
	return checkMaturity(settlement, b.Maturity)
}

func checkMaturity(settlement, maturity dates.Date) error {
	if maturity <= settlement {
		return fmt.Errorf("maturity must be after settlement (%v), not %v", settlement, maturity)
	}
	return nil
}

// applyFirstPeriod makes the running period of h the first one, if settlement is in it.
func (b Bond) applyFirstPeriod(h *holding, settlement dates.Date) error {
	if b.Issue != 0 {
		if err := b.Issue.Check("issue"); err != nil {
			return err
		}
		if settlement < b.Issue {
			return fmt.Errorf("settlement must not be before issue (%v), not %v", b.Issue, settlement)
		}
	}
	first, err := b.firstCouponIn(h.cycle)
	if err != nil || first < h.next {
		return err
	}
	if b.Issue == 0 {
		return fault.Malformed("issue is needed, since settlement (%v) is before first_coupon (%v)", settlement, b.FirstCoupon)
	}
	h.next, h.start = first, b.Issue
	return nil
}

// firstCouponIn returns the index of the first coupon in the cycle.
func (b Bond) firstCouponIn(cycle dates.Cycle) (int, error) {
	if b.FirstCoupon == 0 {
		return cycle.Index(b.Issue) + 1, nil
	}
	first := cycle.Index(b.FirstCoupon)
	switch {
	case b.FirstCoupon <= b.Issue:
		return 0, fmt.Errorf("first_coupon must be after issue (%v), not %v", b.Issue, b.FirstCoupon)
	case b.FirstCoupon > b.Maturity:
		return 0, fmt.Errorf("first_coupon must not be after maturity (%v), not %v", b.Maturity, b.FirstCoupon)
	case cycle.At(first) != b.FirstCoupon:
		return 0, fmt.Errorf("first_coupon must be a coupon date counted back from maturity, such as %v or %v, not %v",
			cycle.At(first), cycle.At(first+1), b.FirstCoupon)
	}
	return first, nil
}
