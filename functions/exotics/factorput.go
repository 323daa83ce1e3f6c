package exotics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// A factorPut is a put on a sum of lognormals that one normal factor z drives:
//
//	gain(z) = strike − Σ amountᵢ·exp(loadingᵢ·z − loadingᵢ²/2).
//
// Between the roots of the gain, its mean is a sum of normal probabilities. There can be several
// roots, since amounts and loadings have either sign. Cubics through a table of the gain find
// them all, and well enough, for the value's error goes as the square of a root's.
type factorPut struct {
	loadings      []float64
	strike        float64
	nodes         []float64   // Even values of z.
	terms, slopes [][]float64 // At each node, minus the exponentials, and their changes over one spacing.

	// The rest is scratch for a block of sets of amounts.
	ends                 [][]float64 // The gains and slopes at the two ends of a cell.
	crossings            []crossing
	endsPositive         []float64 // 1 where the gain is positive above its last root.
	below, probabilities []float64
}

// A crossing is a root of one row's gain. Its sign is 1 if the gain is positive below it, and otherwise −1.
type crossing struct {
	row     int
	z, sign float64
}

// newFactorPut returns a put for blocks of rows, with resolution nodes to each unit of the largest exponent.
func newFactorPut(loadings []float64, strike, resolution float64, rows int) *factorPut {
	least, most := min(floats.Min(loadings), 0), max(floats.Max(loadings), 0)
	lo, hi := least-reach, most+reach
	cells := math.Ceil((hi - lo) * resolution * max(most, -least, 0.25))
	p := &factorPut{
		loadings: loadings, strike: strike, nodes: floats.Span(make([]float64, int(cells)+1), lo, hi),
		ends: newColumns(4, rows), endsPositive: make([]float64, rows), probabilities: make([]float64, rows),
	}
	p.terms, p.slopes = newColumns(len(p.nodes), len(loadings)), newColumns(len(p.nodes), len(loadings))
	for node, z := range p.nodes {
		for i, b := range loadings {
			p.terms[node][i] = -math.Exp(b * (z - b/2))
			p.slopes[node][i] = b * p.terms[node][i] * (hi - lo) / cells
		}
	}
	return p
}

// values fills out with the mean of the gain's positive part for each row of amounts, given by a column for each term.
func (p *factorPut) values(out []float64, amounts [][]float64) {
	p.findCrossings(amounts)
	floats.ScaleTo(out, p.strike, p.exercised(0))
	for i, column := range amounts {
		for row, probability := range p.exercised(p.loadings[i]) {
			out[row] -= probability * column[row]
		}
	}
}

// exercised returns, for each row last valued, the probability that the gain is positive when z has the given mean.
// The next call overwrites it.
func (p *factorPut) exercised(mean float64) []float64 {
	p.below = slices.Grow(p.below[:0], len(p.crossings))[:len(p.crossings)]
	for j := range p.below {
		p.below[j] = p.crossings[j].z - mean
	}
	vector.NormCDF(p.below, p.below)
	copy(p.probabilities, p.endsPositive)
	for j, c := range p.crossings {
		p.probabilities[c.row] += c.sign * p.below[j]
	}
	return p.probabilities
}

// findCrossings lists the roots of every row's gain.
func (p *factorPut) findCrossings(amounts [][]float64) {
	p.crossings = p.crossings[:0]
	gains, slopes, lastGains, lastSlopes := p.ends[0], p.ends[1], p.ends[2], p.ends[3]
	for node := range p.nodes {
		combine(gains, p.strike, amounts, p.terms[node])
		combine(slopes, 0, amounts, p.slopes[node])
		for row := 0; node > 0 && row < len(gains); row++ {
			// The cubic lies between its Bézier points, so it has no root if they share a sign.
			a, b, c, d := lastGains[row], lastGains[row]+lastSlopes[row]/3, gains[row]-slopes[row]/3, gains[row]
			if positive := a > 0; positive != (b > 0) || positive != (c > 0) || positive != (d > 0) {
				p.cross(row, p.nodes[node-1], p.nodes[node], cubic{a, 3 * (b - a), 3 * (a - 2*b + c), d - a + 3*(b-c)}, d)
			}
		}
		gains, slopes, lastGains, lastSlopes = lastGains, lastSlopes, gains, slopes
	}
	for row, gain := range lastGains {
		p.endsPositive[row] = 0
		if gain > 0 {
			p.endsPositive[row] = 1
		}
	}
}

// cross adds the roots of a row's gain between two nodes. The cubic gives it from 0 to 1, where it is exactly end.
func (p *factorPut) cross(row int, lo, hi float64, gain cubic, end float64) {
	from, before := 0.0, gain[0]
	first, second := gain.turns()
	for _, to := range [...]float64{first, second, 1} {
		if !(to > from && to <= 1) {
			continue
		}
		after := end
		if to < 1 {
			after = gain.at(to)
		}
		if (before > 0) != (after > 0) {
			root, err := numeric.Root(gain.at, from, to)
			if err != nil { // Rounding has hidden a root at the end.
				root = to
			}
			p.crossings = append(p.crossings, crossing{row, lo + (hi-lo)*root, math.Copysign(1, before-after)})
		}
		from, before = to, after
	}
}

// A cubic holds its coefficients, lowest first.
type cubic [4]float64

func (c cubic) at(x float64) float64 { return c[0] + x*(c[1]+x*(c[2]+x*c[3])) }

// turns returns where the slope is zero, in order. One that does not exist is NaN or infinite.
func (c cubic) turns() (first, second float64) {
	q := -c[2] - math.Copysign(math.Sqrt(c[2]*c[2]-3*c[1]*c[3]), c[2])
	first, second = c[1]/q, q/(3*c[3])
	return min(first, second), max(first, second)
}
