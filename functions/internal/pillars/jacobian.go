package pillars

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// jacobian returns the derivative of each quote's value (a row) by each pillar's exponent (a column).
func (c *Curve) jacobian(quotes []Quote) *mat.Dense {
	n := len(c.Times) - 1
	direct, byShape := mat.NewDense(len(quotes), n, nil), mat.NewDense(len(quotes), n+1, nil)
	for i, q := range quotes {
		g := newGradient(c)
		g.add(q.Rate, q.Coupons)
		g.add(1, q.Others)
		direct.SetRow(i, g.exponents[1:])
		byShape.SetRow(i, g.shape)
	}
	if c.Method.local() {
		return direct
	}
	// The shape is linear in the exponents, so its derivatives are the shapes of unit curves.
	shapes := mat.NewDense(n+1, n, nil)
	for j := range n {
		unit := make([]float64, n+1)
		unit[j+1] = 1
		shapes.SetCol(j, New(c.Method, c.Times, unit).shape)
	}
	var total mat.Dense
	total.Mul(byShape, shapes)
	total.Add(&total, direct)
	return &total
}

// solve returns x with a·x = b, or nil. Long pillars at high rates scale a badly
// without harm, so its condition number is not held against it.
func solve(a mat.Matrix, b []float64) []float64 {
	x := make([]float64, len(b))
	var condition mat.Condition
	err := mat.NewVecDense(len(x), x).SolveVec(a, mat.NewVecDense(len(b), b))
	if err != nil && (!errors.As(err, &condition) || math.IsInf(float64(condition), 0)) || floats.HasNaN(x) {
		return nil
	}
	return x
}

// A trial is a curve and how far it is from repricing the quotes.
type trial struct {
	curve     Curve
	residuals []float64
	norm      float64
	worst     Unfit
	miss      float64 // of the worst quote, as a multiple of its tolerance
}

func try(c Curve, quotes []Quote) trial {
	t := trial{curve: c, residuals: make([]float64, len(quotes))}
	for i := range quotes {
		residual, miss := quotes[i].miss(&c)
		if math.IsNaN(miss) {
			miss = math.Inf(1)
		}
		if t.residuals[i] = residual; miss > t.miss {
			t.worst, t.miss = Unfit(i), miss
		}
	}
	t.norm = floats.Norm(t.residuals, 2)
	return t
}

// allAtOnce moves every pillar of start by Newton's method, halving a step until
// it lessens the residuals, and goes on until only rounding is left.
func allAtOnce(ctx context.Context, start Curve, quotes []Quote) (Curve, error) {
	const maxSteps, maxHalvings, negligible = 100, 30, 1e-3
	best := try(start, quotes)
	for steps, improved := 0, true; improved && steps < maxSteps && best.miss > negligible; steps++ {
		step := solve(best.curve.jacobian(quotes), best.residuals)
		improved = false
		for halvings := 0; step != nil && !improved && halvings < maxHalvings; halvings++ {
			if err := ctx.Err(); err != nil {
				return Curve{}, err
			}
			exponents := slices.Clone(best.curve.Exponents)
			floats.AddScaled(exponents[1:], -math.Ldexp(1, -halvings), step)
			next := try(New(start.Method, start.Times, exponents), quotes)
			if improved = next.norm < best.norm && floats.Norm(exponents, math.Inf(1)) <= maxExponent; improved {
				best = next
			} else if best.miss <= 1 {
				break
			}
		}
	}
	if best.miss > 1 {
		return Curve{}, best.worst
	}
	return best.curve, nil
}

// Risk returns the derivative of the value of trade by each quote's Rate, where c
// is the bootstrap of quotes. With J the Jacobian of the quotes' values, a rise in
// rate i moves the pillars by −J⁻¹eᵢ × annuity i, so one solve with Jᵀ gives them all.
func (c *Curve) Risk(quotes []Quote, trade Quote) ([]float64, error) {
	risk := solve(c.jacobian(quotes).T(), c.jacobian([]Quote{trade}).RawRowView(0))
	if risk == nil {
		return nil, errors.New("the rates do not determine the curve well enough to give a risk; check the longest of them")
	}
	for i, q := range quotes {
		risk[i] *= -c.Value(q.Coupons)
	}
	return risk, nil
}
