package main

import (
	"math"

	"example.com/abaco/functions/rates"
)

// A swap is a credit default swap that starts today.
type swap struct {
	hazard, maturity, recovery float64
	frequency                  int
}

// spread is the value of the protection over that of a premium of 1 a year, by the midpoint rule.
func (s swap) spread(curve rates.Curve) float64 {
	var protection, annuity float64
	for i, end := 1, s.maturity; end > 0; i++ {
		start := max(s.maturity-float64(i)/float64(s.frequency), 0)
		period := end - start
		defaults := -math.Exp(-s.hazard*start) * math.Expm1(-s.hazard*period)
		payout := defaults * curve.Discount(start+period/2)
		protection += (1 - s.recovery) * payout
		annuity += period*math.Exp(-s.hazard*end)*curve.Discount(end) + period/2*payout
		end = start
	}
	return protection / annuity
}
