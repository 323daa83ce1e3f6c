package numeric_test

import (
	"fmt"
	"math"
	"testing"

	"example.com/abaco/functions/numeric"
)

func TestGaussLegendreIsExactOnPolynomials(t *testing.T) {
	for _, n := range []int{1, 2, 7, 16, 101} {
		degree := float64(2*n - 1)
		got := numeric.GaussLegendre(n).Integrate(func(x float64) float64 { return math.Pow(x, degree) }, 0, 1)
		if want := 1 / (degree + 1); math.Abs(got-want) > 1e-14 {
			t.Errorf("%d nodes: got %v, want %v", n, got, want)
		}
	}
}

func TestIntegrateAdapts(t *testing.T) {
	for name, c := range map[string]struct {
		f    func(float64) float64
		want float64
	}{
		"singular end": {math.Log, -1},
		"kink":         {func(x float64) float64 { return math.Abs(x - 0.3) }, 0.29},
		"oscillating":  {func(x float64) float64 { return math.Cos(200 * x) }, math.Sin(200) / 200},
	} {
		if got, err := numeric.Integrate(c.f, 1e-13, 0, 1); err != nil || math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
	if got, err := numeric.Integrate(func(x float64) float64 { return 1 / x }, 1e-9, 0, 1); err == nil {
		t.Errorf("a divergent integral gave %v", got)
	}
}

func ExampleIntegrate() {
	area, _ := numeric.Integrate(math.Sin, 1e-12, 0, math.Pi)
	fmt.Printf("%.10f\n", area)
	// Output: 2.0000000000
}
