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
