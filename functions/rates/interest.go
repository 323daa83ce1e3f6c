package rates

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// FutureValue returns what amount grows to in time at rate.
func FutureValue(amount, rate, time float64, compounding Compounding) (float64, error) {
	if compounding.losesAll(rate, time) {
		return 0, check.Finite("amount", amount)
	}
	growth, err := compounding.logGrowth("rate", rate, time)
	if err = cmp.Or(check.Finite("amount", amount), err); err != nil {
		return 0, err
	}
	return check.Result("the future value", grow(amount, growth))
}

// PresentValue returns the value today of amount paid after time.
func PresentValue(amount, rate, time float64, compounding Compounding) (float64, error) {
	growth, err := compounding.logGrowth("rate", rate, time)
	if err = cmp.Or(check.Finite("amount", amount), err); err != nil {
		return 0, err
	}
	return check.Result("the present value", grow(amount, -growth))
}

// grow returns amount·e^logGrowth, which is 0 for no amount however large the growth.
func grow(amount, logGrowth float64) float64 {
	if amount == 0 {
		return 0
	}
	return amount * math.Exp(logGrowth)
}

// ImpliedRate returns the rate at which present grows to future in time.
func ImpliedRate(present, future, time float64, compounding Compounding) (float64, error) {
	if err := cmp.Or(check.Finite("present", present), check.Finite("future", future), check.Above("time", time, 0)); err != nil {
		return 0, err
	}
	if present == 0 || future/present < 0 || future == 0 && compounding >= Continuous {
		return 0, fmt.Errorf("no rate turns a present of %v into a future of %v; they must have the same sign, and not be 0", present, future)
	}
	growth := math.Log(future / present)
	if math.Abs(growth) < 0.5 { // here the difference is exact, and the quotient is not
		growth = math.Log1p((future - present) / present)
	}
	return compounding.equivalent(growth/time, time)
}

// Convert returns the rate under one compounding that is equivalent to rate under another.
// Only simple rates depend on time.
func Convert(rate float64, from, to Compounding, time float64) (float64, error) {
	continuous, err := from.toContinuous(rate, time)
	if err = cmp.Or(check.AtLeast("time", time, 0), err); err != nil {
		return 0, err
	}
	if from == to {
		return rate, nil
	}
	return to.equivalent(continuous, time)
}

// PeriodRate returns the rate of a period of days: nominal × days / yearDays.
func PeriodRate(nominal, days, yearDays float64) (float64, error) {
	if err := cmp.Or(check.Finite("nominal", nominal), check.AtLeast("days", days, 0), check.Above("year_days", yearDays, 0)); err != nil {
		return 0, err
	}
	return check.Result("the rate", nominal*days/yearDays)
}

// EffectiveRate returns the effective annual rate of a period's rate: (1 + periodRate)^(yearDays/days) − 1.
func EffectiveRate(periodRate, days, yearDays float64) (float64, error) {
	if err := cmp.Or(check.AtLeast("period_rate", periodRate, -1), check.Above("days", days, 0), check.Above("year_days", yearDays, 0)); err != nil {
		return 0, err
	}
	return check.Result("the rate", math.Expm1(math.Log1p(periodRate)*yearDays/days))
}

// Rollover returns the final amount of a deposit renewed at each of periodRates.
// With reinvest, interest earns interest.
func Rollover(amount float64, periodRates []float64, reinvest bool) (float64, error) {
	total := amount
	for _, rate := range periodRates {
		if err := check.AtLeast("period_rates", rate, -1); err != nil {
			return 0, err
		}
		if reinvest {
			total += total * rate
		} else {
			total += amount * rate
		}
	}
	total, err := check.Result("the final amount", total)
	return total, cmp.Or(check.Finite("amount", amount), err)
}

// ForwardRate returns the rate from time1 to time2 that two zero rates imply.
func ForwardRate(rate1, time1, rate2, time2 float64, compounding Compounding) (float64, error) {
	growth1, err1 := compounding.logGrowth("rate1", rate1, time1)
	growth2, err2 := compounding.logGrowth("rate2", rate2, time2)
	if err := cmp.Or(check.AtLeast("time1", time1, 0), check.AtLeast("time2", time2, 0), err1, err2); err != nil {
		return 0, err
	}
	if time2 <= time1 {
		return 0, fmt.Errorf("time2 must be after time1, %v, not %v", time1, time2)
	}
	return compounding.equivalent((growth2-growth1)/(time2-time1), time2-time1)
}

// InvestmentReturn returns the gain and income as a share of the price paid.
func InvestmentReturn(price, finalPrice, income float64) (float64, error) {
	if err := cmp.Or(check.Above("price", price, 0), check.Finite("final_price", finalPrice), check.Finite("income", income)); err != nil {
		return 0, err
	}
	return check.Result("the return", (finalPrice-price+income)/price)
}

// PriceEarnings returns price over earnings, which is negative for a loss.
func PriceEarnings(price, earnings float64) (float64, error) {
	if err := cmp.Or(check.AtLeast("price", price, 0), check.Finite("earnings", earnings)); err != nil {
		return 0, err
	}
	if earnings == 0 {
		return 0, errors.New("earnings must not be 0: a company that earns nothing has no price-earnings ratio")
	}
	return check.Result("the ratio", price/earnings)
}
