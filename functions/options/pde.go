package options

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/grid"
)

// A Scheme is a way for finite differences to step through time.
type Scheme int

// The schemes.
const (
	CrankNicolson = Scheme(grid.CrankNicolson) // Of second order, and damped at the start.
	Implicit      = Scheme(grid.Implicit)      // Of first order.
	Explicit      = Scheme(grid.Explicit)      // Of first order, and stable only with many time steps.
)

// A Grid sets up finite differences.
type Grid struct {
	Scheme                Scheme
	TimeSteps, SpaceSteps int
}

func (g Grid) validate() error {
	const maxTimeSteps, maxSpaceSteps = 10_000_000, 100_000
	switch {
	case g.Scheme < CrankNicolson || g.Scheme > Explicit:
		return fmt.Errorf("scheme must be crank-nicolson, implicit or explicit, not %d", g.Scheme)
	case g.TimeSteps < 1 || g.TimeSteps > maxTimeSteps:
		return fmt.Errorf("time_steps must be from 1 to %d, not %d", maxTimeSteps, g.TimeSteps)
	case g.SpaceSteps < 4 || g.SpaceSteps > maxSpaceSteps:
		return fmt.Errorf("space_steps must be from 4 to %d, not %d", maxSpaceSteps, g.SpaceSteps)
	}
	return nil
}

// PDEPrice returns the value of the option by finite differences. With Crank-Nicolson, 400 time
// steps and 800 space steps, it is within 2e-5 of the spot, or 4e-5 with American exercise.
// The explicit scheme is refused when it would be unstable.
func (o Option) PDEPrice(ctx context.Context, exercise Exercise, g Grid) (float64, error) {
	if err := cmp.Or(o.Validate(), exercise.validate(), g.validate()); err != nil {
		return 0, err
	}
	if o.Vol*math.Sqrt(o.Time) < leastGridMove || o.certain() {
		return o.limit(exercise)
	}
	put := o.asPut()
	problem := put.problem(exercise == American && put.unit().Early(), g)
	if g.Scheme == Explicit {
		if least := problem.StableSteps(); least > float64(g.TimeSteps) {
			return 0, fmt.Errorf("the explicit scheme is unstable with %d space_steps unless time_steps is at least %.0f, not %d; or use crank-nicolson",
				g.SpaceSteps, least, g.TimeSteps)
		}
	}
	values, err := problem.Solve(ctx)
	if err != nil {
		return 0, err
	}
	least := 0.0
	if exercise == American {
		least = o.Type.Payoff(o.Spot, o.Strike)
	}
	return representable(max(put.Spot*grid.Interpolate(problem.Nodes, values, 1), least))
}

const (
	// leastGridMove is the deviation of the log spot below which rounding would blur a grid's nodes.
	leastGridMove = 1e-8
	// farthestNode is the furthest that a grid need reach in the log spot, whatever the volatility.
	farthestNode = 20
)

// mesh returns a put's nodes in units of its spot, and the rate at which they grow with time.
//
// They follow the forward, which takes the first derivative out of the equation, so that a small
// volatility costs no accuracy. They stand still instead where the drift is away from an exercise
// boundary, since the value then settles into a thin layer beside it.
func (o Option) mesh(early bool, g Grid) (nodes []float64, frame float64) {
	if nodes := o.steadyMesh(g); early && nodes != nil {
		return nodes, 0
	}
	strike, carry := o.Strike/o.Spot, o.Rate-o.Dividend
	deviation := max(o.Vol*math.Sqrt(o.Time), leastGridMove)
	frame, scale := carry, min(deviation, 1.5)
	below, above := 5.2*deviation, 5.2*deviation
	drift := max(carry-o.Vol*o.Vol/2, 0)
	layer := max(o.Vol*o.Vol/drift, 1e-6) // The boundary is within this of the strike.
	if early && carry > 0 && math.Log(strike) < 4*layer {
		frame, scale = 0, min(scale, layer)
		below, above = min(below, 8*layer), min(above+drift*o.Time, 16*layer)
	}
	width := scale
	if g.Scheme == Explicit {
		width = 1e3 * scale // Even spacing needs the fewest time steps.
	}
	centre := min(max(math.Log(strike)-frame*o.Time, -2*scale), 2*scale) / 2 // Towards the strike.
	return grid.LogMesh(-min(below, farthestNode), min(above, farthestNode), centre, width, g.SpaceSteps), frame
}

// steadyMesh returns still nodes for an American put so long that its value has nearly settled, or else nil.
// They need reach no lower than the perpetual put's boundary, and above it the value fades as a power of the spot.
func (o Option) steadyMesh(g Grid) []float64 {
	variance := o.Vol * o.Vol
	drift := o.Rate - o.Dividend - variance/2
	speed := math.Sqrt(drift*drift + 2*o.Rate*variance)
	layer := variance / speed
	boundary := math.Log(o.Strike/o.Spot) - math.Log1p(variance/(drift+speed))
	if !(o.Rate > 0 && boundary < 0 && speed*o.Time > 6*layer-2*boundary && -boundary < 12*layer && layer > 1e-6) || g.Scheme == Explicit {
		return nil
	}
	top := min(max(math.Log(o.Strike/o.Spot), 0)+7*layer, farthestNode)
	return grid.LogMesh(boundary-min(layer, 1)/20, top, boundary/2, min(layer, 1.5), g.SpaceSteps)
}

// problem sets up a put in units of its spot.
func (o Option) problem(early bool, g Grid) grid.Problem {
	strike, carry := o.Strike/o.Spot, o.Rate-o.Dividend
	if early {
		o.Time = min(o.Time, o.perpetualAfter()) // More would only lengthen the steps.
	}
	nodes, frame := o.mesh(early, g)
	growth := math.Exp(frame * o.Time)
	p := grid.Problem{
		Nodes: nodes, Time: o.Time, Rate: o.Rate, Vol: o.Vol, Growth: carry - frame,
		Payoff: grid.Sample(nodes, func(x float64) float64 { return max(strike-x*growth, 0) }, strike/growth),
		Scheme: grid.Scheme(g.Scheme), Steps: g.TimeSteps, Graded: early && g.Scheme == CrankNicolson,
	}
	if early {
		p.Floor = func(t float64, floor []float64) {
			growth := math.Exp(frame * t)
			for i, x := range nodes {
				floor[i] = strike - x*growth
			}
		}
	}
	return p
}

// perpetualAfter returns a time to expiry beyond which an American put gains about 1e-7 of the strike at most.
func (o Option) perpetualAfter() float64 {
	drift := (o.Rate-o.Dividend)/o.Vol - o.Vol/2 // In deviations.
	switch {
	case o.Rate >= 0 && o.Rate > o.Dividend: // It has been exercised, discounted away or left behind.
		return 16 / (o.Rate + drift*drift/2)
	case o.Rate > 0: // The spot has surely fallen to the perpetual boundary, which is above this one.
		boundary := o.Strike * o.Rate / (o.Rate + o.Dividend + o.Vol*o.Vol)
		distance := max(math.Log(o.Spot/boundary), 0) / o.Vol
		return math.Pow((5+math.Sqrt(25-4*drift*distance))/(2*drift), 2)
	}
	return math.Inf(1)
}
