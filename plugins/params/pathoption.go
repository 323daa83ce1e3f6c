package params

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// The terms of a simulated option on a path.
var (
	PathPayoff = sdk.Keyword("payoff", "How the option depends on its fixings.",
		sdk.Word("asian", exotics.PathOption{Payoff: exotics.PayAsian}),
		sdk.Word("geometric asian", exotics.PathOption{Payoff: exotics.PayGeometricAsian}),
		sdk.Word("floating asian", exotics.PathOption{Payoff: exotics.PayFloatingAsian}),
		sdk.Word("lookback", exotics.PathOption{Payoff: exotics.PayLookback}),
		sdk.Word("floating lookback", exotics.PathOption{Payoff: exotics.PayFloatingLookback}),
		sdk.Word("down-and-out", exotics.PathOption{Payoff: exotics.PayBarrier, BarrierType: exotics.DownAndOut}),
		sdk.Word("down-and-in", exotics.PathOption{Payoff: exotics.PayBarrier, BarrierType: exotics.DownAndIn}),
		sdk.Word("up-and-out", exotics.PathOption{Payoff: exotics.PayBarrier, BarrierType: exotics.UpAndOut}),
		sdk.Word("up-and-in", exotics.PathOption{Payoff: exotics.PayBarrier, BarrierType: exotics.UpAndIn}))
	PathStrike  = Strike.Help("Price at which the option is exercised. The floating payoffs do not use it.")
	PathFixings = sdk.Integer("fixings", "Number of equally spaced dates that end at expiry and leave out today.").AtLeast(1)
	PathBarrier = sdk.Number("barrier", "The level whose touch knocks the option in or out. Only for the barrier payoffs.").AtLeast(0).Optional()
)

// PathOption returns the option that payoff, fixings and barrier describe, with the terms of [Option].
// It also reads paths, to warn when they are too few.
func PathOption(a *sdk.Args) (exotics.PathOption, error) {
	p := PathPayoff.Of(a)
	p.Option, p.Fixings, p.Barrier = Option(a), PathFixings.Of(a), PathBarrier.Of(a)
	switch needed := p.Payoff == exotics.PayBarrier; {
	case needed && !PathBarrier.Given(a):
		return p, value.Errorf(value.CodeValue, "barrier is needed when payoff is a type of barrier")
	case needed:
		WarnIfPastBarrier(a, p.BarrierType)
	case p.Barrier != 0:
		a.Warn(PathBarrier, "barrier (%v) is not used, because payoff is not a type of barrier", p.Barrier)
	}
	if paths := Paths.Of(a); float64(paths) < p.LeastPaths() {
		a.Warn(Paths, "at so high a vol × √time, %d paths miss the rare ones that hold the value, so price and std_error may be far too low; "+
			"raise paths, or use the option's own function, such as ASIAN_ARITHMETIC", paths)
	}
	return p, nil
}

// WarnIfPastBarrier warns that a spot at or past a barrier with fixings has not touched it, for a reader who may think so.
func WarnIfPastBarrier(a *sdk.Args, t exotics.BarrierType) {
	if spot, barrier := Spot.Of(a), PathBarrier.Of(a); Time.Of(a) > 0 && t.Touched(spot, barrier) {
		a.Warn(PathBarrier, "spot (%v) is at or past %v, but today is not a fixing, so that is not a touch; "+
			"BARRIER_PRICE without fixings values a touched option", spot, barrier)
	}
}
