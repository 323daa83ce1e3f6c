package exotics

import (
	"context"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

// A chance is a date on which a holder may stop and take a reward whose value today is
// cash + asset·G, where G = exp(vol·W − vol²·time/2) is the martingale of the price.
type chance struct {
	time, cash, asset float64
}

// optimalStopping returns the value of taking the best of some chances, or none. Their times are
// above zero and ascend.
//
// It works backwards on even nodes in the Brownian motion W, so that neither drift nor a small
// volatility matters. From date to date the trapezoid rule is exact, to rounding, but for the kinks
// at which stopping starts to pay; and those are corrected one by one. There is no step in time.
func optimalStopping(ctx context.Context, chances []chance, vol float64) (float64, error) {
	chances = withRests(chances)
	var later, spare layer
	var gains []float64
	for i, c := range slices.Backward(chances) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		now := newLayer(c.time, nodeSpacing(chances, i, vol), vol, spare.values)
		if later.values != nil {
			now.expect(later, vol)
		}
		gains = now.stop(c, vol, gains)
		later, spare = now, later
	}
	if later.values == nil {
		return 0, nil
	}
	today := layer{spacing: later.spacing, values: []float64{0}}
	today.expect(later, vol)
	return today.values[0], nil
}

// gapsAround returns the times from the chance before and to the chance after.
func gapsAround(chances []chance, i int) (before, after float64) {
	before, after = chances[i].time, math.Inf(1)
	if i > 0 {
		before -= chances[i-1].time
	}
	if i+1 < len(chances) {
		after = chances[i+1].time - chances[i].time
	}
	return before, after
}

// withRests puts a worthless chance in each long gap between two short ones. The nodes at
// both its ends are dense, and it is far cheaper to pass between them through sparse ones.
func withRests(chances []chance) []chance {
	rested := make([]chance, 0, len(chances))
	for i, c := range chances {
		if i > 0 {
			earlier, gap := gapsAround(chances, i-1)
			if _, later := gapsAround(chances, i); gap > 64*max(earlier, later) {
				rested = append(rested, chance{time: c.time - gap/2})
			}
		}
		rested = append(rested, c)
	}
	return rested
}

// nodeSpacing returns a spacing that resolves the steps to and from a chance. All are the same
// number times a power of two, so that the nodes of one date are among those of the next, or contain them.
func nodeSpacing(chances []chance, i int, vol float64) float64 {
	widest := func(i int) float64 {
		before, after := gapsAround(chances, i)
		return min(math.Sqrt(min(before, after))/1.5, math.Sqrt(chances[i].time)/16, 0.25/vol)
	}
	// Dates are mostly even, so the spacing of one near the end wastes nothing on most of them.
	base := widest(max(len(chances)-3, 0))
	return math.Ldexp(base, int(math.Floor(math.Log2(widest(i)/base)+0.01)))
}

// A layer holds values at one time, at multiples of a spacing in W.
type layer struct {
	time, spacing float64
	first         int
	values        []float64
}

// newLayer returns zeros, in buffer, wherever W is likely with cash or with the asset as the unit of account.
func newLayer(time, spacing, vol float64, buffer []float64) layer {
	radius := (reach - 1) * math.Sqrt(time)
	first := -int(radius / spacing)
	size := int((radius+vol*time)/spacing) - first + 1
	values := slices.Grow(buffer[:0], size)[:size]
	clear(values)
	return layer{time, spacing, first, values}
}

// stop turns the values of waiting into those of the better of waiting and stopping, as the
// trapezoid rule needs them. It works in the buffer gains, and returns it.
func (l layer) stop(c chance, vol float64, gains []float64) []float64 {
	gains = slices.Grow(gains[:0], len(l.values))[:len(l.values)]
	asset, ratio := c.asset*math.Exp(vol*(float64(l.first)*l.spacing-vol*l.time/2)), math.Exp(vol*l.spacing)
	for i, waiting := range l.values {
		gains[i] = c.cash + asset - waiting
		if gains[i] > 0 {
			l.values[i] += gains[i]
		}
		asset *= ratio
	}
	const half = kinkNodes / 2
	for i := half; i+half <= len(gains); i++ {
		if (gains[i-1] > 0) != (gains[i] > 0) && math.Abs(gains[i]-gains[i-1]) > 1e-11*math.Abs(l.values[i]) {
			correctKink(l.values[i-half:i+half], gains[i-half:i+half])
		}
	}
	return gains
}

// expect fills the layer with the expectations of a later one's values, taken as zero beyond its nodes.
func (l layer) expect(later layer, vol float64) {
	gap := later.time - l.time
	sd := math.Sqrt(gap) / later.spacing
	radius := int(reach*sd) + 1
	weights := make([]float64, 2*radius+int(vol*gap/later.spacing)+2)
	// There are 2^finer nodes to a later one, or stride later nodes to a node.
	finer, stride := max(math.Ilogb(later.spacing/l.spacing), 0), max(int(l.spacing/later.spacing), 1)
	// Nodes that have the same place between later ones share their weights.
	for phase := range min(1<<finer, len(l.values)) {
		node := (l.first + phase) * stride
		place := math.Ldexp(float64(node&(1<<finer-1)), -finer)
		for j := range weights {
			weights[j] = numeric.NormPDF((float64(j-radius)-place)/sd) / sd
		}
		first := node>>finer - radius - later.first
		if finer == 0 && stride == 1 {
			correlate(l.values, weights, later.values, first)
			return
		}
		for i := phase; i < len(l.values); i, first = i+1<<finer, first+stride {
			l.values[i] = dotAt(weights, later.values, first)
		}
	}
}
