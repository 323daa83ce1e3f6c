package options

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/internal/lattice"
)

// A Binomial is a call or a put in the binomial model: at each step the spot is multiplied by Up
// or by Down, and cash by 1 + PeriodRate.
type Binomial struct {
	Type         Type
	Exercise     Exercise
	Spot, Strike float64
	Up, Down     float64
	PeriodRate   float64
}

// A BinomialNode is the option and its hedge at one node.
type BinomialNode struct {
	Step, Ups   int
	Spot, Value float64
	Delta, Cash float64 // The shares and the cash that replicate the next step; zero at expiry.
	Exercise    bool    // Whether exercise is worth more than holding on.
	Consumption float64 // The value less that of holding on, which the hedger may spend; zero at expiry.
}

// maxListedSteps is the most steps of a tree whose nodes are all returned: two million of them.
const maxListedSteps = 2000

// BinomialProbability returns the risk-neutral probability of an up move. The error names the
// arbitrage unless down < 1 + periodRate < up.
func BinomialProbability(up, down, periodRate float64) (float64, error) {
	return lattice.Probability(up, down, periodRate)
}

func (b Binomial) tree(steps int) (lattice.Tree, error) {
	tree, err := lattice.Binomial(b.Spot, b.Up, b.Down, b.PeriodRate, steps)
	return tree, cmp.Or(b.Type.validate(), b.Exercise.validate(), check.AtLeast("strike", b.Strike, 0), err)
}

func (b Binomial) payoff(spot float64) float64 { return b.Type.Payoff(spot, b.Strike) }

// Price returns the option's value with the given number of steps to expiry.
func (b Binomial) Price(ctx context.Context, steps int) (float64, error) {
	tree, err := b.tree(steps)
	if err != nil {
		return 0, err
	}
	return tree.Vanilla(ctx, float64(b.Type), b.Strike, b.Exercise == American)
}

// Nodes returns every node of the tree, by step and then by ups, ascending. It takes up to 2000 steps.
func (b Binomial) Nodes(ctx context.Context, steps int) ([]BinomialNode, error) {
	if steps < 0 || steps > maxListedSteps {
		return nil, fmt.Errorf("steps must be from 0 to %d to list every node, not %d; BINOMIAL_PRICE takes more", maxListedSteps, steps)
	}
	nodes := make([]BinomialNode, nodesBefore(steps+1))
	err := b.visit(ctx, steps, func(step int, at func(ups int) BinomialNode) {
		for ups := range step + 1 {
			nodes[nodesBefore(step)+ups] = at(ups)
		}
	})
	if err != nil {
		return nil, err
	}
	return nodes, nil
}

// nodesBefore returns the number of nodes at the steps before this one.
func nodesBefore(step int) int { return step * (step + 1) / 2 }

// visit works back from expiry, and at each step lets f look up any of its nodes.
func (b Binomial) visit(ctx context.Context, steps int, f func(step int, at func(ups int) BinomialNode)) error {
	tree, err := b.tree(steps)
	if err != nil {
		return err
	}
	var next []float64 // The values a step later.
	overflows := false
	_, err = tree.Option(ctx, float64(b.Type), b.Strike, func(step int, spots, held []float64) {
		f(step, func(ups int) BinomialNode {
			overflows = overflows || spots[ups]*b.Up >= lattice.MaxSpot
			node := BinomialNode{Step: step, Ups: ups, Spot: spots[ups], Value: held[ups]}
			if step == steps {
				return b.settle(node)
			}
			return b.hedge(node, next[ups], next[ups+1])
		})
		if b.Exercise == American {
			lattice.Exercise(b.payoff)(step, spots, held)
		}
		next = append(next[:0], held...)
	})
	if err == nil && overflows {
		return fmt.Errorf("the spot overflows within %d steps of up %v; use fewer steps", steps, b.Up)
	}
	return err
}

// tie is the gain from exercise that is only rounding.
func (b Binomial) tie(spot float64) float64 { return 1e-13 * max(spot, b.Strike) }

// settle completes a node at expiry.
func (b Binomial) settle(n BinomialNode) BinomialNode {
	n.Exercise = n.Value > b.tie(n.Spot)
	return n
}

// hedge completes a node whose Value is that of holding on, given the values after each move.
func (b Binomial) hedge(n BinomialNode, down, up float64) BinomialNode {
	if n.Spot > 0 {
		n.Delta = (up - down) / (b.Up - b.Down) / n.Spot
	}
	n.Cash = n.Value - n.Delta*n.Spot
	if gain := b.payoff(n.Spot) - n.Value; b.Exercise == American && gain > b.tie(n.Spot) {
		n.Value, n.Consumption, n.Exercise = b.payoff(n.Spot), gain, true
	}
	return n
}

// BinomialExpectation returns the discounted expectations of final values, which are listed by their
// number of ups, ascending. The result is indexed by step and then by ups; probability is that of an up move.
func BinomialExpectation(values []float64, probability, periodRate float64) ([][]float64, error) {
	if len(values) > maxListedSteps+1 {
		return nil, fmt.Errorf("values must have at most %d items, not %d", maxListedSteps+1, len(values))
	}
	err := cmp.Or(checkEach("values", values, 1, finite), check.Between("probability", probability, 0, 1), check.Above("period_rate", periodRate, -1))
	if err != nil {
		return nil, err
	}
	weights := []float64{(1 - probability) / (1 + periodRate), probability / (1 + periodRate)}
	steps := make([][]float64, len(values))
	steps[len(values)-1] = slices.Clone(values)
	for step := len(values) - 2; step >= 0; step-- {
		steps[step] = lattice.StepBack(slices.Clone(steps[step+1]), weights)
	}
	if _, err := representable(steps[0][0]); err != nil { // An overflow anywhere reaches the root.
		return nil, fmt.Errorf("the expectations are too large to hold; check period_rate (%v)", periodRate)
	}
	return steps, nil
}
