package options

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/lattice"
)

// readPath returns a path's moves in capitals, without spaces.
func readPath(name, path string) (string, error) {
	moves := strings.ToUpper(strings.Join(strings.Fields(path), ""))
	if strings.Trim(moves, "UD") != "" {
		return "", fault.Malformed("%s must be made of the letters U and D, such as UDD, not %.40q", name, path)
	}
	if len(moves) > lattice.MaxSteps {
		return "", fmt.Errorf("%s must have at most %d steps, not %d", name, lattice.MaxSteps, len(moves))
	}
	return moves, nil
}

// HedgePath returns the nodes along a path such as "UDD", whose last move ends at expiry.
// A seller who starts with the price, holds each node's Delta and Cash and spends its Consumption
// arrives at the next node with exactly its Value.
func (b Binomial) HedgePath(ctx context.Context, path string) ([]BinomialNode, error) {
	moves, err := readPath("path", path)
	if err != nil {
		return nil, err
	}
	nodes := make([]BinomialNode, len(moves)+1)
	err = b.visit(ctx, len(moves), func(step int, at func(ups int) BinomialNode) {
		nodes[step] = at(strings.Count(moves[:step], "U"))
	})
	if err != nil {
		return nil, err
	}
	return nodes, nil
}

// StoppingValue returns the value of exercising as soon as the moves so far spell one of the stops,
// such as "D" or "UD", and otherwise at expiry. The empty stop exercises now. b.Exercise is ignored.
func (b Binomial) StoppingValue(ctx context.Context, steps int, stops []string) (float64, error) {
	tree, err := b.tree(steps)
	if err != nil {
		return 0, err
	}
	upsAt, err := firstStops(stops, steps)
	if err != nil {
		return 0, err
	}
	// Each stop swaps the European value for the payoff, on paths that no other stop shares.
	gain, logDown, logUp := 0.0, math.Log(tree.Weights[0]), math.Log(tree.Weights[1])
	european, err := tree.Option(ctx, float64(b.Type), b.Strike, func(step int, spots, values []float64) {
		for _, ups := range upsAt[step] {
			gain += math.Exp(float64(ups)*logUp+float64(step-ups)*logDown) * (b.payoff(spots[ups]) - values[ups])
		}
	})
	if err != nil {
		return 0, err
	}
	return representable(max(european+gain, 0))
}

// firstStops returns, by step, the number of ups of each stop that no earlier one forestalls.
func firstStops(stops []string, steps int) (map[int][]int, error) {
	paths := make([]string, len(stops))
	for i, stop := range stops {
		var err error
		if paths[i], err = readPath("each of stops", stop); err != nil {
			return nil, err
		}
		if len(paths[i]) > steps {
			return nil, fmt.Errorf("each of stops must be no longer than steps (%d), not %.40q", steps, stop)
		}
	}
	slices.Sort(paths) // A stop now comes just before all that begin with it.
	upsAt, last := map[int][]int{}, "none"
	for _, path := range paths {
		if !strings.HasPrefix(path, last) {
			upsAt[len(path)], last = append(upsAt[len(path)], strings.Count(path, "U")), path
		}
	}
	return upsAt, nil
}
