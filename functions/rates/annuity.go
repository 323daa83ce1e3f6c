package rates

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// An Annuity is a payment every period.
type Annuity struct {
	Payment    float64 // The first.
	PeriodRate float64
	Periods    float64 // Infinite for a perpetuity.
	Growth     float64 // Of each payment over the one before.
	Due        bool    // Whether payments come at the start of their periods.
}

// PresentValue returns the value at the start of the first period.
func (a Annuity) PresentValue() (float64, error) {
	if err := a.check(); err != nil {
		return 0, err
	}
	if !math.IsInf(a.Periods, 1) {
		return a.valueAfter(0)
	}
	if a.Growth >= a.PeriodRate {
		return 0, fmt.Errorf("period_rate must be above growth, %v, for a perpetuity, not %v; or give periods", a.Growth, a.PeriodRate)
	}
	value := a.Payment / (a.PeriodRate - a.Growth)
	if a.Due {
		value *= 1 + a.PeriodRate
	}
	return check.Result("the value", value)
}

// FutureValue returns the value at the end of the last period.
func (a Annuity) FutureValue() (float64, error) {
	if err := cmp.Or(a.check(), check.Finite("periods", a.Periods)); err != nil {
		return 0, err
	}
	return a.valueAfter(a.Periods)
}

func (a Annuity) check() error {
	return cmp.Or(check.Finite("payment", a.Payment), check.Above("period_rate", a.PeriodRate, -1),
		check.AtLeast("periods", min(a.Periods, 0), 0), check.Above("growth", a.Growth, -1))
}

// valueAfter sums the geometric series from its largest term, so that it overflows only if the result does.
func (a Annuity) valueAfter(periods float64) (float64, error) {
	if !a.Due {
		periods--
	}
	ratio := math.Log1p((a.Growth - a.PeriodRate) / (1 + a.PeriodRate)) // from one term to the next
	largest := periods*math.Log1p(a.PeriodRate) + max(ratio, 0)*(a.Periods-1)
	return check.Result("the value", grow(a.Payment*geometricSum(ratio, a.Periods), largest))
}

// geometricSum returns 1 + q + … + qⁿ⁻¹ for q = e^−|x|.
func geometricSum(x, n float64) float64 {
	if x = math.Abs(x); x < 1e-200 {
		return n
	}
	return math.Expm1(-n*x) / math.Expm1(-x)
}

// levelAnnuity returns the present value of 1 at the end of each of n periods, as
// sum·e^logLargest, where x is the logarithm of one period's growth.
func levelAnnuity(x, n float64) (sum, logLargest float64) {
	if x < 0 {
		return geometricSum(x, n), -n * x
	}
	return geometricSum(x, n), -x
}
