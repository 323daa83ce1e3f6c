package main

import (
	"context"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

const (
	asianPaths   = 20_000
	asianFixings = 252
	// asianTolerance is five standard errors of the gap between two independent estimates.
	asianTolerance = 0.33
)

// monteCarloStep simulates an arithmetic Asian call that is fixed daily, and counts the steps of its paths.
var monteCarloStep = workload{
	name: "monte_carlo_step", must: 50, goal: 150, itemsPerRow: asianPaths * asianFixings,
	inputs: func() columns { return columns{{100}, {100}, {asianFixings / 365.0}, {0.05}, {0.2}, {0}, {asianPaths}} },
	prepare: func(in columns) func([]float64) error {
		book := bookOf(options.Call, in)
		return func(out []float64) error {
			for i := range out {
				asian := exotics.PathOption{Option: book.Option(i), Payoff: exotics.PayAsian, Fixings: asianFixings}
				simulation, err := asian.Simulation(options.Sampling{Paths: asianPaths, Seed: 1})
				if err != nil {
					return err
				}
				estimate, err := simulation.Run(context.Background())
				if out[i] = estimate.Price; err != nil {
					return err
				}
			}
			return nil
		}
	},
	peers: []peer{quantLib(0, asianTolerance), python("numpy", 0, asianTolerance)},
}
