package rates_test

import (
	"context"
	"fmt"

	"example.com/abaco/functions/rates"
)

func ExampleConvert() {
	effective, err := rates.Convert(0.06, rates.Semiannual, rates.Annual, 1)
	fmt.Printf("%.4f %v\n", effective, err)
	// Output: 0.0609 <nil>
}

func ExampleLoan_Payment() {
	payment, err := rates.Loan{Principal: 200_000, Rate: 0.06, Periods: 360, Frequency: 12}.Payment()
	fmt.Printf("%.2f %v\n", payment, err)
	// Output: 1199.10 <nil>
}

func ExampleCashflows_IRRs() {
	mine := rates.Cashflows{Amounts: []float64{-100, 230, -132}}
	irrs, err := mine.IRRs(context.Background(), rates.Annual)
	fmt.Printf("%.4f %v\n", irrs, err)
	// Output: [0.1000 0.2000] <nil>
}

func ExampleBootstrapPar() {
	curve, err := rates.BootstrapPar(context.Background(), []float64{1, 2}, []float64{0.04, 0.05}, 1, rates.LogLinear)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.6f %.6f\n", curve.Discount(1), curve.Discount(2))
	// Output: 0.961538 0.906593
}
