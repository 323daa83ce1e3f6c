package rates

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/pillars"
)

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
		return compounding.equivalent(points.Forward(start), time)
	default:
		return compounding.equivalent((points.Exponent(end)-points.Exponent(start))/time, time)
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
