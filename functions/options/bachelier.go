package options

import (
	"cmp"
	"math"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/internal/vector"
	"example.com/abaco/functions/numeric"
)

// Bachelier is a European option on a forward that is normal. The forward and strike may be negative.
type Bachelier struct {
	Type    Type
	Forward float64
	Strike  float64
	Time    float64 // To expiry.
	Rate    float64 // Discounts the payoff.
	Vol     float64 // In the forward's own units.
}

// Price returns e^(−rT)·σ√T·(d·N(d) + φ(d)), with d = ±(F − K)/(σ√T).
func (b Bachelier) Price() (float64, error) {
	if err := b.validate(); err != nil {
		return 0, err
	}
	value, deviation := b.Type.Payoff(b.Forward, b.Strike), b.Vol*math.Sqrt(b.Time)
	if h := math.Abs(b.Forward-b.Strike) / deviation; deviation > 0 && h < 39 {
		_, fall := vector.Mills(h, 0) // 1 − h·R(h), without the cancellation.
		value += deviation * fall * numeric.NormPDF(h)
	}
	return representable(math.Exp(-b.Rate*b.Time) * value)
}

// ImpliedVol returns the volatility at which Price gives price; b.Vol is ignored.
// It is 0 within rounding of the value at zero volatility, and an error below that.
func (b Bachelier) ImpliedVol(price float64) (float64, error) {
	b.Vol = 0
	floor, err := b.Price()
	if err != nil {
		return 0, err
	}
	discount, distance := math.Exp(-b.Rate*b.Time), math.Abs(b.Forward-b.Strike)
	timeValue, err := excessOverFloor(price, floor, discount*max(math.Abs(b.Forward), math.Abs(b.Strike)), b.Time)
	if err != nil || timeValue == 0 {
		return 0, err
	}
	timeValue /= discount
	guess := sqrtTwoPi * (timeValue + distance/2)
	if distance > timeValue { // The limit of leastDeviation's bound for small deviations.
		guess = -distance / numeric.NormInv(max(timeValue/(2*timeValue+distance), math.SmallestNonzeroFloat64))
	}
	deviation := refineDeviation(guess, func(s float64) pricePoint {
		h := distance / s
		_, fall := vector.Mills(h, 0)
		return pricePoint{h: h, miss: logMiss(s, fall, h, timeValue), elasticity: 1 / fall}
	})
	return representable(deviation / math.Sqrt(b.Time))
}

func (b Bachelier) validate() error {
	return cmp.Or(b.Type.validate(), check.Finite("forward", b.Forward), check.Finite("strike", b.Strike),
		check.AtLeast("time", b.Time, 0), check.Finite("rate", b.Rate), check.AtLeast("vol", b.Vol, 0))
}
