// Package simplex makes gonum's linear programs safe on degenerate problems, which finite markets nearly always are.
//
// gonum can cycle or fail where several constraints meet at a vertex. So the right-hand side is nudged until none
// do, gonum finds the best basis, and the answer is computed from that basis and the true right-hand side.
package simplex

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// ErrUnstable reports a problem that rounding keeps from being solved.
var ErrUnstable = errors.New("the linear program is too ill-conditioned to solve")

// A Polytope is the set of x ≥ 0 with ax = b. The entries of a and b should be of the order of 1.
type Polytope struct {
	a         *mat.Dense
	b, nudged *mat.VecDense
	basis     []int // The last vertex visited, where the next search starts.
}

// New finds a vertex of a polytope that is not empty. The rows of a must be independent.
func New(ctx context.Context, a *mat.Dense, b []float64) (*Polytope, error) {
	p := &Polytope{a: a, b: mat.NewVecDense(len(b), b), nudged: nudge(a, b, 1e-11)}
	_, columns := a.Dims()
	_, basis, err := leastMiss(ctx, a, p.nudged, 1e-13)
	if err == nil && slices.Max(basis) >= columns {
		err = ErrUnstable
	}
	p.basis = basis
	return p, err
}

// Minimize returns the least c·x over the polytope, or −Inf.
func (p *Polytope) Minimize(ctx context.Context, c []float64) (float64, error) {
	basis, err := search(ctx, c, p.a, p.nudged, p.basis, 1e-11*floats.Norm(c, math.Inf(1)))
	if errors.Is(err, lp.ErrUnbounded) {
		return math.Inf(-1), nil
	} else if err != nil {
		return 0, err
	}
	p.basis = basis
	multipliers, err := duals(c, p.a, basis)
	if err != nil {
		return 0, err
	}
	return mat.Dot(multipliers, p.b), nil
}

// Separate returns a y with |y| ≤ 1 in each entry and yᵀa ≥ −tolerance that makes the sum of yᵀa greatest.
// By Stiemke's lemma that sum is 0 just when ax = 0 has a solution with every x positive.
func Separate(ctx context.Context, a *mat.Dense, tolerance float64) ([]float64, error) {
	rows, _ := a.Dims()
	b := make([]float64, rows) // The dual problem seeks x = 1 + s with s ≥ 0.
	for i := range b {
		b[i] = -floats.Sum(a.RawRowView(i))
	}
	y, _, err := leastMiss(ctx, a, nudge(a, b, -1e-3), tolerance)
	floats.Scale(-1, y)
	return y, err
}

// nudge returns b + aε for an arbitrary but fixed ε of the given size and sign.
func nudge(a *mat.Dense, b []float64, size float64) *mat.VecDense {
	_, columns := a.Dims()
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // The result must be reproducible.
	epsilon := mat.NewVecDense(columns, nil)
	for j := range columns {
		epsilon.SetVec(j, size*(1+random.Float64()))
	}
	var nudged mat.VecDense
	nudged.MulVec(a, epsilon)
	nudged.AddVec(&nudged, mat.NewVecDense(len(b), b))
	return &nudged
}

// leastMiss makes the sum of |ax − b| least over x ≥ 0, and returns the multipliers and the basis.
// Each row gets a column for its excess and one for its shortfall, which give a first vertex.
func leastMiss(ctx context.Context, a *mat.Dense, b *mat.VecDense, tolerance float64) ([]float64, []int, error) {
	rows, columns := a.Dims()
	wide, c, basis := mat.NewDense(rows, columns+2*rows, nil), make([]float64, columns+2*rows), make([]int, rows)
	wide.Copy(a)
	for i := range rows {
		sign := math.Copysign(1, b.AtVec(i))
		basis[i] = columns + 2*i
		wide.Set(i, basis[i], sign)
		wide.Set(i, basis[i]+1, -sign)
		c[basis[i]], c[basis[i]+1] = 1, 1
	}
	basis, err := search(ctx, c, wide, b, basis, tolerance)
	if err != nil {
		return nil, nil, err
	}
	multipliers, err := duals(c, wide, basis)
	if err != nil {
		return nil, nil, err
	}
	return multipliers.RawVector().Data, basis, nil
}

// duals returns the multipliers y with yᵀa = c on the basis.
func duals(c []float64, a *mat.Dense, basis []int) (*mat.VecDense, error) {
	columns, costs := mat.NewDense(len(basis), len(basis), nil), mat.NewVecDense(len(basis), nil)
	for k, j := range basis {
		columns.SetRow(k, mat.Col(nil, j, a))
		costs.SetVec(k, c[j])
	}
	var y mat.VecDense
	if y.SolveVec(columns, costs) != nil {
		return nil, ErrUnstable
	}
	return &y, nil
}
