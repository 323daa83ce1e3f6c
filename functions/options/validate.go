package options

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// Validate returns an error that names the first term outside its domain. Every term must be
// finite, and the spot, strike, time and volatility must not be negative.
func (o Option) Validate() error {
	return cmp.Or(o.Type.validate(),
		needAtLeastZero("spot", o.Spot), needAtLeastZero("strike", o.Strike), needAtLeastZero("time", o.Time),
		needFinite("rate", o.Rate), needAtLeastZero("vol", o.Vol), needFinite("dividend", o.Dividend))
}

func (t Type) validate() error {
	if t != Call && t != Put {
		return fmt.Errorf("type must be call or put, not %d", int(t))
	}
	return nil
}

func needFinite(name string, x float64) error { return check.Finite(name, x) }

func needAtLeastZero(name string, x float64) error { return check.AtLeast(name, x, 0) }

var errTooLarge = errors.New("the result is too large to hold; check the sizes of time, rate and dividend")

// representable turns a result that has overflowed into an error.
func representable(x float64) (float64, error) {
	if math.Abs(x) <= math.MaxFloat64 {
		return x, nil
	}
	return 0, errTooLarge
}
