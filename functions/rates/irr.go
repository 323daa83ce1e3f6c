package rates

import (
	"context"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

const epsilon = 0x1p-52

// A discountedSum is Σ aᵢ·exp(−x·sᵢ), where x is the log growth over span years and
// sᵢ a time in spans. Under simple interest its terms are aᵢ·(1 − sᵢ + sᵢ·eˣ)^−power.
// Amounts are kept as logarithms, so nothing overflows.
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

// roots returns every x at which the sum is zero, ascending. It isolates
// them by the quickest way that is sure, before it solves for any.
func (s discountedSum) roots(ctx context.Context) ([]float64, error) {
	if s.splitsAtZero() {
		return s.rootsAmong(nil), nil
	}
	if cuts, ok := s.halve(ctx); ok {
		return s.rootsAmong(cuts), nil
	}
	turns, err := s.turns(ctx)
	if err != nil {
		return nil, err
	}
	return s.rootsAmong(turns), nil
}

// limit is the size of x beyond which no root is sought.
func (s discountedSum) limit() float64 {
	if s.power > 0 {
		return 600
	}
	return 1e12
}

// rootsAmong returns the roots, given that turns and 0 leave at most one between neighbours.
// A turn at which the sum is lost in rounding is itself a root, a repeated one.
func (s discountedSum) rootsAmong(turns []float64) []float64 {
	limit := s.limit()
	points := slices.Concat([]float64{-limit, 0, limit}, turns)
	slices.Sort(points)
	points = slices.Compact(points)
	imbalance := func(x float64) float64 { return s.at(x).imbalance }
	var roots []float64
	previous, wasRoot := 0.0, false
	for i, x := range points {
		b := s.at(x)
		value := b.imbalance
		if math.Abs(value) <= b.rounding {
			value = 0
		}
		isRoot := value == 0 && math.Abs(x) < limit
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

// The sides of a sum.
const (
	receipts = iota
	payments
)

func (t term) side() int {
	if t.negative {
		return payments
	}
	return receipts
}

// A balance is a sum's two sides, weighed at x.
type balance struct {
	x         float64
	imbalance float64    // ln(receipts/payments), which has the sum's sign and is nearly linear far from the roots.
	rounding  float64    // A bound on that of imbalance.
	position  float64    // x, or eˣ under simple interest: the logarithm of each side is convex in it.
	decay     [2]float64 // How fast that logarithm falls with position.
}

// logDiscount returns that of a time, and how fast it falls with position.
func (s discountedSum) logDiscount(time, position float64) (value, decay float64) {
	if s.power > 0 {
		growth := 1 - time + time*position
		return -s.power * math.Log(growth), s.power * time / growth
	}
	return -position * time, time
}

func (s discountedSum) at(x float64) balance {
	const negligible = -45
	position := x
	if s.power > 0 {
		position = math.Exp(x)
	}
	largest := [2]float64{math.Inf(-1), math.Inf(-1)}
	for _, t := range s.terms {
		if d, _ := s.logDiscount(t.time, position); t.logSize+d > largest[t.side()] {
			largest[t.side()] = t.logSize + d
		}
	}
	var sums, decays, errs [2]float64
	for _, t := range s.terms {
		d, decay := s.logDiscount(t.time, position)
		if e := t.logSize + d - largest[t.side()]; e > negligible {
			weight := math.Exp(e)
			sums[t.side()] += weight
			decays[t.side()] += weight * decay
			errs[t.side()] += weight * (2 + math.Abs(t.logSize) + math.Abs(d))
		}
	}
	return balance{
		x: x, position: position,
		imbalance: math.Log(sums[receipts]/sums[payments]) + (largest[receipts] - largest[payments]),
		rounding:  epsilon * (errs[receipts]/sums[receipts] + errs[payments]/sums[payments]),
		decay:     [2]float64{decays[receipts] / sums[receipts], decays[payments] / sums[payments]},
	}
}
