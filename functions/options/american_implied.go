package options

import (
	"fmt"
	"math"

	"example.com/abaco/functions/numeric"
)

// AmericanImpliedVol returns the volatility at which AmericanPrice gives price; o.Vol is ignored.
//
// It is 0 for a price within rounding of the value at zero volatility, which includes the payoff of
// an option that should be exercised now, and an error that quotes the bound for a price out of reach.
func (o Option) AmericanImpliedVol(price float64) (float64, error) {
	o.Vol = 0
	floor, err := o.AmericanPrice()
	if err != nil {
		return 0, err
	}
	put := o.asPut()
	if !put.unit().Early() {
		return o.ImpliedVol(price)
	}
	if excess, err := excessOverFloor(price, floor, max(o.Spot, o.Strike, floor), o.Time); err != nil || excess == 0 {
		return 0, err
	}
	if ceiling := put.americanCeiling(); price >= ceiling {
		return 0, fmt.Errorf("price must be below %.6g, the value at infinite volatility, not %v", ceiling, price)
	}
	return o.searchAmericanVol(price)
}

func (o Option) searchAmericanVol(price float64) (float64, error) {
	var failure error
	miss := func(logVol float64) float64 {
		o.Vol = math.Exp(logVol)
		value, err := o.AmericanPrice()
		if err != nil {
			failure = err
			return math.NaN()
		}
		if math.Abs(value-price) < 1e-14*price {
			return 0 // The rest is rounding, which would only slow the search.
		}
		return value - price
	}
	start, err := o.ImpliedVol(price) // An upper bound, and usually close.
	if err != nil || start == 0 {
		start = 1
	}
	lo, hi, err := numeric.Bracket(miss, math.Log(start), 0.125, -400, 400)
	if err == nil {
		lo, err = numeric.Root(miss, lo, hi)
	}
	switch {
	case err == nil:
		return math.Exp(lo), nil
	case failure != nil:
		return 0, failure
	}
	return 0, fmt.Errorf("price %v is too near the value at infinite volatility to tell the volatility", price)
}
