package exotics

import (
	"context"
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/internal/montecarlo"
	"example.com/abaco/functions/internal/vector"
)

const (
	sobolBlock = 128
	replicates = 16 // Independent scramblings of the Sobol points, whose spread gives the error.
	errorBound = 5  // In standard errors.
)

// A samplingLaw is a law from which to draw a lognormalSum's other factors. Weights make up for the change.
type samplingLaw int

const (
	wideLaw    samplingLaw = iota // Wider than the true law, so that the integrand fades smoothly in the tails.
	trueLaw                       // Safe only if the put is bounded.
	mixtureLaw                    // Each term is in turn the unit of account, which bounds the integrand.
)

// sample tries each law that is safe on a few Sobol points, and doubles the points of the best until its error is small.
func (s *lognormalSum) sample(ctx context.Context, tolerance float64) (float64, error) {
	const (
		trial   = 2 * sobolBlock // Points of each replicate.
		maxWork = 1 << 27        // Terms evaluated: several seconds.
	)
	var best *sumSampler
	for _, law := range s.safeLaws() {
		sampler := s.newSampler(law)
		if err := sampler.extend(ctx, trial); err != nil {
			return 0, err
		}
		if best == nil || sampler.bound < best.bound {
			best = sampler
		}
		if best.bound < tolerance {
			break
		}
	}
	ample := max(96*sobolBlock/len(s.amounts), 8*sobolBlock) // Points worth spending on being far better than the tolerance.
	maxPoints := float64(maxWork / replicates / max(len(s.amounts), 16))
	for !(best.bound < tolerance/20 || best.bound < tolerance && best.points >= ample) {
		// Doubling the points seldom does better than this.
		if hope := math.Pow(float64(best.points)/maxPoints, 0.75); !(best.bound*hope < tolerance) {
			return 0, fmt.Errorf("the basket cannot be priced to 1e-4 of its size: vols × √time are too high for %d assets so loosely correlated", len(s.amounts))
		}
		if err := best.extend(ctx, 2*best.points); err != nil {
			return 0, err
		}
	}
	return best.mean, nil
}

// safeLaws returns the laws under which no rare draw can carry a share of the value, which would hide the error.
func (s *lognormalSum) safeLaws() []samplingLaw {
	var laws []samplingLaw
	if floats.Max(s.halves) < 2 {
		laws = append(laws, wideLaw)
	}
	if floats.Min(s.amounts) >= 0 {
		return append(laws, trueLaw)
	}
	return append(laws, mixtureLaw)
}

// A sumSampler averages the put, less a hedge whose mean is known, over Sobol points.
type sumSampler struct {
	*lognormalSum
	law    samplingLaw
	put    *factorPut
	hedge  []float64 // Units of each term.
	centre float64   // Roughly the mean, taken off before weighting.

	points      int
	sums        [replicates]float64
	mean, bound float64

	// The rest is scratch for a block of points.
	factors, given           [][]float64
	weights, values, scratch []float64
}

func (s *lognormalSum) newSampler(law samplingLaw) *sumSampler {
	const resolution = 2
	columns := newColumns(3, sobolBlock)
	m := &sumSampler{
		lognormalSum: s, law: law, put: newFactorPut(s.main, s.strike, resolution, sobolBlock), hedge: make([]float64, len(s.amounts)),
		factors: newColumns(len(s.loadings[0]), sobolBlock), given: newColumns(len(s.amounts), sobolBlock),
		weights: columns[0], values: columns[1], scratch: columns[2],
	}
	if law == trueLaw { // A hedge is not bounded.
		return m
	}
	// The hedge is the put's deltas, as a block of points that is not used again has them.
	m.evaluate(replicates, 0)
	for i, column := range m.given {
		floats.MulTo(m.scratch, column, m.weights)
		if total := floats.Sum(m.scratch); total != 0 {
			m.hedge[i] = floats.Dot(m.scratch, m.put.exercised(s.main[i])) / total
		}
	}
	m.centre = m.hedgedSum() / floats.Sum(m.weights)
	return m
}

// extend adds to each replicate until it has the given number of points.
func (m *sumSampler) extend(ctx context.Context, points int) error {
	for ; m.points < points; m.points += sobolBlock {
		if err := ctx.Err(); err != nil {
			return err
		}
		for replicate := range m.sums {
			m.evaluate(replicate, m.points)
			m.sums[replicate] += m.hedgedSum()
		}
	}
	mean, sd := stat.MeanStdDev(m.sums[:], nil)
	m.mean, m.bound = m.centre+mean/float64(points), errorBound*stat.StdErr(sd, replicates)/float64(points)
	return nil
}

func (m *sumSampler) hedgedSum() float64 {
	combine(m.scratch, -m.centre-floats.Dot(m.hedge, m.amounts), m.given, m.hedge)
	return floats.Dot(m.weights, m.scratch) + floats.Dot(m.weights, m.values)
}

// evaluate draws a block of points, and sets their weights and the put's values.
func (m *sumSampler) evaluate(replicate, first int) {
	columns := m.factors
	if m.law == mixtureLaw {
		columns = append([][]float64{m.scratch}, columns...)
	}
	for dimension, column := range columns {
		montecarlo.SobolNormals(column, 1, replicate, dimension, first)
	}
	switch m.law {
	case wideLaw:
		m.widen()
	case trueLaw:
		combine(m.weights, 1, nil, nil)
		m.condition(m.given, m.factors)
	case mixtureLaw:
		m.mix(m.scratch)
	}
	m.put.values(m.values, m.given)
}

// widen stretches each factor by more the more it moves the sum. The amounts of stretch were tuned on random baskets.
func (m *sumSampler) widen() {
	clear(m.weights)
	scale := 1.0
	for j, column := range m.factors {
		var extra float64 // Variance.
		for i, amount := range m.amounts {
			extra += 2 * math.Abs(amount) * m.loadings[i][j] * m.loadings[i][j]
		}
		if j < 3 {
			extra += math.Sqrt(extra) / 2
		}
		stretch := math.Sqrt(1 + extra)
		scale *= stretch
		for row, z := range column {
			m.weights[row] -= extra / 2 * z * z
			column[row] = stretch * z
		}
	}
	vector.Exp(m.weights, m.weights)
	floats.Scale(scale, m.weights)
	m.condition(m.given, m.factors)
}

// mix moves each point to the law of one term, or of the strike, which a normal draw picks in proportion to its size.
func (m *sumSampler) mix(picks []float64) {
	signs, shares := make([]float64, len(m.amounts)), make([]float64, len(m.amounts))
	cash := math.Abs(m.strike)
	for i, amount := range m.amounts {
		signs[i], shares[i] = math.Copysign(1, amount), math.Abs(amount)/(1+cash)
	}
	floats.CumSum(shares, shares)
	vector.NormCDF(picks, picks)
	for row, pick := range picks {
		if term := sort.SearchFloat64s(shares, pick); term < len(shares) {
			for j, column := range m.factors {
				column[row] += m.loadings[term][j]
			}
		}
	}
	m.condition(m.given, m.factors)
	combine(m.weights, cash, m.given, signs)
	for row, size := range m.weights {
		m.weights[row] = (1 + cash) / size
	}
}
