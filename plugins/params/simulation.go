package params

import (
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/sdk"
)

// How a simulation draws its paths.
var (
	Paths   = sdk.Integer("paths", "Number of paths to draw.").AtLeast(2).Default(100000)
	Seed    = sdk.Integer("seed", "Any whole number. The same seed gives the same result.").Default(1)
	Sampler = sdk.Keyword("sampler", "Independent paths, mirrored pairs of paths, or scrambled Sobol points, which are the most accurate.",
		sdk.Word("pseudo", options.Pseudo),
		sdk.Word("antithetic", options.Antithetic),
		sdk.Word("sobol", options.Sobol)).Default("pseudo")
)

// SeedOf returns the seed as the library takes it.
func SeedOf(a *sdk.Args) uint64 { return uint64(Seed.Of(a)) } //nolint:gosec // Negative seeds wrap to seeds of their own.

// Simulated returns the body of a function that takes paths, seed and sampler, and gives a price and its standard error.
func Simulated(plan func(*sdk.Args, options.Sampling) (options.Simulation, error)) sdk.Body {
	return Estimated(func(a *sdk.Args) (sdk.Job[options.Estimate], error) {
		return plan(a, options.Sampling{Paths: Paths.Of(a), Seed: SeedOf(a), Sampler: Sampler.Of(a)})
	})
}

// Estimated is [Simulated] for a function that takes paths, but has no choice of sampler.
func Estimated(plan func(*sdk.Args) (sdk.Job[options.Estimate], error)) sdk.Body {
	return sdk.Parts("price, std_error", func(a *sdk.Args) (warningSimulation, error) {
		simulation, err := plan(a)
		return warningSimulation{simulation, a}, err
	})
}

// A warningSimulation warns when its standard error cannot be trusted.
type warningSimulation struct {
	sdk.Job[options.Estimate]
	args *sdk.Args
}

func (s warningSimulation) Join(parts [][]float64) (options.Estimate, error) {
	estimate, err := s.Job.Join(parts)
	if estimate.Rough {
		s.args.Warn(Paths, "very few of the %d paths decide the price, so its error may be far above std_error; raise paths", Paths.Of(s.args))
	}
	return estimate, err
}
