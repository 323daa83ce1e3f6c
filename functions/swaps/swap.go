package swaps

import (
	"cmp"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/rates"
)

// A Swap pays a fixed rate and receives a floating one, on real dates.
type Swap struct {
	Convention Convention
	Start      Point // A tenor counts from spot, so the zero Point is spot.
	End        Point // A tenor counts from Start.
	FixedRate  float64
	Notional   float64
}

// A Market is what a [Swap] is valued on. Its date is that of its curves; what is paid on that date is left out.
type Market struct {
	Curve    rates.Curve  // Projects the floating rate.
	Discount *rates.Curve // Nil if Curve also discounts.
	Fixings  Fixings      // Needed once the swap has begun to fix.
}

// A Cashflow is one payment of a [Swap]. Its Amount is negative when paid, and PV is Amount·Discount.
type Cashflow struct {
	Leg                                 string // "fixed" or "floating".
	Start, End, Payment                 dates.Date
	Accrual, Rate, Amount, Discount, PV float64
}

// layOut returns the legs of s as they stand on today.
func (s Swap) layOut(today dates.Date, discount *rates.Curve, fixings Fixings) (fixed, floating stream, err error) {
	d, err := newDesk(&s.Convention, today, discount, fixings)
	if err = cmp.Or(err, check.Finite("fixed_rate", s.FixedRate), check.Finite("notional", s.Notional)); err != nil {
		return stream{}, stream{}, err
	}
	start, err := d.start(today, s.Start)
	if err != nil {
		return stream{}, stream{}, err
	}
	l, err := d.life(start, s.End)
	if err != nil {
		return stream{}, stream{}, err
	}
	return d.streams(l)
}

// Cashflows returns the payments still to come: the fixed leg's, then the floating leg's.
func (s Swap) Cashflows(m Market) ([]Cashflow, error) {
	discount := *cmp.Or(m.Discount, &m.Curve)
	today := cmp.Or(m.Curve.AsOf(), discount.AsOf())
	if today == 0 {
		return nil, fault.Malformed("curve must be dated, to say what day it is; make it with SWAP_CURVE, or with ZERO_CURVE and a date")
	}
	if err := sameDate(today, m.Discount); err != nil {
		return nil, err
	}
	fixed, floating, err := s.layOut(today, nil, m.Fixings)
	if err != nil {
		return nil, err
	}
	discount = discount.Dated(today)
	rows := make([]Cashflow, 0, len(fixed.periods)+len(floating.periods))
	add := func(leg string, p period, rate, amount float64) {
		factor := discount.Discount(discount.Time(p.payment))
		rows = append(rows, Cashflow{leg, p.start, p.end, p.payment, p.accrual, rate, amount, factor, amount * factor})
	}
	for _, p := range fixed.periods {
		add("fixed", p, s.FixedRate, 0-s.Notional*s.FixedRate*p.accrual)
	}
	from := 0
	for _, p := range floating.periods {
		interest := expected(floating.flows[from:p.flowsEnd], m.Curve)
		add("floating", p, interest/p.accrual, s.Notional*interest)
		from = p.flowsEnd
	}
	if _, err := check.Result("the value", presentValue(rows)); err != nil {
		return nil, err
	}
	return rows, nil
}

// expected returns the sum of flows, not discounted, with the interest that curve projects.
func expected(flows []pillars.Flow, curve rates.Curve) float64 {
	sum := 0.0
	for _, f := range flows {
		if f.Floats() {
			f.Amount *= curve.Discount(f.Start)/curve.Discount(f.End) - 1
		}
		sum += f.Amount
	}
	return sum
}

func presentValue(rows []Cashflow) float64 {
	sum := 0.0
	for _, row := range rows {
		sum += row.PV
	}
	return sum
}

// Value returns the present value to the payer of the fixed rate.
func (s Swap) Value(m Market) (float64, error) {
	rows, err := s.Cashflows(m)
	return presentValue(rows), err
}

// ParRate returns the fixed rate at which the swap is worth nothing. It ignores FixedRate and Notional.
func (s Swap) ParRate(m Market) (float64, error) {
	s.FixedRate, s.Notional = 1, 1
	rows, err := s.Cashflows(m)
	if err != nil {
		return 0, err
	}
	firstFloating := slices.IndexFunc(rows, func(row Cashflow) bool { return row.Leg == "floating" })
	annuity := -presentValue(rows[:max(firstFloating, 0)])
	if annuity == 0 {
		return 0, fault.Unavailable("the swap has no par rate, since nothing accrues that is paid after the curve's date; check end, %v", s.End)
	}
	return check.Result("the par rate", presentValue(rows[firstFloating:])/annuity)
}
