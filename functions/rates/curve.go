package rates

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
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

// A Curve gives the value today of money paid at any later time. It is immutable,
// and so safe to share. The zero Curve is flat at a rate of 0.
type Curve struct {
	points *pillars.Curve
	asOf   dates.Date
}

var zeroRate = Flat(0)

// Flat returns the curve of one continuously compounded rate.
func Flat(rate float64) Curve {
	return Curve{points: new(pillars.New(pillars.LogLinear, []float64{0, 1}, []float64{0, rate}))}
}

// NewCurve returns the curve through discount factors at times, which may come in any order.
func NewCurve(times, discounts []float64, interpolation Interpolation) (Curve, error) {
	if err := check.Paired("discounts", len(discounts), "times", len(times)); err != nil {
		return Curve{}, err
	}
	return curveThrough(times, discounts, interpolation, func(time, discount float64) (float64, error) {
		if !(discount > 0) || math.IsInf(discount, 0) {
			return 0, fmt.Errorf("the discount at time %.6g must be above 0, not %v", time, discount)
		}
		if time == 0 && discount != 1 {
			return 0, fmt.Errorf("the discount at time 0 must be 1, not %v", discount)
		}
		return -math.Log(discount), nil
	})
}

// ZeroCurve returns the curve through zero rates at times, which may come in any order.
func ZeroCurve(times, rates []float64, compounding Compounding, interpolation Interpolation) (Curve, error) {
	if err := check.Paired("rates", len(rates), "times", len(times)); err != nil {
		return Curve{}, err
	}
	if (interpolation == LinearZero || interpolation == CubicZero) && slices.Contains(times, 0) {
		return Curve{}, fmt.Errorf("times must be above 0 under %v, since a discount factor cannot hold a rate at time 0; put that rate at one day", interpolation)
	}
	return curveThrough(times, rates, interpolation, func(time, rate float64) (float64, error) {
		return compounding.logGrowth("rates", rate, time)
	})
}

// curveThrough makes a pillar of each quote, which exponent turns into −ln discount.
func curveThrough(times, quotes []float64, interpolation Interpolation, exponent func(time, quote float64) (float64, error)) (Curve, error) {
	order, err := pillarOrder("times", times, quotes)
	if err = cmp.Or(interpolation.Check(), err); err != nil {
		return Curve{}, err
	}
	t, y := make([]float64, 1, len(order)+1), make([]float64, 1, len(order)+1)
	for _, i := range order {
		e, err := exponent(times[i], quotes[i])
		if err != nil {
			return Curve{}, err
		}
		if times[i] > 0 {
			t, y = append(t, times[i]), append(y, e)
		}
	}
	return curveOf(pillars.New(pillars.Method(interpolation), t, y))
}

// curveOf wraps points, provided that they can be written as discount factors and read back.
func curveOf(points pillars.Curve) (Curve, error) {
	const maxExponent = 700
	if len(points.Times) < 2 {
		return Curve{}, fault.Malformed("times must have at least one pillar after time 0")
	}
	for i, y := range points.Exponents {
		if !(math.Abs(y) <= maxExponent) {
			return Curve{}, fmt.Errorf("the discount at time %.6g is too far from 1 to represent; check the rate of that pillar", points.Times[i])
		}
	}
	return Curve{points: &points}, nil
}

// samePillar is the gap in years, a thirtieth of a second, within which times differ only by rounding.
const samePillar = 1e-9

// pillarOrder returns the indices of times in ascending order. It leaves out a
// pillar that repeats with the same quotes, and refuses one that repeats with others.
func pillarOrder(name string, times []float64, quotes ...[]float64) ([]int, error) {
	if len(times) == 0 {
		return nil, fault.Malformed("%s must have at least one pillar", name)
	}
	order := make([]int, len(times))
	for i, t := range times {
		if err := check.AtLeast(name, t, 0); err != nil {
			return nil, err
		}
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(times[a], times[b]), a-b) })
	kept := order[:1]
	for _, i := range order[1:] {
		previous := kept[len(kept)-1]
		if times[i]-times[previous] > samePillar {
			kept = append(kept, i)
			continue
		}
		for _, q := range quotes {
			if q[i] != q[previous] {
				return nil, fmt.Errorf("%s has the pillar at %.6g years twice, with different quotes (%v and %v); keep one", name, times[i], q[previous], q[i])
			}
		}
	}
	return kept, nil
}

func (c Curve) nodes() *pillars.Curve { return cmp.Or(c.points, zeroRate.points) }

// Dated returns the same curve with asOf as its first date, which is time 0.
func (c Curve) Dated(asOf dates.Date) Curve {
	c.asOf = asOf
	return c
}

// AsOf returns the curve's first date, or zero if it is not dated.
func (c Curve) AsOf() dates.Date { return c.asOf }

// Time returns the years, ACT/365F, from a dated curve's first date to date.
func (c Curve) Time(date dates.Date) float64 { return float64(date-c.asOf) / 365 }

// Interpolation returns how the curve runs between its pillars.
func (c Curve) Interpolation() Interpolation { return Interpolation(c.nodes().Method) }

// Times returns the times of the pillars, ascending.
func (c Curve) Times() []float64 { return slices.Clone(c.nodes().Times[1:]) }

// Discount returns the value today of 1 paid at time. Before time 0, the first rate carries back.
func (c Curve) Discount(time float64) float64 { return c.nodes().Discount(time) }

// Zero returns the rate at which today's money grows until when. At 0 it is the instantaneous rate.
func (c Curve) Zero(when float64, compounding Compounding) (float64, error) {
	if err := check.AtLeast("when", when, 0); err != nil {
		return 0, err
	}
	return c.Forward(0, when, compounding)
}

// Forward returns the rate from start to end, or the instantaneous rate if they are equal.
func (c Curve) Forward(start, end float64, compounding Compounding) (float64, error) {
	if err := cmp.Or(check.AtLeast("start", start, 0), check.Finite("end", end)); err != nil {
		return 0, err
	}
	points := c.nodes()
	switch time := end - start; {
	case time < 0:
		return 0, fmt.Errorf("end must not be before start, %v, but is %v", start, end)
	case time <= samePillar:
		return compounding.FromContinuous(points.Forward(start), time)
	default:
		return compounding.FromContinuous((points.Exponent(end)-points.Exponent(start))/time, time)
	}
}

// ParYield returns the coupon rate of a bond that matures at when and is worth its face.
// Coupons count back from maturity, and a short first period pays pro rata.
func (c Curve) ParYield(when, frequency float64) (float64, error) {
	coupons, err := pillars.Coupons(0, when, frequency)
	if err = cmp.Or(check.AtLeast("when", when, 0), err); err != nil {
		return 0, err
	}
	if len(coupons) == 1 {
		return c.Zero(when, Simple)
	}
	return check.Result("the par yield", -math.Expm1(-c.nodes().Exponent(when))/c.nodes().Value(coupons))
}

// PresentValue returns the value today of amounts paid at times.
func (c Curve) PresentValue(amounts, times []float64) (float64, error) {
	if err := cmp.Or(check.Paired("times", len(times), "amounts", len(amounts)), check.Finite("amounts", amounts...)); err != nil {
		return 0, err
	}
	sum := 0.0
	for i, t := range times {
		if err := check.AtLeast("times", t, 0); err != nil {
			return 0, err
		}
		sum += amounts[i] * c.Discount(t)
	}
	return check.Result("the present value", sum)
}

// Shift returns the curve with shift added to the continuous zero rate of every pillar.
func (c Curve) Shift(shift float64) (Curve, error) { return c.shift(shift, 1, len(c.nodes().Times)-1) }

// ShiftPillar returns the curve with shift added to the continuous zero rate of one pillar. The first is 1.
func (c Curve) ShiftPillar(shift float64, pillar int) (Curve, error) {
	if count := len(c.nodes().Times) - 1; pillar < 1 || pillar > count {
		return Curve{}, fmt.Errorf("pillar must be from 1 to %d, the number of the curve's pillars, not %d", count, pillar)
	}
	return c.shift(shift, pillar, pillar)
}

func (c Curve) shift(shift float64, first, last int) (Curve, error) {
	points := c.nodes()
	exponents := slices.Clone(points.Exponents)
	for i := first; i <= last; i++ {
		exponents[i] += shift * points.Times[i]
	}
	shifted, err := curveOf(pillars.New(points.Method, points.Times, exponents))
	return shifted.Dated(c.asOf), cmp.Or(check.Finite("shift", shift), err)
}
