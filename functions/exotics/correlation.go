package exotics

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/fault"
)

// correlationRounding is the most by which a computed correlation may break the rules of one.
const correlationRounding = 1e-9

// correlationRoot returns R such that R·Rᵀ is the table of correlations of n assets, which may be singular.
func correlationRoot(correlations [][]float64, n int) (*mat.Dense, error) {
	table, err := correlationTable(correlations, n)
	if err != nil {
		return nil, err
	}
	values, root, err := principalAxes(table)
	if err != nil {
		return nil, err
	}
	if values[0] < -correlationRounding*float64(n) {
		return nil, fmt.Errorf("correlations must be positive semidefinite, but their least eigenvalue is %.3g: no assets can have them all at once", values[0])
	}
	root.Apply(func(_, j int, x float64) float64 {
		if values[j] < 1e-14*float64(n) {
			return 0
		}
		return x * math.Sqrt(values[j])
	}, root)
	return root, nil
}

func correlationTable(correlations [][]float64, n int) (*mat.SymDense, error) {
	if len(correlations) != n {
		return nil, fault.Malformed("correlations must have one row for each of the %d spots, not %d", n, len(correlations))
	}
	table := mat.NewSymDense(n, nil)
	for i, row := range correlations {
		if len(row) != n {
			return nil, fault.Malformed("correlations must have one column for each of the %d spots, not %d", n, len(row))
		}
		for j, c := range row {
			switch {
			case !(math.Abs(c) <= 1+correlationRounding):
				return nil, fmt.Errorf("correlations must be from -1 to 1, not %v (row %d, column %d)", c, i+1, j+1)
			case i == j && c < 1-correlationRounding:
				return nil, fmt.Errorf("correlations must have 1 on the diagonal, not %v (row %d)", c, i+1)
			case j < i && math.Abs(c-correlations[j][i]) > correlationRounding:
				return nil, fmt.Errorf("correlations must be symmetric, but row %d, column %d is %v and its mirror is %v", i+1, j+1, c, correlations[j][i])
			}
			table.SetSym(i, j, c)
		}
	}
	return table, nil
}

// principalAxes returns a symmetric matrix's eigenvalues, ascending, and its eigenvectors as columns.
func principalAxes(m mat.Symmetric) ([]float64, *mat.Dense, error) {
	var eigen mat.EigenSym
	if !eigen.Factorize(m, true) {
		return nil, nil, errors.New("the correlations cannot be split into factors; check their values")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return eigen.Values(nil), &vectors, nil
}
