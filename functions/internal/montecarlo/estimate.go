package montecarlo

import (
	"errors"
	"fmt"
	"math"
)

// An Estimate is the mean of a payoff, with its standard error.
type Estimate struct {
	Price    float64
	StdError float64
	// Rough says that so few paths decide the result that StdError may be far too small:
	// one path makes up over a fifth of the variance, all paid the same although they differed,
	// or the paths that hold the variance are too rare to have been drawn.
	Rough bool
}

// Join returns the estimate from the results of all the parts, in order.
func (s *Simulation) Join(parts [][]float64) (Estimate, error) {
	if len(parts) != s.Parts() {
		return Estimate{}, fmt.Errorf("the run has %d parts, not %d", s.Parts(), len(parts))
	}
	groups := make([]moments, s.groups)
	for i, part := range parts {
		group, first, end := s.span(i)
		m, ok := decode(part)
		if !ok || m.count != float64(end-first) {
			return Estimate{}, fmt.Errorf("part %d does not belong to this run", i)
		}
		groups[group].merge(m)
	}
	var all, means moments
	for _, g := range groups {
		all.merge(g)
		means.merge(moments{count: 1, mean: g.mean})
	}
	independent := all
	if s.groups > 1 {
		independent = means
	}
	e := Estimate{Price: s.model.Unit * independent.mean, StdError: s.model.Unit * independent.stdError()}
	e.Rough = s.model.Spread != 0 && all.lopsided() || float64(s.sampling.Paths) < s.model.LeastPaths
	if sum := e.Price + e.StdError; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return Estimate{}, errors.New("the simulated payoffs are too large for a number; lower spot, vol, rate or time")
	}
	return e, nil
}

// moments summarises a sample in a form that merges without cancellation.
type moments struct {
	count, mean float64
	squares     float64 // The sum of squared deviations from the mean.
	low, high   float64
}

func momentsOf(values []float64) moments {
	// Measuring from the first value keeps a constant sample exact.
	origin := values[0]
	m := moments{count: float64(len(values)), low: origin, high: origin}
	var sum float64
	for _, v := range values {
		sum += v - origin
		if v < m.low {
			m.low = v
		}
		if v > m.high {
			m.high = v
		}
	}
	m.mean = origin + sum/m.count
	for _, v := range values {
		m.squares += (v - m.mean) * (v - m.mean)
	}
	return m
}

// merge adds another sample (Chan, Golub and LeVeque, 1979).
func (m *moments) merge(o moments) {
	if m.count == 0 {
		*m = o
		return
	}
	gap, share := o.mean-m.mean, o.count/(m.count+o.count)
	m.squares += o.squares + gap*gap*m.count*share
	m.mean += gap * share
	m.count += o.count
	m.low, m.high = min(m.low, o.low), max(m.high, o.high)
}

func (m *moments) stdError() float64 { return math.Sqrt(m.squares / (m.count - 1) / m.count) }

func (m *moments) lopsided() bool {
	farthest := max(m.high-m.mean, m.mean-m.low)
	return farthest*farthest >= m.squares/5
}

func (m *moments) encode() []float64 { return []float64{m.count, m.mean, m.squares, m.low, m.high} }

func decode(part []float64) (moments, bool) {
	if len(part) != 5 {
		return moments{}, false
	}
	return moments{count: part[0], mean: part[1], squares: part[2], low: part[3], high: part[4]}, true
}
