package options

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/numeric"
)

// sviSteepest bounds the root of a wing's scaled slope. Beyond the quotes, noise alone can make a wing as steep as it likes.
const sviSteepest = 1000

// An SVIFit is the SVI curve that is nearest to a smile.
type SVIFit struct {
	SVI
	RMSE float64 // The root of the mean squared miss in volatility.
}

// FitSVI finds the five parameters by least squares in volatility, with the variance nowhere negative.
//
// Given M and Sigma the total variance is linear in the rest, so the search for the global optimum has two
// dimensions (the quasi-explicit method of De Marco and Martini, 2009). It covers them with a grid, descends
// from the best places, and lastly frees all five. M stays within twice the strikes' span of them, and Sigma
// within 20 spans: a smile that is nearly a parabola would otherwise send both to infinity.
func (s Smile) FitSVI(ctx context.Context) (SVIFit, error) {
	if err := cmp.Or(s.validate(5, 0), needAboveZero("time", s.Time)); err != nil {
		return SVIFit{}, err
	}
	q := newSVIQuotes(s)
	outer := numeric.LeastSquares{
		Size: len(q.k), Lower: []float64{-2.5, math.Log(1e-4)}, Upper: []float64{2.5, math.Log(20)}, Iterations: 60,
		Residuals: func(r, x []float64) { q.project(r, x[0], x[1]) },
	}
	whole := numeric.LeastSquares{
		Size: len(q.k), Lower: append(outer.Lower[:2:2], 0, 0, 0), Upper: append(outer.Upper[:2:2], math.Inf(1), sviSteepest, sviSteepest), Iterations: 400,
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
	fit := SVIFit{q.raw(best.X, s.Time), best.RMSE * q.unit}
	return fit, needRepresentable(fit.A, fit.B)
}

// sviQuotes is a smile scaled so that its log strikes span [−½, ½] and its volatilities average 1.
//
// The fit's parameters are x = (m, ln σ, least, left, right), for the variance
//
//	least + (right·√(h + y) − left·√(h − y))²/2,  y = k − m,  h = √(y² + σ²),
//
// whose wings have slopes left² and right². Bounds of 0 on the last three then give just the valid curves.
type sviQuotes struct {
	k, vols            []float64
	weights            []float64 // Turn a squared miss in variance into one in volatility.
	middle, span, unit float64
	rising, falling    []float64 // Scratch.
}

func newSVIQuotes(s Smile) *sviQuotes {
	n := len(s.Strikes)
	q := &sviQuotes{k: logQuotients(s.Strikes, slices.Repeat([]float64{s.Forward}, n)), unit: stat.Mean(s.Vols, nil), rising: make([]float64, n), falling: make([]float64, n)}
	low, high := floats.Min(q.k), floats.Max(q.k)
	q.middle, q.span = (low+high)/2, high-low
	for i, vol := range s.Vols {
		vol /= q.unit
		q.k[i], q.vols, q.weights = (q.k[i]-q.middle)/q.span, append(q.vols, vol), append(q.weights, 1/(4*vol*vol))
	}
	return q
}

func (q *sviQuotes) raw(x []float64, time float64) SVI {
	sigma, least, left, right, scale := math.Exp(x[1]), x[2], x[3], x[4], q.unit*q.unit*time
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

// project returns the parameters with the given m and ln σ that best match the variances, and fills r with their weighted misses.
func (q *sviQuotes) project(r []float64, m, logSigma float64) []float64 {
	sigma := math.Exp(logSigma)
	q.wings(m, sigma)
	floats.MulTo(r, q.vols, q.vols)
	level, up, down := q.regress(r)
	least := level + sigma*math.Sqrt(up*down)
	if !(min(up, down, least) >= 0 && max(up, down) <= sviSteepest*sviSteepest) {
		level, up, down = q.regressOnEdge(r, sigma)
		least = max(level+sigma*math.Sqrt(up*down), 0)
	}
	for i, variance := range r {
		r[i] = (level + up*q.rising[i] + down*q.falling[i] - variance) * math.Sqrt(q.weights[i])
	}
	return []float64{m, logSigma, least, math.Sqrt(down), math.Sqrt(up)}
}

// regress returns the weighted least-squares solution of variances = level + up·rising + down·falling.
func (q *sviQuotes) regress(variances []float64) (level, up, down float64) {
	meanV, meanR, meanF := stat.Mean(variances, q.weights), stat.Mean(q.rising, q.weights), stat.Mean(q.falling, q.weights)
	var rr, rf, rv, ff, fv float64
	for i, w := range q.weights {
		r := q.rising[i] - meanR
		rr, rf, rv = rr+w*r*r, rf+w*r*(q.falling[i]-meanF), rv+w*r*(variances[i]-meanV)
	}
	for i, w := range q.weights { // Gram and Schmidt: the part of falling that rising does not explain.
		f := q.falling[i] - meanF - rf/rr*(q.rising[i]-meanR)
		ff, fv = ff+w*f*f, fv+w*f*(variances[i]-meanV-rv/rr*(q.rising[i]-meanR))
	}
	down = fv / ff
	up = (rv - down*rf) / rr
	return meanV - up*meanR - down*meanF, up, down
}

// regressOnEdge is regress for when the solution is not a valid curve. The valid ones form a convex set, so the best
// is then on its edge: one wing is flat, or the least variance is 0.
func (q *sviQuotes) regressOnEdge(variances []float64, sigma float64) (level, up, down float64) {
	var gram [3][3]float64 // Of the columns 1, rising and falling.
	var moment [3]float64
	for i, w := range q.weights {
		column := [3]float64{1, q.rising[i], q.falling[i]}
		for a := range column {
			moment[a] += w * column[a] * variances[i]
			floats.AddScaled(gram[a][:], w*column[a], column[:])
		}
	}
	// The best multiple of a shape c lowers the sum of squares by (c·moment)²/(c·gram·c).
	var best [3]float64
	var most float64
	try := func(c [3]float64) float64 {
		along := floats.Dot(c[:], moment[:])
		multiple := along / (c[0]*floats.Dot(gram[0][:], c[:]) + c[1]*floats.Dot(gram[1][:], c[:]) + c[2]*floats.Dot(gram[2][:], c[:]))
		if multiple > 0 && multiple*along > most {
			most = multiple * along
			floats.ScaleTo(best[:], multiple, c[:])
		}
		return multiple * along
	}
	try([3]float64{1, 0, 0})
	for wing := 1; wing <= 2; wing++ {
		var c [3]float64
		c[0], c[wing] = max(moment[0]*gram[wing][wing]-moment[wing]*gram[0][wing], 0), max(moment[wing]*gram[0][0]-moment[0]*gram[0][wing], 0)
		try(c)
	}
	touching := func(angle float64) float64 {
		sin, cos := math.Sincos(angle)
		return try([3]float64{-sigma * sin * cos, sin * sin, cos * cos})
	}
	scanForPeak(touching, 0, math.Pi/2)
	return best[0], best[1], best[2]
}

// scanForPeak calls f on ever finer grids around its highest value.
func scanForPeak(f func(float64) float64, lo, hi float64) {
	peak, highest := lo, math.Inf(-1)
	for cells := 16; hi-lo > 1e-7; cells = 4 {
		step := (hi - lo) / float64(cells)
		for i := range cells + 1 {
			if x := lo + float64(i)*step; f(x) > highest {
				peak, highest = x, f(x)
			}
		}
		lo, hi = max(peak-step, lo), min(peak+step, hi)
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
