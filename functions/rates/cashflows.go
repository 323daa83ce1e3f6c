package rates

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
)

// Cashflows are amounts paid (negative) and received at times, which may repeat
// and come in any order. Nil Times stand for 0, 1, 2…
type Cashflows struct{ Amounts, Times []float64 }

type cashflow struct{ time, amount float64 }

// net returns one flow for each time, ascending. Amounts that cancel to within their rounding give 0.
func (c Cashflows) net(compounding Compounding) ([]cashflow, error) {
	err := cmp.Or(compounding.check(), check.Finite("amounts", c.Amounts...), check.Finite("times", c.Times...))
	if c.Times != nil {
		err = cmp.Or(check.Paired("times", len(c.Times), "amounts", len(c.Amounts)), err)
	}
	if err != nil {
		return nil, err
	}
	if len(c.Amounts) == 0 {
		return nil, fault.Malformed("amounts must have at least one item")
	}
	flows := make([]cashflow, len(c.Amounts))
	for i, amount := range c.Amounts {
		if flows[i] = (cashflow{float64(i), amount}); c.Times != nil {
			flows[i].time = c.Times[i]
		}
	}
	slices.SortStableFunc(flows, func(a, b cashflow) int { return cmp.Compare(a.time, b.time) })
	if compounding == Simple && flows[0].time < 0 {
		return nil, fmt.Errorf("times must be at least 0 under simple compounding, not %v", flows[0].time)
	}
	netted := flows[:0]
	for i := 0; i < len(flows); {
		sum, gross := cashflow{time: flows[i].time}, 0.0
		for ; i < len(flows) && flows[i].time == sum.time; i++ {
			sum.amount += flows[i].amount
			gross += math.Abs(flows[i].amount)
		}
		if _, err := check.Result("the sum of amounts", gross); err != nil {
			return nil, err
		}
		if math.Abs(sum.amount) <= 2*epsilon*gross {
			sum.amount = 0
		}
		netted = append(netted, sum)
	}
	return netted, nil
}

// discounted returns the net flows at their present values.
func (c Cashflows) discounted(rate float64, compounding Compounding) ([]cashflow, error) {
	flows, err := c.net(compounding)
	for i := 0; i < len(flows) && err == nil; i++ {
		flows[i].amount, err = PresentValue(flows[i].amount, rate, flows[i].time, compounding)
	}
	return flows, err
}

// NPV returns the value of the flows at time 0.
func (c Cashflows) NPV(rate float64, compounding Compounding) (float64, error) {
	flows, err := c.discounted(rate, compounding)
	if err != nil {
		return 0, err
	}
	sum := 0.0
	for _, f := range flows {
		sum += f.amount
	}
	return check.Result("the present value", sum)
}

// Payback returns the time at which the discounted running sum first climbs back to zero,
// interpolated between flows. If the sum is never negative, that is the first time.
func (c Cashflows) Payback(rate float64, compounding Compounding) (float64, error) {
	flows, err := c.discounted(rate, compounding)
	if err != nil {
		return 0, err
	}
	sum, rounding, owing := 0.0, 0.0, false
	for i, f := range flows {
		rounding += 8 * epsilon * math.Abs(f.amount)
		if owing && f.amount > 0 && sum+f.amount >= -rounding {
			previous := flows[i-1].time
			return previous + (f.time-previous)*min(-sum/f.amount, 1), nil
		}
		sum += f.amount
		owing = owing || sum < -rounding
	}
	if owing {
		return 0, fault.Unavailable("amounts never pay back at a rate of %v: their running sum ends at %.6g", rate, sum)
	}
	return flows[0].time, nil
}

// IRRs returns every rate at which the flows are worth nothing, ascending, and an error
// if there is none. A repeated root appears once. One too large for a float64 is +Inf.
func (c Cashflows) IRRs(ctx context.Context, compounding Compounding) ([]float64, error) {
	flows, err := c.net(compounding)
	if err != nil {
		return nil, err
	}
	sum := newDiscountedSum(flows, compounding == Simple)
	if sum.signChange() < 0 {
		return nil, errors.New("amounts have no rate of return: they need a payment (negative) and a receipt (positive) at different times")
	}
	roots, err := sum.roots(ctx)
	if err != nil {
		return nil, err
	}
	if len(roots) == 0 {
		return nil, errors.New("amounts have no rate of return: their present value has the same sign at every rate")
	}
	for i, x := range roots {
		roots[i] = compounding.fromContinuous(x/sum.span, sum.span)
	}
	return roots, nil
}

// IRR returns the internal rate of return. Of several, it is the nearest to 10% in ln(1 + irr).
func (c Cashflows) IRR(ctx context.Context, compounding Compounding) (float64, error) {
	all, err := c.IRRs(ctx, compounding)
	if err != nil {
		return 0, err
	}
	best, least := 0.0, math.Inf(1)
	for _, irr := range all {
		// Rates of −100% or less, and overflows, tie for last; the highest finite one wins.
		distance := math.Abs(math.Log1p(max(irr, -1)) - math.Log(1.1))
		if distance <= least && (!math.IsInf(irr, 1) || irr == all[0]) {
			best, least = irr, distance
		}
	}
	if math.IsInf(best, 0) {
		return 0, errors.New("the rate of return of amounts is too large to represent; use continuous compounding")
	}
	return best, nil
}
