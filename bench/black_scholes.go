package main

import "example.com/abaco/functions/options"

// blackScholes prices a million calls.
var blackScholes = workload{
	name: "black_scholes", must: 5, goal: 10,
	inputs:  func() columns { return optionColumns(1_000_000) },
	prepare: func(in columns) func([]float64) error { return bookOf(options.Call, in).Prices },
	peers:   []peer{quantLib(0, 1e-12), vectorC(0, 1e-12), python("scipy", 0, 1e-12), python("numba", 0, 1e-12)},
}
