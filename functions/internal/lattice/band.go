package lattice

import (
	"context"
	"math"
	"math/bits"
	"sync"

	"example.com/abaco/functions/internal/vector"
)

const (
	lanes  = 8  // The band's ends are multiples of this, so that a step is whole vectors.
	stride = 16 // Steps between moves of the band.
)

// A band is the backward induction of a put on a binomial tree with Down ≤ 1 ≤ Up. It visits only
// the nodes from lo up to hi. Those below are surely exercised or too unlikely to matter, and
// those above are too cheap or too unlikely.
type band struct {
	Tree
	strike float64
	early  bool

	logDown, logSpacing float64
	upChance            float64
	reach               float64 // At step n, likely nodes are within reach·√n of the mean.
	negligible          float64

	step, lo, hi int
	lowest       float64   // The spot at lo.
	values       []float64 // By number of ups.
	ladder       []float64 // The powers of Up/Down.
}

var buffers = sync.Pool{New: func() any { return new([]float64) }}

// bandedPut returns the value of a put, or false if the tree does not suit a band.
// What it skips is worth less than the result's rounding, or less than 1e-290 of the strike.
func (t Tree) bandedPut(ctx context.Context, strike float64, early bool) (value float64, ok bool, err error) {
	if len(t.Weights) != 2 || t.Steps < 1 || !(t.Down <= 1 && t.Up >= 1) {
		return 0, false, nil
	}
	b := band{Tree: t, strike: strike, early: early, logDown: math.Log(t.Down)}
	discount := t.Weights[0] + t.Weights[1]
	b.logSpacing, b.upChance = math.Log(t.Up)-b.logDown, t.Weights[1]/discount
	bound := strike * max(1, math.Pow(discount, float64(t.Steps))) // No node is worth more.
	// Guess that the put is not very cheap, and widen the band if it turns out to be.
	for share := 1e-4; ; share = max(value/bound/2, 1e-274) {
		chance := 0x1p-53 * share / float64(t.Steps)
		b.reach, b.negligible = math.Sqrt(-math.Log(chance)/2), chance*strike // By Hoeffding's inequality.
		if fits := float64(b.widest())*b.logSpacing < 600 && bound < 1e300 && discount > 0; !fits {
			return 0, false, nil
		}
		if value, err = b.value(ctx); err != nil || !(value < share*bound) || share == 1e-274 {
			return value, true, err
		}
	}
}

// widest returns the most nodes that the band can hold.
func (b *band) widest() int {
	return min(b.Steps, int(2*b.reach*math.Sqrt(float64(b.Steps))))&^(lanes-1) + 2*stride + 4*lanes
}

func (b *band) value(ctx context.Context) (float64, error) {
	buffer := buffers.Get().(*[]float64)
	defer buffers.Put(buffer)
	b.start(buffer)
	down, up, rise := b.Weights[0], b.Weights[1], 1/b.Down
	for b.step > 1 {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		until := max(b.step-stride, 1)
		b.trimTop()
		b.lowerTo(max(b.exercised()-stride, b.lowestLikely(until)))
		nodes, above := b.values[b.lo:b.hi], b.values[b.lo+1:]
		for ; b.step > until; b.step-- {
			if b.lowest *= rise; b.early {
				vector.TreeStep(nodes, nodes, above, b.ladder, down, up, b.strike, b.lowest)
			} else {
				vector.TreeHold(nodes, nodes, above, down, up)
			}
		}
	}
	b.lowerTo(0)
	value := math.FMA(b.values[1], up, float64(b.values[0]*down))
	if b.early {
		value = max(value, b.strike-b.Spot)
	}
	return finite(value)
}

// start puts the band at expiry.
func (b *band) start(buffer *[]float64) {
	b.step = b.Steps
	b.hi = b.aboveLikely()
	b.lo = b.hi
	size := b.hi + lanes + b.widest()
	if len(*buffer) < size {
		*buffer = make([]float64, 1<<bits.Len(uint(size))) // Go aligns such sizes to cache lines.
	}
	b.values, b.ladder = (*buffer)[:b.hi+lanes], (*buffer)[b.hi+lanes:size]
	for i := range b.ladder {
		b.ladder[i] = float64(i) * b.logSpacing
	}
	vector.Exp(b.ladder, b.ladder)
	b.values[b.hi] = 0
	b.lowerTo(b.lowestLikely(b.step))
}

// payoff returns what exercise pays at a node of the band, rounded as the kernel rounds it.
func (b *band) payoff(node int) float64 { return math.FMA(-b.lowest, b.ladder[node-b.lo], b.strike) }

func (b *band) lowestLikely(step int) int {
	n := float64(step)
	return max(int(n*b.upChance-b.reach*math.Sqrt(n)), 0) &^ (lanes - 1)
}

func (b *band) aboveLikely() int {
	n := float64(b.step)
	return (min(int(n*b.upChance+b.reach*math.Sqrt(n)), b.step) + lanes) &^ (lanes - 1)
}

// trimTop drops the nodes that are unlikely or nearly worthless, which also keeps out slow subnormal numbers.
func (b *band) trimTop() {
	b.hi = min(b.hi, b.aboveLikely())
	for b.hi > b.lo && b.values[b.hi-lanes] < b.negligible {
		b.hi -= lanes
	}
	b.lo = min(b.lo, b.hi)
	b.values[b.hi] = 0
}

// lowerTo moves the band's lower end, giving the nodes that enter their payoff.
func (b *band) lowerTo(lo int) {
	before := b.lo
	b.lo = min(lo, b.hi)
	logRise := float64(float64(b.step)*b.logDown) + float64(float64(b.lo)*b.logSpacing)
	b.lowest = b.Spot * math.Exp(min(logRise, 709)) // Finite, for the sake of a spot of 0.
	for node := b.lo; node < before; node++ {
		b.values[node] = max(b.payoff(node), 0)
	}
}

// exercised returns a node below which all are exercised. A step earlier the same is true of the
// node before it, provided that interest on the strike outweighs the dividends at those spots.
func (b *band) exercised() int {
	interest := b.strike * (1 - b.Weights[0] - b.Weights[1])
	if !b.early || interest <= 0 {
		return b.lo
	}
	yield := 1 - b.Weights[0]*b.Down - b.Weights[1]*b.Up
	node := b.lo
	for ; node < b.hi; node += lanes {
		last := node + lanes - 1
		if b.values[last] > b.payoff(last) || b.lowest*b.ladder[last-b.lo]*yield > interest {
			break
		}
	}
	return node
}
