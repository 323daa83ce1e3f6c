package sdk_test

import (
	"context"
	"fmt"
	"math"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// show calls f, and prints the result row by row.
func show(f sdk.Function, args ...value.Table) {
	result := sdk.Pack{Name: "demo", Version: "1", Functions: []sdk.Function{f}}.Call(context.Background(), f.Name, args...)
	for row := range result.Value.Rows() {
		var cells []string
		for col := range result.Value.Cols() {
			c := result.Value.At(row, col)
			if cells = append(cells, c.String()); c.Kind == value.KindError {
				cells = append(cells, c.Text)
			}
		}
		fmt.Println(cells)
	}
	for _, warning := range result.Warnings {
		fmt.Println("warning:", warning)
	}
}

func Example() {
	amount := sdk.Number("amount", "Money lent.").AtLeast(0)
	rate := sdk.Number("rate", "Simple rate per year.").Decimal(1)
	days := sdk.Keyword("basis", "Days in a year.", sdk.Word("money market", 360.0), sdk.Word("sterling", 365.0)).Default("money market")

	daily := sdk.Function{
		Name:    "DAILY_INTEREST",
		Summary: "Interest of one day.",
		Params:  sdk.Params{amount, rate, days},
		Example: "DAILY_INTEREST(720, 5%)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return amount.Of(a) * rate.Of(a) / days.Of(a), nil
		}),
	}
	show(daily, column(720, nil, -1), scalar(5))
	// Output:
	// [10]
	// []
	// [#NUM! amount must be at least 0, not -1 (rate: 5 means 500%; if that is a percentage, write 5% or 0.05)]
	// warning: rate: 5 means 500%; if that is a percentage, write 5% or 0.05
}

func ExampleRow() {
	type split struct{ Whole, LeftOver float64 }
	price := sdk.Number("price", "Any price.")
	show(sdk.Function{
		Name:   "SPLIT_PRICE",
		Params: sdk.Params{price},
		Body: sdk.Row("whole, left_over", func(a *sdk.Args) (split, error) {
			whole, rest := math.Modf(price.Of(a))
			return split{whole, rest}, nil
		}),
	}, row(99.5, 101.25))
	// Output:
	// [whole left_over]
	// [99 0.5]
	// [101 0.25]
}

func ExampleParam_QuotesFor() {
	times := sdk.List(sdk.Number("times", "Years.").Above(0))
	rates := sdk.List(sdk.Number("rates", "Simple rates.")).QuotesFor("times")
	show(sdk.Function{
		Name:   "ACCRUALS",
		Params: sdk.Params{times, rates},
		Body: sdk.Rows("accrual", func(a *sdk.Args) (accruals []float64, _ error) {
			for i, time := range times.Of(a) {
				accruals = append(accruals, time*rates.Of(a)[i])
			}
			return accruals, nil
		}),
	}, row(1, 2, 4), row(0.5, nil, 0.25))
	// Output:
	// [accrual]
	// [0.5]
	// [1]
}

func ExampleParam_Places() {
	bids := sdk.List(sdk.Number("bids", "Prices bid.")).QuotesFor("asks")
	asks := sdk.List(sdk.Number("asks", "Prices asked.")).QuotesFor("bids")
	show(sdk.Function{
		Name:   "QUOTED",
		Params: sdk.Params{bids, asks},
		Body:   sdk.Rows("place", func(a *sdk.Args) ([]int, error) { return bids.Places(a), nil }),
	}, row(1, nil, 3, 4), row(2, 3, 4, nil))
	// Output:
	// [place]
	// [1]
	// [3]
}

func ExampleParam_Column() {
	x := sdk.Number("x", "Any number.")
	show(sdk.Function{
		Name:   "INVERSE",
		Params: sdk.Params{x},
		Columns: func(a *sdk.Args, out []float64) error {
			for i, x := range x.Column(a) {
				out[i] = 1 / x
			}
			return nil
		},
		// The careful path gets only the rows that the fast one could not do.
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			if x.Of(a) == 0 {
				return 0, fmt.Errorf("%s must not be 0", x.Name())
			}
			return 1 / x.Of(a), nil
		}),
	}, row(2, 0, 4))
	// Output: [0.5 #NUM! x must not be 0 0.25]
}
