package simplex

import (
	"cmp"
	"context"
	"errors"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// search runs gonum's simplex method from a feasible basis and returns the best one.
// The problem must not be degenerate, so that a vertex's basis is where it is not 0.
func search(ctx context.Context, c []float64, a *mat.Dense, b *mat.VecDense, start []int, tolerance float64) (basis []int, err error) {
	rows, columns := a.Dims()
	if rows == columns {
		return start, nil
	}
	defer func() {
		if recover() != nil { // From watched, or from gonum if rounding has made the start infeasible.
			basis, err = nil, cmp.Or(ctx.Err(), ErrUnstable)
		}
	}()
	_, x, err := lp.Simplex(c, &watched{a, ctx.Err, 1000 + 100*(rows+columns)}, b.RawVector().Data, tolerance, start)
	if errors.Is(err, lp.ErrUnbounded) {
		return nil, err
	}
	for j, value := range x {
		if value != 0 {
			basis = append(basis, j)
		}
	}
	if err != nil || len(basis) != rows {
		return nil, ErrUnstable
	}
	return basis, nil
}

// watched is a matrix that stops its reader when the work is cancelled or has gone on too long.
// lp.Simplex has no limit and takes no context, but it reads a column at every pivot.
type watched struct {
	mat.Matrix
	cancelled func() error
	reads     int // Columns that may still be read.
}

func (w *watched) At(i, j int) float64 {
	if i == 0 {
		if w.reads--; w.reads < 0 || w.cancelled() != nil {
			panic(ErrUnstable)
		}
		return cmp.Or(w.Matrix.At(0, j), 1e-100) // gonum refuses a column of zeros.
	}
	return w.Matrix.At(i, j)
}
