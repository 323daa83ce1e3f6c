package lattice

import "math"

// MaxSpot stands in for the spots of a long tree's top nodes, which would overflow.
const MaxSpot = 1e300

// nodes works out the spots of any step as multiples of the one nearest to today's spot,
// so that rounding does not build up and the extreme nodes cannot spoil the others.
type nodes struct {
	tree       Tree
	logDown    float64
	logSpacing float64   // Between neighbours.
	ladder     []float64 // The powers of the spacing, with power 0 in the middle.
	buffer     []float64
}

func newNodes(t Tree) nodes {
	width := t.width(t.Steps)
	n := nodes{tree: t, logDown: math.Log(t.Down), ladder: make([]float64, 2*width-1), buffer: make([]float64, width)}
	n.logSpacing = (math.Log(t.Up) - n.logDown) / float64(len(t.Weights)-1)
	for i := range n.ladder {
		n.ladder[i] = min(math.Exp(float64(i-width+1)*n.logSpacing), MaxSpot)
	}
	return n
}

// spots returns the spots at a step, which are valid until the next call.
func (n nodes) spots(step int) []float64 {
	spots := n.buffer[:n.tree.width(step)]
	lowest, nearest := float64(step)*n.logDown, 0.0
	if n.logSpacing > 0 {
		nearest = min(max(math.Round(-lowest/n.logSpacing), 0), float64(len(spots)-1))
	}
	anchor := n.tree.Spot * min(math.Exp(lowest+nearest*n.logSpacing), MaxSpot)
	ladder := n.ladder[len(n.buffer)-1-int(nearest):][:len(spots)]
	for i, power := range ladder {
		spot := anchor * power
		if spot > MaxSpot {
			spot = MaxSpot
		}
		spots[i] = spot
	}
	return spots
}
