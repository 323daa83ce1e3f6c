package options

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"example.com/abaco/functions/internal/check"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/numeric"
)

// An SVIFit is the SVI curve that is nearest to a smile.
type SVIFit struct {
	SVI
	RMSE float64 // The root of the mean squared miss in volatility.
}

// FitSVI finds the five parameters by least squares in volatility, with the variance nowhere negative.
//
// Quotes say little about a wing that begins beyond them, and on real smiles the last few percent of the miss are
// often bought with an absurdly steep one. So the wings' slopes keep to Lee's bound of 2, unless that adds a tenth to the miss.
func (s Smile) FitSVI(ctx context.Context) (SVIFit, error) {
	if err := cmp.Or(s.validate(5, 0), check.Above("time", s.Time, 0)); err != nil {
		return SVIFit{}, err
	}
	q := newSVIQuotes(s)
	fit, err := q.search(ctx)
	if err != nil || fit.steepestWing() <= leeBound {
		return fit, err
	}
	q.steepest = math.Sqrt(leeBound * q.span / q.variance)
	if tame, err := q.search(ctx); err == nil && tame.RMSE < 1.1*fit.RMSE {
		return tame, nil
	}
	return fit, ctx.Err()
}

// search finds the global optimum. Given m and σ the variance is linear in the rest (Zeliade's quasi-explicit method),
// so it covers those two with a grid, descends from the best places, and lastly frees all five. It keeps m within
// two spans of the strikes and σ within 20: a smile that is nearly a parabola would send both to infinity.
func (q *sviQuotes) search(ctx context.Context) (SVIFit, error) {
	outer := numeric.LeastSquares{
		Size: len(q.k), Lower: []float64{-2.5, math.Log(1e-4)}, Upper: []float64{2.5, math.Log(20)}, Iterations: 60,
		Residuals: func(r, x []float64) { q.project(r, x[0], x[1]) },
	}
	whole := numeric.LeastSquares{
		Size: len(q.k), Lower: append(outer.Lower[:2:2], 0, 0, 0), Upper: append(outer.Upper[:2:2], math.Inf(1), q.steepest, q.steepest), Iterations: 400,
		Residuals: q.misses,
	}
	best := numeric.Fit{RMSE: math.Inf(1)}
	for _, start := range q.starts() {
		if err := ctx.Err(); err != nil {
			return SVIFit{}, err
		}
		vertex, err := outer.Minimize(start)
		if err != nil {
			continue
		}
		if fit, err := whole.Minimize(q.project(make([]float64, len(q.k)), vertex.X[0], vertex.X[1])); err == nil && fit.RMSE < best.RMSE {
			best = fit
		}
	}
	if best.X == nil {
		return SVIFit{}, errors.New("SVI has no finite volatilities at these strikes; check the sizes of forward, strikes and vols")
	}
	fit := SVIFit{q.raw(best.X), best.RMSE * q.unit}
	return fit, allRepresentable(fit.A, fit.B)
}

// sviQuotes is a smile scaled so that its log strikes span [−½, ½] and its volatilities average 1.
//
// The fit's parameters are x = (m, ln σ, least, left, right), for the variance
//
//	least + (right·√(h + y) − left·√(h − y))²/2,  y = k − m,  h = √(y² + σ²),
//
// whose wings have slopes left² and right². Bounds of 0 on the last three then give just the valid curves.
type sviQuotes struct {
	k, vols         []float64
	weights         []float64 // Turn a squared miss in variance into one in volatility.
	middle, span    float64   // Of the log strikes.
	unit, variance  float64   // The mean volatility, and its total variance.
	steepest        float64   // The bound on left and right.
	rising, falling []float64 // Scratch.
}

func newSVIQuotes(s Smile) *sviQuotes {
	n := len(s.Strikes)
	q := &sviQuotes{
		k: logQuotients(s.Strikes, slices.Repeat([]float64{s.Forward}, n)), unit: stat.Mean(s.Vols, nil), steepest: 1000,
		rising: make([]float64, n), falling: make([]float64, n),
	}
	low, high := floats.Min(q.k), floats.Max(q.k)
	q.middle, q.span, q.variance = (low+high)/2, high-low, q.unit*q.unit*s.Time
	for i, vol := range s.Vols {
		vol /= q.unit
		q.k[i], q.vols, q.weights = (q.k[i]-q.middle)/q.span, append(q.vols, vol), append(q.weights, 1/(4*vol*vol))
	}
	return q
}

func (q *sviQuotes) raw(x []float64) SVI {
	sigma, least, left, right, scale := math.Exp(x[1]), x[2], x[3], x[4], q.variance
	slopes := left*left + right*right
	return SVI{
		A: (least - sigma*left*right) * scale, B: slopes / 2 * scale / q.span, Rho: quotientOrZero(right*right-left*left, slopes),
		M: q.middle + x[0]*q.span, Sigma: sigma * q.span,
	}
}

// wings sets rising to (h + y)/2 and falling to (h − y)/2. Their product is σ²/4.
func (q *sviQuotes) wings(m, sigma float64) {
	for i, k := range q.k {
		far := (math.Sqrt((k-m)*(k-m)+sigma*sigma) + math.Abs(k-m)) / 2
		q.rising[i], q.falling[i] = far, sigma*sigma/(4*far)
		if k < m {
			q.rising[i], q.falling[i] = q.falling[i], q.rising[i]
		}
	}
}

func (q *sviQuotes) misses(r, x []float64) {
	q.wings(x[0], math.Exp(x[1]))
	for i, vol := range q.vols {
		gap := x[4]*math.Sqrt(q.rising[i]) - x[3]*math.Sqrt(q.falling[i])
		r[i] = math.Sqrt(x[2]+gap*gap) - vol
	}
}

// starts returns, for each of a range of σ, the m that fits best.
func (q *sviQuotes) starts() (starts [][]float64) {
	places := append([]float64{-2, -1.2, -0.8, -0.6, 0.6, 0.8, 1.2, 2}, floats.Span(make([]float64, 41), -0.5, 0.5)...)
	r, costs := make([]float64, len(q.k)), make([]float64, len(places))
	for _, sigma := range []float64{0.003, 0.03, 0.1, 0.3, 1, 4} {
		for i, m := range places {
			q.project(r, m, math.Log(sigma))
			costs[i] = floats.Norm(r, 2)
		}
		starts = append(starts, []float64{places[floats.MinIdx(costs)], math.Log(sigma)})
	}
	return starts
}
