package rates

import (
	"fmt"

	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
)

// Interpolation says how a curve runs between and beyond its pillars.
type Interpolation int

// The interpolations.
const (
	// LogLinear has a constant forward rate between pillars. The last one extends the curve.
	LogLinear = Interpolation(pillars.LogLinear)
	// LinearZero joins continuous zero rates by lines, and keeps them flat outside the pillars.
	LinearZero = Interpolation(pillars.LinearZero)
	// CubicZero joins continuous zero rates by a natural spline, and keeps them flat outside the pillars.
	CubicZero = Interpolation(pillars.CubicZero)
	// MonotoneConvex is the method of Hagan and West (2006) without its positivity limit.
	// The instantaneous forward at the last pillar extends the curve.
	MonotoneConvex = Interpolation(pillars.MonotoneConvex)
)

// String returns the interpolation's name, such as log-linear.
func (i Interpolation) String() string {
	if i.Check() != nil {
		return fmt.Sprintf("Interpolation(%d)", int(i))
	}
	return [...]string{"log-linear", "linear-zero", "cubic-zero", "monotone-convex"}[i]
}

// Check returns an error unless i is one of the constants.
func (i Interpolation) Check() error {
	if i < LogLinear || i > MonotoneConvex {
		return fault.Malformed("interpolation must be log-linear, linear-zero, cubic-zero or monotone-convex, not %d", int(i))
	}
	return nil
}
