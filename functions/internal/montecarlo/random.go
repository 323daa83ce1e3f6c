package montecarlo

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Normals fills z with the start of the stream of standard normal numbers that the seed and three counters name.
func Normals(z []float64, seed uint64, a, b, c uint32) {
	for i := range z {
		x, y := philox(seed, uint32(i/2), a, b, c)
		if i%2 == 1 {
			x = y
		}
		z[i] = uniform(x)
	}
	normInv(z)
}

func normInv(z []float64) {
	for i, u := range z {
		z[i] = mathext.NormalQuantile(u)
	}
}

func advance(x, z []float64, drift, spread float64) {
	for i := range x {
		x[i] += drift + spread*z[i]
	}
}

// uniform returns the middle of one of 2⁵² equal slices of (0, 1).
func uniform(bits uint64) float64 { return math.Float64frombits(bits>>12|0x3ff<<52) - (1 - 0x1p-53) }

func philox(key uint64, c0, c1, c2, c3 uint32) (x, y uint64) {
	k0, k1 := uint32(key), uint32(key>>32)
	for range 10 {
		p, q := 0xD2511F53*uint64(c0), 0xCD9E8D57*uint64(c2)
		c0, c1, c2, c3 = uint32(q>>32)^c1^k0, uint32(q), uint32(p>>32)^c3^k1, uint32(p)
		k0, k1 = k0+0x9E3779B9, k1+0xBB67AE85
	}
	return uint64(c0)<<32 | uint64(c1), uint64(c2)<<32 | uint64(c3)
}
