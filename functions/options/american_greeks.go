package options

import (
	"cmp"
	"math"

	"example.com/abaco/functions/internal/american"
)

// AmericanGreeks returns AmericanPrice and its sensitivities. Delta and gamma differentiate the
// integral, theta follows from the Black-Scholes equation, and vega and rho are central differences.
func (o Option) AmericanGreeks() (Valuation, error) {
	price, err := o.AmericanPrice()
	if err != nil {
		return Valuation{}, err
	}
	put := o.asPut()
	var g Valuation
	switch {
	case !put.unit().Early():
		g, err = o.valuation()
	case o.certain():
		g, err = o.greeksWithoutVol()
	default:
		g, err = o.greeksWithPremium()
	}
	if err == nil && math.IsNaN(g.Delta+g.Gamma+g.Vega+g.Rho) || math.IsNaN(g.Theta) {
		return Valuation{}, errTooLarge
	}
	g.Price = price
	return g, err
}

func (o Option) greeksWithoutVol() (Valuation, error) {
	best := o.bestWithoutVol()
	if o.Time == 0 {
		best = o
	}
	if price, _ := best.Price(); price == 0 && o.Spot == o.Strike && o.Spot > 0 && o.Time > 0 && o.Rate != o.Dividend {
		// The drift is out of the money, so the value is the payoff. On its kink, delta is the perpetual option's limit.
		return Valuation{Delta: float64(o.Type) / math.E, Gamma: math.Inf(1)}, nil
	}
	g, err := best.valuation()
	g.Theta = min(g.Theta, 0) // More time never harms a holder who can exercise.
	if best.Time < o.Time {
		g.Theta = 0
	}
	if best.Time < o.Time && best.Time > 0 { // The best time moves with the spot.
		g.Gamma = math.Abs(g.Delta * o.Dividend / (o.Spot * (o.Dividend - o.Rate)))
	}
	return g, err
}

func (o Option) greeksWithPremium() (Valuation, error) {
	put := o.asPut()
	x := logQuotient(put.Spot, put.Strike)
	region, err := put.unit().Region()
	if err != nil || region.Holds(x) {
		return Valuation{Delta: float64(o.Type)}, err
	}
	g, errEuropean := o.valuation()
	premium, errPremium := region.Premium(x)
	delta, spotGamma, errSlopes := region.Slopes(x)
	if o.Type == Call {
		moneyness := o.Strike / o.Spot
		delta, spotGamma = premium-moneyness*delta, moneyness*spotGamma
	}
	g.Delta += delta
	g.Gamma = max(g.Gamma+spotGamma/o.Spot, 0)
	g.Theta = min(g.Theta+o.Rate*put.Strike*premium-o.Spot*((o.Rate-o.Dividend)*delta+o.Vol*o.Vol/2*spotGamma), 0)

	// The premium has a kink where early exercise stops paying, so the rate's bump stays short of it.
	const bump = 1e-4
	rateScale := min(o.Vol/math.Sqrt(o.Time), 1/o.Time)
	toKink := max(math.Abs(put.Rate), put.Rate-put.Dividend)
	vega, errVega := o.americanSlope(bump*o.Vol, func(o *Option) *float64 { return &o.Vol })
	rho, errRho := o.americanSlope(min(bump*rateScale, max(toKink/10, bump*bump*rateScale)), func(o *Option) *float64 { return &o.Rate })
	g.Vega, g.Rho = max(vega, 0), rho
	return g, cmp.Or(errEuropean, errPremium, errSlopes, errVega, errRho)
}

// americanSlope returns the central difference of the price in one term.
func (o Option) americanSlope(bump float64, term func(*Option) *float64) (float64, error) {
	up, down := o, o
	*term(&up) += bump
	*term(&down) -= bump
	above, errAbove := up.americanPrice(american.Put.CarefulPremium)
	below, errBelow := down.americanPrice(american.Put.CarefulPremium)
	return quotientOrZero(above-below, *term(&up)-*term(&down)), cmp.Or(errAbove, errBelow)
}
