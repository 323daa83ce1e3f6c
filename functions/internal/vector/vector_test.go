package vector

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

type mapping func(out, x []float64)

var primitives = map[string]struct {
	kernel    mapping
	reference func(float64) float64
	draw      func(u float64) float64
	tolerance func(x float64) float64 // Relative, in units of 2⁻⁵²; it covers the reference's error too.
}{
	"Exp":          {Exp, math.Exp, func(u float64) float64 { return 1400*u - 700 }, always(2)},
	"Log":          {Log, math.Log, func(u float64) float64 { return math.Exp(1400*u - 700) }, always(2)},
	"LogNearOne":   {Log, math.Log, func(u float64) float64 { return 0.5 + 1.5*u }, always(3)},
	"NormInv":      {NormInv, mathext.NormalQuantile, func(u float64) float64 { return u }, always(8)},
	"NormInvTails": {NormInv, mathext.NormalQuantile, func(u float64) float64 { return math.Exp(-700 * u) }, always(8)},
	"NormCDF": {
		NormCDF, func(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }, func(u float64) float64 { return 46*u - 37 },
		func(x float64) float64 { return 6 + x*x }, // The reference rounds x/√2.
	},
}

func always(tolerance float64) func(float64) float64 {
	return func(float64) float64 { return tolerance }
}

func draws(count int, draw func(float64) float64) []float64 {
	random, x := rand.New(rand.NewPCG(1, 2)), make([]float64, count)
	for i := range x {
		x[i] = draw(random.Float64())
	}
	return x
}

func TestPrimitivesMatchTheirReferences(t *testing.T) {
	for name, p := range primitives {
		x := draws(50_000, p.draw)
		out := make([]float64, len(x))
		p.kernel(out, x)
		for i, got := range out {
			if want := p.reference(x[i]); !(math.Abs(got-want) <= p.tolerance(x[i])*0x1p-52*math.Abs(want)) {
				t.Fatalf("%s(%v) = %v, want %v", name, x[i], got, want)
			}
		}
	}
}

// The finite values are from mpmath.
func TestPrimitivesAtTheirEdges(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	for name, cases := range map[string][][2]float64{
		"Exp":     {{0, 1}, {-inf, 0}, {-800, 0}, {-745, 5e-324}, {709.7, 1.6549840276802644e308}, {709.8, inf}, {inf, inf}, {nan, nan}},
		"Log":     {{1, 0}, {0, -inf}, {-1, nan}, {5e-324, -744.4400719213812}, {math.MaxFloat64, 709.782712893384}, {inf, inf}, {nan, nan}},
		"NormCDF": {{0, 0.5}, {-inf, 0}, {-30, 4.906713927148187e-198}, {9, 1}, {inf, 1}, {nan, nan}},
		"NormInv": {{0.5, 0}, {0, -inf}, {1, inf}, {5e-324, -38.467405617144344}, {-0.1, nan}, {1.1, nan}, {nan, nan}},
	} {
		for _, c := range cases {
			x := draws(8, func(float64) float64 { return c[0] })
			primitives[name].kernel(x, x)
			got, want := x[0], c[1]
			if agree := got == want || math.Abs(got/want-1) < 1e-15 || math.IsNaN(got) && math.IsNaN(want); !agree {
				t.Errorf("%s(%v) = %v, want %v", name, c[0], got, want)
			}
		}
	}
}

func TestTreeStepWorksInPlace(t *testing.T) {
	OnEveryPath(func(path Path) {
		before, ladder := draws(78, math.Sqrt), draws(77, math.Sin)
		values := append([]float64{}, before...)
		TreeStep(values[:77], values, values[1:], ladder, 0.25, 0.5, 1, 2)
		for i, got := range values[:77] {
			if want := max(before[i]/4+before[i+1]/2, 1-2*ladder[i]); got != want {
				t.Fatalf("%v: node %d is %v, want %v", path, i, got, want)
			}
		}
	})
}

func BenchmarkPrimitives(b *testing.B) {
	for _, name := range []string{"Exp", "Log", "NormCDF", "NormInv"} {
		p := primitives[name]
		x, out := draws(1000, p.draw), make([]float64, 1000)
		OnEveryPath(func(path Path) {
			b.Run(name+"/"+path.String(), func(b *testing.B) {
				for b.Loop() {
					p.kernel(out, x)
				}
			})
		})
	}
}
