package options_test

import (
	"fmt"

	"example.com/abaco/functions/options"
)

func ExampleOption_Price() {
	call := options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2}
	price, _ := call.Price()
	greeks, _ := call.Greeks()
	vol, _ := call.ImpliedVol(price)
	fmt.Printf("price %.10f, delta %.6f, implied vol %.12f\n", price, greeks.Delta, vol)
	// Output: price 10.4505835722, delta 0.636831, implied vol 0.200000000000
}

func ExampleBachelier() {
	call := options.Bachelier{Type: options.Call, Forward: 0.0339, Strike: 0.018, Time: 1.1, Rate: 0.033, Vol: 0.018}
	price, _ := call.Price()
	vol, _ := call.ImpliedVol(price)
	fmt.Printf("price %.12f, implied vol %.12f\n", price, vol)
	// Output: price 0.017363407498, implied vol 0.018000000000
}
