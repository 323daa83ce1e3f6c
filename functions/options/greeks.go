package options

import (
	"math"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// Greeks are a European option's price and its plain derivatives.
//
// At zero time or volatility they are the limits, and some limits are infinite: D1 and D2 away
// from the forward, and at the forward Gamma and, at zero time, Theta.
type Greeks struct {
	Price   float64
	Delta   float64 // ∂/∂spot.
	Gamma   float64 // ∂²/∂spot².
	Vega    float64 // ∂/∂vol, per 1.00.
	Theta   float64 // Per year of calendar time.
	Rho     float64 // ∂/∂rate, per 1.00.
	Vanna   float64 // ∂²/∂spot∂vol.
	Volga   float64 // ∂²/∂vol².
	D1, D2  float64
	ProbITM float64 // The risk-neutral probability of expiring in the money, N(±d₂).
}

// Greeks returns the Black-Scholes-Merton price and sensitivities.
func (o Option) Greeks() (Greeks, error) {
	var g Greeks
	g.Price, g.Delta, g.Gamma, g.Vega, g.Theta, g.Rho, g.Vanna, g.Volga, g.D1, g.D2, g.ProbITM =
		vector.BlackScholesGreeksRow(o.Type.sign(), o.Spot, o.Strike, o.Time, o.Rate, o.Dividend, o.Vol)
	if math.IsNaN(g.Price) {
		return o.carefulGreeks()
	}
	return g, nil
}

func (o Option) carefulGreeks() (Greeks, error) {
	legs, err := o.exchange()
	if err != nil {
		return Greeks{}, err
	}
	sign, rootTime, yield := float64(o.Type), math.Sqrt(o.Time), math.Exp(-o.Dividend*o.Time)
	deviation := min(o.Vol*rootTime, math.MaxFloat64)
	h := quotientOrZero(legs.moneyness, deviation)
	g := Greeks{Price: legs.price(deviation), D1: h + deviation/2, D2: h - deviation/2}
	g.ProbITM = numeric.NormCDF(sign * g.D2)
	share, loan := sign*numeric.NormCDF(sign*g.D1), sign*g.ProbITM*legs.cash
	g.Delta = yield * share
	g.Rho = o.Time * loan
	g.Theta = o.Dividend*legs.asset*share - o.Rate*loan
	if density := numeric.NormPDF(g.D1); density > 0 {
		d2PerVol := quotientOrZero(h, o.Vol) - rootTime/2
		g.Gamma = quotientOrZero(yield*density/o.Spot, deviation)
		g.Vega = legs.asset * density * rootTime
		g.Theta -= quotientOrZero(legs.asset*density*o.Vol, 2*rootTime)
		g.Vanna = -yield * density * d2PerVol
		g.Volga = g.Vega * g.D1 * d2PerVol
	}
	if math.IsNaN(g.Gamma) || math.IsNaN(g.Theta) {
		return Greeks{}, errTooLarge
	}
	if _, err := representable(max(math.Abs(g.Vega), math.Abs(g.Rho), math.Abs(g.Vanna), math.Abs(g.Volga))); err != nil {
		return Greeks{}, err
	}
	return g, nil
}

// A Valuation is a price and its plain derivatives, in the units of [Greeks] and with the same limits.
type Valuation struct{ Price, Delta, Gamma, Vega, Theta, Rho float64 }

// valuation is the part of Greeks that American options and strategies also have.
func (o Option) valuation() (Valuation, error) {
	g, err := o.Greeks()
	return Valuation{g.Price, g.Delta, g.Gamma, g.Vega, g.Theta, g.Rho}, err
}

// quotientOrZero returns a/b for b ≥ 0, taking 0/0 as 0.
func quotientOrZero(a, b float64) float64 {
	if a == 0 {
		return 0
	}
	return a / math.Abs(b) // A time or volatility of −0 must not turn the sign.
}
