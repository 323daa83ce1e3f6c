package options

import (
	"cmp"
	"math"
	"slices"
)

// A Chain is the prices of European options of one type and one expiry.
type Chain struct {
	Type                       Type
	Strikes, Prices            []float64 // In any order.
	Spot, Time, Rate, Dividend float64
}

// A ChainRule is a condition that prices free of arbitrage meet.
type ChainRule string

// The rules, in the order in which they are tried.
const (
	RuleLowerBound ChainRule = "lower bound" // No less than the value at zero volatility.
	RuleUpperBound ChainRule = "upper bound" // No more than the present value of what exercise brings.
	RuleOrder      ChainRule = "order"       // From the strike below, calls fall and puts rise,
	RuleSlope      ChainRule = "slope"       // by no more than the present value of the step in strike.
	RuleConvexity  ChainRule = "convexity"   // No more than the line between the strikes on either side.
)

// A Breach is the first rule that a price breaks, and by how much, in price units. The zero Breach is none.
type Breach struct {
	Rule   ChainRule
	Excess float64
}

// Arbitrage returns a Breach for each price, in the chain's order. A price outside its own bounds is
// not held against its neighbours. The lowest strike's neighbour below is the strike 0, whose price is known.
func (c Chain) Arbitrage() ([]Breach, error) {
	option := Option{Type: c.Type, Spot: c.Spot, Time: c.Time, Rate: c.Rate, Dividend: c.Dividend}
	free, err := option.exchange()
	if err := cmp.Or(err, checkEach("strikes", c.Strikes, 1, atLeastZero), checkEach("prices", c.Prices, 1, finite),
		checkOneEach("prices", c.Prices, len(c.Strikes), "strikes")); err != nil {
		return nil, err
	}
	breaches := make([]Breach, len(c.Strikes))
	sound := []chainQuote{{price: free.floor, breach: new(Breach)}}
	for i, strike := range c.Strikes {
		option.Strike = strike
		legs, err := option.exchange()
		if err != nil {
			return nil, err
		}
		q := chainQuote{cash: legs.cash, price: c.Prices[i], rounding: priceRounding * max(legs.asset, legs.cash), breach: &breaches[i]}
		q.try(RuleLowerBound, legs.floor-q.price)
		q.try(RuleUpperBound, q.price-legs.ceiling)
		if q.breach.Rule == "" {
			sound = append(sound, q)
		}
	}
	slices.SortStableFunc(sound, func(a, b chainQuote) int { return cmp.Compare(a.cash, b.cash) })
	compareNeighbours(c.Type, sound)
	return breaches, nil
}

type chainQuote struct {
	cash            float64 // The strike's present value.
	price, rounding float64
	breach          *Breach
}

func (q chainQuote) try(rule ChainRule, excess float64) {
	if q.breach.Rule == "" && excess > q.rounding {
		*q.breach = Breach{rule, math.Min(excess, math.MaxFloat64)}
	}
}

// compareNeighbours tries the rules between strikes on quotes in ascending order.
func compareNeighbours(t Type, quotes []chainQuote) {
	below := quotes[0]
	for i := 1; i < len(quotes); i++ {
		q, previous := quotes[i], quotes[i-1]
		fall := float64(t) * (previous.price - q.price)
		q.try(RuleOrder, -fall)
		q.try(RuleSlope, fall-(q.cash-previous.cash))
		if previous.cash < q.cash {
			below = previous
		}
		if i+1 < len(quotes) && quotes[i+1].cash > q.cash {
			above := quotes[i+1]
			q.try(RuleConvexity, q.price-below.price-(above.price-below.price)*((q.cash-below.cash)/(above.cash-below.cash)))
		}
	}
}
