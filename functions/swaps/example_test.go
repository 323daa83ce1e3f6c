package swaps_test

import (
	"context"
	"fmt"
	"log"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/rates"
	"example.com/abaco/functions/swaps"
)

func ExampleSpan_ParRate() {
	curve := rates.Flat(0.05)
	par, err := swaps.Span{Start: 0, End: 5, Frequency: 1}.ParRate(curve, curve)
	fmt.Printf("%.6f %v\n", par, err)
	// Output: 0.051271 <nil>
}

func ExampleQuotes_Curve() {
	sofr, err := swaps.ConventionNamed("USD-SOFR")
	if err != nil {
		log.Fatal(err)
	}
	years := func(n int) swaps.Point { return swaps.Point{Tenor: dates.Tenor{Months: 12 * n}} }
	curve, err := swaps.Quotes{
		Date: dates.New(2025, 2, 10), Convention: sofr,
		Tenors: []swaps.Point{years(1), years(2), years(5)}, Rates: []float64{0.042, 0.041, 0.04},
	}.Curve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	par, err := swaps.Swap{Convention: sofr, End: years(2)}.ParRate(swaps.Market{Curve: curve})
	fmt.Printf("%.10f %v\n", par, err)
	// Output: 0.0410000000 <nil>
}
