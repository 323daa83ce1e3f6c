package exotics

import (
	"cmp"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A Chooser becomes a call or a put, as its holder decides at ChooseTime.
type Chooser struct{ Strike, Time, ChooseTime float64 }

// Price returns today's value: by parity, a call to expiry and a put on the forward to ChooseTime.
func (c Chooser) Price(m Market) (float64, error) {
	if err := cmp.Or(m.checkOption(options.Call, c.Strike, c.Time), checkDate("choose_time", c.ChooseTime, c.Time)); err != nil {
		return 0, err
	}
	right := black(options.Put, m.prepaid(c.Time), c.Strike*m.discount(c.Time), m.Vol*math.Sqrt(c.ChooseTime))
	return premium(m.plain(options.Call, c.Strike, c.Time) + right)
}

// A ForwardStart option is a European option whose strike is Moneyness times the spot at StartTime.
type ForwardStart struct {
	Type            options.Type
	Moneyness       float64
	Time, StartTime float64 // Both from today.
}

// Price returns today's value.
func (f ForwardStart) Price(m Market) (float64, error) {
	err := cmp.Or(checkType("type", f.Type), m.check(f.Time),
		check.AtLeast("moneyness", f.Moneyness, 0), checkDate("start_time", f.StartTime, f.Time))
	if err != nil {
		return 0, err
	}
	return premium(m.prepaid(f.StartTime) * m.at(1).plain(f.Type, f.Moneyness, f.Time-f.StartTime))
}
