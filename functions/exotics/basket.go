package exotics

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/options"
)

// maxAssets is the most assets that a basket may hold.
const maxAssets = 500

// An Asset is one of several whose prices follow correlated geometric Brownian motions.
type Asset struct{ Spot, Vol, Dividend float64 }

func (a Asset) prepaid(time float64) float64 { return a.Spot * math.Exp(-a.Dividend*time) }

// check returns an error unless the asset can be followed for time. Its parameters' names end in suffix.
func (a Asset) check(suffix string, time, deviationLimit float64) error {
	return cmp.Or(check.AtLeast("time", time, 0), check.AtLeast("spot"+suffix, a.Spot, 0),
		checkVol("vol"+suffix, a.Vol, time, deviationLimit), checkYield("dividend"+suffix, a.Dividend, time))
}

// A Basket option is an option on a weighted sum of prices.
type Basket struct {
	Type         options.Type
	Weights      []float64 // Units held of each asset, of either sign.
	Strike, Time float64   // The strike may be negative.
}

// Price returns today's value, within 1e-4 of the sum of the holdings' sizes |weight|·spot.
// The same arguments always give the same value.
//
// The factor that moves the basket most is integrated exactly (as Choi does). One other factor is
// integrated by adaptive quadrature, and more of them over Sobol points, until the error is small enough.
func (b Basket) Price(ctx context.Context, assets []Asset, correlations [][]float64, rate float64) (float64, error) {
	if err := b.check(assets, rate); err != nil {
		return 0, err
	}
	root, err := correlationRoot(correlations, len(assets))
	if err != nil {
		return 0, err
	}
	amounts, deviations := make([]float64, len(assets)), make([]float64, len(assets))
	strike := b.Strike * math.Exp(-rate*b.Time)
	var size, gross float64
	forward := -strike
	for i, a := range assets {
		amounts[i], deviations[i] = b.Weights[i]*a.prepaid(b.Time), a.Vol*math.Sqrt(b.Time)
		size += math.Abs(b.Weights[i]) * a.Spot
		gross += math.Abs(amounts[i])
		forward += amounts[i]
	}
	floor := b.Type.Payoff(forward, 0)
	if _, err := signed(gross + strike); err != nil || gross <= 1e-17*math.Abs(strike) {
		return premium(floor)
	}
	// The call and the put have the same time value. A put on holdings that are all long is bounded, which suits sampling.
	unit := math.Copysign(gross, forward+strike)
	for i := range amounts {
		amounts[i] /= unit
	}
	sum, err := newLognormalSum(amounts, deviations, root, strike/unit)
	if err != nil {
		return 0, err
	}
	put, err := sum.put(ctx, 1e-4*size/gross)
	if err != nil {
		return 0, err
	}
	return premium(floor + gross*max(put-options.Put.Payoff(forward/unit, 0), 0))
}

func (b Basket) check(assets []Asset, rate float64) error {
	switch {
	case len(assets) == 0:
		return fault.Malformed("spots must hold at least one price")
	case len(assets) > maxAssets:
		return fmt.Errorf("spots must hold at most %d prices, not %d", maxAssets, len(assets))
	case len(b.Weights) != len(assets):
		return fault.Malformed("weights must have one value for each of the %d spots, not %d", len(assets), len(b.Weights))
	}
	for i, a := range assets {
		if err := cmp.Or(a.check("s", b.Time, maxQuadratureDeviation), check.Finite("weights", b.Weights[i])); err != nil {
			return err
		}
	}
	return cmp.Or(checkType("type", b.Type), check.Finite("strike", b.Strike), checkYield("rate", rate, b.Time))
}
