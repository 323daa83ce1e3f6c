package exotics_test

import (
	"context"
	"fmt"
	"log"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

func ExampleBarrier() {
	market := exotics.Market{Spot: 100, Rate: 0.04, Vol: 0.3, Dividend: 0.01}
	option := exotics.Barrier{Type: options.Call, BarrierType: exotics.UpAndIn, Strike: 105, Time: 1.5, Level: 130, Rebate: 2, Fixings: 12}
	price, err := option.Price(context.Background(), market)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\n", price)
	// Output: 14.3439
}

// The value is one of Linetsky's (2004).
func ExampleArithmeticAsian() {
	option := exotics.ArithmeticAsian{Type: options.Call, Strike: 2, Time: 2}
	price, err := option.Price(context.Background(), exotics.Market{Spot: 2, Rate: 0.05, Vol: 0.5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6f\n", price)
	// Output: 0.350095
}

func ExampleBasket() {
	assets := []exotics.Asset{{Spot: 100, Vol: 0.2}, {Spot: 100, Vol: 0.2}, {Spot: 100, Vol: 0.2}}
	option := exotics.Basket{Type: options.Call, Weights: []float64{0.5, 0.25, 0.25}, Strike: 100, Time: 1}
	together := [][]float64{{1, 1, 1}, {1, 1, 1}, {1, 1, 1}}
	impossible := [][]float64{{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}}
	for _, correlations := range [][][]float64{together, impossible} {
		if price, err := option.Price(context.Background(), assets, correlations, 0.05); err != nil {
			fmt.Println(err)
		} else {
			fmt.Printf("%.4f\n", price)
		}
	}
	// Output:
	// 10.4506
	// correlations must be positive semidefinite, but their least eigenvalue is -0.8: no assets can have them all at once
}

func ExampleTree_FloatingLookback() {
	tree := exotics.Tree{Spot: 100, Up: 1.2, Down: 0.8, PeriodRate: 0.05, Steps: 2}
	price, err := tree.FloatingLookback(context.Background(), options.Call)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\n", price)
	// Output: 18.9909
}
