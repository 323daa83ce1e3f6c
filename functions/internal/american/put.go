// Package american values early exercise by the integral equation of Andersen, Lake and Offengenden
// ("High-performance American option pricing", 2016).
//
// As there, the exercise boundary is a polynomial in the root of the time left, and the value is the
// European one plus the interest earned, less the dividends lost, while the spot is in the exercise
// region. Here the boundary is found by Newton's method, which takes two or three steps and still
// converges at small volatilities.
//
// When dividend < rate < 0 the region has a lower edge too. No path can cross the region unexercised,
// so each edge has an equation of its own, until they meet and the region closes.
package american

import "math"

// A Put has a strike of 1. Its time and volatility must be above zero.
type Put struct{ Time, Rate, Vol, Dividend float64 }

// Early reports whether exercise before expiry can ever pay.
func (p Put) Early() bool { return p.Rate > 0 || p.Rate > p.Dividend }

// Limits returns the logs of the least and greatest spots at which to exercise just before expiry,
// or at any time if the volatility is zero. It needs [Put.Early].
func (p Put) Limits() (lower, upper float64) {
	if p.Rate < 0 {
		return p.start(-1), 0
	}
	return math.Inf(-1), p.start(1)
}

// start returns where an edge is at expiry: at the strike, or where the interest equals the dividends.
func (p Put) start(side float64) float64 {
	if side > 0 && p.Rate >= p.Dividend {
		return 0
	}
	if gap := (p.Rate - p.Dividend) / p.Dividend; math.Abs(gap) < 0.5 {
		return math.Log1p(gap)
	}
	return math.Log(math.Abs(p.Rate)) - math.Log(math.Abs(p.Dividend))
}

// decay returns the rate at which an edge approaches the perpetual one, r + μ²/2σ², and the drift μ of the log spot.
func (p Put) decay() (rate, drift float64) {
	drift = p.Rate - p.Dividend - p.Vol*p.Vol/2
	return p.Rate + square(drift/p.Vol)/2, drift
}

// reach returns how far an edge moves in unlimited time, or +Inf if the region closes.
//
// An edge that starts at the strike ends at β/(1 + β), where σ²β²/2 − μβ − r = 0, and a lower edge
// moves as far. One that starts at r/q < 1 ends at r/q·γ/(1 + γ), where σ²γ²/2 + (μ + σ²)γ − q = 0.
func (p Put) reach() float64 {
	decay, drift := p.decay()
	if p.Rate <= 0 && (decay <= 0 || drift <= 0) {
		return math.Inf(1)
	}
	root, variance, rate := p.Vol*math.Sqrt(2*decay), p.Vol*p.Vol, p.Rate
	if p.Rate < p.Dividend {
		drift, rate = -drift-variance, p.Dividend
	}
	if drift > 0 {
		return math.Log1p(variance / (drift + root))
	}
	return math.Log1p((root - drift) / (2 * rate))
}

// settled returns the time left beyond which the edges are within about 1e-8 of the perpetual ones.
func (p Put) settled() float64 {
	const foldings = 15
	decay, drift := p.decay()
	reach := p.reach()
	if math.IsInf(reach, 0) {
		return reach
	}
	journey := (reach - p.start(1)) * max(drift/(p.Vol*p.Vol)+1, 0) // A far edge takes time to get there.
	return (foldings + journey) / decay
}

func square(x float64) float64 { return x * x }
