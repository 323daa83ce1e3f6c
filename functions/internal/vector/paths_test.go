package vector

import (
	"math"
	"math/rand/v2"
	"testing"
)

// columns makes a kernel's arguments, the same for the same seed, and keeps them for comparison.
type columns struct {
	rows      int
	random    *rand.Rand
	floatSets [][]float64
	wordSets  [][]uint64
}

// guard is the number of items after each column, which a kernel must leave alone.
const guard = 8

func (c *columns) word() uint64 { return c.random.Uint64() }

func (c *columns) float() float64 {
	edges := []float64{0, math.Copysign(0, -1), 1, -1, 5e-324, math.MaxFloat64, math.Inf(1), math.Inf(-1)}
	switch c.random.IntN(20) {
	case 0:
		return edges[c.random.IntN(len(edges))]
	case 1:
		return math.Ldexp(c.random.NormFloat64(), c.random.IntN(2000)-1000)
	case 2, 3:
		return 10 * c.random.NormFloat64()
	}
	return c.random.Float64()
}

func fill[T any](rows int, next func() T, sets *[][]T) []T {
	column := make([]T, rows+guard)
	for i := range column {
		column[i] = next()
	}
	*sets = append(*sets, column)
	return column[:rows]
}

func (c *columns) floats() []float64 { return fill(c.rows, c.float, &c.floatSets) }
func (c *columns) words() []uint64   { return fill(c.rows, c.word, &c.wordSets) }

func (c *columns) bits() []uint64 {
	var all []uint64
	for _, column := range c.floatSets {
		for _, x := range column {
			all = append(all, math.Float64bits(pick(math.IsNaN(x), math.NaN(), x)))
		}
	}
	for _, column := range c.wordSets {
		all = append(all, column...)
	}
	return all
}

func comparePaths(t *testing.T, kernel func(*columns)) {
	t.Helper()
	for _, rows := range []int{0, 1, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 45, 64, 5003} {
		var want []uint64
		OnEveryPath(func(path Path) {
			c := &columns{rows: rows, random: rand.New(rand.NewPCG(1, uint64(rows)))}
			kernel(c)
			if path == Generic {
				want = c.bits()
			}
			for i, got := range c.bits() {
				if got != want[i] {
					t.Fatalf("%v, %d rows: column %d, row %d is %#x, but %#x in plain Go",
						path, rows, i/(rows+guard), i%(rows+guard), got, want[i])
				}
			}
		})
	}
}

func TestTheEnvironmentCapsThePath(t *testing.T) {
	for name, limit := range map[string]Path{"generic": Generic, "AVX2": AVX2, "avx512": AVX512, "": AVX512} {
		if got, want := capped(name), min(limit, fastest()); got != want {
			t.Errorf("ABACO_CPU=%s gives %v, want %v", name, got, want)
		}
	}
}

func TestAShortColumnPanicsDespiteItsCapacity(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("Exp read past its input")
		}
	}()
	Exp(make([]float64, 16), make([]float64, 8, 16))
}
