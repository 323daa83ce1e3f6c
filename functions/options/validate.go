package options

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/fault"

	"example.com/abaco/functions/internal/check"
)

// Validate returns an error that names the first term outside its domain. Every term must be
// finite, and the spot, strike, time and volatility must not be negative.
func (o Option) Validate() error {
	return cmp.Or(o.Type.validate(),
		check.AtLeast("spot", o.Spot, 0), check.AtLeast("strike", o.Strike, 0), check.AtLeast("time", o.Time, 0),
		check.Finite("rate", o.Rate), check.AtLeast("vol", o.Vol, 0), check.Finite("dividend", o.Dividend))
}

func (t Type) validate() error {
	if t != Call && t != Put {
		return fmt.Errorf("type must be call or put, not %d", int(t))
	}
	return nil
}

func (e Exercise) validate() error {
	if e != European && e != American {
		return fmt.Errorf("exercise must be european or american, not %d", int(e))
	}
	return nil
}

// The domains of a list's items.
func finite(name string, x float64) error      { return check.Finite(name, x) }
func atLeastZero(name string, x float64) error { return check.AtLeast(name, x, 0) }
func aboveZero(name string, x float64) error   { return check.Above(name, x, 0) }

// checkEach checks that a list has at least the given number of items, all within a domain.
func checkEach(name string, list []float64, least int, domain func(name string, x float64) error) error {
	if len(list) < least {
		return fmt.Errorf("%s must have %d or more items, not %d", name, least, len(list))
	}
	for i, x := range list {
		if domain(name, x) != nil {
			return domain(fmt.Sprintf("item %d of %s", i+1, name), x)
		}
	}
	return nil
}

// checkOneEach checks that a list has an item for each of count things.
func checkOneEach(name string, list []float64, count int, things string) error {
	if len(list) != count {
		return fault.Malformed("%s must have one item for each of the %d %s, not %d", name, count, things, len(list))
	}
	return nil
}

// checkProbabilities checks a distribution over count states. Thirds typed to six places pass.
func checkProbabilities(probabilities []float64, count int) error {
	err := cmp.Or(checkOneEach("probabilities", probabilities, count, "states"), checkEach("probabilities", probabilities, 1, atLeastZero))
	if sum := floats.Sum(probabilities); err == nil && math.Abs(sum-1) > 1e-5 {
		return fmt.Errorf("probabilities must sum to 1, not %.10g", sum)
	}
	return err
}

var errTooLarge = errors.New("the result is too large to represent; check the sizes of time, rate and dividend")

// representable turns a result that has overflowed into an error.
func representable(x float64) (float64, error) { return check.Result("the result", x) }

// allRepresentable returns an error if any of the results has overflowed.
func allRepresentable(results ...float64) error {
	for _, x := range results {
		if _, err := representable(x); err != nil {
			return err
		}
	}
	return nil
}
