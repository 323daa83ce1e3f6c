package main

import "example.com/abaco/functions/options"

// americanAccurate values American puts by their integral equation, to within 1e-4 of QuantLib's
// high-precision scheme. The peer is QuantLib's accurate scheme, which is less close.
var americanAccurate = workload{
	name: "american_accurate", must: 8, goal: 25,
	inputs: func() columns { return datedOptionColumns(300) },
	prepare: func(in columns) func([]float64) error {
		book := bookOf(options.Put, in)
		return func(out []float64) (err error) {
			for i := 0; i < len(out) && err == nil; i++ {
				out[i], err = book.Option(i).AmericanPrice()
			}
			return err
		}
	},
	peers:     []peer{quantLib(0, 1e-3)},
	reference: &peer{name: "QuantLib C++", program: quantLibProgram, task: "american_reference", tolerance: 1e-4},
}
