package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// SVI is Gatheral's raw form for the total implied variance vol²·time at k = ln(strike/forward):
//
//	w(k) = A + B·(Rho·(k − M) + √((k − M)² + Sigma²)).
type SVI struct{ A, B, Rho, M, Sigma float64 }

// Vol returns the implied volatility √(w/time). The time is the expiry that the parameters belong to.
func (m SVI) Vol(forward, strike, time float64) (float64, error) {
	if err := cmp.Or(check.Finite("a", m.A), check.AtLeast("b", m.B, 0), check.Between("rho", m.Rho, -1, 1), check.Finite("m", m.M), check.AtLeast("sigma", m.Sigma, 0),
		check.Above("forward", forward, 0), check.Above("strike", strike, 0), check.Above("time", time, 0)); err != nil {
		return 0, err
	}
	w := m.variance(logQuotient(strike, forward))
	if w < -priceRounding*math.Abs(m.A) {
		return 0, fmt.Errorf("fit gives a negative variance (%.6g) at strike %v; a must be at least −b·sigma·√(1 − rho²)", w, strike)
	}
	return representable(math.Sqrt(max(w, 0) / time))
}

func (m SVI) variance(k float64) float64 {
	return m.A + m.B*(m.Rho*(k-m.M)+math.Hypot(k-m.M, m.Sigma))
}

// leeBound is the steepest that total variance can rise in the log strike without arbitrage (Lee, 2004).
const leeBound = 2

func (m SVI) steepestWing() float64 { return m.B * (1 + math.Abs(m.Rho)) }

// ArbitrageFree reports whether the smile offers no butterfly arbitrage at any strike: its wings are within
// Lee's bound of 2, and its density is nowhere negative (Gatheral and Jacquier, 2014).
func (m SVI) ArbitrageFree() bool {
	if !(m.steepestWing() < leeBound) || m.A+m.B*m.Sigma*math.Sqrt(1-m.Rho*m.Rho) < 0 {
		return false
	}
	// With k = M + Sigma·sinh t, even steps in t are fine at the vertex and long in the wings.
	sigma := max(m.Sigma, 1e-9)
	for t, end := -math.Asinh(1e4/sigma), math.Asinh(1e4/sigma); t < end; t += 0.004 {
		grown := math.Exp(t)
		sinh, cosh := (grown-1/grown)/2, (grown+1/grown)/2
		k, w := m.M+sigma*sinh, m.A+m.B*sigma*((1+m.Rho)*grown+(1-m.Rho)/grown)/2
		slope, curvature := m.B*(m.Rho+sinh/cosh), m.B/(sigma*cosh*cosh*cosh)
		lead := 1 - k*slope/(2*w)
		if !(lead*lead-slope*slope/4*(1/w+0.25)+curvature/2 >= -1e-12) {
			return false
		}
	}
	return true
}
