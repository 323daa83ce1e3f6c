package rates

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
)

// BootstrapPar returns the curve on which [Curve.ParYield] gives each of parYields to 1e-12.
// If there is none, the error names the pillar.
func BootstrapPar(ctx context.Context, maturities, parYields []float64, frequency float64, interpolation Interpolation) (Curve, error) {
	err := cmp.Or(check.Paired("par_yields", len(parYields), "maturities", len(maturities)), check.Finite("par_yields", parYields...))
	if err != nil {
		return Curve{}, err
	}
	return bondQuotes{maturities, parYields, nil, 1, frequency}.bootstrap(ctx, interpolation)
}

// BootstrapZero returns the curve that reprices bonds to 1e-12 of their face. coupons are rates,
// paid whole and counted back from maturity, and prices include accrued interest.
// If there is no such curve, the error names the pillar.
func BootstrapZero(ctx context.Context, maturities, coupons, prices []float64, frequency, face float64, interpolation Interpolation) (Curve, error) {
	err := cmp.Or(check.Paired("coupons", len(coupons), "maturities", len(maturities)), check.Paired("prices", len(prices), "maturities", len(maturities)),
		check.Finite("coupons", coupons...), check.Above("face", face, 0))
	for _, price := range prices {
		err = cmp.Or(err, check.Above("prices", price, 0))
	}
	if err != nil {
		return Curve{}, err
	}
	return bondQuotes{maturities, coupons, prices, face, frequency}.bootstrap(ctx, interpolation)
}

// bondQuotes are bonds by their prices or, with no prices, par bonds with a pro rata first coupon.
type bondQuotes struct {
	maturities, coupons, prices []float64
	face, frequency             float64
}

// maxFlows bounds the memory of a bootstrap.
const maxFlows = 2_000_000

func (b bondQuotes) bootstrap(ctx context.Context, interpolation Interpolation) (Curve, error) {
	lists := [][]float64{b.coupons}
	if b.prices != nil {
		lists = append(lists, b.prices)
	}
	order, err := pillarOrder("maturities", b.maturities, lists...)
	if err = cmp.Or(interpolation.Check(), err, check.Finite("frequency", b.frequency)); err != nil {
		return Curve{}, err
	}
	if count := floats.Sum(b.maturities) * b.frequency; count > maxFlows {
		return Curve{}, fmt.Errorf("maturities and frequency make %.0f coupons, which is over the limit of %d", count, maxFlows)
	}
	quotes := make([]pillars.Quote, len(order))
	for n, i := range order {
		if quotes[n], err = b.quote(i); err != nil {
			return Curve{}, err
		}
	}
	points, err := pillars.Bootstrap(ctx, pillars.Method(interpolation), quotes)
	if unfit, ok := errors.AsType[pillars.Unfit](err); ok {
		i := order[unfit]
		name, quote := "par_yields", b.coupons[i]
		if b.prices != nil {
			name, quote = "prices", b.prices[i]
		}
		return Curve{}, fmt.Errorf("no %v curve reprices the pillar at %.6g years, where %s has %v; check it against the quotes before it",
			interpolation, b.maturities[i], name, quote)
	}
	if err != nil {
		return Curve{}, err
	}
	return curveOf(points)
}

func (b bondQuotes) quote(i int) (pillars.Quote, error) {
	maturity := b.maturities[i]
	coupons, err := pillars.Coupons(0, maturity, b.frequency)
	if err = cmp.Or(check.Above("maturities", maturity, 0), err); err != nil {
		return pillars.Quote{}, err
	}
	q := pillars.Quote{Pillar: maturity, Rate: b.coupons[i], Price: 1, Coupons: coupons, Others: []pillars.Flow{{Amount: 1, Pay: maturity}}}
	if b.prices != nil {
		q.Price, coupons[0].Amount = b.prices[i]/b.face, 1/b.frequency
	}
	return q, nil
}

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
