package rates

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/check"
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
