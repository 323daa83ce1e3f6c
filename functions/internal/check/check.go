// Package check tests a function's inputs and results, and words the error.
// Join several with cmp.Or, which gives the first failure.
package check

import (
	"fmt"
	"math"

	"example.com/abaco/functions/internal/fault"
)

// Finite refuses NaN and infinity.
func Finite(name string, values ...float64) error {
	for _, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("%s must be a finite number, not %v", name, x)
		}
	}
	return nil
}

// Above requires a finite x that is greater than bound.
func Above(name string, x, bound float64) error {
	if x <= bound {
		return fmt.Errorf("%s must be above %v, not %v", name, bound, x)
	}
	return Finite(name, x)
}

// AtLeast requires a finite x that is not less than bound.
func AtLeast(name string, x, bound float64) error {
	if x < bound {
		return fmt.Errorf("%s must be at least %v, not %v", name, bound, x)
	}
	return Finite(name, x)
}

// Between requires an x from lo to hi, both included.
func Between(name string, x, lo, hi float64) error {
	if x >= lo && x <= hi {
		return nil
	}
	return fmt.Errorf("%s must be from %v to %v, not %v", name, lo, hi, x)
}

// Paired requires two lists of one length.
func Paired(name string, length int, other string, otherLength int) error {
	if length != otherLength {
		return fault.Malformed("%s has %d items and %s has %d; they must pair up", name, length, other, otherLength)
	}
	return nil
}

// Result returns x, or an error about what it is if it has overflowed.
func Result(what string, x float64) (float64, error) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%s is too large to represent; check the sizes of the inputs", what)
	}
	return x, nil
}
