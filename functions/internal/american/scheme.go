package american

import (
	"math"
	"slices"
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
	points      int       // For each node; a multiple of block.
	tolerance   float64   // The Newton step that is small enough to be the last.
	inner       samples   // Node after node.
	outer       samples   // For the premium.
	spare       sync.Pool // Of solvers.
}

// samples are the points of a quadrature over s.
type samples struct {
	root, weight []float64 // √s, and the weight.
	// byPoint has a row for each point, whose product with g is the depth over vol at τ − s.
	// byNode is its transpose.
	byPoint, byNode []float64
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
	c.inner, c.outer = c.sample(points, c.nodes...), c.sample(outerPoints, 1)
	// The equation's first term has the form of one more point for each node, at s = τ.
	c.inner.root = append(c.inner.root, c.nodes...)
	c.inner.weight = append(c.inner.weight, slices.Repeat([]float64{1}, nodes)...)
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

// sample returns quadratures over s from 0 to τ, one after another for each √τ.
// With s = τ·sin²θ, both √s and √(τ − s) are smooth.
func (c *scheme) sample(points int, rootTaus ...float64) (s samples) {
	rule, unit := numeric.GaussLegendre(points), make([]float64, len(c.nodes))
	for _, rootTau := range rootTaus {
		for k, y := range rule.Nodes {
			sin, cos := math.Sincos(y * math.Pi / 2)
			root, z := rootTau*sin, rootTau*cos
			s.root, s.weight = append(s.root, root), append(s.weight, rule.Weights[k]*math.Pi*root*z)
			for j := range unit {
				unit[j] = 1
				s.byPoint = append(s.byPoint, z*c.interpolate(unit, z))
				unit[j] = 0
			}
		}
	}
	s.byNode = mat.DenseCopyOf(mat.NewDense(len(s.root), len(c.nodes), s.byPoint).T()).RawMatrix().Data
	return s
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
