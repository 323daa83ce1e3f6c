package american

import (
	"math"

	"example.com/abaco/functions/internal/vector"
)

// The matrices here are so small that a general library's calls would cost more than the sums.
// They are stored by rows, and their sides are multiples of block.
const block = 8

// combine sets out to the sum of the matrix's rows, each times its weight.
func combine(out, matrix, weights []float64) {
	clear(out)
	n := len(out)
	for i := 0; i < len(weights); i += block {
		m, w := matrix[i*n:], (*[block]float64)(weights[i:])
		vector.AddProducts(out, out, m, m[n:], m[2*n:], m[3*n:], m[4*n:], m[5*n:], m[6*n:], m[7*n:],
			w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7])
	}
}

// divide overwrites x with matrix⁻¹·x by Gaussian elimination, and spoils the matrix. It does not
// pivot: the Jacobian of a Volterra equation is nearly triangular, with a strong diagonal.
func divide(x, matrix []float64) {
	n := len(x)
	for k := range n {
		pivot := matrix[k*n+k : k*n+n]
		pivot[0] = 1 / pivot[0]
		for i := k + 1; i < n; i++ {
			row := matrix[i*n+k:][:len(pivot)]
			factor := row[0] * pivot[0]
			for j := 1; j < len(pivot); j++ {
				row[j] -= factor * pivot[j]
			}
			x[i] -= factor * x[k]
		}
	}
	for k := n - 1; k >= 0; k-- {
		row, sum := matrix[k*n:][:n], x[k]
		for j := n - 1; j > k; j-- {
			sum -= row[j] * x[j]
		}
		x[k] = sum * row[k]
	}
}

// largest returns the greatest size of any x, or NaN if there is one.
func largest(x []float64) (size float64) {
	for _, v := range x {
		size = max(size, math.Abs(v))
	}
	return size
}
