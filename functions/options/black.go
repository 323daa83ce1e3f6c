package options

import "example.com/abaco/functions/internal/check"

// Black is a European option on a forward or futures price that is lognormal (Black, 1976).
type Black struct {
	Type    Type
	Forward float64
	Strike  float64
	Time    float64 // To expiry.
	Rate    float64 // Discounts the payoff.
	Vol     float64
}

// Price returns ±e^(−rT)·(F·N(±d₁) − K·N(±d₂)).
func (b Black) Price() (float64, error) {
	if err := check.AtLeast("forward", b.Forward, 0); err != nil {
		return 0, err
	}
	return b.option().Price()
}

// ImpliedVol returns the volatility at which Price gives price, as [Option.ImpliedVol] does.
func (b Black) ImpliedVol(price float64) (float64, error) {
	if err := check.AtLeast("forward", b.Forward, 0); err != nil {
		return 0, err
	}
	return b.option().ImpliedVol(price)
}

// option treats the forward as an asset that yields the rate, and so does not drift.
func (b Black) option() Option {
	return Option{Type: b.Type, Spot: b.Forward, Strike: b.Strike, Time: b.Time, Rate: b.Rate, Vol: b.Vol, Dividend: b.Rate}
}
