package american

import "math"

// The matrices here are so small that a general library's calls would cost more than the sums.
// They are stored by rows, and their widths are multiples of block.
const block = 8

// multiply sets out to matrix·x.
func multiply(out, matrix, x []float64) {
	clear(out)
	for j := 0; j < len(x); j += block {
		x0, x1, x2, x3, x4, x5, x6, x7 := x[j], x[j+1], x[j+2], x[j+3], x[j+4], x[j+5], x[j+6], x[j+7]
		for i := range out {
			m := (*[block]float64)(matrix[i*len(x)+j:])
			out[i] += (m[0]*x0 + m[1]*x1 + (m[2]*x2 + m[3]*x3)) + (m[4]*x4 + m[5]*x5 + (m[6]*x6 + m[7]*x7))
		}
	}
}

// combine sets out to the sum of the matrix's rows, each times its weight.
func combine(out, matrix, weights []float64) {
	for j := 0; j < len(out); j += block {
		var s0, s1, s2, s3, s4, s5, s6, s7 float64
		for i, w := range weights {
			m := (*[block]float64)(matrix[i*len(out)+j:])
			s0, s1, s2, s3 = s0+w*m[0], s1+w*m[1], s2+w*m[2], s3+w*m[3]
			s4, s5, s6, s7 = s4+w*m[4], s5+w*m[5], s6+w*m[6], s7+w*m[7]
		}
		*(*[block]float64)(out[j:]) = [block]float64{s0, s1, s2, s3, s4, s5, s6, s7}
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
