package numeric

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"example.com/abaco/functions/internal/vector"
)

const (
	sqrt2Pi    = math.Sqrt2 * math.SqrtPi
	logSqrt2Pi = 0.918938533204672741780329736406
)

// NormPDF returns the standard normal density φ(x) = e^(−x²/2)/√(2π).
func NormPDF(x float64) float64 {
	if math.Abs(x) > 39 {
		return 0
	}
	return expSquare(x, -0.5) / sqrt2Pi
}

// NormCDF returns the standard normal distribution N(x). The left tail keeps its relative accuracy.
func NormCDF(x float64) float64 {
	if x < -1 {
		return NormPDF(x) * millsRatio(-x)
	}
	return math.Erfc(-x/math.Sqrt2) / 2
}

// logNormCDF returns ln N(x), also where N(x) underflows or rounds to 1.
func logNormCDF(x float64) float64 {
	if x < 0 {
		return math.Log(millsRatio(-x)) - x*x/2 - logSqrt2Pi
	}
	return math.Log1p(-NormCDF(-x))
}

// NormInv returns the x at which N(x) = p, by Wichura's algorithm AS 241.
// Like the functions of package math, it gives ∓Inf at 0 and 1, and NaN beyond them.
func NormInv(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	const smallestNormal = 0x1p-1022
	if p == 0 || p >= smallestNormal {
		return mathext.NormalQuantile(p)
	}
	// math.Log is wrong for subnormal numbers on amd64, so go the rest of the way by Newton's method.
	x, target := mathext.NormalQuantile(smallestNormal), math.Log(p*0x1p52)-52*math.Ln2
	for range 4 {
		x += (target - logNormCDF(x)) * millsRatio(-x)
	}
	return x
}

// Erfcx returns the scaled complementary error function e^(x²)·erfc(x), which does not underflow.
func Erfcx(x float64) float64 {
	switch {
	case x < -27:
		return math.Inf(1)
	case x < 0.5:
		return expSquare(x, 1) * math.Erfc(x)
	}
	return millsRatio(x*math.Sqrt2) * (math.Sqrt2 / math.SqrtPi)
}

// expSquare returns e^(scale·x²) for a scale that is a power of two, without the error of rounding x².
func expSquare(x, scale float64) float64 {
	square := float64(x * x)
	return math.Exp(scale*square) * (1 + scale*math.FMA(x, x, -square))
}

// millsRatio returns N(−z)/φ(z) for z ≥ 0.
func millsRatio(z float64) float64 {
	if z > 1e9 {
		return 1 / z
	}
	ratio, _ := vector.Mills(z, 0)
	return ratio
}
