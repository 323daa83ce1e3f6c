package exotics

import (
	"context"
	"math"

	"example.com/abaco/functions/internal/lattice"
	"example.com/abaco/functions/options"
)

// FixedLookback returns the value of a call on the path's highest price, or of a put on its lowest.
//
// A path splits at the first step that has its extreme. Read backwards from there, the part before stays
// strictly beyond its start; the part after never passes its start. The two are independent, and each is
// one pass over the tree, so the work is steps² although the extreme alone has steps² values.
func (t Tree) FixedLookback(ctx context.Context, typ options.Type, strike float64) (float64, error) {
	tree, err := t.lattice(typ, strike)
	if err != nil {
		return 0, err
	}
	sign, logUp, logDown := float64(typ), math.Log(t.Up), math.Log(t.Down)
	gain := func(step, ups int) float64 { return sign * (float64(ups)*logUp + float64(step-ups)*logDown) }
	// Nodes within rounding of the start must fall on the same side in both passes.
	beyondStart := func(step, ups int) bool { return gain(step, ups) > 1e-12 }
	threshold := sign * Market{Spot: t.Spot}.level(strike)

	down, up := tree.Weights[0]*(1+t.PeriodRate), tree.Weights[1]*(1+t.PeriodRate)
	after, cash := newTreeWalk(down, up), newTreeWalk(down, up)
	asset := newTreeWalk(tree.Weights[0]*t.Down, tree.Weights[1]*t.Up) // With the asset as the unit of account.
	holds, pays := make([]float64, t.Steps+1), make([]float64, t.Steps+1)
	for step := range holds {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		inTheMoney := func(ups int) bool { return gain(step, ups) > threshold }
		holds[step] = after.sum(func(int) bool { return true })
		pays[step] = sign * (t.Spot*math.Pow(1+t.PeriodRate, float64(step-t.Steps))*asset.sum(inTheMoney) - strike*t.discount()*cash.sum(inTheMoney))
		beyond := func(ups int) bool { return beyondStart(step+1, ups) }
		cash.advance(beyond)
		asset.advance(beyond)
		after.advance(func(ups int) bool { return !beyond(ups) })
	}
	var value float64
	for step, pay := range pays {
		value += pay * holds[t.Steps-step]
	}
	return premium(value)
}

// FloatingLookback returns the value of buying at the path's lowest price (a call) or of selling at its highest (a put).
func (t Tree) FloatingLookback(ctx context.Context, typ options.Type) (float64, error) {
	// The opposite option struck at the spot is always exercised, and differs from this one by a forward.
	opposite, err := t.FixedLookback(ctx, -typ, max(t.Spot, 0))
	if err != nil {
		return 0, err
	}
	return premium(opposite + float64(typ)*t.Spot*(1-t.discount()))
}

// A treeWalk holds the probabilities of a step's nodes, over the paths that have stayed in a region.
type treeWalk struct {
	backwards []float64 // The probabilities of a move up and of a move down.
	first     int       // The ups of the first node held.
	masses    []float64
	buffer    []float64
}

func newTreeWalk(down, up float64) *treeWalk {
	return &treeWalk{backwards: []float64{up, down}, masses: []float64{1}}
}

// advance takes a step, and drops the nodes at either end that are outside the region or too unlikely to count.
func (w *treeWalk) advance(inside func(ups int) bool) {
	const negligible = 1e-40
	w.buffer = append(append(append(w.buffer[:0], 0), w.masses...), 0)
	next := lattice.StepBack(w.buffer, w.backwards)
	for len(next) > 0 && (next[0] < negligible || !inside(w.first)) {
		w.first, next = w.first+1, next[1:]
	}
	for last := len(next) - 1; last >= 0 && (next[last] < negligible || !inside(w.first+last)); last-- {
		next = next[:last]
	}
	w.masses = append(w.masses[:0], next...)
}

func (w *treeWalk) sum(counts func(ups int) bool) float64 {
	var total float64
	for i, mass := range w.masses {
		if counts(w.first + i) {
			total += mass
		}
	}
	return total
}
