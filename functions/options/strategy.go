package options

import (
	"cmp"
	"math"
	"slices"

	"example.com/abaco/functions/internal/check"
)

// A Scenario is the Black-Scholes market in which a strategy is valued. Its Time serves the legs that have none.
type Scenario struct{ Spot, Time, Rate, Vol, Dividend float64 }

func (m Scenario) option(t Type, strike, time float64) Option {
	return Option{Type: t, Spot: m.Spot, Strike: strike, Time: time, Rate: m.Rate, Vol: m.Vol, Dividend: m.Dividend}
}

// Payoff returns what the legs pay if each expires with the asset at spot. Premiums are not counted.
func (s Strategy) Payoff(spot float64) (float64, error) {
	if err := cmp.Or(s.validate(), check.AtLeast("spot", spot, 0)); err != nil {
		return 0, err
	}
	v, err := s.valueAfter(math.Inf(1), Scenario{Spot: spot})
	return v.Price, err
}

// Staggered reports whether the legs name different expiries, which [Strategy.Payoff] does not tell apart.
func (s Strategy) Staggered() bool {
	timed := slices.DeleteFunc(slices.Clone(s), func(l Leg) bool { return l.Time == nil || l.Instrument == StockLeg })
	return slices.ContainsFunc(timed, func(l Leg) bool { return *l.Time != *timed[0].Time })
}

// Value returns the sum of the legs' model values, whatever their premiums. Gamma and Theta are infinite
// where an option at its strike has no time or volatility left, unless other legs offset it.
func (s Strategy) Value(m Scenario) (Valuation, error) {
	if err := cmp.Or(s.validate(), m.option(Call, 0, m.Time).Validate()); err != nil {
		return Valuation{}, err
	}
	v, err := s.valueAfter(0, m)
	if math.IsInf(v.Gamma, 0) {
		return s.netted(m.Time).valueAfter(0, m)
	}
	return v, err
}

// netted returns the same holdings with one option for each strike and expiry, so that infinite greeks
// cancel where they should. By parity, a put is a call less a forward.
func (s Strategy) netted(time float64) (net Strategy) {
	for _, leg := range s {
		if leg.Instrument == PutLeg {
			leg.Instrument = CallLeg
			net = append(net, Leg{Quantity: -leg.Quantity, Instrument: ForwardLeg, Strike: leg.Strike, Time: leg.Time})
		}
		same := func(l Leg) bool {
			return l.Instrument == leg.Instrument && l.Strike == leg.Strike && l.expiry(time) == leg.expiry(time)
		}
		if i := slices.IndexFunc(net, same); i >= 0 {
			net[i].Quantity += leg.Quantity
		} else {
			net = append(net, leg)
		}
	}
	return net
}

// cost returns what the legs cost today: each one's premium, or its model price if it has none.
func (s Strategy) cost(m Scenario) (float64, error) {
	if _, err := s.Value(m); err != nil {
		return 0, err
	}
	var cost float64
	for _, leg := range s {
		unit, _ := leg.value(m, leg.expiry(m.Time)) // Value has passed it.
		if leg.Premium != nil {
			unit.Price = *leg.Premium
		}
		cost += leg.Quantity * unit.Price
	}
	return representable(cost)
}

// Profit returns the value at the first expiry, with the asset at finalSpot, less today's cost.
// Later legs keep their model value. Neither interest on the cost nor dividends received are counted.
func (s Strategy) Profit(finalSpot float64, m Scenario) (float64, error) {
	cost, err := s.cost(m)
	if err := cmp.Or(err, check.AtLeast("final_spot", finalSpot, 0)); err != nil {
		return 0, err
	}
	m.Spot = finalSpot
	v, err := s.valueAfter(s.firstExpiry(m.Time), m)
	if err != nil {
		return 0, err
	}
	return representable(v.Price - cost)
}

func (s Strategy) firstExpiry(time float64) float64 {
	first := math.Inf(1)
	for _, leg := range s {
		if leg.Instrument != StockLeg && leg.Quantity != 0 {
			first = min(first, leg.expiry(time))
		}
	}
	return first
}

// valueAfter returns the value once some time has passed.
func (s Strategy) valueAfter(passed float64, m Scenario) (Valuation, error) {
	var sum Valuation
	for _, leg := range s {
		v, err := leg.value(m, leg.left(m.Time, passed))
		if err != nil {
			return Valuation{}, err
		}
		if q := leg.Quantity; q != 0 {
			sum = Valuation{sum.Price + q*v.Price, sum.Delta + q*v.Delta, addLimit(sum.Gamma, q*v.Gamma), sum.Vega + q*v.Vega, addLimit(sum.Theta, q*v.Theta), sum.Rho + q*v.Rho}
		}
	}
	return sum, allRepresentable(sum.Price, sum.Delta, sum.Vega, sum.Rho)
}

// addLimit adds greeks that may be infinite. Opposite infinities have no sum, and stay infinite.
func addLimit(sum, term float64) float64 {
	if math.IsInf(sum, 0) {
		return sum
	}
	return sum + term
}

// left returns the time to the leg's expiry once some has passed. The given time serves if it has none.
func (l Leg) left(time, passed float64) float64 { return max(l.expiry(time)-passed, 0) }

// value returns the value of one unit with the given time left.
func (l Leg) value(m Scenario, left float64) (Valuation, error) {
	t := Call
	switch l.Instrument {
	case StockLeg:
		return Valuation{Price: m.Spot, Delta: 1}, nil
	case ForwardLeg:
		yield, cash := math.Exp(-m.Dividend*left), l.Strike*math.Exp(-m.Rate*left)
		return Valuation{Price: m.Spot*yield - cash, Delta: yield, Theta: m.Dividend*m.Spot*yield - m.Rate*cash, Rho: left * cash}, nil
	case PutLeg:
		t = Put
	case CallLeg:
	}
	return m.option(t, l.Strike, left).valuation()
}
