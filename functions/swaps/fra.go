package swaps

import (
	"cmp"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/rates"
)

// FRAValue returns the present value of paying fixedRate against the simple rate from start to end.
func FRAValue(curve rates.Curve, start, end, fixedRate, notional float64) (float64, error) {
	forward, err := curve.Forward(start, end, rates.Simple)
	if err = cmp.Or(err, check.Finite("fixed_rate", fixedRate), check.Finite("notional", notional)); err != nil {
		return 0, err
	}
	return check.Result("the value", notional*(end-start)*(forward-fixedRate)*curve.Discount(end))
}

// FRAPayoff returns what the payer of fixedRate receives once the rate has fixed: at the
// end of the period or, inAdvance, at its start and discounted at the fixing.
func FRAPayoff(fixing, fixedRate, accrual, notional float64, inAdvance bool) (float64, error) {
	err := cmp.Or(check.Finite("fixing", fixing), check.Finite("fixed_rate", fixedRate), check.AtLeast("accrual", accrual, 0), check.Finite("notional", notional))
	payoff := notional * (fixing - fixedRate) * accrual
	if inAdvance && accrual > 0 {
		err = cmp.Or(err, check.Above("fixing", fixing, -1/accrual))
		payoff /= 1 + fixing*accrual
	}
	if err != nil {
		return 0, err
	}
	return check.Result("the payoff", payoff)
}
