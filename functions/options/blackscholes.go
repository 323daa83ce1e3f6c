package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/vector"
)

// Price returns the Black-Scholes-Merton value of the option with European exercise,
//
//	±(S·e^(−qT)·N(±d₁) − K·e^(−rT)·N(±d₂)),  d₁,₂ = (ln(S/K) + (r − q)T)/(σ√T) ± σ√T/2.
//
// It is computed in a form that does not cancel, so tiny prices keep their relative accuracy.
func (o Option) Price() (float64, error) {
	if price := vector.BlackScholesPrice(o.Type.sign(), o.Spot, o.Strike, o.Time, o.Rate, o.Dividend, o.Vol); !math.IsNaN(price) {
		return price, nil
	}
	return o.carefulPrice()
}

// sign returns the type as the kernels take it, which is NaN unless it is a call or a put.
func (t Type) sign() float64 {
	if (t+1)&^2 != 0 { // Neither −1 nor 1, in one branch that a mixed book does not mispredict.
		return math.NaN()
	}
	return float64(t)
}

// PriceWithCashDividends returns [Option.Price] on the spot less the present value of the amounts
// that are paid at the times, in years from now. Those after expiry do not count.
func (o Option) PriceWithCashDividends(times, amounts []float64) (float64, error) {
	if err := o.checkCashDividends(times, amounts); err != nil {
		return 0, err
	}
	worth := 0.0
	for i, time := range times {
		if time <= o.Time {
			worth += amounts[i] * math.Exp(-o.Rate*time)
		}
	}
	if !(worth <= o.Spot) {
		return 0, fmt.Errorf("dividend_amounts are worth %.6g today, which must not be above the spot, %v", worth, o.Spot)
	}
	o.Spot -= worth
	return o.Price()
}

func (o Option) checkCashDividends(times, amounts []float64) error {
	return cmp.Or(o.Validate(), check.Paired("dividend_times", len(times), "dividend_amounts", len(amounts)),
		checkEach("dividend_times", times, 0, atLeastZero), checkEach("dividend_amounts", amounts, 0, atLeastZero))
}

// carefulPrice covers the whole domain, with its limits.
func (o Option) carefulPrice() (float64, error) {
	legs, err := o.exchange()
	if err != nil {
		return 0, err
	}
	return legs.price(o.Vol * math.Sqrt(o.Time)), nil
}
