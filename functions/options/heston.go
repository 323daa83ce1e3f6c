package options

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/numeric"
)

// Heston is a European option on an asset whose variance v follows dv = κ(θ − v)dt + ξ√v·dW (Heston, 1993).
type Heston struct {
	Type                               Type
	Spot, Strike, Time, Rate, Dividend float64

	V0    float64 // Today's variance.
	Kappa float64 // The speed at which it reverts,
	Theta float64 // and the level.
	Xi    float64 // Its volatility.
	Rho   float64 // Its correlation with the asset.
}

// Price integrates the characteristic function φ of the log of the final spot over its forward (Lewis, 2001):
//
//	price = ceiling − √(asset·cash)/π · Re ∫ e^(ixz)·φ(z − i/2)/(z² + ¼) dz,  x = ln(asset/cash),
//
// along a ray from 0 that is turned off the real axis so that the oscillations die out (Andersen and Lake, 2018).
// The Feller condition need not hold.
func (h Heston) Price() (float64, error) {
	legs, err := Option{Type: h.Type, Spot: h.Spot, Strike: h.Strike, Time: h.Time, Rate: h.Rate, Dividend: h.Dividend}.exchange()
	if err := cmp.Or(err, check.AtLeast("v0", h.V0, 0), check.AtLeast("kappa", h.Kappa, 0), check.AtLeast("theta", h.Theta, 0),
		check.AtLeast("xi", h.Xi, 0), check.Between("rho", h.Rho, -1, 1)); err != nil {
		return 0, err
	}
	// Past these limits, the variance's own randomness changes nothing that a float64 holds.
	if variance := h.meanVariance(); h.Xi < 1e-30 || variance < 1e-40 || math.Abs(legs.moneyness) > 700 {
		return representable(legs.price(math.Sqrt(variance)))
	}
	integral, ok := h.integrate(legs.moneyness)
	if !ok {
		return 0, errors.New("the Heston integral does not converge; check the sizes of v0, kappa, theta, xi and time")
	}
	timeValue := min(legs.asset, legs.cash) * (1 - integral)
	return min(legs.floor+max(timeValue, 0), legs.ceiling), nil
}

// meanVariance returns the expected integral of the variance up to expiry.
func (h Heston) meanVariance() float64 {
	memory, loss := meanDecay(complex(h.Kappa*h.Time, 0))
	return h.Time * (h.V0*real(memory) + h.Theta*real(loss))
}

// integrate returns E[min(asset·e^X, cash)] over min(asset, cash).
func (h Heston) integrate(moneyness float64) (float64, bool) {
	// Far out, the integrand turns at this rate. Leaning the ray to the same side makes that a decay.
	turning := moneyness - h.Rho*(h.V0+h.Kappa*h.Theta*h.Time)/h.Xi
	scale := math.Exp(math.Abs(moneyness)/2) / math.Pi
	// Nearer in, it turns at the rate of the moneyness. If that has the other sign, the ray must lean less,
	// or else the integrand dies on that other side before it is far out.
	lean := math.Copysign(math.Pi/8, turning)
	for _, angle := range []float64{lean, lean / 4, lean / 16, -lean, lean / 64, lean / 256, 0} {
		direction := cmplx.Rect(1, angle)
		integrand := func(r float64) complex128 {
			z := complex(r, 0) * direction
			return cmplx.Exp(complex(0, moneyness)*z+h.logCharacteristic(z)) * direction / (z*z + 0.25)
		}
		if panels := rayPanels(integrand, 1e-15/scale); panels != nil {
			integral, err := numeric.Integrate(func(r float64) float64 { return real(integrand(r)) }, 1e-13, panels...)
			return integral * scale, err == nil
		}
	}
	return 0, false
}

// rayPanels returns points that grow geometrically until what is left of f's integral is negligible.
// It returns nil if f, which is at most 1/(r² + ¼) on the real axis, first grows well past that.
func rayPanels(f func(r float64) complex128, negligible float64) []float64 {
	panels := []float64{0}
	for r := 1.0; ; r *= 2.5 {
		panels = append(panels, r)
		switch tail := cmplx.Abs(f(r)) * r; {
		case !(tail*r < 4):
			return nil
		case tail < max(negligible, 1e-20):
			return panels
		}
	}
}

// logCharacteristic returns ln φ(z − i/2), in the form that stays on the logarithm's principal branch
// (Lord and Kahl, 2010), arranged so that nothing cancels as ξ, κ or the time goes to 0, or ρ to ±1.
func (h Heston) logCharacteristic(z complex128) complex128 {
	kappa, xi, time := h.Kappa-h.Rho*h.Xi/2, h.Xi, complex(h.Time, 0)
	xi2, zz := complex(xi*xi, 0), z*z+0.25
	beta := complex(kappa, 0) - complex(0, h.Rho*xi)*z
	d := cmplx.Sqrt(complex(kappa*kappa+xi*xi/4, 0) - complex(0, 2*kappa*h.Rho*xi)*z + complex(xi*xi*(1-h.Rho)*(1+h.Rho), 0)*z*z)
	root := -zz / (beta + d) // Of the Riccati equation: (β − d)/ξ².
	if real(beta*cmplx.Conj(d)) < 0 {
		root = (beta - d) / xi2
	}
	memory, loss := meanDecay(d * time)
	y := time / 2 * memory
	w := xi2 * root * y
	return complex(h.Kappa*h.Theta, 0)*root*time*(loss+memory*logShortfall(w)) - complex(h.V0, 0)*zz*y/(1+w)
}

// meanDecay returns (1 − e^(−z))/z, and 1 less that.
func meanDecay(z complex128) (mean, loss complex128) {
	if real(z)*real(z)+imag(z)*imag(z) < 1e-6 {
		loss = z * (1.0/2 - z*(1.0/6-z*(1.0/24-z*(1.0/120-z/720))))
		return 1 - loss, loss
	}
	fall := -math.Expm1(-real(z))
	sin, cos := math.Sincos(imag(z) / 2)
	mean = complex(fall+2*sin*sin*(1-fall), 2*sin*cos*(1-fall)) / z
	return mean, 1 - mean
}

// logShortfall returns 1 − ln(1 + z)/z.
func logShortfall(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch size := x*x + y*y; {
	case size < 1e-6:
		return z * (1.0/2 - z*(1.0/3-z*(1.0/4-z*(1.0/5-z/6))))
	case size < 0.25:
		return 1 - complex(math.Log1p(2*x+size)/2, math.Atan2(y, 1+x))/z
	default:
		return 1 - cmplx.Log(1+z)/z
	}
}
