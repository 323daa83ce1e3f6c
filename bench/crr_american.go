package main

import (
	"context"

	"example.com/abaco/functions/options"
)

// crrAmerican values American puts on trees of 1,000 steps.
var crrAmerican = workload{
	name: "crr_american_1000", must: 40, goal: 150,
	inputs: func() columns { return datedOptionColumns(200) },
	prepare: func(in columns) func([]float64) error {
		book := bookOf(options.Put, in)
		return func(out []float64) (err error) {
			for i := range out {
				if out[i], err = book.Option(i).TreePrice(context.Background(), options.American, 1000, options.CoxRossRubinstein); err != nil {
					return err
				}
			}
			return nil
		}
	},
	// QuantLib's tree takes its probability to first order in the step, so it is a slightly different tree.
	peers: []peer{quantLib(40, 2e-3), vectorC(0, 1e-9), python("numba", 0, 1e-9)},
}
