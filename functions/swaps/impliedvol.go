package swaps

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// ImpliedVol returns the volatility at which the present value is price.
func (s Strip) ImpliedVol(price float64) (float64, error) {
	floor, err := s.unitPrice(0)
	if err = cmp.Or(check.Finite("price", price), err); err != nil {
		return 0, err
	}
	notional, ceiling := s.option.Notional, s.ceiling()
	switch unit := price / notional; {
	case notional == 0 || ceiling <= floor:
		return 0, errors.New("price implies no volatility, since the value does not depend on it: check that notional is not 0 and that a rate fixes after today")
	case unit == floor || floor > 0 && math.Abs(unit-floor) <= s.rounding():
		return 0, nil
	case unit < floor:
		return 0, fmt.Errorf("price must be beyond %.10g, the value at zero volatility, not %v", floor*notional, price)
	case unit >= ceiling:
		return 0, fmt.Errorf("price must be short of %.10g, the value at infinite volatility, not %v; check notional", ceiling*notional, price)
	case len(s.lets) == 1:
		return s.option.formula(s.lets[0], 0).ImpliedVol(unit / s.lets[0].weight)
	default:
		return s.flatVol(unit)
	}
}

// rounding bounds that of the value at zero volatility, where forward and strike may all but cancel.
func (s Strip) rounding() float64 {
	sum := 0.0
	for _, let := range s.lets {
		sum += let.weight * (1 + math.Abs(let.forward))
	}
	return 1e-14 * sum
}

// ceiling returns the value of a notional of 1 at infinite volatility.
func (s Strip) ceiling() float64 {
	o, sum := s.option, 0.0
	for _, let := range s.lets {
		switch {
		case let.expiry == 0 || let.weight == 0:
			sum += let.weight * o.Type.Payoff(let.forward, o.Strike)
		case o.Model == Normal:
			return math.Inf(1)
		case o.Type == options.Call:
			sum += let.weight * (let.forward + o.Shift)
		default:
			sum += let.weight * (o.Strike + o.Shift)
		}
	}
	return sum
}

func (s Strip) flatVol(unitPrice float64) (float64, error) {
	excess := func(vol float64) float64 {
		price, err := s.unitPrice(vol)
		if err != nil {
			return math.NaN()
		}
		return price - unitPrice
	}
	lo, hi, err := numeric.Bracket(excess, 0, 0.02, 0, math.Inf(1))
	if err != nil {
		return 0, errors.New("price is too high for any volatility; check notional")
	}
	return numeric.Root(excess, lo, hi)
}
