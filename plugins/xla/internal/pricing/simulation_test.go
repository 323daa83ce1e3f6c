package pricing

import (
	"context"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/xla/internal/device/devicetest"
)

var call = options.Option{Type: options.Call, Spot: 100, Strike: 97, Time: 1.5, Rate: 0.05, Vol: 0.3, Dividend: 0.02}

// onDevice returns a simulation that was not left to Go.
func onDevice(t *testing.T, p exotics.PathOption, paths int, seed uint64) simulation {
	t.Helper()
	job, err := Simulate(devicetest.Need(t), p, paths, seed)
	s, ok := job.(simulation)
	if err != nil || !ok {
		t.Fatalf("%+v is not on the device: %v", p, err)
	}
	return s
}

func estimate(t *testing.T, s simulation) options.Estimate {
	t.Helper()
	parts := make([][]float64, s.Parts())
	for i := range parts {
		var err error
		if parts[i], err = s.Part(t.Context(), i); err != nil {
			t.Fatal(err)
		}
	}
	e, err := s.Join(parts)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestEveryPayoffMatchesItsNamesake(t *testing.T) {
	const paths = 100_000
	var contracts []exotics.PathOption
	for payoff := range exotics.PayBarrier {
		contracts = append(contracts, exotics.PathOption{Payoff: payoff})
	}
	for barrierType := range exotics.UpAndIn + 1 {
		for _, barrier := range []float64{0, 90, 100, 120} {
			contracts = append(contracts, exotics.PathOption{Payoff: exotics.PayBarrier, BarrierType: barrierType, Barrier: barrier})
		}
	}
	for _, p := range contracts {
		p.Option, p.Fixings = call, 4
		for _, p.Option.Type = range []options.Type{options.Call, options.Put} {
			namesake, err := p.Simulation(options.Sampling{Paths: paths, Seed: 1})
			if err != nil {
				t.Fatal(err)
			}
			want, err := namesake.Run(t.Context())
			got := estimate(t, onDevice(t, p, paths, 1))
			if err != nil || !(math.Abs(got.Price-want.Price) <= 4*math.Hypot(got.StdError, want.StdError)) ||
				!(math.Abs(got.StdError-want.StdError) <= 0.1*want.StdError) || got.Rough != want.Rough {
				t.Errorf("%+v: got %+v, want %+v, %v", p, got, want, err)
			}
		}
	}
}

// Numbers that are shared between steps, paths or blocks would bias the price or widen its scatter.
func TestErrorsAreStandardNormal(t *testing.T) {
	const seeds, fixings = 500, 5
	p := exotics.PathOption{Option: call, Payoff: exotics.PayGeometricAsian, Fixings: fixings}
	// The geometric average is lognormal.
	meanTime := call.Time * (fixings + 1) / (2 * fixings)
	variance := call.Vol * call.Vol * meanTime * (2*fixings + 1) / (3 * fixings)
	forward := call.Spot * math.Exp((call.Rate-call.Dividend-call.Vol*call.Vol/2)*meanTime+variance/2)
	exact, err := options.Black{Type: call.Type, Forward: forward, Strike: call.Strike, Time: call.Time, Rate: call.Rate, Vol: math.Sqrt(variance / call.Time)}.Price()
	if err != nil {
		t.Fatal(err)
	}
	scores := make([]float64, seeds)
	for i := range scores {
		e := estimate(t, onDevice(t, p, 4200, uint64(i)<<(i%2*32))) // Both halves of the seed count.
		scores[i] = (e.Price - exact) / e.StdError
	}
	if bias, scatter := stat.MeanStdDev(scores, nil); !(math.Abs(bias) < 4/math.Sqrt(seeds) && math.Abs(scatter-1) < 4/math.Sqrt(2*seeds)) {
		t.Errorf("errors have mean %v and deviation %v, in standard errors", bias, scatter)
	}
}

// The mean and the standard error of two payoffs are their midpoint and half their distance.
func TestPaddingDoesNotCount(t *testing.T) {
	p := exotics.PathOption{Option: call, Fixings: 3}
	p.Option.Strike = 0
	s := onDevice(t, p, 2, 1)
	part, err := s.Part(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	e, unit := estimate(t, s), call.Spot*math.Exp(-call.Rate*call.Time)
	if low, high := unit*part[lowest], unit*part[highest]; !(low < high && math.Abs(e.Price-e.StdError-low)+math.Abs(e.Price+e.StdError-high) < 1e-12 && e.Rough) {
		t.Errorf("payoffs %v and %v gave %+v", low, high, e)
	}
}

func TestPoolIsTheSummaryOfTheUnion(t *testing.T) {
	got := pool([][]float64{{2, 2, 2, 1, 3}, {3, 7, 26, 4, 11}}) // {1, 3} and {4, 6, 11}.
	if [5]float64(got) != [5]float64{5, 5, 58, 1, 11} {
		t.Errorf("got %v", got)
	}
}

func TestTheLargestRunHasFewPartsAndStops(t *testing.T) {
	s := onDevice(t, exotics.PathOption{Option: call, Fixings: 100_000}, 1e11, 1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Part(ctx, 0); s.Parts() != mostParts || !errors.Is(err, context.Canceled) {
		t.Errorf("%d parts, and %v", s.Parts(), err)
	}
}
