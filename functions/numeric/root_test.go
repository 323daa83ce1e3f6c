package numeric_test

import (
	"errors"
	"math"
	"testing"

	"example.com/abaco/functions/numeric"
)

func TestRootFindersReachFullPrecision(t *testing.T) {
	for name, c := range map[string]struct {
		f, slope     func(float64) float64
		lo, hi, want float64
	}{
		"square root": {func(x float64) float64 { return x*x - 2 }, func(x float64) float64 { return 2 * x }, 0, 1e6, math.Sqrt2},
		"overflowing": {func(x float64) float64 { return math.Exp(x) - 2 }, math.Exp, -1e4, 1e4, math.Ln2},
		"tiny":        {func(x float64) float64 { return x - 1e-200 }, func(float64) float64 { return 1 }, -1, 1, 1e-200},
		"cycling":     {func(x float64) float64 { return math.Atan(x - 3) }, func(x float64) float64 { return 1 / (1 + (x-3)*(x-3)) }, -50, 90, 3},
		"jump":        {func(x float64) float64 { return math.Copysign(1, 0.3-x) }, func(float64) float64 { return 0 }, 0, 1, 0.3},
		"flat":        {func(x float64) float64 { return (x - 1) * (x - 1) * (x - 1) }, func(x float64) float64 { return 3 * (x - 1) * (x - 1) }, -4, 3, 1},
		"at an end":   {func(x float64) float64 { return x - 2 }, func(float64) float64 { return 1 }, 2, 5, 2},
	} {
		check := func(method string, got float64, err error) {
			if err != nil || math.Abs(got-c.want) > 2e-15*c.want {
				t.Errorf("%s, %s: got %v, %v; want %v", name, method, got, err, c.want)
			}
		}
		got, err := numeric.Root(c.f, c.lo, c.hi)
		check("Brent", got, err)
		got, err = numeric.Newton(func(x float64) (float64, float64) { return c.f(x), c.slope(x) }, c.hi, c.lo, c.hi)
		check("Newton", got, err)
		lo, hi, err := numeric.Bracket(c.f, c.hi, 0.1, c.lo, math.Inf(1))
		if err != nil || c.f(lo)*c.f(hi) > 0 {
			t.Errorf("%s: bracket [%v, %v], %v", name, lo, hi, err)
		}
	}
}

func TestRootIsSuperlinear(t *testing.T) {
	calls := 0
	_, err := numeric.Root(func(x float64) float64 { calls++; return math.Cos(x) - x }, 0, 2)
	if err != nil || calls > 10 {
		t.Errorf("%d calls, %v", calls, err)
	}
}

func TestRootFindersReportNoRoot(t *testing.T) {
	for _, f := range []func(float64) float64{math.Cosh, func(float64) float64 { return math.NaN() }} {
		_, brent := numeric.Root(f, -1, 2)
		_, newton := numeric.Newton(func(x float64) (float64, float64) { return f(x), math.Sinh(x) }, 1, -1, 2)
		_, _, bracket := numeric.Bracket(f, 0, 1, math.Inf(-1), math.Inf(1))
		for _, err := range []error{brent, newton, bracket} {
			if !errors.Is(err, numeric.ErrNoRoot) {
				t.Errorf("got %v, want ErrNoRoot", err)
			}
		}
	}
}
