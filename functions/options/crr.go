package options

import (
	"cmp"
	"errors"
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
	o.Type, o.Spot, o.Strike = Call, 1, 1
	if err := cmp.Or(o.Validate(), lattice.CheckSteps(steps, 1)); err != nil {
		return CRRParams{}, err
	}
	dt := o.Time / float64(steps)
	move, carry := o.Vol*math.Sqrt(dt), (o.Rate-o.Dividend)*dt
	periodRate, err := representable(math.Expm1(o.Rate * dt))
	switch {
	case err != nil:
		return CRRParams{}, err
	case move == 0 && carry == 0:
		return CRRParams{Up: 1, Down: 1, Probability: 0.5, PeriodRate: periodRate}, nil
	case move == 0:
		return CRRParams{}, errors.New("vol must be above 0 when rate differs from dividend, or no number of steps gives a probability")
	}
	if _, err := o.tree(steps, CoxRossRubinstein); err != nil {
		return CRRParams{}, err
	}
	moves := crrMoves(carry, move)
	return CRRParams{Up: moves.Up, Down: moves.Down, Probability: moves.Weights[1], PeriodRate: periodRate}, nil
}
