package numeric

import (
	"errors"
	"math"
)

// ErrNoRoot reports that a function keeps one sign over the interval searched,
// or is not a number somewhere in it. Callers replace it with a sentence about
// their own input.
var ErrNoRoot = errors.New("no solution was found in the range searched")

const (
	// rootTolerance is the relative width at which a bracket holds only rounding.
	rootTolerance = 0x1p-52
	// rootNoise is the relative size of Newton steps that, once they stop shrinking, are f's own rounding.
	rootNoise = 1e-13
	// rootFloor ends the search for a root at exactly zero.
	rootFloor = 1e-300
	// maxRootSteps lets bisection alone cross every binade of float64 twice.
	maxRootSteps = 4400
)

// Root returns a zero of f between lo and hi, to full precision, by Brent's
// method (1973). f(lo) and f(hi) must not have the same sign. f may be infinite.
func Root(f func(float64) float64, lo, hi float64) (float64, error) {
	// best is the estimate, far the other end of the bracket, last the estimate before.
	best, far := point{hi, f(hi)}, point{lo, f(lo)}
	if !straddle(best.y, far.y) {
		return 0, ErrNoRoot
	}
	last := far
	step, older := hi-lo, hi-lo
	for range maxRootSteps {
		if math.Abs(far.y) < math.Abs(best.y) {
			last, best, far = best, far, best
		}
		tolerance := rootTolerance*math.Abs(best.x) + rootFloor
		half := far.x/2 - best.x/2
		if best.y == 0 || math.Abs(half) <= tolerance {
			return best.x, nil
		}
		trial := interpolatedStep(last, best, far)
		if share := trial / half; share >= 0 && share < 1.5 && math.Abs(trial) < math.Abs(older)/2 &&
			math.Abs(older) >= tolerance && math.Abs(best.y) < math.Abs(last.y) {
			step, older = trial, step
		} else {
			step, older = half, half
		}
		last = best
		best.x += math.Copysign(max(math.Abs(step), tolerance), half)
		if best.y = f(best.x); math.IsNaN(best.y) {
			return 0, ErrNoRoot
		}
		if !straddle(best.y, far.y) {
			far = last
			step, older = best.x-last.x, best.x-last.x
		}
	}
	return 0, ErrNoRoot
}

type point struct{ x, y float64 }

// straddle reports whether zero lies between a and b, ends included.
func straddle(a, b float64) bool { return a <= 0 && b >= 0 || a >= 0 && b <= 0 }

// interpolatedStep is the move from best to the zero of the inverse quadratic
// through three points, or of the secant if two coincide. It may be NaN.
func interpolatedStep(last, best, far point) float64 {
	s := best.y / last.y
	if last.x == far.x {
		return (far.x - best.x) * s / (s - 1)
	}
	q, r := last.y/far.y, best.y/far.y
	return -s * ((far.x-best.x)*q*(q-r) - (best.x-last.x)*(r-1)) / ((q - 1) * (r - 1) * (s - 1))
}

// Bracket searches outwards from start, both ways, in strides that begin at
// step and double, until f changes sign. It stays within [lower, upper], which
// may be infinite, and gives up a direction where f is not a number. The result
// suits [Root] and [Newton]. A stride can step over a pair of roots.
func Bracket(f func(float64) float64, start, step, lower, upper float64) (lo, hi float64, err error) {
	lower, upper = max(lower, -math.MaxFloat64), min(upper, math.MaxFloat64)
	start = min(max(start, lower), upper)
	left := point{start, f(start)}
	right := left
	if math.IsNaN(left.y) || !(step > 0) {
		return 0, 0, ErrNoRoot
	}
	for ; left.x > lower || right.x < upper; step *= 2 {
		if right.x < upper {
			x := min(right.x+step, upper)
			next := point{x, f(x)}
			if straddle(right.y, next.y) {
				return right.x, x, nil
			}
			if right = next; math.IsNaN(next.y) {
				upper = x
			}
		}
		if left.x > lower {
			x := max(left.x-step, lower)
			next := point{x, f(x)}
			if straddle(left.y, next.y) {
				return x, left.x, nil
			}
			if left = next; math.IsNaN(next.y) {
				lower = x
			}
		}
	}
	return 0, 0, ErrNoRoot
}

// Newton returns a zero of f between lo and hi, starting from start. f gives
// its value and its slope. A step that would leave the bracket, or that is not
// half the size of the one before last, becomes a bisection, so the search
// always ends. f(lo) and f(hi) must not have the same sign; they are evaluated
// only if plain Newton steps fail.
func Newton(f func(float64) (value, slope float64), start, lo, hi float64) (float64, error) {
	lo, hi = min(lo, hi), max(lo, hi)
	x := min(max(start, lo), hi)
	step, older := math.Inf(1), math.Inf(1)
	var atLo float64 // f(lo) once the bracket is in use, and then never zero
	for range maxRootSteps {
		value, slope := f(x)
		if value == 0 {
			return x, nil
		}
		trial := -value / slope
		if math.Abs(trial) <= 2*rootTolerance*math.Abs(x) && !math.IsInf(slope, 0) {
			return min(max(x+trial, lo), hi), nil
		}
		safe := x+trial > lo && x+trial < hi && trial != 0 && math.Abs(trial) < math.Abs(older)/2
		if !safe && trial != 0 && max(math.Abs(trial), math.Abs(older)) <= rootNoise*math.Abs(x) {
			return x, nil
		}
		if !safe && atLo == 0 {
			atLo, _ = f(lo)
			if atLo == 0 {
				return lo, nil
			}
			if atHi, _ := f(hi); !straddle(atLo, atHi) {
				return 0, ErrNoRoot
			}
		}
		switch {
		case math.IsNaN(value):
			return 0, ErrNoRoot
		case atLo == 0:
		case straddle(atLo, value):
			hi = x
		default:
			lo = x
		}
		if !safe || x+trial <= lo || x+trial >= hi {
			if hi/2-lo/2 <= rootTolerance*math.Abs(x)+rootFloor {
				return x, nil
			}
			trial = lo/2 + hi/2 - x
		}
		x, step, older = x+trial, trial, step
	}
	return 0, ErrNoRoot
}
