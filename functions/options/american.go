package options

import (
	"math"

	"example.com/abaco/functions/internal/american"
	"example.com/abaco/functions/internal/fault"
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
