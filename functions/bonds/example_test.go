package bonds_test

import (
	"fmt"
	"time"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/dates"
)

func ExampleBond_Price() {
	bond := bonds.Bond{Maturity: dates.New(2017, time.November, 15), Coupon: 0.0575, Frequency: 2, DayCount: dates.Thirty360}
	price, err := bond.Price(dates.New(2008, time.February, 15), 0.065)
	fmt.Printf("%.5f %v\n", price, err)
	// Output: 94.63436 <nil>
}

func ExampleBond_Yield() {
	bond := bonds.Bond{
		Maturity: dates.New(2021, time.March, 1), Coupon: 0.0785, Frequency: 2,
		Issue: dates.New(2008, time.October, 15), // The first period is short.
	}
	yield, err := bond.Yield(dates.New(2008, time.November, 11), 113.597717)
	fmt.Printf("%.6f %v\n", yield, err)
	// Output: 0.062500 <nil>
}

func ExampleCheapestToDeliver() {
	deliveries, _ := bonds.CheapestToDeliver(93.25, []float64{99.5, 143.5, 119.75}, []float64{1.0382, 1.5188, 1.2615})
	for _, d := range deliveries {
		fmt.Printf("%d %.2f %v\n", d.Bond, d.Cost, d.Cheapest)
	}
	// Output:
	// 1 2.69 false
	// 2 1.87 true
	// 3 2.12 false
}

func ExampleFormat32nds() {
	fmt.Println(bonds.Format32nds(110.515625))
	// Output: 110-16+ <nil>
}
