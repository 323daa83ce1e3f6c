package options

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// project returns the parameters with the given m and ln σ that best match the variances, and fills r with their weighted misses.
func (q *sviQuotes) project(r []float64, m, logSigma float64) []float64 {
	sigma := math.Exp(logSigma)
	q.wings(m, sigma)
	floats.MulTo(r, q.vols, q.vols)
	level, up, down := q.regress(r)
	least := level + sigma*math.Sqrt(up*down)
	if !(min(up, down, least) >= 0 && max(up, down) <= q.steepest*q.steepest) {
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
			x := lo + float64(i)*step
			if height := f(x); height > highest {
				peak, highest = x, height
			}
		}
		lo, hi = max(peak-step, lo), min(peak+step, hi)
	}
}
