package exotics

import (
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

const (
	// MaxDates is the most fixings, or dates of exercise, that a contract may have.
	MaxDates = 100_000

	// maxGrowth bounds rate·time and dividend·time, so that products of their exponentials stay finite.
	maxGrowth = 100
	// maxDeviation bounds vol·√time in closed forms.
	maxDeviation = 1e6
	// maxQuadratureDeviation bounds vol·√time in quadrature, whose nodes reach prices of exp(vol²·time/2).
	maxQuadratureDeviation = 20
)

// checkDate returns an error unless a date in an option's life lies from today to expiry.
func checkDate(name string, date, time float64) error {
	if date > time {
		return fmt.Errorf("%s must be at most time (%v), not %v", name, time, date)
	}
	return check.AtLeast(name, date, 0)
}

func checkType(name string, t options.Type) error {
	if t != options.Call && t != options.Put {
		return fmt.Errorf("%s must be call or put, not %d", name, int(t))
	}
	return nil
}

func checkFixings(fixings int) error {
	if fixings < 0 || fixings > MaxDates {
		return fmt.Errorf("fixings must be from 1 to %d, not %d; leave it out for continuous observation", MaxDates, fixings)
	}
	return nil
}

func checkYield(name string, yield, time float64) error {
	if math.Abs(yield*time) > maxGrowth {
		return fmt.Errorf("%s × time must be from -%d to %[2]d, not %v × %v; time is in years", name, maxGrowth, yield, time)
	}
	return check.Finite(name, yield)
}

func checkVol(name string, vol, time, limit float64) error {
	if vol*math.Sqrt(time) > limit {
		return fmt.Errorf("%s × √time must be at most %v for an accurate price, not %v × √%v", name, limit, vol, time)
	}
	return check.AtLeast(name, vol, 0)
}

// signed returns a value that may have either sign, unless it has overflowed.
func signed(value float64) (float64, error) {
	return check.Result("the value", value+0) // Adding zero turns −0 into 0.
}

// premium returns the value of a claim that is never a liability, which rounding may have taken below zero.
func premium(value float64) (float64, error) {
	value, err := signed(value)
	return max(value, 0), err
}
