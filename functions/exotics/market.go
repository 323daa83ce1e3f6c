package exotics

import (
	"cmp"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// A Market is an asset that follows geometric Brownian motion, and the rate that cash earns.
type Market struct {
	Spot     float64
	Rate     float64
	Vol      float64
	Dividend float64 // A yield; for a currency, the foreign rate.
}

// check returns an error unless the market can be followed for the given time.
func (m Market) check(time float64) error {
	return cmp.Or(
		check.AtLeast("spot", m.Spot, 0), check.AtLeast("time", time, 0), check.AtLeast("vol", m.Vol, 0),
		checkYield("rate", m.Rate, time), checkYield("dividend", m.Dividend, time),
		checkVol("vol", m.Vol, time, maxDeviation))
}

// checkOption is check for a contract with a type and a strike.
func (m Market) checkOption(t options.Type, strike, time float64) error {
	return cmp.Or(checkType("type", t), m.check(time), check.AtLeast("strike", strike, 0))
}

// discount returns today's value of 1 paid at time.
func (m Market) discount(time float64) float64 { return math.Exp(-m.Rate * time) }

// prepaid returns today's value of the asset delivered at time.
func (m Market) prepaid(time float64) float64 { return m.Spot * math.Exp(-m.Dividend*time) }

// at returns the same market with another spot.
func (m Market) at(spot float64) Market {
	m.Spot = spot
	return m
}

// level returns the log return that takes the spot to price, without loss when the two are close.
func (m Market) level(price float64) float64 {
	if price == 0 {
		return math.Inf(-1)
	}
	if change := (price - m.Spot) / m.Spot; math.Abs(change) < 0.5 {
		return math.Log1p(change)
	}
	return math.Log(price) - math.Log(m.Spot)
}

// logReturn returns the risk-neutral law of the log return over time.
func (m Market) logReturn(time float64) normal {
	sd := max(m.Vol*math.Sqrt(time), minDeviation)
	return normal{mean: (m.Rate-m.Dividend)*time - sd*sd/2, sd: sd}
}

// claim returns the value of exercising a call or a put at time in some event,
// given the event's probability under any law of the log return.
func (m Market) claim(t options.Type, strike, time float64, probability func(normal) float64) float64 {
	law := m.logReturn(time)
	return float64(t) * (m.prepaid(time)*probability(law.tilted()) - strike*m.discount(time)*probability(law))
}

// inTheMoney returns the log returns at which exercise pays.
func (m Market) inTheMoney(t options.Type, strike float64) interval {
	return beyond(m.level(strike), t == options.Call)
}

// plain returns the value of the European option. Unlike options.Option.Price, it checks
// nothing, for it runs in inner loops and at spots that have underflowed.
func (m Market) plain(t options.Type, strike, time float64) float64 {
	return black(t, m.prepaid(time), strike*m.discount(time), m.Vol*math.Sqrt(time))
}

// black returns the mean payoff on a lognormal with the given mean, whose logarithm has deviation sd.
func black(t options.Type, mean, strike, sd float64) float64 {
	if sd == 0 || mean == 0 || strike <= 0 {
		return t.Payoff(mean, strike)
	}
	sign, d := float64(t), math.Log(mean/strike)/sd
	return max(sign*(mean*numeric.NormCDF(sign*(d+sd/2))-strike*numeric.NormCDF(sign*(d-sd/2))), 0)
}
