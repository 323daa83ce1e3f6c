package exotics

import "example.com/abaco/functions/numeric"

// kinkNodes is the number of nodes, half on each side, that share the correction of a kink.
const kinkNodes = 8

// A polynomial holds coefficients, lowest first, in the distance in nodes from the middle of the kink's nodes.
type polynomial [kinkNodes]float64

func (p *polynomial) at(x float64) float64 {
	var sum float64
	for i := kinkNodes - 1; i >= 0; i-- {
		sum = sum*x + p[i]
	}
	return sum
}

// lagrange holds, for each node, the polynomial that is one there and zero at the others.
var lagrange = func() (basis [kinkNodes]polynomial) {
	for node := range basis {
		p := polynomial{1}
		for other := range kinkNodes {
			if other == node {
				continue
			}
			root, lower := float64(other)-(kinkNodes-1)/2.0, 0.0
			for i := range p {
				p[i], lower = (lower-root*p[i])/float64(node-other), p[i]
			}
		}
		basis[node] = p
	}
	return basis
}()

// correctKink adjusts values, which include the positive part of gains, so that the trapezoid rule
// integrates them against any smooth function as if they had no kink. The gains are smooth, and change
// sign between the middle two nodes.
func correctKink(values, gains []float64) {
	var gain polynomial
	for node, g := range gains {
		for i, c := range &lagrange[node] {
			gain[i] += g * c
		}
	}
	kink, err := numeric.Root(gain.at, -0.5, 0.5)
	if err != nil { // Rounding has hidden a root that lies on a node.
		kink = 0.5
		if gain.at(-0.5)*gain.at(-0.5) < gain.at(0.5)*gain.at(0.5) {
			kink = -0.5
		}
	}
	// The integral of each power from the kink onwards, less its sum over the nodes there (Euler and Maclaurin).
	missed := polynomial{1: -1.0 / 24, 3: 7.0 / 960, 5: -31.0 / 8064, 7: 127.0 / 30720}
	power := kink
	for i := range missed {
		missed[i] -= power / float64(i+1)
		power *= kink
	}
	side := -1.0
	if gains[kinkNodes/2] > 0 {
		side = 1
	}
	for node, g := range gains {
		for i, c := range &lagrange[node] {
			values[node] += side * g * c * missed[i]
		}
	}
}
