package american

import (
	"math"

	"example.com/abaco/functions/internal/vector"
)

// An edge is one boundary of the exercise region, as the log of spot over strike. It moves into
// the region as the time left grows, and is taken to be still beyond its horizon.
type edge struct {
	scheme    *scheme
	side      float64 // 1 for the upper edge, −1 for the lower.
	start     float64 // Where it is at expiry.
	horizon   float64
	deviation float64   // vol·√horizon.
	shape     []float64 // The scheme's g at its nodes.
}

// at returns where the edge is with the given time left.
func (e *edge) at(left float64) float64 {
	z := math.Sqrt(min(left/e.horizon, 1))
	return e.start - e.side*e.deviation*z*e.scheme.interpolate(e.shape, z)
}

// guessEdge returns an edge whose shape is usually within 0.1 of the truth. It joins the limit
// near expiry to the perpetual boundary; the constants are a least-squares fit to solved edges.
func (p Put) guessEdge(c *scheme, side, horizon float64, shape []float64) edge {
	e := edge{scheme: c, side: side, start: p.start(side), horizon: horizon, deviation: p.Vol * math.Sqrt(horizon), shape: shape}
	overReach := 1 / p.reach()
	carry, scale := max(p.Rate-p.Dividend, 0)*horizon, max(p.Rate, p.Dividend, 0)*horizon
	for i, z := range c.nodes {
		ratio := min(0.558*e.deviation/(z*(carry+1.394*scale*e.deviation*z)), 1e100)
		shape[i] = 17.24 + ratio*ratio
	}
	vector.Log(shape, shape)
	for i, z := range c.nodes {
		deviation := e.deviation * z
		g := 0.64 + 0.183*deviation
		if side > 0 {
			g = max(g, math.Sqrt(0.815*shape[i])+0.855*e.start/deviation+0.584*deviation)
		}
		y := g * deviation * overReach
		e.shape[i] = g / math.Sqrt(1+0.278*y+y*y)
	}
	return e
}

// findEdge solves for an edge. A shorter one, unless nil, corrects the first guess.
func (p Put) findEdge(c *scheme, side, horizon float64, shorter *edge) (*edge, bool) {
	s := c.spare.Get().(*solver)
	defer c.spare.Put(s)
	e := p.guessEdge(c, side, horizon, make([]float64, len(c.nodes)))
	if shorter != nil {
		ratios := p.guessEdge(c, side, shorter.horizon, s.shape).shape
		for i, g := range shorter.shape {
			ratios[i] = g / ratios[i]
		}
		for i, z := range c.nodes {
			e.shape[i] *= c.interpolate(ratios, min(z*math.Sqrt(horizon/shorter.horizon), 1))
		}
	}
	return &e, s.solve(p, &e)
}
