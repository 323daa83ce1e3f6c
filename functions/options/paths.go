package options

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/internal/montecarlo"
	"example.com/abaco/functions/numeric"
)

// maxPathPoints bounds the size of a table of paths.
const maxPathPoints = 50_000_000

// Paths are simulated prices on equally spaced dates from today to the horizon.
// A path depends on the seed and its index, not on how many others are drawn.
type Paths struct {
	Times  []float64
	Prices [][]float64 // By path, then by date.
}

// Brownian is the price of Bachelier's model: dS = Drift·dt + Vol·dW, both in price units.
type Brownian struct{ Start, Time, Drift, Vol float64 }

// Paths draws paths from the exact distribution.
func (b Brownian) Paths(ctx context.Context, steps, paths int, seed uint64) (Paths, error) {
	if err := cmp.Or(check.Finite("start", b.Start), check.AtLeast("time", b.Time, 0), check.Finite("drift", b.Drift), check.AtLeast("vol", b.Vol, 0)); err != nil {
		return Paths{}, err
	}
	return drawPaths(ctx, b.Time, steps, paths, seed, func(t, w float64) float64 { return b.Start + b.Drift*t + b.Vol*w })
}

// GBM is geometric Brownian motion, dS/S = Drift·dt + Vol·dW, whose mean grows at Drift.
type GBM struct{ Spot, Time, Drift, Vol float64 }

func (g GBM) validate() error {
	return cmp.Or(check.AtLeast("spot", g.Spot, 0), check.AtLeast("time", g.Time, 0), check.Finite("drift", g.Drift), check.AtLeast("vol", g.Vol, 0))
}

// at returns the price at a time when the Brownian motion stands at w.
func (g GBM) at(t, w float64) float64 { return g.Spot * math.Exp(g.Drift*t+g.Vol*(w-g.Vol*t/2)) }

// Paths draws paths from the exact distribution.
func (g GBM) Paths(ctx context.Context, steps, paths int, seed uint64) (Paths, error) {
	if err := g.validate(); err != nil {
		return Paths{}, err
	}
	return drawPaths(ctx, g.Time, steps, paths, seed, g.at)
}

// GBMStats describes the lognormal price at the horizon.
type GBMStats struct {
	Mean, Stdev, Median float64
	Lower, Upper        float64 // The interval that holds the price with the given confidence, leaving equal tails.
}

// Stats returns the distribution of the price at the horizon.
func (g GBM) Stats(confidence float64) (GBMStats, error) {
	if err := g.validate(); err != nil {
		return GBMStats{}, err
	}
	if !(confidence >= 0 && confidence < 1) {
		return GBMStats{}, fmt.Errorf("confidence must be at least 0 and below 1, such as 0.95, not %v", confidence)
	}
	reach := -numeric.NormInv((1-confidence)/2) * math.Sqrt(g.Time)
	s := GBMStats{Mean: g.Spot * math.Exp(g.Drift*g.Time), Median: g.at(g.Time, 0), Lower: g.at(g.Time, -reach), Upper: g.at(g.Time, reach)}
	s.Stdev = s.Mean * math.Sqrt(math.Expm1(g.Vol*g.Vol*g.Time))
	return s, allRepresentable(s.Mean, s.Stdev, s.Upper)
}

func drawPaths(ctx context.Context, time float64, steps, paths int, seed uint64, price func(t, w float64) float64) (Paths, error) {
	if steps < 1 || paths < 1 {
		return Paths{}, fmt.Errorf("steps and paths must be at least 1, not %d and %d", steps, paths)
	}
	if steps > maxPathPoints/paths {
		return Paths{}, fmt.Errorf("steps × paths must be at most the limit of %d, not %d × %d", maxPathPoints, steps, paths)
	}
	p := Paths{Times: make([]float64, steps+1), Prices: make([][]float64, paths)}
	for i := range p.Times {
		p.Times[i] = time * (float64(i) / float64(steps))
	}
	spread := math.Sqrt(p.Times[1])
	for path := range p.Prices {
		if err := ctx.Err(); err != nil {
			return Paths{}, err
		}
		prices, w := make([]float64, steps+1), 0.0
		montecarlo.Stream{Seed: seed, A: path}.Normals(prices[1:])
		for i, z := range prices {
			w += spread * z
			prices[i] = price(p.Times[i], w)
		}
		if err := allRepresentable(prices...); err != nil {
			return Paths{}, err
		}
		p.Prices[path] = prices
	}
	return p, nil
}
