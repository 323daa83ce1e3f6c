package options

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/abaco/functions/internal/check"
)

// A Smile is the implied volatilities of one expiry.
type Smile struct {
	Forward, Time float64
	Strikes, Vols []float64 // In any order.
}

// maxSmileQuotes bounds the work of a fit.
const maxSmileQuotes = 10_000

// validate checks that the smile can settle a model with so many free parameters, once its prices are shifted.
func (s Smile) validate(parameters int, shift float64) error {
	shifted := aboveZeroShifted(shift)
	if err := cmp.Or(check.Finite("shift", shift), shifted("forward", s.Forward), check.AtLeast("time", s.Time, 0), checkEach("strikes", s.Strikes, 0, shifted),
		checkOneEach("vols", s.Vols, len(s.Strikes), "strikes"), checkEach("vols", s.Vols, 0, quotedVol)); err != nil {
		return err
	}
	if len(s.Strikes) > maxSmileQuotes {
		return fmt.Errorf("strikes must have at most %d items, the limit for a fit, not %d", maxSmileQuotes, len(s.Strikes))
	}
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(s.Strikes)))); distinct < parameters {
		return fmt.Errorf("strikes must have at least %d different items, one for each parameter fitted, not %d", parameters, distinct)
	}
	return nil
}

func quotedVol(name string, vol float64) error {
	if vol == 0 {
		return fmt.Errorf("%s must be above 0, not 0; leave a missing quote blank", name)
	}
	return check.Above(name, vol, 0)
}

// aboveZeroShifted returns a check that a price plus the shift is above 0.
func aboveZeroShifted(shift float64) func(name string, price float64) error {
	return func(name string, price float64) error {
		if shift != 0 && price+shift <= 0 {
			return fmt.Errorf("%s plus shift must be above 0, not %v + %v; raise shift", name, price, shift)
		}
		return check.Above(name, price+shift, 0)
	}
}
