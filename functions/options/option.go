// Package options values calls and puts: closed forms and their inverses, trees,
// grids, simulation, smiles, finite markets and strategies.
//
// Rates and volatilities are decimals, rates are continuously compounded, and time is in years.
package options

// Type says whether an option is a call or a put. Its value is the sign of the payoff's slope.
type Type int

// The types of option.
const (
	Call Type = 1
	Put  Type = -1
)

// Payoff returns what exercise pays: max(spot − strike, 0) for a call, max(strike − spot, 0) for a put.
func (t Type) Payoff(spot, strike float64) float64 { return max(float64(t)*(spot-strike), 0) }

// Exercise says when an option may be exercised.
type Exercise int

// The styles of exercise.
const (
	European Exercise = iota // At expiry.
	American                 // At any time up to expiry.
)

// An Option is a call or a put on an asset that follows geometric Brownian motion.
type Option struct {
	Type     Type
	Spot     float64
	Strike   float64
	Time     float64 // To expiry.
	Rate     float64
	Vol      float64
	Dividend float64 // A yield; for a currency, the foreign rate.
}
