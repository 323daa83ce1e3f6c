package options

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/lattice"
)

// CRRParams describe one step, of length Δt, of the Cox-Ross-Rubinstein tree.
type CRRParams struct {
	Up          float64 // u = e^(σ√Δt).
	Down        float64 // d = 1/u.
	Probability float64 // Of an up move: (e^((r−q)Δt) − d)/(u − d).
	PeriodRate  float64 // What cash earns: e^(rΔt) − 1.
}

// CRRParams returns the step of the option's tree, which depends on its time, rate, volatility and
// dividend alone. Where the probability would lie outside 0 to 1, the error gives the steps needed.
func (o Option) CRRParams(steps int) (CRRParams, error) {
	o.Type, o.Spot, o.Strike = Call, 0, 0
	if err := cmp.Or(o.Validate(), lattice.CheckSteps(steps, 1)); err != nil {
		return CRRParams{}, err
	}
	dt := o.Time / float64(steps)
	move, drift := o.Vol*math.Sqrt(dt), (o.Rate-o.Dividend)*dt
	if math.Abs(drift) > move*(1+1e-15) {
		return CRRParams{}, o.tooFewSteps(steps)
	}
	p := CRRParams{Up: math.Exp(move), Probability: 0.5, PeriodRate: math.Expm1(o.Rate * dt)}
	if !(move < 300 && math.Abs(o.Rate*dt) < 300) {
		return CRRParams{}, errors.New("one step of the tree moves too far to hold; check the sizes of time, rate and vol, or raise steps")
	}
	p.Down = 1 / p.Up
	if move > 0 {
		p.Probability = min(max(math.Expm1(drift+move)/math.Expm1(2*move), 0), 1)
	}
	return p, nil
}

func (o Option) tooFewSteps(steps int) error {
	ratio := (o.Rate - o.Dividend) / o.Vol
	needed := max(math.Ceil(o.Time*ratio*ratio*(1-1e-15)), float64(steps+1))
	if math.IsInf(needed, 0) {
		return fmt.Errorf("no number of steps gives a probability from 0 to 1 when vol is %v and rate differs from dividend", o.Vol)
	}
	return fmt.Errorf("steps must be at least %.15g at this vol, not %d, or the tree's probability is outside 0 to 1", needed, steps)
}

// CRR returns the option's value on the plain Cox-Ross-Rubinstein tree with the given number of steps.
// At zero volatility the spot follows its forward, and may be exercised on the tree's dates.
func (o Option) CRR(ctx context.Context, exercise Exercise, steps int) (float64, error) {
	if err := cmp.Or(o.Validate(), lattice.CheckSteps(steps, 1)); err != nil {
		return 0, err
	}
	if exercise != European && exercise != American {
		return 0, fmt.Errorf("exercise must be european or american, not %d", int(exercise))
	}
	if o.Vol == 0 || o.Time == 0 {
		return o.riskless(exercise, steps)
	}
	p, err := o.CRRParams(steps)
	if err != nil {
		return 0, err
	}
	if p.Up == 1 {
		return o.riskless(exercise, steps)
	}
	discount := math.Exp(-o.Rate * o.Time / float64(steps))
	tree := lattice.Tree{
		Spot: o.Spot, Steps: steps, Down: p.Down, Up: p.Up,
		Weights: []float64{discount * (1 - p.Probability), discount * p.Probability},
	}
	return tree.Vanilla(ctx, float64(o.Type), o.Strike, exercise == American)
}

// riskless returns the value on a tree whose branches coincide.
func (o Option) riskless(exercise Exercise, steps int) (float64, error) {
	o.Vol = 0
	best, err := o.Price()
	if err != nil || exercise == European || o.Time == 0 {
		return best, err
	}
	// The discounted payoff has at most one turning point, where q·S·e^(−qt) = r·K·e^(−rt).
	expiry, n := o.Time, float64(steps)
	turn := math.Log(o.Rate*o.Strike/(o.Dividend*o.Spot)) / (o.Rate - o.Dividend) / expiry * n
	for _, step := range []float64{0, math.Floor(turn), math.Ceil(turn)} {
		if step >= 0 && step < n {
			o.Time = expiry * step / n
			value, _ := o.Price() // The option to expiry has passed, and this one is shorter.
			best = max(best, value)
		}
	}
	return best, nil
}
