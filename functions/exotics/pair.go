package exotics

import (
	"cmp"
	"context"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A Pair is two assets and the correlation of their returns.
type Pair struct {
	First, Second Asset
	Correlation   float64
}

func (p Pair) check(time, deviationLimit float64) error {
	return cmp.Or(p.First.check("1", time, deviationLimit), p.Second.check("2", time, deviationLimit),
		check.Between("correlation", p.Correlation, -1, 1))
}

// An Exchange option is the right to give the second asset of a pair for the first.
type Exchange struct{ Time float64 }

// Price returns today's value (Margrabe).
func (e Exchange) Price(p Pair) (float64, error) {
	if err := p.check(e.Time, maxDeviation); err != nil {
		return 0, err
	}
	gap := p.First.Vol - p.Second.Vol
	variance := gap*gap + 2*(1-p.Correlation)*p.First.Vol*p.Second.Vol
	return premium(black(options.Call, p.First.prepaid(e.Time), p.Second.prepaid(e.Time), math.Sqrt(variance*e.Time)))
}

// A Spread option is an option on the first asset of a pair less the second.
type Spread struct {
	Type         options.Type
	Strike, Time float64 // The strike may be negative.
}

// Price returns today's value, by one integral.
func (s Spread) Price(p Pair, rate float64) (float64, error) {
	if err := p.check(s.Time, maxQuadratureDeviation); err != nil {
		return 0, err
	}
	basket := Basket{Type: s.Type, Weights: []float64{1, -1}, Strike: s.Strike, Time: s.Time}
	return basket.Price(context.Background(), []Asset{p.First, p.Second}, [][]float64{{1, p.Correlation}, {p.Correlation, 1}}, rate)
}
