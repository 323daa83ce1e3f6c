package options

import (
	"cmp"
	"math"

	"example.com/abaco/functions/internal/check"
)

// Moneyness says where the spot stands against the strike.
type Moneyness string

// The states of moneyness.
const (
	InTheMoney    Moneyness = "ITM"
	AtTheMoney    Moneyness = "ATM"
	OutOfTheMoney Moneyness = "OTM"
)

// IntrinsicValue is [Type.Payoff] with its arguments checked. Prices may be negative, as those of spreads are.
func (t Type) IntrinsicValue(spot, strike float64) (float64, error) {
	if err := cmp.Or(t.validate(), check.Finite("spot", spot), check.Finite("strike", strike)); err != nil {
		return 0, err
	}
	return representable(t.Payoff(spot, strike))
}

// TimeValue returns the price less the intrinsic value. It can be negative for a European option deep in the money.
func (t Type) TimeValue(price, spot, strike float64) (float64, error) {
	intrinsic, err := t.IntrinsicValue(spot, strike)
	if err := cmp.Or(err, check.AtLeast("price", price, 0)); err != nil {
		return 0, err
	}
	return price - intrinsic, nil
}

// Moneyness counts a spot within tolerance of the strike, in price units, as at the money.
func (t Type) Moneyness(spot, strike, tolerance float64) (Moneyness, error) {
	intrinsic, err := t.IntrinsicValue(spot, strike)
	if err := cmp.Or(err, check.AtLeast("tolerance", tolerance, 0)); err != nil {
		return "", err
	}
	switch {
	case math.Abs(spot-strike) <= tolerance+0x1p-52*math.Abs(strike): // In binary, 100.2 − 100 is over 0.2.
		return AtTheMoney, nil
	case intrinsic > 0:
		return InTheMoney, nil
	default:
		return OutOfTheMoney, nil
	}
}
