package montecarlo

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

var samplers = []Sampler{Pseudo, Antithetic, Sobol}

// meanPrice pays the mean of a driftless lognormal price over the steps, whose expectation is 1.
func meanPrice(steps int) Model {
	spread := 0.3 / math.Sqrt(float64(steps))
	return Model{Steps: steps, Drift: -spread * spread / 2, Spread: spread, Unit: 1 / float64(steps), Payoff: func(values []float64, paths *Block) {
		for range steps {
			vector.AddExp(values, values, paths.Next())
		}
	}}
}

func start(t *testing.T, m Model, s Sampling) *Simulation {
	t.Helper()
	simulation, err := New(m, s)
	if err != nil {
		t.Fatal(err)
	}
	return simulation
}

func estimate(t *testing.T, m Model, s Sampling) Estimate {
	t.Helper()
	e, err := start(t, m, s).Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// The known answers are those published with Random123.
func TestPhiloxGivesTheKnownAnswers(t *testing.T) {
	for _, c := range [][7]uint64{
		{0, 0, 0, 0, 0, 0x6627e8d5_e169c58d, 0xbc57ac4c_9b00dbd8},
		{0xffffffff, 0xffffffff, 0xffffffff, 0xffffffff, math.MaxUint64, 0x408f276d_41c83b0e, 0xa20bc7c6_6d5451fd},
		{0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344, 0x299f31d0_a4093822, 0xd16cfe09_94fdcceb, 0x5001e420_24126ea1},
	} {
		if high, low := vector.PhiloxBits(c[0], c[1], c[2], c[3], c[4]); high != c[5] || low != c[6] {
			t.Errorf("%x gives %x %x", c[:5], high, low)
		}
	}
}

func TestNormalsAreBoxMullerOfPhilox(t *testing.T) {
	const pairs = 5000
	z := make([]float64, 2*pairs)
	Stream{7, 1, 2, 3}.Normals(z)
	for i := range uint64(pairs) {
		high, low := vector.PhiloxBits(i, 1, 2, 3, 7)
		radius := math.Sqrt(-2 * math.Log(uniform(high)))
		sin, cos := math.Sincos(math.Pi * (uniform(low) - 0.5))
		if miss := math.Hypot(z[i]-radius*cos*(1-2*float64(low&1)), z[pairs+i]-radius*sin); miss > 1e-14 {
			t.Fatalf("pair %d is off by %g", i, miss)
		}
	}
}

func TestNormalsAreNormalAndIndependent(t *testing.T) {
	const n = 400_001
	z, other := make([]float64, n), make([]float64, n)
	Stream{Seed: 1}.Normals(z)
	for _, s := range []Stream{{Seed: 2}, {Seed: 1, A: 1}, {Seed: 1, B: 1}, {Seed: 1, C: 1}, {Seed: 1 + 1<<32}} {
		s.Normals(other)
		if c := stat.Correlation(z, other, nil); math.Abs(c) > 4/math.Sqrt(n) {
			t.Errorf("%v has a correlation of %g with the first stream", s, c)
		}
	}
	slices.Sort(z)
	for i, x := range z { // Kolmogorov's test, at the 0.1% level.
		if gap := math.Abs(numeric.NormCDF(x) - float64(i)/n); gap > 1.95/math.Sqrt(n) {
			t.Fatalf("the distribution is off by %g at %g", gap, x)
		}
	}
}

func TestScrambledSobolPointsFillEveryBox(t *testing.T) {
	const n = 1024
	coordinate := func(dimension int) []float64 {
		u := make([]float64, n)
		SobolNormals(u[:300], 5, 3, dimension, 0)
		SobolNormals(u[300:], 5, 3, dimension, 300)
		vector.NormCDF(u, u)
		return u
	}
	boxes := func(x, y []float64, across int) int {
		filled := map[[2]int]bool{}
		for i := range x {
			filled[[2]int{int(x[i] * float64(across)), int(y[i] * float64(n/across))}] = true
		}
		return len(filled)
	}
	for dimension := range sobolDirections {
		if u := coordinate(dimension); boxes(u, u, n) != n {
			t.Errorf("dimension %d fills %d of %d slices", dimension, boxes(u, u, n), n)
		}
	}
	for across := 1; across <= n; across *= 2 {
		if filled := boxes(coordinate(0), coordinate(1), across); filled != n {
			t.Errorf("the first two dimensions fill %d of %d boxes, %d across", filled, n, across)
		}
	}
}

func TestEveryStepHasItsMeanAndVariance(t *testing.T) {
	for _, sampler := range samplers {
		for _, steps := range []int{1, 2, 7, 300} {
			// The squares of the standardised steps, and of the standardised end, each average 1.
			m := Model{Steps: steps, Drift: 3, Spread: 2, Unit: 1 / float64(steps+1), Payoff: func(values []float64, paths *Block) {
				before := paths.Scratch()
				for range steps {
					for i, x := range paths.Next() {
						values[i] += (x - before[i] - 3) * (x - before[i] - 3) / 4
						before[i] = x
					}
				}
				for i, x := range before {
					values[i] += math.Pow(x-3*float64(steps), 2) / (4 * float64(steps))
				}
			}}
			if e := estimate(t, m, Sampling{10_001, 1, sampler}); math.Abs(e.Price-1) > 4*e.StdError || e.StdError > 0.03 {
				t.Errorf("sampler %d, %d steps: %+v", sampler, steps, e)
			}
		}
	}
}

func TestSobolBeatsIndependentPathsByFar(t *testing.T) {
	m := meanPrice(252)
	if pseudo, sobol := estimate(t, m, Sampling{1 << 15, 1, Pseudo}), estimate(t, m, Sampling{1 << 15, 1, Sobol}); sobol.StdError > pseudo.StdError/20 {
		t.Errorf("Sobol gives %+v, and independent paths %+v", sobol, pseudo)
	}
}

func TestBitsDoNotDependOnThreadsOrderOrProcessor(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, sampler := range samplers {
		s := start(t, meanPrice(40), Sampling{30_011, 9, sampler})
		parts := make([][]float64, s.Parts())
		for i := range slices.Backward(parts) {
			parts[i], _ = s.Part(t.Context(), i)
		}
		want, err := s.Join(parts)
		if err != nil || len(parts) < 2 {
			t.Fatalf("%d parts: %v", len(parts), err)
		}
		vector.OnEveryPath(func(path vector.Path) {
			runtime.GOMAXPROCS(1 + 3*int(path))
			if got, _ := s.Run(t.Context()); got != want {
				t.Errorf("sampler %d on %s: got %+v, want %+v", sampler, path, got, want)
			}
		})
		if _, err := s.Join(append(parts[1:], nil)); err == nil {
			t.Error("a missing part was joined")
		}
	}
}

func TestPartsCoverEverySampleOnce(t *testing.T) {
	for _, sampler := range samplers {
		for _, paths := range []int{2, 3, 31, 33, 256, 257, 99_999, 12_345_679, MaxPaths} {
			s := start(t, meanPrice(MaxSteps), Sampling{paths, 1, sampler})
			reached := make([]float64, s.groups)
			for part := range s.Parts() {
				group, first, end := s.span(part)
				if float64(first) != reached[group] || end <= first {
					t.Fatalf("sampler %d, %d paths: part %d has samples %d to %d", sampler, paths, part, first, end)
				}
				reached[group] = float64(end)
			}
			if int(floats.Sum(reached)) != s.samples || s.Parts() > maxParts {
				t.Errorf("sampler %d, %d paths: %d parts reach %v", sampler, paths, s.Parts(), reached)
			}
		}
	}
}

func TestMemoryDoesNotGrowWithPaths(t *testing.T) {
	for _, sampler := range samplers {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		estimate(t, meanPrice(2), Sampling{2_000_000, 1, sampler})
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 2_000_000 {
			t.Errorf("sampler %d took %d bytes", sampler, taken)
		}
	}
}

func TestARunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := Model{Steps: 1, Payoff: func([]float64, *Block) { cancel() }}
	if _, err := start(t, m, Sampling{Paths: MaxPaths}).Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
