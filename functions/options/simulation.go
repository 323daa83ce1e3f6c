package options

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/montecarlo"
	"example.com/abaco/functions/internal/vector"
)

// Sampling says how a simulation draws its paths. Its fields are Paths (from 2 to 10¹¹), Seed and Sampler.
type Sampling = montecarlo.Sampling

// A Sampler is a way to draw paths.
type Sampler = montecarlo.Sampler

// The samplers.
const (
	Pseudo     = montecarlo.Pseudo     // Independent paths.
	Antithetic = montecarlo.Antithetic // Pairs of a path and its mirror image.
	Sobol      = montecarlo.Sobol      // Scrambled Sobol points, laid out by a Brownian bridge.
)

// An Estimate is a simulated Price with its StdError. Its field Rough is true when so few paths
// decide the price that the standard error may itself be far too small.
type Estimate = montecarlo.Estimate

// A Simulation is a run that is ready to start. It can be run whole, or in parts, in any order and
// in any number of processes: the estimate has the same bits. It is safe for concurrent use.
type Simulation interface {
	// Run runs all the parts, on all cores, and joins them.
	Run(ctx context.Context) (Estimate, error)
	// Parts returns how many parts there are: at most 2048, and fixed by the contract and the sampling alone.
	Parts() int
	// Part runs the part with an index below Parts, on one core, and sums it up in a few numbers.
	Part(ctx context.Context, index int) ([]float64, error)
	// Join returns the estimate from the results of all the parts, in order.
	Join(parts [][]float64) (Estimate, error)
}

// Simulation returns a simulation of the option's price with European exercise.
//
// Where the value comes from paths that are rarely drawn (far out of the money, or a call with vol·√time
// over 1), plain sampling gives a wrong price with a small error. The paths are then drawn where the value is, and weighted back.
func (o Option) Simulation(s Sampling) (Simulation, error) {
	legs, err := o.exchange()
	if err != nil {
		return nil, err
	}
	simulation, err := montecarlo.New(legs.model(o.Type, o.Vol*math.Sqrt(o.Time)), s)
	if err != nil {
		return nil, err
	}
	return simulation, nil
}

// model returns the option as a payoff on one standard normal step.
func (e exchange) model(t Type, deviation float64) montecarlo.Model {
	if deviation == 0 || deviation > 1e6 || math.IsInf(e.moneyness, 0) { // The price is at a limit.
		return montecarlo.Model{Steps: 1, Unit: e.price(deviation), Payoff: func(values []float64, _ *montecarlo.Block) { floats.AddConst(1, values) }}
	}
	// The normal draw is z + shift. Each leg, times the likelihood ratio, is the exponential of a line in z.
	shift := importanceShift(t, e.moneyness/deviation-deviation/2, deviation)
	assetSlope := deviation - shift
	assetLevel, cashLevel := min(e.moneyness, 0)-assetSlope*assetSlope/2, min(-e.moneyness, 0)-shift*shift/2
	return montecarlo.Model{Steps: 1, Spread: 1, Unit: max(e.asset, e.cash), Payoff: func(values []float64, paths *montecarlo.Block) {
		z, cash := paths.Next(), paths.Scratch()
		vector.ExpLine(values, z, assetSlope, assetLevel)
		vector.ExpLine(cash, z, -shift, cashLevel)
		for i, asset := range values {
			values[i] = t.Payoff(asset, cash[i])
		}
	}}
}

// importanceShift returns the mean to give the normal draw, which is in the money beyond −d2.
func importanceShift(t Type, d2, deviation float64) float64 {
	var shift float64
	if float64(t)*d2 < -2 {
		shift = max(min(-d2, 1e6), -1e6)
	}
	if t == Call && deviation > 1 {
		shift = max(shift, deviation)
	}
	return shift
}
