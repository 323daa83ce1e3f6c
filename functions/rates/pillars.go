package rates

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
)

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
