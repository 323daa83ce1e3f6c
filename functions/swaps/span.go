package swaps

import (
	"cmp"
	"fmt"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/rates"
)

// instant is the time in years within which a computed date counts as today.
const instant = 1e-9

// A Span is the life of a contract, in years from today. Its periods count back
// from End, Frequency to a year, so that only the first may be short.
type Span struct{ Start, End, Frequency float64 }

// An interval is one period of a span.
type interval struct{ start, end float64 }

func (i interval) accrual() float64 { return i.end - i.start }

func (i interval) check() error {
	if i.end < i.start {
		return fmt.Errorf("end must not be before start, %.6g years, but is %.6g; both count from today", i.start, i.end)
	}
	return cmp.Or(check.Finite("start", i.start), check.Finite("end", i.end))
}

// unpaid returns the periods that end after today.
func (s Span) unpaid() ([]interval, error) {
	coupons, err := pillars.Coupons(s.Start, s.End, s.Frequency)
	if err = cmp.Or(interval{s.Start, s.End}.check(), err); err != nil {
		return nil, err
	}
	periods, start := make([]interval, 0, len(coupons)), s.Start
	for _, c := range coupons {
		if c.Pay > instant && c.Pay > start {
			periods = append(periods, interval{start, c.Pay})
		}
		if start = c.Pay; start <= instant && start >= -instant {
			start = 0
		}
	}
	return periods, nil
}

// Annuity returns the present value of a fixed rate of 1 over the periods that are still to be paid.
func (s Span) Annuity(curve rates.Curve) (float64, error) {
	periods, err := s.unpaid()
	if err != nil {
		return 0, err
	}
	sum := 0.0
	for _, p := range periods {
		sum += p.accrual() * curve.Discount(p.end)
	}
	return check.Result("the annuity", sum)
}

// ParRate returns the fixed rate at which a swap over the span is worth nothing.
// projection gives the floating rates, and may be the curve that discounts.
func (s Span) ParRate(curve, projection rates.Curve) (float64, error) {
	annuity, err := s.Annuity(curve)
	if err = cmp.Or(check.AtLeast("start", s.Start, 0), err); err != nil {
		return 0, err
	}
	if s.End-s.Start <= instant {
		return projection.Forward(s.Start, s.End, rates.Simple)
	}
	floating, err := IRS{Span: s, Notional: 1}.Value(curve, projection)
	if err != nil {
		return 0, err
	}
	return check.Result("the par rate", floating/annuity)
}

// An IRS is an interest-rate swap in years, whose two legs share their periods.
type IRS struct {
	Span
	FixedRate, Notional float64
	// LastFixing is the floating rate of the period under way, even one that begins today. A negative Start needs it.
	LastFixing *float64
}

// An Exchange is one period of an [IRS]. PV is (Floating − Fixed)·Discount.
type Exchange struct{ Start, End, Forward, Fixed, Floating, Discount, PV float64 }

// Cashflows returns the periods that are still to be paid.
func (s IRS) Cashflows(curve, projection rates.Curve) ([]Exchange, error) {
	periods, err := s.unpaid()
	if err = cmp.Or(err, check.Finite("fixed_rate", s.FixedRate), check.Finite("notional", s.Notional)); err != nil {
		return nil, err
	}
	rows := make([]Exchange, len(periods))
	for i, p := range periods {
		forward, err := s.floatingRate(p, projection)
		if err != nil {
			return nil, err
		}
		size, discount := s.Notional*p.accrual(), curve.Discount(p.end)
		pv, err := check.Result("the value", size*(forward-s.FixedRate)*discount)
		if err != nil {
			return nil, err
		}
		rows[i] = Exchange{p.start, p.end, forward, size * s.FixedRate, size * forward, discount, pv}
	}
	return rows, nil
}

func (s IRS) floatingRate(p interval, projection rates.Curve) (float64, error) {
	switch {
	case p.start > 0 || s.Start > -instant && s.LastFixing == nil:
		return projection.Forward(max(p.start, 0), p.end, rates.Simple)
	case s.LastFixing == nil:
		return 0, fault.Malformed("last_fixing is needed, since start is %.6g and the swap is running; give the rate of the period that ends in %.6g years", s.Start, p.end)
	}
	return *s.LastFixing, check.Finite("last_fixing", *s.LastFixing)
}

// Value returns the present value to the payer of the fixed rate.
func (s IRS) Value(curve, projection rates.Curve) (float64, error) {
	rows, err := s.Cashflows(curve, projection)
	if err != nil {
		return 0, err
	}
	sum := 0.0
	for _, row := range rows {
		sum += row.PV
	}
	return check.Result("the value", sum)
}
