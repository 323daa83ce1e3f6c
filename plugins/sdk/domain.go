package sdk

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/abaco/plugins/value"
)

// A domain is the numbers that a parameter takes.
type domain struct {
	lo, hi         float64
	openLo, openHi bool
	usual          float64                // A larger size looks like a slip,
	slip           func(x float64) string // which this describes.
	isSteps        bool
	maxSteps       int // Set for each call from the host's limits.
}

func (d *domain) String() string {
	var bounds []string
	if !math.IsInf(d.lo, 0) {
		bounds = append(bounds, map[bool]string{false: "at least ", true: "above "}[d.openLo]+value.Number(d.lo).String())
	}
	if !math.IsInf(d.hi, 0) {
		bounds = append(bounds, map[bool]string{false: "at most ", true: "below "}[d.openHi]+value.Number(d.hi).String())
	}
	return strings.Join(bounds, " and ")
}

func (d *domain) check(x float64) error {
	if x < d.lo || x > d.hi || d.openLo && x == d.lo || d.openHi && x == d.hi {
		return predicate{value.Errorf(value.CodeNum, "must be %s, not %s", d.String(), value.Number(x))}
	}
	if d.maxSteps > 0 && x > float64(d.maxSteps) {
		return predicate{value.Errorf(value.CodeNum, "must be at most %d, not %s; --max-steps raises that limit", d.maxSteps, value.Number(x))}
	}
	return nil
}

// ordinary reports whether all of xs are in the domain, and none is of an unusual size.
func (d *domain) ordinary(xs []float64) bool {
	lo, hi := max(d.lo, -d.usual), min(d.hi, d.usual)
	if d.openLo {
		lo = math.Nextafter(lo, hi)
	}
	if d.openHi {
		hi = math.Nextafter(hi, lo)
	}
	if d.isSteps {
		return false
	}
	if math.IsInf(lo, -1) && math.IsInf(hi, 1) {
		return true
	}
	outside := func(x float64) bool { return x < lo || x > hi }
	if lo > hi || hi <= 0 {
		return !slices.ContainsFunc(xs, outside)
	}
	// Positive numbers are in the order of their bits, so one comparison clears most.
	first := math.Float64bits(max(lo, 0))
	span := math.Float64bits(hi) - first
	for ; len(xs) >= 4; xs = xs[4:] {
		if (math.Float64bits(xs[0])-first > span || math.Float64bits(xs[1])-first > span ||
			math.Float64bits(xs[2])-first > span || math.Float64bits(xs[3])-first > span) && slices.ContainsFunc(xs[:4], outside) {
			return false
		}
	}
	return !slices.ContainsFunc(xs, outside)
}

func (d *domain) looksOdd(c value.Cell) bool {
	return c.Kind == value.KindNumber && math.Abs(c.Number) > d.usual
}

// sizeHint returns what to say of a cell of an unusual size, or "".
func (d *domain) sizeHint(c value.Cell) string {
	if !d.looksOdd(c) {
		return ""
	}
	return d.slip(c.Number)
}

func asPercentage(x float64) string {
	return fmt.Sprintf("%.10g means %.10g%%; if that is a percentage, write %.10g%% or %.10g", x, x*100, x, x/100)
}
