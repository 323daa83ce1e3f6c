package rates

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
)

// BootstrapCashflows returns the log-linear curve whose discount factors at times give prices
// most nearly, by least squares. cashflows has a row for each bond and a column for each time.
func BootstrapCashflows(times []float64, cashflows [][]float64, prices []float64) (Curve, error) {
	if err := checkCashflows(times, cashflows, prices); err != nil {
		return Curve{}, err
	}
	// Columns of one size keep the test of rank free of the units of money.
	a, sizes := mat.NewDense(len(prices), len(times), nil), make([]float64, len(times))
	for j, t := range times {
		for _, row := range cashflows {
			sizes[j] = max(sizes[j], math.Abs(row[j]))
		}
		if sizes[j] == 0 {
			return Curve{}, fmt.Errorf("cashflows do not determine the curve: no bond pays at time %.6g", t)
		}
		for i, row := range cashflows {
			a.Set(i, j, row[j]/sizes[j])
		}
	}
	discounts := leastSquares(a, prices)
	if discounts == nil {
		return Curve{}, fmt.Errorf("cashflows do not determine the curve: %d times need as many bonds, of which none is a mix of the others", len(times))
	}
	floats.Div(discounts, sizes)
	for j, d := range discounts {
		if d <= 0 {
			return Curve{}, fmt.Errorf("prices conflict: they imply a discount of %.6g at time %.6g, which must be above 0", d, times[j])
		}
	}
	return NewCurve(times, discounts, LogLinear)
}

func checkCashflows(times []float64, cashflows [][]float64, prices []float64) error {
	switch {
	case len(times) == 0 || len(prices) == 0:
		return fault.Malformed("times and prices must each have at least one item")
	case len(times) > pillars.MaxQuotes:
		return fmt.Errorf("times has %d items, which is over the limit of %d for one curve", len(times), pillars.MaxQuotes)
	case len(cashflows) != len(prices):
		return fault.Malformed("cashflows must have a row for each of the %d prices, not %d rows", len(prices), len(cashflows))
	}
	for _, row := range cashflows {
		if len(row) != len(times) {
			return fault.Malformed("cashflows must have a column for each of the %d times, not %d columns", len(times), len(row))
		}
		if err := check.Finite("cashflows", row...); err != nil {
			return err
		}
	}
	for _, t := range times {
		if err := check.Above("times", t, 0); err != nil {
			return err
		}
	}
	return check.Finite("prices", prices...)
}

// leastSquares returns the x that brings a·x nearest to b, or nil if a's columns are all but dependent.
func leastSquares(a *mat.Dense, b []float64) []float64 {
	const maxCondition = 1e10
	rows, columns := a.Dims()
	if rows < columns {
		return nil
	}
	var qr mat.QR
	qr.Factorize(a)
	x := make([]float64, columns)
	if !(qr.Cond() <= maxCondition) || qr.SolveVecTo(mat.NewVecDense(columns, x), false, mat.NewVecDense(rows, b)) != nil {
		return nil
	}
	return x
}
