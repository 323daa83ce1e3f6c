package options

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
)

func needAboveZero(name string, x float64) error { return check.Above(name, x, 0) }

func needBetween(name string, x, lo, hi float64) error {
	if x >= lo && x <= hi {
		return nil
	}
	return fmt.Errorf("%s must be from %v to %v, not %v", name, lo, hi, x)
}

// needEach applies a check to the items of a list, which must have at least the given number.
func needEach(name string, list []float64, least int, need func(name string, x float64) error) error {
	if len(list) < least {
		return fmt.Errorf("%s must have %d or more items, not %d", name, least, len(list))
	}
	for i, x := range list {
		if need(name, x) != nil {
			return need(fmt.Sprintf("item %d of %s", i+1, name), x)
		}
	}
	return nil
}

// needOneEach checks that a list has an item for each of count things.
func needOneEach(name string, list []float64, count int, things string) error {
	if len(list) != count {
		return fault.Malformed("%s must have one item for each of the %d %s, not %d", name, count, things, len(list))
	}
	return nil
}

// needProbabilities checks a distribution over count states. Thirds typed to six places pass.
func needProbabilities(probabilities []float64, count int) error {
	err := cmp.Or(needOneEach("probabilities", probabilities, count, "states"), needEach("probabilities", probabilities, 1, needAtLeastZero))
	if sum := floats.Sum(probabilities); err == nil && math.Abs(sum-1) > 1e-5 {
		return fmt.Errorf("probabilities must sum to 1, not %.10g", sum)
	}
	return err
}

// needRepresentable returns an error if any of the results has overflowed.
func needRepresentable(results ...float64) error {
	for _, x := range results {
		if _, err := representable(x); err != nil {
			return err
		}
	}
	return nil
}
