package options

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

// A StrategySummary describes [Strategy.Profit] over all final spots.
type StrategySummary struct {
	Cost       float64
	MaxProfit  float64   // +Inf if unlimited. Negative if the strategy always loses.
	MaxLoss    float64   // Likewise: a loss counts as positive.
	Breakevens []float64 // Ascending.
}

// Summary finds the extremes and the zeros of the profit at the first expiry. With one expiry the profit
// is a line between strikes, and they are exact. Otherwise it is searched around the strikes of the later legs.
func (s Strategy) Summary(ctx context.Context, m Scenario) (StrategySummary, error) {
	cost, err := s.cost(m)
	if err != nil {
		return StrategySummary{}, err
	}
	c := profitCurve{legs: s, market: m, horizon: s.firstExpiry(m.Time), cost: cost}
	spots := c.landmarks()
	profits := make([]float64, len(spots))
	for i, spot := range spots {
		if err := cmp.Or(ctx.Err(), c.err); err != nil {
			return StrategySummary{}, err
		}
		profits[i] = c.rounded(spot)
	}
	c.refineExtremes(spots, profits)
	summary := StrategySummary{Cost: cost, MaxProfit: slices.Max(profits), MaxLoss: 0 - slices.Min(profits), Breakevens: c.zeros(spots, profits)}
	last, slope := len(spots)-1, c.finalSlope()
	if slope > 0 {
		summary.MaxProfit = math.Inf(1)
	} else if slope < 0 {
		summary.MaxLoss = math.Inf(1)
	}
	if slope != 0 && profits[last]*slope <= 0 {
		summary.Breakevens = append(summary.Breakevens, spots[last]-profits[last]/slope)
	}
	summary.Breakevens = slices.Compact(summary.Breakevens)
	return summary, cmp.Or(c.err, allRepresentable(summary.Breakevens...))
}

// A profitCurve is the profit at the horizon as a function of the final spot. It keeps its first error.
type profitCurve struct {
	legs          Strategy
	market        Scenario
	horizon, cost float64
	err           error
}

func (c *profitCurve) at(spot float64) Valuation {
	m := c.market
	m.Spot = spot
	v, err := c.legs.valueAfter(c.horizon, m)
	c.err = cmp.Or(c.err, err)
	return v
}

func (c *profitCurve) profit(spot float64) float64 { return c.at(spot).Price - c.cost }

// rounded is profit, with what is only rounding taken as 0.
func (c *profitCurve) rounded(spot float64) float64 {
	var size float64
	for _, leg := range c.legs {
		size += math.Abs(leg.Quantity) * max(spot, leg.Strike)
	}
	if profit := c.profit(spot); math.Abs(profit) > 1e-15*size {
		return profit
	}
	return 0
}

// landmarks returns ascending spots from 0, between which the profit is nearly a line, and past which it is one.
func (c *profitCurve) landmarks() []float64 {
	spots := []float64{0}
	for _, leg := range c.legs {
		if leg.Instrument != CallLeg && leg.Instrument != PutLeg {
			continue
		}
		m, left := c.market, leg.left(c.market.Time, c.horizon)
		centre, deviation := leg.Strike*math.Exp((m.Dividend-m.Rate)*left), min(m.Vol*math.Sqrt(left), 20)
		reach := deviation * (8 + deviation/2)
		for i := -48.0; i <= 48; i++ {
			spots = append(spots, centre*math.Exp(reach*i/48))
		}
	}
	slices.Sort(spots)
	return slices.Compact(spots)
}

// refineExtremes moves each landmark that is a peak or a trough to where the slope is 0.
func (c *profitCurve) refineExtremes(spots, profits []float64) {
	for i := 1; i+1 < len(spots); i++ {
		rise := profits[i] - profits[i-1]
		if rise*(profits[i+1]-profits[i]) >= 0 {
			continue
		}
		spot, err := numeric.Root(func(spot float64) float64 { return c.at(spot).Delta }, spots[i-1], spots[i+1])
		if err == nil && (c.rounded(spot)-profits[i])*math.Copysign(1, rise) > priceRounding*spot {
			spots[i], profits[i] = spot, c.rounded(spot)
		}
	}
}

// zeros returns where the profit crosses 0, or leaves it.
func (c *profitCurve) zeros(spots, profits []float64) (zeros []float64) {
	for i := 1; i < len(spots); i++ {
		switch before, after := cmp.Compare(profits[i-1], 0), cmp.Compare(profits[i], 0); {
		case before == after:
		case before == 0:
			zeros = append(zeros, spots[i-1])
		case after == 0:
			zeros = append(zeros, spots[i])
		default:
			zero, err := numeric.Root(c.profit, spots[i-1], spots[i])
			zeros, c.err = append(zeros, zero), cmp.Or(c.err, err)
		}
	}
	return zeros
}

// finalSlope returns the slope of the profit far above every strike.
func (c *profitCurve) finalSlope() float64 {
	var slope, size float64
	for _, leg := range c.legs {
		shares := leg.Quantity
		switch leg.Instrument {
		case PutLeg:
			continue
		case CallLeg, ForwardLeg:
			shares *= math.Exp(-c.market.Dividend * leg.left(c.market.Time, c.horizon))
		case StockLeg:
		}
		slope, size = slope+shares, size+math.Abs(shares)
	}
	if math.Abs(slope) <= priceRounding*size {
		return 0
	}
	return slope
}
