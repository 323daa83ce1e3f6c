package lattice

import (
	"fmt"
	"math"
)

// Probability returns the risk-neutral probability of an up move, (1 + rate − down)/(up − down).
// The error names the arbitrage unless down < 1 + rate < up.
func Probability(up, down, periodRate float64) (float64, error) {
	const rounding = 1 + 0x1p-51 // In binary, 1 + 0.36 is below 1.36.
	growth := 1 + periodRate
	switch {
	case !(down > 0):
		return 0, fmt.Errorf("down must be above 0, not %v; it is a factor, such as 0.9", down)
	case !(up > down) || math.IsInf(up, 0):
		return 0, fmt.Errorf("up must be finite and above down (%v), not %v, or there is an arbitrage", down, up)
	case !(growth*rounding < up):
		return 0, fmt.Errorf("1 + period_rate (%.12g) must be below up (%v), or there is an arbitrage: sell the stock and lend the cash", growth, up)
	case !(growth > down*rounding):
		return 0, fmt.Errorf("1 + period_rate (%.12g) must be above down (%v), or there is an arbitrage: borrow and buy the stock", growth, down)
	}
	return (growth - down) / (up - down), nil
}

// Binomial returns the tree of the binomial model, in which cash earns periodRate at each step.
func Binomial(spot, up, down, periodRate float64, steps int) (Tree, error) {
	if !(spot >= 0) || math.IsInf(spot, 0) {
		return Tree{}, fmt.Errorf("spot must be finite and at least 0, not %v", spot)
	}
	p, err := Probability(up, down, periodRate)
	if err != nil {
		return Tree{}, err
	}
	weights := []float64{(1 - p) / (1 + periodRate), p / (1 + periodRate)}
	return Tree{Spot: spot, Steps: steps, Down: down, Up: up, Weights: weights}, CheckSteps(steps, 0)
}
