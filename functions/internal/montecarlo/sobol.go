package montecarlo

import "math/bits"

//go:generate go run ./directions

// sobolNormals returns one coordinate of the block's Sobol points as normal draws. Past the table's
// dimensions, which only fill in fine detail of a path, the draws are pseudo-random.
func (b *Block) sobolNormals(dimension int) []float64 {
	if dimension >= len(sobolDirections) {
		return b.pseudoNormals(dimension)
	}
	z := b.draws[:b.samples]
	// No pseudo-random draw has a last counter this large, so the scrambling is independent of them all.
	shift, factor := philox(b.sim.sampling.Seed, 0, uint32(dimension), uint32(b.group), ^uint32(0)) //nolint:gosec // Both are small.
	sobolUniforms(z, &sobolDirections[dimension], uint32(b.first), shift, factor)                   //nolint:gosec // MaxPaths keeps it in range.
	normInv(z)
	return z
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
