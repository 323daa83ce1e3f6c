package grid

import (
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

// LogMesh returns steps+1 prices whose logarithms run from lo to hi. Within about width of the centre those
// are close and even; beyond it their spacing grows with the distance. A very large width spaces them evenly.
func LogMesh(lo, hi, centre, width float64, steps int) []float64 {
	from, to := math.Asinh((lo-centre)/width), math.Asinh((hi-centre)/width)
	nodes := make([]float64, steps+1)
	for i := range nodes {
		nodes[i] = math.Exp(centre + width*math.Sinh(from+(to-from)*float64(i)/float64(steps)))
	}
	return nodes
}

// Sample returns f at the nodes. Around a break, where f has a kink or a jump, it takes f's mean
// over the node's cell instead, so that the error depends little on where the break falls.
func Sample(nodes []float64, f func(x float64) float64, breaks ...float64) []float64 {
	values := make([]float64, len(nodes))
	for i, x := range nodes {
		values[i] = f(x)
	}
	rule := numeric.GaussLegendre(3)
	for _, at := range breaks {
		i, _ := slices.BinarySearch(nodes, at)
		if i == 0 || i == len(nodes) {
			continue
		}
		if at-nodes[i-1] < nodes[i]-at {
			i--
		}
		// A cell centred on its node leaves a linear f unchanged.
		half := math.Abs(nodes[i]-nodes[max(i-1, 0)]) / 2
		if at > nodes[i] {
			half = (nodes[i+1] - nodes[i]) / 2
		}
		if half > 0 {
			values[i] = (rule.Integrate(f, nodes[i]-half, at) + rule.Integrate(f, at, nodes[i]+half)) / (2 * half)
		}
	}
	return values
}

// Interpolate returns the value at x of the cubic through the four nearest nodes, or of the line
// through the outer two if x lies beyond them.
func Interpolate(nodes, values []float64, x float64) float64 {
	above, _ := slices.BinarySearch(nodes, x)
	count := 4
	if above == 0 || above == len(nodes) {
		count = 2
	}
	first := min(max(above-count/2, 0), len(nodes)-count)
	nodes, values = nodes[first:first+count], values[first:first+count]
	sum := 0.0
	for i, term := range values {
		for j, node := range nodes {
			if j != i {
				term *= (x - node) / (nodes[i] - node)
			}
		}
		sum += term
	}
	return sum
}
