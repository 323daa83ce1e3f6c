package options_test

import (
	"context"
	"fmt"

	"example.com/abaco/functions/options"
)

func ExampleOption_AmericanPrice() {
	put := options.Option{Type: options.Put, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2}
	european, _ := put.Price()
	american, _ := put.AmericanPrice()
	vol, _ := put.AmericanImpliedVol(american)
	fmt.Printf("European %.4f, American %.4f, implied vol %.4f\n", european, american, vol)
	// Output: European 5.5735, American 6.0904, implied vol 0.2000
}

func ExampleOption_AmericanBoundary() {
	put := options.Option{Type: options.Put, Strike: 100, Time: 1000, Rate: 0.08, Vol: 0.4}
	lower, upper, _ := put.AmericanBoundary()
	fmt.Printf("exercise from %.2f to %.2f\n", lower, upper)
	// Output: exercise from 0.00 to 50.00
}

func ExampleOption_AmericanCashDividends() {
	call := options.Option{Type: options.Call, Spot: 100, Strike: 95, Time: 1, Rate: 0.05, Vol: 0.3}
	price, _ := call.AmericanCashDividends(context.Background(), []float64{0.2, 0.8}, []float64{3, 4})
	fmt.Printf("%.4f\n", price)
	// Output: 13.7869
}

func ExampleOption_TreePrice() {
	call := options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2}
	price, _ := call.TreePrice(context.Background(), options.European, 501, options.LeisenReimer)
	fmt.Printf("%.4f\n", price)
	// Output: 10.4506
}

func ExampleOption_PDEPrice() {
	put := options.Option{Type: options.Put, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2}
	price, _ := put.PDEPrice(context.Background(), options.American, options.Grid{TimeSteps: 400, SpaceSteps: 800})
	fmt.Printf("%.3f\n", price)
	// Output: 6.090
}

func ExampleBinomial_Nodes() {
	put := options.Binomial{Type: options.Put, Exercise: options.American, Spot: 4, Strike: 5, Up: 2, Down: 0.5, PeriodRate: 0.25}
	nodes, _ := put.Nodes(context.Background(), 2)
	for _, n := range nodes[:3] {
		fmt.Printf("spot %.0f: value %.2f, delta %.4f, consume %.2f\n", n.Spot, n.Value, n.Delta, n.Consumption)
	}
	// Output:
	// spot 4: value 1.36, delta -0.4333, consume 0.00
	// spot 2: value 3.00, delta -1.0000, consume 1.00
	// spot 8: value 0.40, delta -0.0833, consume 0.00
}

func ExampleBinomialExpectation() {
	steps, _ := options.BinomialExpectation([]float64{0, 4, 16}, 0.25, 0)
	fmt.Println(steps)
	// Output: [[2.5] [1 7] [0 4 16]]
}
