// Package lattice values claims by backward induction on a recombining tree.
package lattice

import (
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/vector"
)

// MaxSteps is the most steps that a tree may have.
const MaxSteps = 1_000_000

// A Tree is a recombining tree of spots. The nodes of a step ascend, so in a binomial tree
// a node's index is its number of ups.
type Tree struct {
	Spot     float64
	Steps    int
	Down, Up float64 // What the lowest and the highest branch multiply the spot by; 0 < Down < Up.
	// Weights holds each branch's probability times one step's discount factor, lowest branch first.
	// There are two, or three with the middle branch at √(Down·Up).
	Weights []float64
}

// A Rule sees the values of holding on at one step and may change them: to exercise, to knock
// out, or only to record them. The slices are reused, and it must not change the spots.
type Rule func(step int, spots, values []float64)

// Exercise returns the rule of taking the payoff wherever it is worth more than holding on.
func Exercise(payoff func(spot float64) float64) Rule {
	return func(_ int, spots, values []float64) {
		for i, spot := range spots {
			values[i] = max(values[i], payoff(spot))
		}
	}
}

// CheckSteps returns an error unless steps is from least to [MaxSteps].
func CheckSteps(steps, least int) error {
	if steps < least || steps > MaxSteps {
		return fmt.Errorf("steps must be from %d to %d, not %d", least, MaxSteps, steps)
	}
	return nil
}

// Value returns today's value of the payoff at the last step. The rule, unless it is nil,
// is applied at every step, from the last to step 0.
func (t Tree) Value(ctx context.Context, payoff func(spot float64) float64, rule Rule) (float64, error) {
	if err := CheckSteps(t.Steps, 0); err != nil {
		return 0, err
	}
	nodes := newNodes(t)
	values := make([]float64, t.width(t.Steps))
	for i, spot := range nodes.spots(t.Steps) {
		values[i] = payoff(spot)
	}
	for step := t.Steps; ; step-- {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if rule != nil {
			rule(step, nodes.spots(step), values)
		}
		if step == 0 {
			return finite(values[0])
		}
		values = StepBack(values, t.Weights)
	}
}

// StepBack overwrites the values at one step with their weighted sums, which are the values
// of holding on a step earlier, and returns that shorter slice.
func StepBack(values, weights []float64) []float64 {
	earlier := values[:len(values)-len(weights)+1]
	if len(weights) == 2 {
		vector.TreeHold(earlier, values, values[1:], weights[0], weights[1])
		return earlier
	}
	down, level, up := weights[0], weights[1], weights[2]
	for i := range earlier {
		earlier[i] = down*values[i] + level*values[i+1] + up*values[i+2]
	}
	return earlier
}

// width returns the number of nodes at a step.
func (t Tree) width(step int) int { return step*(len(t.Weights)-1) + 1 }

func finite(value float64) (float64, error) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, errors.New("the tree's values overflow; check the rate, the moves and the steps")
	}
	return value, nil
}
