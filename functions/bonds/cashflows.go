package bonds

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
)

// A Repayment returns a part of the face, per 100 of the original.
type Repayment struct {
	Date   dates.Date
	Amount float64
}

// A Cashflow is what a bond pays on a date, and the face that is outstanding after it.
type Cashflow struct {
	Date                                    dates.Date
	Interest, Principal, Total, Outstanding float64
}

// faceRounding is how far a sum of repayments may be from the face and still count as all of it.
const faceRounding = 1e-9

// Cashflows returns the payments after settlement, per 100 of original face.
//
// Repayments may come in any order, and those up to settlement have already lowered the face.
// What they leave is repaid at maturity. One between coupon dates stops earning
// on its date, and its interest is paid with the next coupon.
func (b Bond) Cashflows(settlement dates.Date, amortization []Repayment) ([]Cashflow, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return nil, err
	}
	repayments, err := completeRepayments(amortization, b.Maturity)
	if err != nil {
		return nil, err
	}
	book := ledger{settlement: settlement, outstanding: par, redemption: h.redemption}
	for n, start := h.next, h.start; len(repayments) > 0; n++ {
		end, length := h.period(n)
		earning := 0.0 // Face × periods.
		for ; len(repayments) > 0 && repayments[0].Date < end; repayments = repayments[1:] {
			earning += repayments[0].Amount * h.periods(start, max(start, repayments[0].Date))
			book.pay(repayments[0].Date, 0, repayments[0].Amount)
		}
		earning += book.outstanding * length
		repaid := 0.0
		if len(repayments) > 0 && repayments[0].Date == end {
			repaid, repayments = repayments[0].Amount, repayments[1:]
		}
		if earning > 0 || repaid > 0 {
			book.pay(end, h.coupon*earning/par, repaid)
		}
		start = end
	}
	if len(book.flows) == 0 {
		return nil, fmt.Errorf("amortization repays the whole bond by settlement (%v), which leaves no cash flows", settlement)
	}
	return book.flows, book.err
}

// A ledger records the payments after settlement, and follows the outstanding face.
type ledger struct {
	settlement              dates.Date
	outstanding, redemption float64
	flows                   []Cashflow
	err                     error
}

func (l *ledger) pay(date dates.Date, interest, face float64) {
	if l.outstanding -= face; l.outstanding < faceRounding {
		l.outstanding = 0
	}
	if date > l.settlement {
		principal := face * (l.redemption / par)
		total, err := check.Result("a payment", interest+principal)
		l.flows, l.err = append(l.flows, Cashflow{date, interest, principal, total, l.outstanding}), cmp.Or(l.err, err)
	}
}

// completeRepayments returns one repayment for each date, ascending, that together repay the face.
func completeRepayments(amortization []Repayment, maturity dates.Date) ([]Repayment, error) {
	byDate := func(a, b Repayment) int { return cmp.Compare(a.Date, b.Date) }
	var repayments []Repayment
	total := 0.0
	for _, r := range slices.SortedStableFunc(slices.Values(amortization), byDate) {
		if err := cmp.Or(r.Date.Check("a date in amortization"), check.AtLeast("an amount in amortization", r.Amount, 0)); err != nil {
			return nil, err
		}
		last := len(repayments) - 1
		switch total += r.Amount; {
		case r.Date > maturity:
			return nil, fmt.Errorf("a date in amortization must not be after maturity (%v), not %v", maturity, r.Date)
		case last >= 0 && repayments[last].Date == r.Date:
			repayments[last].Amount += r.Amount
		case r.Amount > 0:
			repayments = append(repayments, r)
		}
	}
	switch left := par - total; {
	case math.Abs(left) <= faceRounding:
		return repayments, nil
	case left < 0:
		return nil, fmt.Errorf("amortization must repay at most 100, not %.10g; give amounts per 100 of original face", total)
	case len(repayments) > 0 && repayments[len(repayments)-1].Date == maturity:
		return nil, fmt.Errorf("amortization runs to maturity but repays %.10g, not 100; list past repayments too, or leave out the last", total)
	default:
		return append(repayments, Repayment{maturity, left}), nil
	}
}
