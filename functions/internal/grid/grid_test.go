package grid_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"example.com/abaco/functions/internal/grid"
)

// put is struck at 40, with a year left, a rate of 6% and a volatility of 20%.
func put(steps int) grid.Problem {
	centre := math.Log(40)
	nodes := grid.LogMesh(centre-1.4, centre+1.4, centre, 0.2, 4*steps)
	return grid.Problem{
		Nodes: nodes, Time: 1, Rate: 0.06, Vol: 0.2, Growth: 0.06, Steps: steps,
		Payoff: grid.Sample(nodes, func(x float64) float64 { return max(40-x, 0) }, 40),
	}
}

// blackScholes is its value at a spot of 36.
const blackScholes = 3.84430779159684

func valueAt36(t *testing.T, p grid.Problem) float64 {
	t.Helper()
	values, err := p.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return grid.Interpolate(p.Nodes, values, 36)
}

func TestErrorIsOfSecondOrder(t *testing.T) {
	coarse, fine := valueAt36(t, put(50))-blackScholes, valueAt36(t, put(100))-blackScholes
	if ratio := coarse / fine; math.Abs(fine) > 1e-4 || ratio < 3.7 || ratio > 4.3 {
		t.Errorf("the errors are %g and %g", coarse, fine)
	}
}

func TestAFloorGivesEarlyExercise(t *testing.T) {
	american := put(200)
	american.Graded = true
	american.Floor = func(_ float64, floor []float64) {
		for i, x := range american.Nodes {
			floor[i] = 40 - x
		}
	}
	if got, want := valueAt36(t, american), 4.486674; math.Abs(got-want) > 5e-5 { // QuantLib's high-precision scheme.
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSolveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := put(10).Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
