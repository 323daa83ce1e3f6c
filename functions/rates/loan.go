package rates

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/numeric"
)

// A Loan is repaid at the end of each of its periods.
type Loan struct {
	Principal float64
	Rate      float64 // Nominal: a period's rate times Frequency.
	Periods   float64
	Frequency float64 // Periods a year.
}

// logGrowth checks the loan, and returns the logarithm of one period's growth.
func (l Loan) logGrowth() (float64, error) {
	err := cmp.Or(check.AtLeast("principal", l.Principal, 0), check.Above("periods", l.Periods, 0),
		check.Above("frequency", l.Frequency, 0), check.Above("rate", l.Rate, -l.Frequency))
	return math.Log1p(l.Rate / l.Frequency), err
}

// Payment returns the level payment that repays the loan.
func (l Loan) Payment() (float64, error) {
	x, err := l.logGrowth()
	if err != nil {
		return 0, err
	}
	sum, logLargest := levelAnnuity(x, l.Periods)
	return check.Result("the payment", grow(l.Principal/sum, -logLargest))
}

// ImpliedRate returns the nominal rate at which payment repays the loan. It ignores l.Rate.
func (l Loan) ImpliedRate(payment float64) (float64, error) {
	err := cmp.Or(check.Above("principal", l.Principal, 0), check.Above("payment", payment, 0),
		check.Above("periods", l.Periods, 0), check.Above("frequency", l.Frequency, 0))
	if err != nil {
		return 0, err
	}
	x, err := annuityGrowth(l.Principal/payment, l.Periods)
	if err != nil {
		return 0, err
	}
	return check.Result("the rate", l.Frequency*math.Expm1(x))
}

// APR returns the effective annual cost of the loan, with one fee taken from the
// principal at the start and another added to every payment.
func (l Loan) APR(upfrontFee, periodicFee float64) (float64, error) {
	payment, err := l.Payment()
	err = cmp.Or(check.Above("principal", l.Principal, 0), err, check.Finite("upfront_fee", upfrontFee), check.Above("periodic_fee", periodicFee, -payment))
	if err != nil {
		return 0, err
	}
	if upfrontFee >= l.Principal {
		return 0, fmt.Errorf("upfront_fee must be less than the principal, %v, not %v", l.Principal, upfrontFee)
	}
	x, err := annuityGrowth((l.Principal-upfrontFee)/(payment+periodicFee), l.Periods)
	if err != nil {
		return 0, err
	}
	return check.Result("the rate", math.Expm1(x*l.Frequency))
}

// annuityGrowth returns the log growth per period at which n payments of 1 are worth value.
// The logarithm of their value falls almost linearly in it, from +∞ to −∞.
func annuityGrowth(value, n float64) (float64, error) {
	excess := func(x float64) float64 {
		sum, logLargest := levelAnnuity(x, n)
		return math.Log(sum/value) + logLargest
	}
	lo, hi, err := numeric.Bracket(excess, 0, 0.01, math.Inf(-1), math.Inf(1))
	if err == nil {
		lo, err = numeric.Root(excess, lo, hi)
	}
	if err != nil {
		return 0, errors.New("the payment and the principal are too far apart in size to give a rate")
	}
	return lo, nil
}

// A System says how a loan's principal is repaid.
type System int

// The systems.
const (
	French System = iota // Level payments.
	German               // Level repayments of principal.
	Bullet               // All of the principal with the last payment.
)

// An Instalment is one payment of a loan, its two parts, and what is owed after it.
type Instalment struct {
	Period                                int // From 1.
	Payment, Interest, Principal, Balance float64
}

// Schedule returns the loan's payments, unrounded. Each balance comes from a closed
// form, since carrying it forward multiplies the rounding by the loan's whole growth.
func (l Loan) Schedule(system System) ([]Instalment, error) {
	level, err := l.Payment()
	switch {
	case err != nil:
		return nil, err
	case l.Periods != math.Trunc(l.Periods) || l.Periods > pillars.MaxPeriods:
		return nil, fmt.Errorf("periods must be a whole number up to the limit of %d, not %v", pillars.MaxPeriods, l.Periods)
	case system < French || system > Bullet:
		return nil, fault.Malformed("system must be french, german or bullet, not %d", int(system))
	}
	rate := l.Rate / l.Frequency
	rows, balance := make([]Instalment, int(l.Periods)), l.Principal
	for i := range rows {
		repaid, left := l.shares(system, math.Log1p(rate), float64(i+1))
		row := Instalment{Period: i + 1, Payment: level, Interest: balance * rate, Principal: l.Principal * repaid, Balance: l.Principal * left}
		if system != French {
			row.Payment = row.Interest + row.Principal
		}
		if _, err := check.Result("the payment", row.Payment+row.Interest); err != nil {
			return nil, err
		}
		rows[i], balance = row, row.Balance
	}
	return rows, nil
}

// shares returns the parts of the principal that payment k repays and leaves, where x is a period's log growth.
func (l Loan) shares(system System, x, k float64) (repaid, left float64) {
	n := l.Periods
	switch {
	case system == German:
		return 1 / n, (n - k) / n
	case system == Bullet && k == n:
		return 1, 0
	case system == Bullet:
		return 0, 1
	}
	// Repayments grow by eˣ, so the largest is the last, or the first at a negative rate.
	all, rest := geometricSum(x, n), math.Abs(geometricSum(x, n-k))
	if x < 0 {
		return math.Exp(x*(k-1)) / all, math.Exp(x*k) * rest / all
	}
	return math.Exp(x*(k-n)) / all, rest / all
}
