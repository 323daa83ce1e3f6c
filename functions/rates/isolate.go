package rates

import (
	"context"
	"iter"
	"math"
	"slices"
)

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

// halve cuts the range of x until no piece can hold two roots, and returns the cuts, ascending.
// It gives up around a repeated root, where no piece is small enough.
func (s discountedSum) halve(ctx context.Context) (cuts []float64, ok bool) {
	const narrowest = 1e-6
	left, pending := s.at(-s.limit()), []balance{s.at(s.limit()), s.at(0)}
	for budget := 1000 + len(s.terms); len(pending) > 0; {
		right := pending[len(pending)-1]
		if atMostOneRoot(left, right) {
			cuts, left, pending = append(cuts, right.x), right, pending[:len(pending)-1]
			continue
		}
		if budget--; budget < 0 || right.x-left.x < narrowest || ctx.Err() != nil {
			return nil, false
		}
		pending = append(pending, s.at((left.x+right.x)/2))
	}
	return cuts, true
}

// atMostOneRoot reports whether the imbalance is monotone from a to b, or too flat there to reach zero.
// The logarithm of each side is convex, so its decay falls, and the two ends bound the slope between them.
func atMostOneRoot(a, b balance) bool {
	rounding := 1e-10 * (a.decay[receipts] + a.decay[payments])
	least, most := b.decay[payments]-a.decay[receipts]-rounding, a.decay[payments]-b.decay[receipts]+rounding
	clearance := math.Abs(a.imbalance) - a.rounding + math.Abs(b.imbalance) - b.rounding
	return least > 0 || most < 0 || clearance > (b.position-a.position)*max(-least, most)
}

// turns returns points that separate the roots, as in the proof of Descartes's rule of signs.
// For a time s at which the amounts change sign, the sum with amounts aᵢ·(s − sᵢ), and one more
// power, has one change of sign fewer, and by Rolle's theorem its roots separate those of this sum.
// The work grows with the number of terms times their changes of sign.
func (s discountedSum) turns(ctx context.Context) ([]float64, error) {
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
	return roots, nil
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
