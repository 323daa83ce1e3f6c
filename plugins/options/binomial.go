package options

import (
	"fmt"
	"slices"
	"strings"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	binomialSteps = params.Steps.AtLeast(0).Help("Number of periods to expiry.")
	binomialTerms = sdk.Params{params.Type, params.Exercise, params.Spot, params.Strike, params.Up, params.Down, params.PeriodRate, binomialSteps}
	binomialPath  = sdk.Text("path", "The moves from today to expiry, U for up and D for down, such as UDD.")
	binomialStops = sdk.List(sdk.Text("stops", "The beginnings of paths after which to exercise, such as D or UD."))
	finalValues   = sdk.List(sdk.Number("values", "The values at the last step, from no ups to all ups."))
	upProbability = sdk.Number("probability", "Probability of an up move.").AtLeast(0).AtMost(1)
)

var binomial = []sdk.Function{
	{
		Name:    "BINOMIAL_PROBABILITY",
		Summary: "Risk-neutral probability of an up move in the binomial model.",
		Params:  sdk.Params{params.Up, params.Down, params.PeriodRate},
		Example: "BINOMIAL_PROBABILITY(1.1, 0.9, 2.5%)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return options.BinomialProbability(params.Up.Of(a), params.Down.Of(a), params.PeriodRate.Of(a))
		}),
	},
	{
		Name:    "BINOMIAL_PRICE",
		Summary: "Value of an option in the binomial model, given the up and down moves.",
		Params:  binomialTerms,
		Example: `BINOMIAL_PRICE("put", "american", 100, 100, 1.1, 0.9, 5%, 3)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return binomialOption(params.Exercise.Of(a), a).Price(a.Context(), binomialSteps.Of(a))
		}),
	},
	{
		Name:    "BINOMIAL_TREE",
		Summary: "Every node of the binomial model: the value, the shares and cash that replicate the next step, and where to exercise.",
		Params:  binomialTerms,
		Example: `BINOMIAL_TREE("put", "american", 100, 100, 1.1, 0.9, 5%, 3)`,
		Body: sdk.Rows("step, ups, spot, value, delta, cash, exercise, consumption", func(a *sdk.Args) ([]hedgeRow, error) {
			steps := binomialSteps.Of(a)
			if err := a.Reserve((steps+1)*(steps+2)/2, 8); err != nil {
				return nil, fmt.Errorf("steps is too large: %w", err)
			}
			return hedgeRows(binomialOption(params.Exercise.Of(a), a).Nodes(a.Context(), steps))
		}),
	},
	{
		Name:    "BINOMIAL_HEDGE_PATH",
		Summary: "The seller's replicating portfolio along one path of the binomial model, before each step's consumption.",
		Params:  sdk.Params{params.Type, params.Exercise, params.Spot, params.Strike, params.Up, params.Down, params.PeriodRate, binomialPath},
		Example: `BINOMIAL_HEDGE_PATH("put", "american", 100, 100, 1.1, 0.9, 5%, "UDD")`,
		Body: sdk.Rows("step, spot, portfolio=Value, delta, cash, consumption", func(a *sdk.Args) ([]hedgeRow, error) {
			path := strings.TrimSpace(binomialPath.Of(a))
			if limit := a.Limits().Steps; len(path) > limit {
				return nil, fmt.Errorf("path must be within the limit of %d steps, not %d", limit, len(path))
			}
			return hedgeRows(binomialOption(params.Exercise.Of(a), a).HedgePath(a.Context(), path))
		}),
	},
	{
		Name:    "BINOMIAL_STOPPING_VALUE",
		Summary: "Value of exercising as soon as the moves so far spell one of the stops, and otherwise at expiry.",
		Params:  sdk.Params{params.Type, params.Spot, params.Strike, params.Up, params.Down, params.PeriodRate, binomialSteps, binomialStops},
		Example: `BINOMIAL_STOPPING_VALUE("put", 100, 100, 1.1, 0.9, 5%, 3, {"D", "UD"})`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			// A blank is no stop. As the empty path, it would mean exercise today.
			stops := slices.DeleteFunc(slices.Clone(binomialStops.Of(a)), func(stop string) bool { return strings.TrimSpace(stop) == "" })
			return binomialOption(options.European, a).StoppingValue(a.Context(), binomialSteps.Of(a), stops)
		}),
	},
	{
		Name:    "BINOMIAL_EXPECTATION",
		Summary: "Discounted conditional expectation of final values at every node of a binomial tree.",
		Params:  sdk.Params{finalValues, upProbability, params.PeriodRate.Default(0)},
		Example: "BINOMIAL_EXPECTATION({0, 0, 15, 18.75}, 0.5)",
		Body:    sdk.Rows("step, ups, value", expectationRows),
	},
}

func binomialOption(exercise options.Exercise, a *sdk.Args) options.Binomial {
	return options.Binomial{
		Type: params.Type.Of(a), Exercise: exercise, Spot: params.Spot.Of(a), Strike: params.Strike.Of(a),
		Up: params.Up.Of(a), Down: params.Down.Of(a), PeriodRate: params.PeriodRate.Of(a),
	}
}

// A hedgeRow is a node whose hedge is blank at expiry, when there is no next step.
type hedgeRow struct {
	*options.BinomialNode
	Delta, Cash *float64
}

func hedgeRows(nodes []options.BinomialNode, err error) ([]hedgeRow, error) {
	rows := make([]hedgeRow, len(nodes))
	for i := range nodes {
		node := &nodes[i]
		rows[i].BinomialNode = node
		if node.Step < nodes[len(nodes)-1].Step {
			rows[i].Delta, rows[i].Cash = &node.Delta, &node.Cash
		}
	}
	return rows, err
}

func expectationRows(a *sdk.Args) ([]options.BinomialNode, error) {
	steps, err := options.BinomialExpectation(finalValues.Of(a), upProbability.Of(a), params.PeriodRate.Of(a))
	var rows []options.BinomialNode
	for step, values := range steps {
		for ups, value := range values {
			rows = append(rows, options.BinomialNode{Step: step, Ups: ups, Value: value})
		}
	}
	return rows, err
}
