package montecarlo

import (
	"math"
	"math/bits"

	"example.com/abaco/functions/internal/vector"
)

//go:generate go run ./directions

// SobolNormals fills z with one coordinate of the Sobol points from first on, as normal numbers. Each seed and
// replicate scrambles the points anew. Past the table's 128 dimensions the numbers are pseudo-random.
func SobolNormals(z []float64, seed uint64, replicate, dimension, first int) {
	if dimension >= len(sobolDirections) {
		Stream{seed, first, dimension, replicate}.Normals(z)
		return
	}
	shift, factor := Stream{seed, 0, dimension, replicate}.bits()
	sobolUniforms(z, &sobolDirections[dimension], uint32(first), shift, factor) //nolint:gosec // MaxPaths keeps it in range.
	vector.NormInv(z, z)
}

// sobolUniforms fills u with one coordinate of the points from first on, in Gray code order.
// The directions hold a fraction's first binary digit in their lowest bit.
func sobolUniforms(u []float64, directions *[32]uint32, first uint32, shift, factor uint64) {
	var digits uint32
	for gray := first ^ first>>1; gray != 0; gray &= gray - 1 {
		digits ^= directions[bits.TrailingZeros32(gray)]
	}
	for i := range u {
		u[i] = uniform(bits.Reverse64(scramble(uint64(digits), shift, factor)))
		first++
		digits ^= directions[bits.TrailingZeros32(first)%32]
	}
}

// scramble flips each digit by a hash of the digits before it, which is Owen's scrambling in the manner of
// Laine and Karras (2011): sums and products carry upward only. The random shift makes every point uniform.
func scramble(x, shift, factor uint64) uint64 {
	x ^= x * 0x9e3779b97f4a7c16
	x += shift
	x *= factor | 1
	x ^= x * 0xbf58476d1ce4e5ba
	x ^= x * 0x94d049bb133111ec
	return x
}

// uniform returns the middle of one of 2⁵² equal slices of (0, 1).
func uniform(bits uint64) float64 { return math.Float64frombits(bits>>12|0x3ff<<52) - (1 - 0x1p-53) }
