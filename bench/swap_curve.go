package main

import (
	"cmp"
	"context"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/swaps"
)

// swapCurve bootstraps €STR swaps of 1 to 30 years, all at the row's rate, and gives the ten-year
// discount factor. Our time includes making the swaps' schedules, and QuantLib's does not.
var swapCurve = workload{
	name: "swap_curve_30", must: 40, goal: 150,
	inputs: func() columns {
		quotes := make([]float64, 200)
		for i := range quotes {
			quotes[i] = 0.025 + 1e-4*float64(i+1)
		}
		return columns{quotes}
	},
	prepare: func(in columns) func([]float64) error {
		estr, unknown := swaps.ConventionNamed("EUR-ESTR")
		quotes := swaps.Quotes{Date: dates.New(2025, 1, 15), Convention: estr, Rates: make([]float64, 30)}
		for i := range quotes.Rates {
			quotes.Tenors = append(quotes.Tenors, swaps.Point{Tenor: dates.Tenor{Months: 12 * (i + 1)}})
		}
		return func(out []float64) error {
			for row := range out {
				for i := range quotes.Rates {
					quotes.Rates[i] = in[0][row]
				}
				curve, err := quotes.Curve(context.Background())
				if err != nil {
					return cmp.Or(unknown, err)
				}
				out[row] = curve.Discount(10)
			}
			return nil
		}
	},
	peers: []peer{quantLib(20, 1e-11)},
}
