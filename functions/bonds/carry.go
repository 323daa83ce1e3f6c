package bonds

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
)

// A Carry is a bond that is bought at settlement, and held until it is delivered into a futures contract.
type Carry struct {
	Bond                 Bond
	Settlement, Delivery dates.Date
	Price                float64 // Clean, at settlement.
	Factor               float64 // The conversion factor.
}

// FuturesPrice returns the futures price at which the carry just earns a continuous rate, on ACT/365F.
func (c Carry) FuturesPrice(rate float64) (float64, error) {
	flows, accrued, err := c.flows()
	if err = cmp.Or(err, check.Finite("rate", rate)); err != nil {
		return 0, err
	}
	owed := 0.0
	for _, p := range flows {
		owed -= p.amount * math.Exp(rate*yearsBetween(p.date, c.Delivery))
	}
	return check.Result("the futures price", (owed-accrued)/c.Factor)
}

// ImpliedRepo returns the simple rate, on ACT/360, that the carry earns at a futures price,
// with interim coupons reinvested at that rate.
func (c Carry) ImpliedRepo(futures float64) (float64, error) {
	flows, accrued, err := c.flows()
	if err != nil {
		return 0, err
	}
	gain, err := Invoice(futures, c.Factor, accrued)
	if err != nil {
		return 0, err
	}
	financed := 0.0 // Money × years.
	for _, p := range flows {
		gain, financed = gain+p.amount, financed-p.amount*dates.Act360.YearFraction(p.date, c.Delivery)
	}
	switch {
	case c.Delivery == c.Settlement:
		return 0, fmt.Errorf("delivery must be after settlement (%v) for a rate to be earned, not on it", c.Settlement)
	case financed <= 0:
		return 0, fmt.Errorf("the coupons before delivery repay more than a price of %v, so no repo rate is defined", c.Price)
	}
	return check.Result("the repo rate", gain/financed)
}

// flows returns the purchase, which is negative, and the coupons up to delivery; and the accrued interest then.
func (c Carry) flows() (flows []payment, accrued float64, err error) {
	h, err := c.Bond.heldFrom(c.Settlement)
	if err = cmp.Or(err, checkDelivery(c.Delivery, c.Bond.Maturity), check.Above("price", c.Price, 0), check.Above("factor", c.Factor, 0)); err != nil {
		return nil, 0, err
	}
	if c.Delivery < c.Settlement {
		return nil, 0, fmt.Errorf("delivery must not be before settlement (%v), not %v", c.Settlement, c.Delivery)
	}
	flows = []payment{{date: c.Settlement, amount: -c.Price - h.accrued()}}
	for p := range h.payments {
		if p.date > c.Delivery {
			break
		}
		flows = append(flows, p)
	}
	accrued, err = c.Bond.Accrued(c.Delivery)
	return flows, accrued, err
}
