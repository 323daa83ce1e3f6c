package pricing

import (
	"math"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/xla/internal/hlo"
)

// The inputs of a pathProgram. Prices are multiples of today's spot, and the walk is the log of such a price.
const (
	inSign = iota
	inStrike
	inFixings
	inDrift   // The mean of one step of the walk.
	inSpread  // Its standard deviation.
	inSide    // 1 if the payoff watches the highest fixing, −1 if the lowest.
	inBarrier // The level of side × walk above which the barrier is touched.
	inKnockIn // 1 if a touch brings the option to life, 0 if it ends it.
	inSeedHigh
	inSeedLow
	inFirstPath
	inPaths // How many of the block's paths count.
	pathInputs
)

func pathInput(p exotics.PathOption, seed uint64, first, paths int) []float64 {
	o, in := p.Option, make([]float64, pathInputs)
	spread := moveOf(o, p.Fixings)
	in[inSign], in[inStrike], in[inFixings] = float64(o.Type), o.Strike/o.Spot, float64(p.Fixings)
	in[inDrift], in[inSpread] = (o.Rate-o.Dividend)*o.Time/float64(p.Fixings)-spread*spread/2, spread
	in[inSeedHigh], in[inSeedLow] = float64(seed>>32), float64(uint32(seed))
	in[inFirstPath], in[inPaths] = float64(first), float64(paths)
	in[inSide] = -1
	if p.Payoff == exotics.PayLookback && o.Type > 0 || p.Payoff == exotics.PayFloatingLookback && o.Type < 0 || p.Payoff == exotics.PayBarrier && p.BarrierType.Up() {
		in[inSide] = 1
	}
	in[inBarrier] = in[inSide] * math.Log(p.Barrier/o.Spot)
	if p.BarrierType.In() {
		in[inKnockIn] = 1
	}
	return in
}

// A pathProgram draws a block of paths and sums up what they pay.
type pathProgram struct {
	payoff exotics.PathPayoff
	paths  int
}

func (p pathProgram) Define(in hlo.Value) hlo.Value {
	walk, record := p.walk(in)
	return summary(p.pay(in, walk.Exp(), record), in.Index(p.paths).Less(in.At(inPaths)), in.At(inPaths))
}

// walk returns where each path ends, and the sum or the extreme of its fixings that the payoff needs.
func (p pathProgram) walk(in hlo.Value) (walk, record hlo.Value) {
	whole := func(index int) hlo.Value { return in.At(index).As(hlo.Bits) }
	// A block uses one count for each step of each path, so no two blocks share a number.
	generator := hlo.Vector(whole(inSeedHigh).Mul(1<<32).Add(whole(inSeedLow)), whole(inFirstPath).Mul(whole(inFixings)))
	drift, spread := in.At(inDrift), in.At(inSpread)
	empty, observe := p.observer(in.At(inSide))
	end := hlo.While([]hlo.Value{in.At(inFixings), generator, in.Constant(0).Repeat(p.paths), in.Constant(empty).Repeat(p.paths)},
		func(state []hlo.Value) hlo.Value { return state[0].Greater(0) },
		func(state []hlo.Value) []hlo.Value {
			bits, generator := hlo.RandomBits(state[1], p.paths)
			walk := state[2].Add(normal(bits).Mul(spread).Add(drift))
			return []hlo.Value{state[0].Sub(1), generator, walk, observe(state[3], walk)}
		})
	return end[2], end[3]
}

// normal turns 52 random bits into the midpoint of one of as many equal parts of (−1, 1), and that into a standard normal.
func normal(bits hlo.Value) hlo.Value {
	return bits.ShiftRight(12).As(hlo.Float).Sub(0x1p51 - 0.5).Mul(0x1p-51).ErfInv().Mul(math.Sqrt2)
}

// observer returns the record of no fixings, and the function that adds one to a record.
func (p pathProgram) observer(side hlo.Value) (float64, func(record, walk hlo.Value) hlo.Value) {
	switch p.payoff {
	case exotics.PayAsian, exotics.PayFloatingAsian:
		return 0, func(sum, walk hlo.Value) hlo.Value { return sum.Add(walk.Exp()) }
	case exotics.PayGeometricAsian:
		return 0, func(sum, walk hlo.Value) hlo.Value { return sum.Add(walk) }
	default:
		return math.Inf(-1), func(farthest, walk hlo.Value) hlo.Value { return farthest.Max(walk.Mul(side)) }
	}
}

func (p pathProgram) pay(in, final, record hlo.Value) hlo.Value {
	exercise := func(spot, strike hlo.Value) hlo.Value { return spot.Sub(strike).Mul(in.At(inSign)).Max(0) }
	strike, average, extreme := in.At(inStrike), record.Div(in.At(inFixings)), record.Mul(in.At(inSide)).Exp()
	switch p.payoff {
	case exotics.PayAsian:
		return exercise(average, strike)
	case exotics.PayGeometricAsian:
		return exercise(average.Exp(), strike)
	case exotics.PayFloatingAsian:
		return exercise(final, average)
	case exotics.PayLookback:
		return exercise(extreme, strike)
	case exotics.PayFloatingLookback:
		return exercise(final, extreme)
	default:
		ifTouched := in.At(inKnockIn)
		return exercise(final, strike).Mul(ifTouched.Where(record.Greater(in.At(inBarrier)), in.Constant(1).Sub(ifTouched)))
	}
}

// summary sums up the n values that count, as [pool] takes them.
func summary(values, counts, n hlo.Value) hlo.Value {
	low, high := values.Where(counts, math.Inf(1)).Least(), values.Where(counts, math.Inf(-1)).Greatest()
	average := values.Sub(low).Where(counts, 0).Sum().Div(n).Add(low)
	gap := values.Sub(average).Where(counts, 0)
	return hlo.Vector(n, average, gap.Mul(gap).Sum(), low, high)
}
