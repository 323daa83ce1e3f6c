package exotics

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/vector"
)

func newColumns(columns, rows int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, columns*rows), rows))
}

// combine sets out to a constant plus a weighted sum of columns.
func combine(out []float64, constant float64, columns [][]float64, weights []float64) {
	for i := range out {
		out[i] = constant
	}
	x, w := columns, weights
	for ; len(w) >= 8; x, w = x[8:], w[8:] {
		vector.AddProducts(out, out, x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7])
	}
	for i, weight := range w {
		floats.AddScaled(out, weight, x[i])
	}
}

// dotAt returns the sum of weights[j]·values[first+j], where values are zero beyond their ends.
func dotAt(weights, values []float64, first int) float64 {
	lo, hi := max(first, 0), min(first+len(weights), len(values))
	if lo >= hi {
		return 0
	}
	return floats.Dot(weights[lo-first:hi-first], values[lo:hi])
}

// correlate sets out[i] to dotAt(weights, values, first+i), with vector code away from the ends.
func correlate(out, weights, values []float64, first int) {
	lo := min(max(-first, 0), len(out))
	size := max(min(len(out), len(values)-len(weights)+1-first)-lo, 0) &^ 7
	if size > 0 {
		shifted := make([][]float64, 0, 32)
		for j := range weights {
			shifted = append(shifted, values[first+lo+j:][:size])
		}
		combine(out[lo:lo+size], 0, shifted, weights)
	}
	for i := range lo {
		out[i] = dotAt(weights, values, first+i)
	}
	for i := lo + size; i < len(out); i++ {
		out[i] = dotAt(weights, values, first+i)
	}
}
