package bonds

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
)

// A TermRounding is the months to which a futures contract rounds down the life of a bond.
type TermRounding int

// The roundings of the CBOT's Treasury futures.
const (
	WholeMonths   TermRounding = 1 // ZT, Z3N and ZF.
	WholeQuarters TermRounding = 3 // ZN, TN, ZB and UB.
)

// ConversionFactor returns the CBOT's factor, to 4 decimals: the clean price per 1 of a semiannual bond
// that yields notionalCoupon, with its life counted from the first day of the delivery month and rounded down.
func ConversionFactor(coupon float64, maturity, delivery dates.Date, rounding TermRounding, notionalCoupon float64) (float64, error) {
	if err := cmp.Or(
		check.AtLeast("coupon", coupon, 0), check.Above("notional_coupon", notionalCoupon, -2), checkDelivery(delivery, maturity),
	); err != nil {
		return 0, err
	}
	if rounding != WholeMonths && rounding != WholeQuarters {
		return 0, fmt.Errorf("the rounding must be WholeMonths or WholeQuarters, not %d", rounding)
	}
	months := 12*(maturity.Year()-delivery.Year()) + int(maturity.Month()-delivery.Month())
	months -= months % int(rounding)
	wait, x := float64(months%6)/6, math.Log1p(notionalCoupon/2)
	annuity, _, discount := annuityAt(x, float64(months/6))
	factor := math.Exp(-x*wait)*(coupon/2*(1+annuity)+discount) - coupon/2*(1-wait)
	return check.Result("the conversion factor", math.Round(factor*1e4)/1e4)
}

func checkDelivery(delivery, maturity dates.Date) error {
	err := cmp.Or(delivery.Check("delivery"), maturity.Check("maturity"))
	if err == nil && maturity <= delivery {
		return fmt.Errorf("maturity must be after delivery (%v), not %v", delivery, maturity)
	}
	return err
}

// A Delivery is the cost of delivering one of a list of bonds into a futures contract.
type Delivery struct {
	Bond     int     // Its place in the list, from 1.
	Cost     float64 // Price − futures × factor.
	Cheapest bool    // Whether no other costs less.
}

// CheapestToDeliver returns the cost of delivering each bond.
func CheapestToDeliver(futures float64, prices, factors []float64) ([]Delivery, error) {
	if err := cmp.Or(check.Above("futures", futures, 0), check.Paired("factors", len(factors), "prices", len(prices))); err != nil {
		return nil, err
	}
	if len(prices) == 0 {
		return nil, fault.Malformed("prices must have at least one item")
	}
	deliveries, least := make([]Delivery, len(prices)), math.Inf(1)
	for i, price := range prices {
		cost, err := check.Result("the cost", price-futures*factors[i])
		if err = cmp.Or(check.Above("prices", price, 0), check.Above("factors", factors[i], 0), err); err != nil {
			return nil, err
		}
		deliveries[i], least = Delivery{Bond: i + 1, Cost: cost}, min(least, cost)
	}
	for i := range deliveries {
		deliveries[i].Cheapest = deliveries[i].Cost == least
	}
	return deliveries, nil
}

// Invoice returns what the buyer of a futures contract pays for a bond: futures × factor + accrued.
func Invoice(futures, factor, accrued float64) (float64, error) {
	if err := cmp.Or(check.Above("futures", futures, 0), check.Above("factor", factor, 0), check.Finite("accrued", accrued)); err != nil {
		return 0, err
	}
	return check.Result("the invoice", futures*factor+accrued)
}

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

// HedgeContracts returns the futures contracts to sell, unrounded, that offset the duration of a position.
func HedgeContracts(value, duration, contractValue, futuresDuration float64) (float64, error) {
	if err := cmp.Or(
		check.Finite("value", value), check.Finite("duration", duration),
		check.Above("contract_value", contractValue, 0), check.Above("futures_duration", futuresDuration, 0),
	); err != nil {
		return 0, err
	}
	return check.Result("the number of contracts", value/contractValue*duration/futuresDuration)
}
