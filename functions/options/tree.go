package options

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/lattice"
)

// A TreeMethod is a way to choose a tree's moves and probabilities.
type TreeMethod int

// The tree methods.
const (
	LeisenReimer      TreeMethod = iota // Centred on the strike, with an odd number of steps; the most accurate.
	CoxRossRubinstein                   // Moves of e^(±σ√Δt).
	JarrowRudd                          // Equal probabilities.
	Tian                                // Matches three moments.
	Trinomial                           // Each step is two half steps of Cox, Ross and Rubinstein.
)

// TreePrice returns the value of the option on a tree. Leisen-Reimer adds a step to an even number.
func (o Option) TreePrice(ctx context.Context, exercise Exercise, steps int, method TreeMethod) (float64, error) {
	if err := cmp.Or(o.Validate(), exercise.validate(), lattice.CheckSteps(steps, 1)); err != nil {
		return 0, err
	}
	tree, err := o.tree(steps, method)
	if o.certain() && method >= LeisenReimer && method <= Trinomial {
		return o.limit(exercise)
	}
	if err != nil {
		return 0, err
	}
	return tree.Vanilla(ctx, float64(o.Type), o.Strike, exercise == American)
}

// limit returns the value that trees and grids converge to.
func (o Option) limit(exercise Exercise) (float64, error) {
	if exercise == American {
		return o.AmericanPrice()
	}
	return o.Price()
}

func (o Option) tree(steps int, method TreeMethod) (lattice.Tree, error) {
	if method == LeisenReimer {
		steps = min(steps|1, lattice.MaxSteps-1)
	}
	dt := o.Time / float64(steps)
	move, carry := o.Vol*math.Sqrt(dt), (o.Rate-o.Dividend)*dt
	var t lattice.Tree // Until the end, its weights are probabilities.
	least := 0.0       // The steps that keep them from 0 to 1.
	switch method {
	case LeisenReimer:
		t = leisenReimerMoves(logQuotient(o.Spot, o.Strike), carry, move, float64(steps))
	case JarrowRudd:
		t = lattice.Tree{Down: math.Exp(carry - move*move/2 - move), Up: math.Exp(carry - move*move/2 + move), Weights: []float64{0.5, 0.5}}
	case Tian:
		t = tianMoves(carry, move)
	case CoxRossRubinstein:
		t = crrMoves(carry, move)
		least = carry / move * carry / move * float64(steps)
	case Trinomial:
		t = twice(crrMoves(carry/2, move/math.Sqrt2))
		least = carry / move * carry / move * float64(steps) / 2
	default:
		return t, fmt.Errorf("method must be one of the five tree methods, not %d", method)
	}
	if least = math.Ceil(least * (1 - 1e-14)); least > float64(steps) {
		return t, fmt.Errorf("steps must be at least %.15g to keep the tree's probabilities from 0 to 1, not %d", least, steps)
	}
	if !(t.Down > 1e-150 && t.Up < 1e150) {
		return t, fmt.Errorf("the tree's moves are too large with %d steps; use more steps, or check vol (%v) and time (%v)", steps, o.Vol, o.Time)
	}
	for i := range t.Weights {
		t.Weights[i] *= math.Exp(-o.Rate * dt)
	}
	t.Spot, t.Steps = o.Spot, steps
	return t, nil
}

// leisenReimerMoves makes the chances of ending above the strike N(d₂) and, in shares, N(d₁).
func leisenReimerMoves(moneyness, carry, move, steps float64) lattice.Tree {
	deviation := move * math.Sqrt(steps)
	// Further from the strike than this, the rarer move has a chance below rounding.
	farthest := math.Sqrt(40*(steps+1)) + deviation/2
	d := min(max((moneyness+carry*steps)/deviation, -farthest), farthest)
	down, up := peizerPratt(d-deviation/2, steps)
	shareDown, shareUp := peizerPratt(d+deviation/2, steps)
	growth := math.Exp(carry)
	return lattice.Tree{Down: growth * shareDown / down, Up: growth * shareUp / up, Weights: []float64{down, up}}
}

// peizerPratt returns the chances of each move that give most of n moves up the chance N(z).
func peizerPratt(z, n float64) (down, up float64) {
	scaled := z / (n + 1.0/3 + 0.1/(n+1))
	exponent := scaled * scaled * (n + 1.0/6)
	likely := (1 + math.Sqrt(-math.Expm1(-exponent))) / 2
	rare := math.Exp(-exponent) / (4 * likely) // 1 − likely, without the cancellation.
	if z < 0 {
		return likely, rare
	}
	return rare, likely
}

func tianMoves(carry, move float64) lattice.Tree {
	excess := math.Expm1(move * move)
	v, root := 1+excess, math.Sqrt(excess*(excess+4))
	up, growth := v*(v+1+root)/2, math.Exp(carry)
	p := 2 * excess / ((root + excess) * up * root) // (1 − down)/(up − down), without the cancellation.
	return lattice.Tree{Down: growth * v * v / up, Up: growth * up, Weights: []float64{1 - p, p}}
}

func crrMoves(carry, move float64) lattice.Tree {
	p := min(max((math.Expm1(carry)-math.Expm1(-move))/(2*math.Sinh(move)), 0), 1)
	up := math.Exp(move)
	return lattice.Tree{Down: 1 / up, Up: up, Weights: []float64{1 - p, p}}
}

// twice returns the trinomial step that two binomial ones make.
func twice(t lattice.Tree) lattice.Tree {
	down, up := t.Weights[0], t.Weights[1]
	return lattice.Tree{Down: t.Down * t.Down, Up: t.Up * t.Up, Weights: []float64{down * down, 2 * down * up, up * up}}
}
