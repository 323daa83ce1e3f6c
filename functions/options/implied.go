package options

import (
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// ImpliedVol returns the volatility at which Price gives price; o.Vol is ignored.
//
// It is 0 for a price within rounding of the value at zero volatility, and an error that quotes
// the bound for a price that no volatility gives.
func (o Option) ImpliedVol(price float64) (float64, error) {
	if vol := vector.ImpliedVol(o.Type.sign(), o.Spot, o.Strike, o.Time, o.Rate, o.Dividend, price); !math.IsNaN(vol) {
		return vol, nil
	}
	return o.carefulImpliedVol(price)
}

func (o Option) carefulImpliedVol(price float64) (float64, error) {
	o.Vol = 0
	legs, err := o.exchange()
	if err != nil {
		return 0, err
	}
	timeValue, err := excessOverFloor(price, legs.floor, max(legs.asset, legs.cash), o.Time)
	if err != nil || timeValue == 0 {
		return 0, err
	}
	if price >= legs.ceiling {
		return 0, fmt.Errorf("price must be below %.6g, the value at infinite volatility, not %v", legs.ceiling, price)
	}
	return representable(legs.deviation(timeValue, legs.ceiling-price) / math.Sqrt(o.Time))
}

// excessOverFloor returns what a price holds above its value at zero volatility. That floor is a
// difference of amounts of the given size, so what lies within their rounding counts as nothing.
func excessOverFloor(price, floor, size, time float64) (float64, error) {
	if err := check.Finite("price", price); err != nil {
		return 0, err
	}
	excess, rounding := price-floor, 0x1p-51*size
	switch {
	case excess < -rounding-5e-15*floor: // The floor may have been copied with a spreadsheet's 15 digits.
		return 0, fmt.Errorf("price must be at least %.6g, the value at zero volatility, not %v", floor, price)
	case excess <= 0 || floor > 0 && excess <= rounding: // Above a floor of 0, even a tiny price is exact.
		return 0, nil
	case time == 0:
		return 0, fmt.Errorf("price must be %.6g, the payoff, when time is 0, not %v", floor, price)
	}
	return excess, nil
}

// deviation inverts price, given the price's distances from the floor and from the ceiling.
// It matches the log of the smaller one, which is nearly linear however far out the price lies.
func (e exchange) deviation(aboveFloor, belowCeiling float64) float64 {
	x, scale := math.Abs(e.moneyness), min(e.asset, e.cash)
	target := min(aboveFloor, belowCeiling)
	return refineDeviation(leastDeviation(x, aboveFloor/scale, belowCeiling/scale), func(s float64) pricePoint {
		p := pricePoint{h: x / s, t: s / 2}
		a := p.h - p.t
		var mills float64 // The distance over scale·φ(a); negative from the ceiling, since that one falls with s.
		switch {
		case belowCeiling < aboveFloor && -a >= millsStart:
			mills = -millsSum(p.h, p.t)
		case belowCeiling < aboveFloor:
			mills = millsGap(p.h, p.t) - 1/numeric.NormPDF(a)
		case a >= millsStart:
			mills = millsGap(p.h, p.t)
		default:
			mills = 1/numeric.NormPDF(a) - millsSum(p.h, p.t)
		}
		p.elasticity = s / mills
		p.miss = logMiss(scale, math.Abs(mills), a, target)
		return p
	})
}

// leastDeviation returns a lower bound on the deviation that is exact at the money and never far
// off. With x = |moneyness| and the time value as a share c of its range, rest = 1 − c, the bound is
// N(t − h) ≥ c(c + eˣ)/(2c + eˣ − 1).
func leastDeviation(x, c, rest float64) float64 {
	c = max(c, math.SmallestNonzeroFloat64)
	near, far := math.Exp(-x), -math.Expm1(-x)
	total := 2*c*near + far
	var a float64 // h − t.
	switch centred := 2*c*near/total*c + (c-rest)*far/total; {
	case math.Abs(centred) < 0.5:
		a = -math.Sqrt2 * math.Erfinv(centred)
	case centred < 0:
		a = -numeric.NormInv(c * ((c*near + 1) / total))
	default:
		a = numeric.NormInv(rest * (c*near + far) / total)
	}
	b := math.Hypot(a, math.Sqrt(2*x)) // h + t.
	if a > 0 {
		return 2 * x / (a + b)
	}
	return b - a
}

// A pricePoint is what one step of the inversion needs to know at a trial deviation s.
type pricePoint struct {
	h, t       float64 // As in price; t is 0 in Bachelier's model.
	miss       float64 // The log of the value over its target.
	elasticity float64 // ∂miss/∂ln s.
}

// logMiss returns ln(scale·mills·φ(a)/target), though the product may underflow.
func logMiss(scale, mills, a, target float64) float64 {
	if share := target / scale; share > 1e-300 {
		return logQuotient(mills/sqrtTwoPi, share) - a*a/2
	}
	return logQuotient(mills, sqrtTwoPi) + logQuotient(scale, target) - a*a/2
}

// refineDeviation improves s by Householder's method of order four. Three steps reach full precision.
func refineDeviation(s float64, at func(s float64) pricePoint) float64 {
	for range 8 {
		p := at(s)
		// The value's second and third derivatives over its first, in units of s; then those of its log.
		second := (p.h - p.t) * (p.h + p.t)
		third := second*second - 3*p.h*p.h - p.t*p.t
		third += p.elasticity * (2*p.elasticity - 3*second)
		second -= p.elasticity
		newton := -p.miss / p.elasticity
		step := newton * (1 + newton*second/2) / (1 + newton*(second+newton*third/6))
		s += s * step
		if math.Abs(step) < 1e-5 {
			break
		}
	}
	return s
}
