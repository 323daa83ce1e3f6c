package rates

import (
	"context"
	"iter"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

const epsilon = 0x1p-52

// A discountedSum is Σ aᵢ·exp(−x·sᵢ), where x is the log growth over span years and
// sᵢ a time in spans. Under simple interest its terms are aᵢ·(1 − sᵢ + sᵢ·eˣ)^−power.
//
// Its roots are isolated as in the proof of Descartes's rule of signs. For a time s
// at which the amounts change sign, the sum with amounts aᵢ·(s − sᵢ), and one more
// power, has one change of sign fewer, and by Rolle's theorem its roots separate
// those of this sum. Amounts are kept as logarithms, so nothing overflows.
type discountedSum struct {
	terms []term
	span  float64
	power float64 // 0 unless interest is simple
}

type term struct {
	time, logSize float64
	negative      bool
}

func newDiscountedSum(flows []cashflow, simple bool) discountedSum {
	flows = slices.DeleteFunc(flows, func(f cashflow) bool { return f.amount == 0 })
	if len(flows) < 2 {
		return discountedSum{}
	}
	var sum discountedSum
	origin := flows[0].time // moving it scales a compounded sum and keeps the roots
	if simple {
		origin, sum.power = 0, 1
	}
	sum.span = flows[len(flows)-1].time - origin
	first, scale := math.Frexp(math.Abs(flows[0].amount))
	for _, f := range flows {
		fraction, exponent := math.Frexp(math.Abs(f.amount))
		logSize := math.Log(fraction/first) + float64(exponent-scale)*math.Ln2
		sum.terms = append(sum.terms, term{(f.time - origin) / sum.span, logSize, f.amount < 0})
	}
	return sum
}

// signChange returns the index of the first term whose successor has the other sign, or −1.
func (s discountedSum) signChange() int {
	for i := 1; i < len(s.terms); i++ {
		if s.terms[i].negative != s.terms[i-1].negative {
			return i - 1
		}
	}
	return -1
}

// roots returns every x at which the sum is zero, ascending.
func (s discountedSum) roots(ctx context.Context) ([]float64, error) {
	derived := s
	derived.terms = slices.Clone(s.terms)
	var pivots []float64
	for !derived.splitsAtZero() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		i := derived.signChange()
		pivots = append(pivots, (s.terms[i].time+s.terms[i+1].time)/2)
		derived.derive(pivots[len(pivots)-1], 1)
	}
	var roots []float64
	for _, pivot := range slices.Backward(pivots) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		roots = derived.rootsAmong(roots)
		derived.derive(pivot, -1)
	}
	return s.rootsAmong(roots), nil
}

// derive multiplies each amount by (pivot − time), or with a direction of −1 undoes that.
func (s *discountedSum) derive(pivot, direction float64) {
	for i, t := range s.terms {
		s.terms[i].logSize += direction * math.Log(max(math.Abs(pivot-t.time), epsilon*epsilon))
		s.terms[i].negative = t.negative != (t.time > pivot)
	}
	if s.power > 0 {
		s.power += direction
	}
}

// splitsAtZero reports whether there is surely at most one root each side of x = 0. By
// Laguerre's rule, the changes of sign in the running sums bound the positive roots,
// and those in the sums from the far end the negative ones. Most investments pass at once.
func (s discountedSum) splitsAtZero() bool {
	first := s.signChange()
	if first < 0 || (discountedSum{terms: s.terms[first+1:]}).signChange() < 0 {
		return true
	}
	return atMostOneChange(slices.All(s.terms)) && atMostOneChange(slices.Backward(s.terms))
}

// atMostOneChange reports whether the running sums, all clear of rounding, change sign at most once.
func atMostOneChange(terms iter.Seq2[int, term]) bool {
	sum, gross, changes := 0.0, 0.0, 0
	for _, t := range terms {
		size, previous := math.Exp(t.logSize), sum
		if gross += size; t.negative {
			size = -size
		}
		if sum += size; previous != 0 && (sum < 0) != (previous < 0) {
			changes++
		}
		if changes > 1 || !(math.Abs(sum) > 1e-10*gross) {
			return false
		}
	}
	return true
}

// rootsAmong returns the roots, given that turns and 0 leave at most one between neighbours.
// A turn at which the sum is lost in rounding is itself a root, a repeated one.
func (s discountedSum) rootsAmong(turns []float64) []float64 {
	limit := 1e12
	if s.power > 0 {
		limit = 600
	}
	points := slices.Concat([]float64{-limit, 0, limit}, turns)
	slices.Sort(points)
	points = slices.Compact(points)
	imbalance := func(x float64) float64 {
		value, _ := s.imbalance(x)
		return value
	}
	var roots []float64
	previous, wasRoot := 0.0, false
	for i, x := range points {
		value, rounding := s.imbalance(x)
		isRoot := math.Abs(value) <= rounding && math.Abs(x) < limit
		if math.Abs(value) <= rounding {
			value = 0
		}
		switch {
		case isRoot && !wasRoot:
			roots = append(roots, x)
		case isRoot && x == 0: // the same root again, and this time exactly
			roots[len(roots)-1] = 0
		case value*previous < 0:
			if root, err := numeric.Root(imbalance, points[i-1], x); err == nil {
				roots = append(roots, root)
			}
		}
		previous, wasRoot = value, isRoot
	}
	return roots
}

// imbalance returns ln(receipts/payments) at x, which has the sum's sign and is nearly
// linear far from the roots, and a bound on its rounding.
func (s discountedSum) imbalance(x float64) (value, rounding float64) {
	const negligible = -45
	growth := 0.0
	if s.power > 0 {
		growth = math.Exp(x)
	}
	logDiscount := func(t term) float64 {
		if s.power > 0 {
			return -s.power * math.Log(1-t.time+t.time*growth)
		}
		return -x * t.time
	}
	side := func(t term) int {
		if t.negative {
			return 1
		}
		return 0
	}
	largest := [2]float64{math.Inf(-1), math.Inf(-1)}
	for _, t := range s.terms {
		if e := t.logSize + logDiscount(t); e > largest[side(t)] {
			largest[side(t)] = e
		}
	}
	var sums, errs [2]float64
	for _, t := range s.terms {
		d := logDiscount(t)
		if e := t.logSize + d - largest[side(t)]; e > negligible {
			weight := math.Exp(e)
			sums[side(t)] += weight
			errs[side(t)] += weight * (2 + math.Abs(t.logSize) + math.Abs(d))
		}
	}
	return math.Log(sums[0]/sums[1]) + (largest[0] - largest[1]), epsilon * (errs[0]/sums[0] + errs[1]/sums[1])
}
