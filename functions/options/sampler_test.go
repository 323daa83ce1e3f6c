package options_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/options"
)

// A sampler draws the inputs of property tests.
type sampler struct{ *rand.Rand }

func newSampler() sampler { return sampler{rand.New(rand.NewPCG(4, 9))} }

func (s sampler) between(lo, hi float64) float64 { return lo + (hi-lo)*s.Float64() }

// spread is uniform in the logarithm.
func (s sampler) spread(lo, hi float64) float64 {
	return math.Exp(s.between(math.Log(lo), math.Log(hi)))
}

// orEdge returns x, or one time in five one of the edges.
func (s sampler) orEdge(x float64, edges ...float64) float64 {
	if s.IntN(5) == 0 {
		return edges[s.IntN(len(edges))]
	}
	return x
}

// wild returns x, or sometimes a number that no model is meant for.
func (s sampler) wild(x float64) float64 {
	return s.orEdge(x, 0, 0, 1, -1, 5e-324, 1e-300, 1e-30, 1e-9, 1e9, 1e30, 1e300, math.MaxFloat64, math.Inf(1), math.NaN())
}

func (s sampler) optionType() options.Type { return options.Type(2*s.IntN(2) - 1) }

func (s sampler) option() options.Option {
	return options.Option{
		Type: s.optionType(), Spot: 100, Strike: s.spread(50, 200), Time: s.spread(0.05, 5),
		Rate: s.between(-0.03, 0.1), Vol: s.spread(0.05, 0.8), Dividend: s.between(0, 0.05),
	}
}

// sure unwraps a result that must not fail.
func sure[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func expectNear(t *testing.T, what any, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%+v: got %v, want %v within %.1e", what, got, want, tolerance)
	}
}
