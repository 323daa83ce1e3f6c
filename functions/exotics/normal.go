package exotics

import (
	"math"

	"example.com/abaco/functions/numeric"
)

// minDeviation stands in for a deviation of zero. Its square is still a normal float64,
// so the closed forms reach their limits without a case of their own.
const minDeviation = 1e-100

// An interval is a range of log returns. It is empty unless lo < hi.
type interval struct{ lo, hi float64 }

// beyond returns all that lies above, or below, a level.
func beyond(level float64, above bool) interval {
	if above {
		return interval{level, math.Inf(1)}
	}
	return interval{math.Inf(-1), level}
}

func (a interval) and(b interval) interval { return interval{max(a.lo, b.lo), min(a.hi, b.hi)} }

// A normal is the law of a Brownian motion with drift, started at zero, at the end of its time.
type normal struct{ mean, sd float64 }

// tilted returns the law of a log return when the asset, and not cash, is the unit of account.
func (n normal) tilted() normal { return normal{n.mean + n.sd*n.sd, n.sd} }

// mass returns the probability of ending in an interval.
func (n normal) mass(in interval) float64 {
	if in.lo >= in.hi {
		return 0
	}
	lo, hi := (in.lo-n.mean)/n.sd, (in.hi-n.mean)/n.sd
	if lo > -hi { // Subtract the smaller tails.
		lo, hi = -hi, -lo
	}
	return numeric.NormCDF(hi) - numeric.NormCDF(lo)
}

// reflected returns the probability of touching a level and then ending in an interval on the
// near side of it: exp(2·level·mean/sd²) times the mass of the law moved by 2·level. That factor
// overflows when sd is small, so each tail takes it into its own exponent.
func (n normal) reflected(level float64, in interval) float64 {
	if in.lo >= in.hi {
		return 0
	}
	centre, variance := n.mean+2*level, n.sd*n.sd
	tail := func(x float64) float64 {
		if math.IsInf(x, 0) {
			return 0
		}
		exponent := -((x-n.mean)*(x-n.mean)/2 + 2*level*(level-x)) / variance
		return math.Exp(exponent) * numeric.Erfcx(math.Abs(x-centre)/(n.sd*math.Sqrt2)) / 2
	}
	if in.lo < centre && centre < in.hi {
		return math.Exp(2*level*n.mean/variance) - tail(in.lo) - tail(in.hi)
	}
	return math.Abs(tail(in.lo) - tail(in.hi))
}

// touch returns the mean of exp(−decay·t) over the paths that first reach a level other
// than zero at a share t ≤ 1 of the time; the other paths count as nothing.
func (n normal) touch(level, decay float64) float64 {
	if level < 0 {
		level, n.mean = -level, -n.mean
	}
	a, drift := level/n.sd, n.mean/n.sd
	square := drift*drift + 2*decay
	if square < 0 {
		return touchSeries(a, drift, -square/2)
	}
	root := math.Sqrt(square)
	scale := math.Exp(-(a-drift)*(a-drift)/2-decay) / 2
	far := scale * numeric.Erfcx((a+root)/math.Sqrt2)
	if a > root {
		return far + scale*numeric.Erfcx((a-root)/math.Sqrt2)
	}
	gap := drift - root
	if drift > 0 {
		gap = -2 * decay / (drift + root)
	}
	return far + math.Exp(a*gap)*numeric.NormCDF(root-a)
}

// touchSeries is touch where a negative rate makes the closed form's root imaginary. It expands
// exp(growth·t) over the moments of the driftless time of passage to a, which obey a recurrence.
func touchSeries(a, drift, growth float64) float64 {
	scale := math.Exp(a * (drift - a/2))
	if scale == 0 {
		return 0
	}
	term, source := numeric.Erfcx(a/math.Sqrt2), a*math.Sqrt2/math.SqrtPi
	sum := term
	for k := 1.0; k < 20+4*growth; k++ {
		source *= growth / k
		term = (source - a*a*growth/k*term) / (2*k - 1)
		sum += term
	}
	return scale * max(sum, 0)
}
