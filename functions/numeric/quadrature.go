package numeric

import (
	"errors"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
)

// A Rule is a quadrature rule on [0, 1]. Its nodes ascend and its weights sum to one.
type Rule struct{ Nodes, Weights []float64 }

var legendreRules sync.Map // From the number of nodes to the Rule.

// GaussLegendre returns the rule with n nodes (at least one), which is exact for polynomials
// of degree below 2n. Callers share its slices and must not change them.
func GaussLegendre(n int) Rule {
	n = max(n, 1)
	if rule, ok := legendreRules.Load(n); ok {
		return rule.(Rule)
	}
	rule := Rule{make([]float64, n), make([]float64, n)}
	quad.Legendre{}.FixedLocations(rule.Nodes, rule.Weights, 0, 1)
	slices.Sort(rule.Nodes) // The weights are symmetric, so they suit either order.
	legendreRules.Store(n, rule)
	return rule
}

// Integrate applies the rule once to the integral of f from lo to hi.
func (r Rule) Integrate(f func(float64) float64, lo, hi float64) float64 {
	sum := 0.0
	for i, x := range r.Nodes {
		sum += r.Weights[i] * f(lo+(hi-lo)*x)
	}
	return sum * (hi - lo)
}

// A panel is an interval with the integrals over its halves, and how far their sum is from
// the integral over the whole.
type panel struct{ lo, hi, left, right, doubt float64 }

// Integrate returns the integral of f from the first point to the last, within the absolute
// tolerance or rounding, whichever is larger. It keeps halving the least certain panel.
//
// The points must be finite and in order. Put one at each kink or jump of f, and around any
// narrow peak, which the nodes could otherwise miss. f is not called at the points themselves.
func Integrate(f func(float64) float64, tolerance float64, points ...float64) (float64, error) {
	const maxPanels, rounding = 2000, 4e-15
	rule := GaussLegendre(12)
	halve := func(lo, hi, whole float64) panel {
		left, right := rule.Integrate(f, lo, (lo+hi)/2), rule.Integrate(f, (lo+hi)/2, hi)
		return panel{lo, hi, left, right, math.Abs(left + right - whole)}
	}
	var panels []panel
	for i := 1; i < len(points); i++ {
		if lo, hi := points[i-1], points[i]; lo != hi {
			panels = append(panels, halve(lo, hi, rule.Integrate(f, lo, hi)))
		}
	}
	for range maxPanels {
		sum, size, doubt, worst := 0.0, 0.0, 0.0, 0
		for i, p := range panels {
			sum, size, doubt = sum+p.left+p.right, size+math.Abs(p.left)+math.Abs(p.right), doubt+p.doubt
			if p.doubt > panels[worst].doubt {
				worst = i
			}
		}
		if math.IsNaN(doubt) || math.IsInf(doubt, 0) {
			return 0, errors.New("an integral is not finite for these inputs")
		}
		if doubt <= max(tolerance, rounding*size) {
			return sum, nil
		}
		p := panels[worst]
		panels[worst] = halve(p.lo, (p.lo+p.hi)/2, p.left)
		panels = append(panels, halve((p.lo+p.hi)/2, p.hi, p.right))
	}
	return 0, errors.New("an integral does not converge for these inputs")
}
