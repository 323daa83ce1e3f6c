package options

import (
	"fmt"
	"math"

	"example.com/abaco/functions/internal/american"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/numeric"
)

// AmericanPrice returns the value of the option with exercise at any time, within 1e-6 of the strike.
// It solves the integral equation of Andersen, Lake and Offengenden, also under negative rates.
func (o Option) AmericanPrice() (float64, error) {
	return o.americanPrice(american.Put.Premium)
}

func (o Option) americanPrice(premiumAt func(p american.Put, x float64) (float64, bool, error)) (float64, error) {
	european, err := o.Price()
	if err != nil {
		return 0, err
	}
	if o.certain() {
		return o.bestWithoutVol().Price()
	}
	payoff, put := o.Type.Payoff(o.Spot, o.Strike), o.asPut()
	if !put.unit().Early() {
		return max(european, payoff), nil
	}
	premium, now, err := premiumAt(put.unit(), logQuotient(put.Spot, put.Strike))
	if err != nil {
		return 0, err
	}
	if now {
		return payoff, nil
	}
	return representable(min(max(european+put.Strike*premium, european, payoff), put.americanCeiling()))
}

// asPut returns a put of the same value. A call is a put with the parts of the cash and the asset
// exchanged (McDonald and Schroder, 1998).
func (o Option) asPut() Option {
	if o.Type == Put {
		return o
	}
	return Option{Type: Put, Spot: o.Strike, Strike: o.Spot, Time: o.Time, Rate: o.Dividend, Vol: o.Vol, Dividend: o.Rate}
}

// unit returns a put's terms for a strike of 1.
func (o Option) unit() american.Put {
	// Beyond this volatility the value has long been at its limit, and the variance could overflow.
	vol := min(o.Vol, 1e12/math.Sqrt(o.Time))
	return american.Put{Time: o.Time, Rate: o.Rate, Vol: vol, Dividend: o.Dividend}
}

// americanCeiling returns a put's value at infinite volatility.
func (o Option) americanCeiling() float64 {
	if o.Rate >= 0 {
		return o.Strike
	}
	return o.Strike * math.Exp(-o.Rate*o.Time)
}

// leastMove is the deviation of the log spot below which a path counts as known.
const leastMove = 1e-12

// certain reports whether the payoff at every time is known today.
func (o Option) certain() bool {
	return o.Vol*math.Sqrt(o.Time) < leastMove || o.Spot == 0 || o.Strike == 0
}

// bestWithoutVol returns the European option that expires at the best time to exercise on a known
// path: now, at expiry, or when the interest on the strike equals the dividends.
func (o Option) bestWithoutVol() Option {
	o.Vol = 0
	best := o
	value, _ := o.Price()
	turn := math.Log(o.Dividend/o.Rate*o.Spot/o.Strike) / (o.Dividend - o.Rate)
	for _, time := range []float64{0, turn} {
		sooner := o
		sooner.Time = time
		if price, err := sooner.Price(); err == nil && time < o.Time && price > value {
			best, value = sooner, price
		}
	}
	return best
}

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

// AmericanBoundary returns the range of spots at which to exercise with o.Time left; o.Spot is ignored.
//
// Usually it runs from 0 for a put and to +Inf for a call, but it has two edges when the rate and the
// dividend are both negative. It is an error if there is no such spot.
func (o Option) AmericanBoundary() (lower, upper float64, err error) {
	o.Spot = o.Strike
	if err := o.Validate(); err != nil {
		return 0, 0, err
	}
	put := o.asPut().unit()
	if !put.Early() {
		reason := "a put is never exercised early unless rate is above 0 or above dividend"
		if o.Type == Call {
			reason = "a call is never exercised early unless dividend is above 0 or above rate"
		}
		return 0, 0, fault.Unavailable("there is no boundary: %s", reason)
	}
	lower, upper = put.Limits()
	if !o.certain() {
		region, err := put.Region()
		if err != nil {
			return 0, 0, err
		}
		var open bool
		if lower, upper, open = region.Today(); !open {
			return 0, 0, fault.Unavailable("there is no boundary: with time %v left, holding on is better at every spot; try a shorter time", o.Time)
		}
	}
	if o.Type == Call {
		lower, upper = -upper, -lower
	}
	edge := func(x float64) float64 {
		if math.IsInf(x, 1) {
			return x // Even for a strike of zero.
		}
		return o.Strike * math.Exp(min(x, 709))
	}
	return edge(lower), edge(upper), nil
}
