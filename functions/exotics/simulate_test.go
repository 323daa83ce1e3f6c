package exotics_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

func ExamplePathOption_Simulation() {
	asian := exotics.PathOption{
		Option: options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2},
		Payoff: exotics.PayAsian, Fixings: 12,
	}
	simulation, _ := asian.Simulation(options.Sampling{Paths: 1 << 18, Seed: 1, Sampler: options.Sobol})
	estimate, _ := simulation.Run(context.Background())
	fmt.Printf("%.2f\n", estimate.Price)
	// Output: 6.16
}

func simulate(t *testing.T, p exotics.PathOption, s options.Sampling) options.Estimate {
	t.Helper()
	simulation, err := p.Simulation(s)
	if err != nil {
		t.Fatal(p, err)
	}
	estimate, err := simulation.Run(t.Context())
	if err != nil {
		t.Fatal(p, err)
	}
	return estimate
}

// withoutSimulation prices by quadrature, and lookbacks by Spitzer's identity.
func withoutSimulation(ctx context.Context, p exotics.PathOption) (float64, error) {
	o := p.Option
	m := exotics.Market{Spot: o.Spot, Rate: o.Rate, Vol: o.Vol, Dividend: o.Dividend}
	switch p.Payoff {
	case exotics.PayAsian:
		return exotics.ArithmeticAsian{Type: o.Type, Strike: o.Strike, Time: o.Time, Fixings: p.Fixings}.Price(ctx, m)
	case exotics.PayGeometricAsian:
		return exotics.GeometricAsian{Type: o.Type, Strike: o.Strike, Time: o.Time, Fixings: p.Fixings}.Price(m)
	case exotics.PayFloatingAsian:
		return exotics.FloatingAsian{Type: o.Type, Time: o.Time, Fixings: p.Fixings}.Price(ctx, m)
	case exotics.PayBarrier:
		return exotics.Barrier{Type: o.Type, BarrierType: p.BarrierType, Strike: o.Strike, Time: o.Time, Level: p.Barrier, Fixings: p.Fixings}.Price(ctx, m)
	case exotics.PayFloatingLookback:
		return float64(o.Type) * (o.Spot*math.Exp(-o.Dividend*o.Time) - extremeFixing(p, -float64(o.Type))), nil
	default: // The strike is sure to be passed.
		return float64(o.Type) * (extremeFixing(p, float64(o.Type)) - o.Strike*math.Exp(-o.Rate*o.Time)), nil
	}
}

// extremeFixing returns today's value of the highest fixing (side 1) or the lowest (side −1), paid at expiry.
func extremeFixing(p exotics.PathOption, side float64) float64 {
	o, step := p.Option, p.Option.Time/float64(p.Fixings)
	means := []float64{1} // Of the extreme over n steps, the start included.
	for n := 1; n < p.Fixings; n++ {
		var sum float64
		for k := 1; k <= n; k++ {
			carry, deviation := (o.Rate-o.Dividend)*step*float64(k), o.Vol*math.Sqrt(step*float64(k))
			d2 := carry/deviation - deviation/2
			sum += means[n-k] * (numeric.NormCDF(-side*d2) + math.Exp(carry)*numeric.NormCDF(side*(d2+deviation)))
		}
		means = append(means, sum/float64(n))
	}
	return o.Spot * math.Exp((o.Rate-o.Dividend)*step-o.Rate*o.Time) * means[p.Fixings-1]
}

func TestSimulationAgreesWithOtherMethods(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 5))
	for i := range 180 {
		x := randomTerms(r)
		o := options.Option{
			Type: options.Type(2*r.IntN(2) - 1), Spot: 100, Strike: 90 + 20*r.Float64(), Time: 0.5 + r.Float64(),
			Rate: x.Rate, Vol: 0.2 + 0.3*r.Float64(), Dividend: x.Dividend,
		}
		p := exotics.PathOption{
			Option: o, Payoff: min(exotics.PathPayoff(i%9), exotics.PayBarrier), Fixings: 1 + r.IntN(20),
			BarrierType: exotics.BarrierType(r.IntN(4)), Barrier: 70 + 60*r.Float64(),
		}
		if p.Payoff == exotics.PayLookback {
			p.Option.Strike = 1000 * float64(1-o.Type)
		}
		got := simulate(t, p, options.Sampling{Paths: 20_000, Seed: r.Uint64(), Sampler: options.Sampler(r.IntN(3))})
		want, err := withoutSimulation(t.Context(), p)
		if got.Rough && got.Price == 0 && want < 0.01 { // Too rare to be drawn, and it says so.
			continue
		}
		if err != nil || math.Abs(got.Price-want) > 4.5*got.StdError+1e-3 || got.StdError > 0.6 {
			t.Errorf("%+v: got %+v, want %v, %v", p, got, want, err)
		}
	}
}

func TestSimulationWithoutRandomnessIsExact(t *testing.T) {
	o := options.Option{Type: options.Call, Spot: 100, Strike: 90, Time: 2, Rate: 0.1}
	for p, want := range map[exotics.PathOption]float64{
		{Option: o, Payoff: exotics.PayAsian, Fixings: 2}:                                                 50*math.Exp(0.1) + 50*math.Exp(0.2) - 90,
		{Option: o, Payoff: exotics.PayFloatingLookback, Fixings: 2}:                                      100*math.Exp(0.2) - 100*math.Exp(0.1),
		{Option: o, Payoff: exotics.PayBarrier, Fixings: 2, BarrierType: exotics.DownAndIn, Barrier: 111}: 100*math.Exp(0.2) - 90,
		{Option: o, Payoff: exotics.PayBarrier, Fixings: 2, BarrierType: exotics.DownAndIn, Barrier: 100}: 0, // Today is not a fixing.
		{Option: o, Payoff: exotics.PayBarrier, Fixings: 2, BarrierType: exotics.UpAndOut, Barrier: 120}:  0,
	} {
		if got := simulate(t, p, options.Sampling{Paths: 1000}); math.Abs(got.Price-want*math.Exp(-0.2)) > 1e-12 || got.StdError != 0 || got.Rough {
			t.Errorf("%+v: got %+v, want %v", p, got, want*math.Exp(-0.2))
		}
	}
}

// Plain sampling misses most of the value of a call at a huge volatility, or far out of the money.
func TestASimulationThatIsFarOffSaysSo(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 5))
	var off, unflagged int
	for range 600 {
		p := exotics.PathOption{Payoff: exotics.PayAsian, Fixings: 1, Option: options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 1, Vol: 1 + 7*r.Float64()}}
		if r.IntN(2) == 0 {
			p.Option.Vol, p.Option.Strike = 0.2, 150+150*r.Float64()
		}
		got := simulate(t, p, options.Sampling{Paths: 10_000, Seed: r.Uint64()})
		if want, _ := p.Option.Price(); math.Abs(got.Price-want) > 4*got.StdError {
			if off++; !got.Rough {
				unflagged++
			}
		}
	}
	if off < 100 || unflagged > off/100 {
		t.Errorf("%d estimates are off by over four standard errors, and %d of them do not say so", off, unflagged)
	}
}

func TestAnAverageWhoseValueLiesBeyondThePathsSaysSo(t *testing.T) {
	p := exotics.PathOption{Payoff: exotics.PayAsian, Fixings: 12, Option: options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 10, Rate: 0.05, Vol: 2}}
	for kind, rough := range map[options.Type]bool{options.Call: true, options.Put: false} { // The call is worth 72, and these paths give 27 ± 3.
		p.Option.Type = kind
		if got := simulate(t, p, options.Sampling{Paths: 100_000, Seed: 1}); got.Rough != rough {
			t.Errorf("type %d: got %+v", kind, got)
		}
	}
}
