package exotics

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/montecarlo"
	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// A PathPayoff says how an option depends on its fixings.
type PathPayoff int

// The payoffs.
const (
	PayAsian            PathPayoff = iota // The arithmetic average, against the strike.
	PayGeometricAsian                     // The geometric average, against the strike.
	PayFloatingAsian                      // The final spot, against the arithmetic average.
	PayLookback                           // The holder's best fixing, against the strike.
	PayFloatingLookback                   // The final spot, against the holder's best fixing.
	PayBarrier                            // The final spot against the strike, if a barrier allows.
)

// A PathOption is an option on equally spaced fixings that end at expiry and leave out today.
type PathOption struct {
	Option  options.Option // The floating payoffs do not use its Strike.
	Payoff  PathPayoff
	Fixings int

	// For PayBarrier, which only the fixings can touch.
	BarrierType BarrierType
	Barrier     float64
}

// Simulation returns a simulation of the option's price. The steps are exact, so it has no bias.
func (p PathOption) Simulation(s options.Sampling) (options.Simulation, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	o, step := p.Option, p.Option.Time/float64(p.Fixings)
	if p.floating() {
		o.Strike = 0
	}
	// The walk is the log of the spot over today's, and prices are in units of the larger of spot and strike.
	unit, spread := cmp.Or(max(o.Spot, o.Strike), 1), o.Vol*math.Sqrt(step)
	spot, strike := o.Spot/unit, o.Strike/unit
	model := montecarlo.Model{
		Steps: p.Fixings, Drift: (o.Rate-o.Dividend)*step - spread*spread/2, Spread: spread, Unit: unit * math.Exp(-o.Rate*o.Time),
		LeastPaths: p.LeastPaths(),
		Payoff:     func(values []float64, paths *montecarlo.Block) { p.pay(values, paths, spot, strike) },
	}
	if o.Spot == 0 || p.floating() && p.Fixings == 1 { // The terms alone settle what it pays.
		model.Spread = 0
	}
	simulation, err := montecarlo.New(model, s)
	if err != nil {
		return nil, err
	}
	return simulation, nil
}

func (p PathOption) validate() error {
	o := p.Option
	switch {
	case p.Payoff < PayAsian || p.Payoff > PayBarrier:
		return fmt.Errorf("payoff must be an Asian, a lookback or a barrier, not %d", p.Payoff)
	case p.BarrierType < DownAndOut || p.BarrierType > UpAndIn:
		return fmt.Errorf("payoff must be a type of barrier, not %d", p.BarrierType)
	case p.Fixings < 1 || p.Fixings > montecarlo.MaxSteps:
		return fmt.Errorf("fixings must be from 1 to the limit of %d, not %d", montecarlo.MaxSteps, p.Fixings)
	}
	return cmp.Or(o.Validate(), check.AtLeast("barrier", p.Barrier, 0), check.Finite("vol² × time", o.Vol*o.Vol*o.Time),
		check.Finite("(rate − dividend) × time", (o.Rate-o.Dividend)*o.Time))
}

func (p PathOption) floating() bool {
	return p.Payoff == PayFloatingAsian || p.Payoff == PayFloatingLookback
}

// LeastPaths returns how many paths it takes to expect one where the payoff's variance lies. With fewer, both
// the price and its standard error are usually far too low. It is 0 for a payoff that is bounded or certain.
func (p PathOption) LeastPaths() float64 {
	o := p.Option
	deviation := o.Vol * math.Sqrt(o.Time)
	unbounded := o.Type == options.Call && (p.Payoff != PayBarrier || p.BarrierType != UpAndOut)
	if p.floating() {
		unbounded = p.Fixings > 1
	}
	if !unbounded || deviation == 0 || o.Spot == 0 {
		return 0
	}
	return 1 / numeric.NormCDF(-2*deviation) // The square of a lognormal has its weight that far out.
}

// pay sets the payoff of each path in a block.
func (p PathOption) pay(values []float64, paths *montecarlo.Block, spot, strike float64) {
	t, fixing, final := p.Option.Type, paths.Scratch(), paths.Scratch()
	vector.Exp(final, p.observe(fixing, paths))
	switch p.Payoff {
	case PayAsian, PayGeometricAsian, PayLookback:
		for i := range values {
			values[i] = t.Payoff(spot*fixing[i], strike)
		}
	case PayFloatingAsian, PayFloatingLookback:
		for i := range values {
			values[i] = spot * t.Payoff(final[i], fixing[i])
		}
	case PayBarrier:
		for i := range values {
			if p.BarrierType.Touched(p.Option.Spot*fixing[i], p.Barrier) == p.BarrierType.In() {
				values[i] = t.Payoff(spot*final[i], strike)
			}
		}
	}
}

// observe walks to expiry and returns where the walk ends. It sets fixing, which starts at 0, to the average or
// the extreme that the payoff needs, as a multiple of today's spot.
func (p PathOption) observe(fixing []float64, paths *montecarlo.Block) (walk []float64) {
	switch share := 1 / float64(p.Fixings); p.Payoff {
	case PayAsian, PayFloatingAsian:
		for range p.Fixings {
			walk = paths.Next()
			vector.AddExp(fixing, fixing, walk)
		}
		floats.Scale(share, fixing)
	case PayGeometricAsian:
		for range p.Fixings {
			walk = paths.Next()
			vector.Advance(fixing, fixing, walk, 0, share)
		}
		vector.Exp(fixing, fixing)
	case PayLookback, PayFloatingLookback, PayBarrier:
		side := p.watchedSide()
		floats.AddConst(math.Inf(-1), fixing)
		for range p.Fixings {
			walk = paths.Next()
			vector.Farthest(fixing, fixing, walk, side)
		}
		vector.ExpLine(fixing, fixing, side, 0)
	}
	return walk
}

// watchedSide returns 1 if the payoff needs the highest fixing, and −1 if the lowest.
func (p PathOption) watchedSide() float64 {
	switch {
	case p.Payoff == PayLookback:
		return float64(p.Option.Type)
	case p.Payoff == PayFloatingLookback:
		return -float64(p.Option.Type)
	case p.BarrierType.Up():
		return 1
	default:
		return -1
	}
}
