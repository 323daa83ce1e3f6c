package options

import (
	"math"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// An exchange is an option seen as the right to swap one amount for another, both valued today.
type exchange struct {
	asset, cash float64 // S·e^(−qT) and K·e^(−rT).
	moneyness   float64 // ln(asset/cash).
	floor       float64 // The price at zero volatility.
	ceiling     float64 // The price at infinite volatility.
}

func (o Option) exchange() (exchange, error) {
	if err := o.Validate(); err != nil {
		return exchange{}, err
	}
	yield, carry := math.Exp(-o.Dividend*o.Time), (o.Rate-o.Dividend)*o.Time
	e := exchange{asset: o.Spot * yield, cash: o.Strike * math.Exp(-o.Rate*o.Time)}
	if !(max(e.asset, e.cash, math.Abs(carry)) <= math.MaxFloat64) {
		return exchange{}, errTooLarge
	}
	e.moneyness = logQuotient(o.Spot, o.Strike) + carry
	gain := e.asset - e.cash
	if math.Abs(carry) < 0.5 { // Spare the difference the rounding of its two terms.
		gain = yield * (o.Spot - o.Strike - o.Strike*math.Expm1(-carry))
	}
	e.ceiling = e.asset
	if o.Type == Put {
		e.ceiling = e.cash
	}
	e.floor = min(max(float64(o.Type)*gain, 0), e.ceiling)
	return e, nil
}

// price returns the value when the log of the final spot has the given standard deviation.
func (e exchange) price(deviation float64) float64 {
	if deviation == 0 || math.IsInf(e.moneyness, 0) {
		return e.floor
	}
	h, t := math.Abs(e.moneyness)/deviation, deviation/2
	scale := min(e.asset, e.cash)
	switch a := h - t; {
	case a > 55:
		return e.floor
	case a < -9 || t > 1e9:
		return e.ceiling
	case a < millsStart:
		return e.ceiling - scale*numeric.NormPDF(a)*millsSum(h, t)
	default:
		root := math.Exp(-a * a / 4) // In two halves, since a large scale can lift a φ(a) that underflows.
		return min(e.floor+scale*root*root*millsGap(h, t)/sqrtTwoPi, e.ceiling)
	}
}

// With h = |moneyness|/deviation, t = deviation/2 and Mills's ratio R(z) = N(−z)/φ(z), the price is
//
//	floor + min(asset, cash)·φ(h − t)·(R(h − t) − R(h + t))
//	= ceiling − min(asset, cash)·φ(h − t)·(R(t − h) + R(h + t)).
const (
	millsStart = -0.25 // The least argument of vector.Mills.
	sqrtTwoPi  = math.Sqrt2 * math.SqrtPi
)

// millsGap returns R(h − t) − R(h + t).
func millsGap(h, t float64) float64 {
	_, fall := vector.Mills(h-t, 2*t)
	return 2 * t * fall
}

// millsSum returns R(t − h) + R(h + t).
func millsSum(h, t float64) float64 {
	ratio, fall := vector.Mills(t-h, 2*h)
	return 2 * (ratio - h*fall)
}

// logQuotient returns ln(a/b) to full relative accuracy, even where a/b is near 1 or would
// overflow. It is +Inf for b = 0.
func logQuotient(a, b float64) float64 {
	if b == 0 {
		return math.Inf(1)
	}
	if a < 2*b && b < 2*a {
		return math.Log1p((a - b) / b)
	}
	fractionA, exponentA := math.Frexp(a)
	fractionB, exponentB := math.Frexp(b)
	return math.Log(fractionA/fractionB) + float64(exponentA-exponentB)*math.Ln2
}
