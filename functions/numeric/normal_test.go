package numeric

import (
	"math"
	"testing"
)

// The values are from mpmath, at 400 digits.
var normalCases = []struct {
	name   string
	f      func(float64) float64
	points [][2]float64
}{
	{"NormCDF", NormCDF, [][2]float64{
		{-37.5, 4.605353009581955e-308},
		{-10, 7.619853024160525e-24},
		{-1.5, 0.06680720126885807},
		{-0.3, 0.3820885778110474},
		{0, 0.5},
		{2, 0.9772498680518208},
		{8, 0.9999999999999993},
	}},
	{"NormPDF", NormPDF, [][2]float64{
		{0, 0.3989422804014327},
		{1.3, 0.17136859204780736},
		{-30.1, 7.300259384280611e-198},
	}},
	{"LogNormCDF", logNormCDF, [][2]float64{
		{-10000000000.0, -5e+19},
		{-100, -5005.524208694205},
		{-1, -1.8410216450092636},
		{0, -0.6931471805599453},
		{3, -0.0013508099647481938},
		{20, -2.7536241186062337e-89},
	}},
	{"Erfcx", Erfcx, [][2]float64{
		{-20.3, 1.859700651326472e+179},
		{-1, 5.008980080762283},
		{0, 1.0},
		{0.4, 0.6707877852947615},
		{0.6, 0.567804717386587},
		{30, 0.01879588886141675},
		{1000000000000.0, 5.641895835477563e-13},
	}},
	{"NormInv", NormInv, [][2]float64{
		{5e-324, -38.467405617144344},
		{1e-310, -37.663060331949524},
		{1e-100, -21.273453560965326},
		{0.01, -2.326347874040841},
		{0.4, -0.2533471031357997},
		{0.975, 1.9599639845400538},
	}},
}

func TestNormalFunctionsKeepTheirRelativeAccuracy(t *testing.T) {
	for _, c := range normalCases {
		for _, p := range c.points {
			if got := c.f(p[0]); !(math.Abs(got/p[1]-1) <= 1e-15) {
				t.Errorf("%s(%v) = %v, want %v", c.name, p[0], got, p[1])
			}
		}
	}
}

func TestNormalFunctionsAtTheirLimits(t *testing.T) {
	inf := math.Inf(1)
	for i, c := range [][2]float64{
		{NormCDF(-inf), 0}, {NormCDF(inf), 1}, {NormPDF(inf), 0}, {logNormCDF(-inf), -inf}, {logNormCDF(inf), 0},
		{Erfcx(inf), 0}, {Erfcx(-inf), inf}, {NormInv(0), -inf}, {NormInv(0.5), 0}, {NormInv(1), inf},
	} {
		if c[0] != c[1] {
			t.Errorf("limit %d is %v, want %v", i, c[0], c[1])
		}
	}
	if x := NormInv(1.5); !math.IsNaN(x) {
		t.Errorf("NormInv(1.5) = %v, want NaN", x)
	}
}
