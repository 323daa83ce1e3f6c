package options

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/abaco/functions/internal/grid"
)

// A stretch is a time with no cash dividend inside it. Its amounts are valued today and in units of the spot.
type stretch struct {
	start, end float64
	paid       float64 // The dividends up to its start.
	drop       float64 // The dividend at its end.
}

// AmericanCashDividends returns the value with exercise at any time, when the spot drops by each
// amount at its time, though not below zero. Dividends after expiry are ignored, and o.Dividend
// must be 0. The method is finite differences, extrapolated from two grids.
func (o Option) AmericanCashDividends(ctx context.Context, times, amounts []float64) (float64, error) {
	stretches, err := o.stretches(times, amounts)
	if err != nil {
		return 0, err
	}
	if o.Spot == 0 || !slices.ContainsFunc(stretches, func(s stretch) bool { return s.drop > 0 }) {
		return o.AmericanPrice()
	}
	if o.Vol*math.Sqrt(o.Time) < leastGridMove {
		return representable(o.Spot * o.bestOnPath(stretches))
	}
	coarse, err := o.solveStretches(ctx, stretches, 1)
	if err != nil {
		return 0, err
	}
	fine, err := o.solveStretches(ctx, stretches, 2)
	if err != nil {
		return 0, err
	}
	return representable(max(o.Spot*max(fine+(fine-coarse)/3, 0), o.Type.Payoff(o.Spot, o.Strike)))
}

// stretches checks the terms, and cuts the time to expiry at each dividend and settling time.
func (o Option) stretches(times, amounts []float64) ([]stretch, error) {
	if err := o.checkCashDividends(times, amounts); err != nil {
		return nil, err
	}
	if o.Dividend != 0 {
		return nil, fmt.Errorf("dividend must be 0 beside cash dividends, not %v", o.Dividend)
	}
	drops := map[float64]float64{}
	for i, time := range times {
		if time <= o.Time && amounts[i] > 0 {
			drops[time] += amounts[i] / o.Spot * math.Exp(-o.Rate*time)
		}
	}
	for _, time := range o.settlingTimes() {
		drops[time] += 0
	}
	var stretches []stretch
	start, paid := 0.0, 0.0
	for _, end := range slices.Sorted(maps.Keys(drops)) {
		stretches = append(stretches, stretch{start, end, paid, drops[end]})
		start, paid = end, paid+drops[end]
	}
	return append(stretches, stretch{start: start, end: o.Time, paid: paid}), nil
}

// settlingTimes returns times at which to start a new grid although nothing is paid. Where interest
// carries the spot away from the exercise boundary, the chance to exercise fades within a time and
// a distance that a grid for a much longer stretch would step over.
func (o Option) settlingTimes() (times []float64) {
	away := -float64(o.Type) * o.Rate
	if away <= 0 {
		return nil
	}
	speed := away/o.Vol + o.Vol/2 // In deviations.
	for _, multiple := range []float64{1, 4, 16} {
		if time := multiple * 2 / (speed * speed); time < o.Time/2 && o.Vol*math.Sqrt(time) > leastGridMove {
			times = append(times, time)
		}
	}
	return times
}

// cashAt returns the strike paid at time t, valued today in units of the spot.
func (o Option) cashAt(t float64) float64 { return o.Strike / o.Spot * math.Exp(-o.Rate*t) }

// bestOnPath returns the value at zero volatility, when exercise is best at one end of a stretch.
func (o Option) bestOnPath(stretches []stretch) (best float64) {
	for _, s := range stretches {
		share := max(1-s.paid, 0)
		best = max(best, o.Type.Payoff(share, o.cashAt(s.start)), o.Type.Payoff(share, o.cashAt(s.end)))
	}
	return best
}

// solveStretches works back through the stretches, each on a grid of its own that follows the drops.
// The state is the discounted spot, which has no drift.
func (o Option) solveStretches(ctx context.Context, stretches []stretch, fineness int) (float64, error) {
	later := func(float64) float64 { return 0 } // The value at the start of the next stretch.
	for _, s := range slices.Backward(stretches) {
		next, cash := later, o.cashAt(s.end)
		atEnd := func(x float64) float64 { return max(next(max(x-s.drop, 0)), o.Type.Payoff(x, cash)) }
		if s.start == s.end {
			later = atEnd
			continue
		}
		p := o.stretchProblem(s, fineness)
		p.Payoff = grid.Sample(p.Nodes, atEnd, s.drop, cash+s.drop, cash)
		values, err := p.Solve(ctx)
		if err != nil {
			return 0, err
		}
		later = func(x float64) float64 { return grid.Interpolate(p.Nodes, values, x) }
	}
	return later(1), nil
}

func (o Option) stretchProblem(s stretch, fineness int) grid.Problem {
	// The spot plus the dividends paid is a martingale, and no more volatile than the spot.
	deviation := max(o.Vol*math.Sqrt(s.end), leastGridMove)
	top, bottom := max(1, s.paid), math.Log(s.paid)
	lo := max(-5.5*deviation-deviation*deviation/2, -farthestNode, bottom)
	hi := math.Log(top) + min(5.5*deviation, farthestNode)
	nodes := grid.LogMesh(lo, hi, math.Log(top), min(deviation, 1.5), 600*fineness)
	for i := range nodes {
		nodes[i] = max(nodes[i]-s.paid, 0)
	}
	length := s.end - s.start
	return grid.Problem{
		Nodes: nodes, Time: length, Vol: o.Vol,
		Steps: fineness * (20 + int(100*length/s.end)), Graded: true,
		Floor: func(t float64, floor []float64) {
			sign, cash := float64(o.Type), o.cashAt(s.start+t)
			for i, x := range nodes {
				floor[i] = sign * (x - cash)
			}
		},
	}
}
