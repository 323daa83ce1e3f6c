package american

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/numeric"
)

// A scheme discretises the integral equation over a horizon of 1. It holds all that does not depend
// on the option: the nodes, and for each a quadrature over the time s until the boundary is met.
//
// A boundary's depth at time left τ is vol·√τ·g(√τ), where g is the polynomial through the nodes.
type scheme struct {
	nodes       []float64 // √τ, ascending to 1; a multiple of block.
	barycentric []float64
	points      int       // For each node.
	tolerance   float64   // The Newton step that is small enough to be the last.
	inner       samples   // Node after node.
	outer       samples   // For the premium.
	spare       sync.Pool // Of solvers.
}

// samples are the points of a quadrature over s.
type samples struct {
	s, root, overRoot, weight []float64 // s, √s, 1/√s, and the weight.
	// basis has a row for each point, whose product with g is the depth over vol at τ − s.
	basis []float64
}

// The quick scheme serves everyday options and the medium one long or wild ones. The careful one
// serves the rest, with adaptive quadrature for the premium.
var (
	quick   = sync.OnceValue(func() *scheme { return newScheme(8, 8, 40, 3e-3) })
	medium  = sync.OnceValue(func() *scheme { return newScheme(16, 16, 96, 5e-4) })
	careful = sync.OnceValue(func() *scheme { return newScheme(24, 32, 0, 1e-7) })
)

func newScheme(nodes, points, outerPoints int, tolerance float64) *scheme {
	c := &scheme{nodes: radauNodes(nodes), points: points, tolerance: tolerance}
	for j, z := range c.nodes {
		product := 1.0
		for k, other := range c.nodes {
			if k != j {
				product *= z - other
			}
		}
		c.barycentric = append(c.barycentric, 1/product)
	}
	for _, z := range c.nodes {
		c.sample(&c.inner, z*z, points)
	}
	c.sample(&c.outer, 1, outerPoints)
	c.spare.New = func() any { return newSolver(c) }
	return c
}

// radauNodes returns the nodes of the Gauss-Radau rule on [0, 1] with weight z² and a node at 1
// (Golub, 1973). With eight, prices are ten times as accurate as with Chebyshev's nodes.
func radauNodes(n int) []float64 {
	// The recurrence of the Jacobi polynomials P(0,2) on [−1, 1]; ratio is p(k)/p(k−1) at 1.
	jacobi := mat.NewSymDense(n, nil)
	lift := 0.0
	for i := range n - 1 {
		k := float64(i + 1)
		centre, link := 1/(k*(k+1)), k*(k+2)/((k+1)*math.Sqrt((2*k+1)*(2*k+3)))
		jacobi.SetSym(i, i, centre)
		jacobi.SetSym(i, i+1, link)
		ratio := 1 - centre - lift
		lift = link * link / ratio
	}
	jacobi.SetSym(n-1, n-1, 1-lift)
	var eigen mat.EigenSym
	eigen.Factorize(jacobi, false)
	nodes := eigen.Values(nil)
	for i, x := range nodes {
		nodes[i] = (x + 1) / 2
	}
	nodes[n-1] = 1
	return nodes
}

// sample appends a quadrature over s from 0 to tau. With s = τ·sin²θ, both √s and √(τ − s) are smooth.
func (c *scheme) sample(to *samples, tau float64, points int) {
	rule := numeric.GaussLegendre(points)
	for k, y := range rule.Nodes {
		sin, cos := math.Sincos(y * math.Pi / 2)
		root, z := math.Sqrt(tau)*sin, math.Sqrt(tau)*cos
		to.s, to.root, to.overRoot = append(to.s, root*root), append(to.root, root), append(to.overRoot, 1/root)
		to.weight = append(to.weight, rule.Weights[k]*math.Pi*root*z)
		for j := range c.nodes {
			unit := make([]float64, len(c.nodes))
			unit[j] = 1
			to.basis = append(to.basis, z*c.interpolate(unit, z))
		}
	}
}

// interpolate returns the value at z of the polynomial that is g at the nodes.
func (c *scheme) interpolate(g []float64, z float64) float64 {
	above, below := 0.0, 0.0
	for j, node := range c.nodes {
		if z == node {
			return g[j]
		}
		weight := c.barycentric[j] / (z - node)
		above, below = above+weight*g[j], below+weight
	}
	return above / below
}
