package numeric

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// LeastSquares is the problem of making a sum of squared residuals least, with each parameter between bounds.
type LeastSquares struct {
	// Residuals fills r with the residuals at x, which is always within the bounds.
	// A residual that is not finite marks x as a place to stay away from.
	Residuals func(r, x []float64)
	// Size is the number of residuals.
	Size int
	// Lower and Upper hold a bound for each parameter, which may be infinite. Nil means none.
	Lower, Upper []float64
	// Iterations is the most steps taken from one start. Zero means 200.
	Iterations int
}

// A Fit is a solution of a [LeastSquares] problem.
type Fit struct {
	X    []float64
	RMSE float64 // The root of the mean squared residual.
}

// Minimize descends from each start by the method of Levenberg and Marquardt, and returns the best of the
// minima that it reaches. Derivatives are differences over 6e-6·max(|x|, 0.01), so a parameter that is
// by nature much smaller than 0.01 is best scaled.
func (p LeastSquares) Minimize(starts ...[]float64) (Fit, error) {
	best := Fit{RMSE: math.Inf(1)}
	for _, start := range starts {
		n := len(start)
		if n == 0 || p.Size < 1 || p.Lower != nil && len(p.Lower) != n || p.Upper != nil && len(p.Upper) != n {
			return Fit{}, errors.New("a fit needs a residual, a parameter, and as many bounds as parameters")
		}
		if fit := p.descend(start); fit.RMSE < best.RMSE {
			best = fit
		}
	}
	if best.X == nil {
		return Fit{}, errors.New("the model has no finite value at any starting point of the fit")
	}
	return best, nil
}

// descend finds the minimum below one start. The damping follows Nielsen (1999).
func (p LeastSquares) descend(start []float64) Fit {
	const tolerance, maxDamping = 1e-14, 1e14
	n, iterations := len(start), p.Iterations
	if iterations == 0 {
		iterations = 200
	}
	x, r := p.clamp(slices.Clone(start)), make([]float64, p.Size)
	next, nextR := make([]float64, n), make([]float64, p.Size)
	cost := p.cost(r, x)
	model := linearModel{slopes: mat.NewDense(n, p.Size, nil), scales: make([]float64, n)}
	damping, growth, stale := 1e-3, 2.0, true
	for i := 0; i < iterations && cost > 0 && !math.IsInf(cost, 1) && damping < maxDamping; {
		if stale {
			p.linearize(&model, x, r)
			stale = false
		}
		p.step(next, &model, x, r, damping)
		if slices.Equal(next, x) {
			break
		}
		nextCost := p.cost(nextR, next)
		if nextCost >= cost {
			damping, growth = damping*growth, 2*growth
			continue
		}
		// From −1 to 1, as the step gained from none to all of what the tangent promised.
		trust := 2*(cost-nextCost)/max(cost-model.cost(r, x, next), cost-nextCost) - 1
		settled := cost-nextCost < tolerance*cost
		x, next, r, nextR, cost = next, x, nextR, r, nextCost
		if settled {
			break
		}
		damping, growth, stale = max(damping*max(0.1, 1-trust*trust*trust), 1e-24), 2, true
		i++
	}
	return Fit{X: x, RMSE: math.Sqrt(cost / float64(p.Size))}
}

// cost fills r and returns its sum of squares, or infinity where the model fails.
func (p LeastSquares) cost(r, x []float64) float64 {
	p.Residuals(r, x)
	if sum := floats.Dot(r, r); !math.IsNaN(sum) {
		return sum
	}
	return math.Inf(1)
}

func (p LeastSquares) within(j int, x float64) float64 {
	if p.Lower != nil {
		x = max(x, p.Lower[j])
	}
	if p.Upper != nil {
		x = min(x, p.Upper[j])
	}
	return x
}

func (p LeastSquares) clamp(x []float64) []float64 {
	for j := range x {
		x[j] = p.within(j, x[j])
	}
	return x
}

// A linearModel is the residuals' tangent at a point.
type linearModel struct {
	slopes *mat.Dense // A row for each parameter.
	scales []float64  // The largest norm that each row has had (Moré, 1978).
}

// cost returns the sum of squares that the tangent at x, where the residuals are r, predicts at next.
func (m *linearModel) cost(r, x, next []float64) float64 {
	predicted := slices.Clone(r)
	for j := range x {
		floats.AddScaled(predicted, next[j]-x[j], m.slopes.RawRowView(j))
	}
	return floats.Dot(predicted, predicted)
}

// linearize takes central differences, or one-sided ones beside a bound or a place where the model fails.
func (p LeastSquares) linearize(m *linearModel, x, r []float64) {
	at, below := slices.Clone(x), make([]float64, p.Size)
	probe := func(dst []float64, j int, h float64) float64 {
		defer func() { at[j] = x[j] }()
		if at[j] = p.within(j, x[j]+h); math.IsInf(p.cost(dst, at), 1) {
			copy(dst, r)
			return x[j]
		}
		return at[j]
	}
	for j := range x {
		row, h := m.slopes.RawRowView(j), 6e-6*max(math.Abs(x[j]), 0.01)
		width := probe(row, j, h) - probe(below, j, -h)
		floats.Sub(row, below)
		if width > 0 {
			floats.Scale(1/width, row)
		}
		m.scales[j] = max(m.scales[j], floats.Norm(row, 2))
	}
}

// step sets next to the damped Gauss-Newton point. A parameter that rests on a bound and is pushed
// outward is held there, and the step is taken again in the others.
func (p LeastSquares) step(next []float64, m *linearModel, x, r []float64, damping float64) {
	blocked := func(j int, move float64) bool { return p.within(j, x[j]+math.Copysign(1+math.Abs(x[j]), move)) == x[j] }
	var free []int
	for j := range x {
		if m.scales[j] > 0 && !blocked(j, -floats.Dot(m.slopes.RawRowView(j), r)) {
			free = append(free, j)
		}
	}
	for copy(next, x); len(free) > 0; copy(next, x) {
		for k, move := range m.solve(free, r, damping) {
			next[free[k]] += move
		}
		before := len(free)
		if free = slices.DeleteFunc(free, func(j int) bool { return blocked(j, next[j]-x[j]) }); len(free) == before {
			p.clamp(next)
			return
		}
	}
}

// solve returns the moves d of the free parameters that make |r + Jd|² + damping·|scales·d|² least.
// It factors J itself, because the normal equations would square its condition number.
func (m *linearModel) solve(free []int, r []float64, damping float64) []float64 {
	a, b := mat.NewDense(len(r)+len(free), len(free), nil), make([]float64, len(r)+len(free))
	floats.ScaleTo(b[:len(r)], -1, r)
	for k, j := range free {
		for i, slope := range m.slopes.RawRowView(j) {
			a.Set(i, k, slope/m.scales[j])
		}
		a.Set(len(r)+k, k, math.Sqrt(damping))
	}
	moves := make([]float64, len(free))
	if solveInPlace(a, b) {
		for k, j := range free {
			moves[k] = b[k] / m.scales[j]
		}
	}
	return moves
}

// solveInPlace leaves the least-squares solution of ax = b at the start of b. It reports whether a has full rank.
func solveInPlace(a *mat.Dense, b []float64) bool {
	_, n := a.Dims()
	work := make([]float64, 2*n+1)
	return lapack64.Gels(blas.NoTrans, a.RawMatrix(), mat.NewDense(len(b), 1, b).RawMatrix(), work, len(work))
}
