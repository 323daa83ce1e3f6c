package montecarlo

import "example.com/abaco/functions/internal/vector"

// A Stream names a run of random numbers: a seed, and three counters of which the low 32 bits count.
type Stream struct {
	Seed    uint64
	A, B, C int
}

// Normals fills z with standard normal numbers, which depend only on the stream and the length of z.
//
//nolint:gosec // The counters are not negative.
func (s Stream) Normals(z []float64) {
	half := len(z) / 2
	vector.NormalPairs(z[:half], z[half:], 0, uint64(s.A), uint64(s.B), uint64(s.C), s.Seed)
	if len(z)%2 == 1 {
		var spare [1]float64
		vector.NormalPairs(z[2*half:], spare[:], uint64(half), uint64(s.A), uint64(s.B), uint64(s.C), s.Seed)
	}
}

// bits returns the stream's first 128 random bits.
func (s Stream) bits() (high, low uint64) {
	return vector.PhiloxBits(0, uint64(s.A), uint64(s.B), uint64(s.C), s.Seed) //nolint:gosec // The counters are not negative.
}
