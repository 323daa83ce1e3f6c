package rates

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// Compounding is how often a year interest is added to the amount that earns it.
// Any positive number is valid: Compounding(365.0 / 30) compounds every 30 days.
type Compounding float64

// The named compoundings.
const (
	Simple     Compounding = -1 // Never.
	Annual     Compounding = 1
	Semiannual Compounding = 2
	Quarterly  Compounding = 4
	Monthly    Compounding = 12
	Daily      Compounding = 365
	Continuous Compounding = math.MaxFloat64
)

func (c Compounding) check() error {
	if c == Simple || c > 0 {
		return nil
	}
	return fmt.Errorf("compounding must be simple, continuous or a number of periods a year above 0, not %v", float64(c))
}

// logGrowth returns the logarithm of what 1 grows to in time at rate, which errors call by that name.
func (c Compounding) logGrowth(name string, rate, time float64) (float64, error) {
	if err := cmp.Or(c.check(), check.Finite(name, rate), check.Finite("time", time)); err != nil {
		return 0, err
	}
	periods := float64(c)
	switch {
	case c >= Continuous:
		return rate * time, nil
	case c == Simple && time < 0:
		return 0, fmt.Errorf("time must be at least 0 under simple compounding, not %v", time)
	case c == Simple && rate*time <= -1:
		return 0, fmt.Errorf("%s must be above %v, which loses everything in %v years, not %v", name, -1/time, time, rate)
	case c == Simple:
		return math.Log1p(rate * time), nil
	case rate <= -periods:
		return 0, fmt.Errorf("%s must be above %v, which loses everything in one period, not %v", name, -periods, rate)
	}
	return periods * math.Log1p(rate/periods) * time, nil
}

// losesAll reports whether rate leaves exactly nothing after time, a growth that has no logarithm.
func (c Compounding) losesAll(rate, time float64) bool {
	if c == Simple {
		return time > 0 && rate*time == -1
	}
	return time > 0 && c > 0 && rate == -float64(c)
}

// equivalent returns the rate that grows as much in time as a continuously
// compounded one. Only simple rates depend on time.
func (c Compounding) equivalent(rate, time float64) (float64, error) {
	if err := c.check(); err != nil {
		return 0, err
	}
	return check.Result("the rate", c.fromContinuous(rate, time))
}

// fromContinuous is equivalent, unchecked.
func (c Compounding) fromContinuous(rate, time float64) float64 {
	switch {
	case c >= Continuous, c == Simple && time == 0:
		return rate
	case c == Simple:
		return math.Expm1(rate*time) / time
	}
	return float64(c) * math.Expm1(rate/float64(c))
}

// toContinuous is the inverse of fromContinuous.
func (c Compounding) toContinuous(rate, time float64) (float64, error) {
	if c != Simple {
		time = 1
	} else if time == 0 {
		return rate, check.Finite("rate", rate)
	}
	growth, err := c.logGrowth("rate", rate, time)
	return growth / time, err
}
