package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// Price returns the Black-Scholes-Merton value of the option with European exercise,
//
//	±(S·e^(−qT)·N(±d₁) − K·e^(−rT)·N(±d₂)),  d₁,₂ = (ln(S/K) + (r − q)T)/(σ√T) ± σ√T/2.
//
// It is computed in a form that does not cancel, so tiny prices keep their relative accuracy.
func (o Option) Price() (float64, error) {
	if price := vector.BlackScholesPrice(o.Type.sign(), o.Spot, o.Strike, o.Time, o.Rate, o.Dividend, o.Vol); !math.IsNaN(price) {
		return price, nil
	}
	return o.carefulPrice()
}

// sign returns the type as the kernels take it, which is NaN unless it is a call or a put.
func (t Type) sign() float64 {
	if (t+1)&^2 != 0 { // Neither −1 nor 1, in one branch that a mixed book does not mispredict.
		return math.NaN()
	}
	return float64(t)
}

// PriceWithCashDividends returns [Option.Price] on the spot less the present value of the amounts
// that are paid at the times, in years from now. Those after expiry do not count.
func (o Option) PriceWithCashDividends(times, amounts []float64) (float64, error) {
	if err := cmp.Or(o.Validate(), check.Paired("dividend_times", len(times), "dividend_amounts", len(amounts))); err != nil {
		return 0, err
	}
	worth := 0.0
	for i, time := range times {
		if err := cmp.Or(needAtLeastZero("dividend_times", time), needAtLeastZero("dividend_amounts", amounts[i])); err != nil {
			return 0, err
		}
		if time <= o.Time {
			worth += amounts[i] * math.Exp(-o.Rate*time)
		}
	}
	if !(worth <= o.Spot) {
		return 0, fmt.Errorf("dividend_amounts are worth %.6g today, which must not be above the spot, %v", worth, o.Spot)
	}
	o.Spot -= worth
	return o.Price()
}

// carefulPrice covers the whole domain, with its limits.
func (o Option) carefulPrice() (float64, error) {
	legs, err := o.exchange()
	if err != nil {
		return 0, err
	}
	return legs.price(o.Vol * math.Sqrt(o.Time)), nil
}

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
