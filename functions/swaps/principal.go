package swaps

import (
	"cmp"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/rates"
)

// A CurrencyLeg is one side of a currency swap: a bond in its own currency.
type CurrencyLeg struct {
	Curve    rates.Curve
	Notional float64
	Rate     *float64 // Nil for a floating leg at a reset, which is worth its notional.
}

// value returns the present value of the notional and of whole coupons counted back from end.
func (l CurrencyLeg) value(end, frequency float64) (float64, error) {
	coupons, err := pillars.Coupons(0, end, frequency)
	if err = cmp.Or(check.AtLeast("end", end, 0), err); err != nil || l.Rate == nil {
		return l.Notional, err
	}
	sum := l.Curve.Discount(end)
	for _, c := range coupons {
		sum += *l.Rate / frequency * l.Curve.Discount(c.Pay)
	}
	return l.Notional * sum, nil
}

func (l CurrencyLeg) check(side string) error {
	return cmp.Or(check.Finite(side+"_notional", l.Notional), check.Finite(side+"_rate", *cmp.Or(l.Rate, new(float64))))
}

// CurrencySwapValue returns the value, in domestic money, of receiving the domestic
// leg and paying the foreign one until end. fx is the price of one foreign unit.
func CurrencySwapValue(domestic, foreign CurrencyLeg, fx, end, frequency float64) (float64, error) {
	received, receivedErr := domestic.value(end, frequency)
	paid, paidErr := foreign.value(end, frequency)
	if err := cmp.Or(check.Above("fx", fx, 0), domestic.check("domestic"), foreign.check("foreign"), receivedErr, paidErr); err != nil {
		return 0, err
	}
	return check.Result("the value", received-fx*paid)
}

// An EquitySwap receives an index's total return and pays whole fixed coupons, counted back from End.
type EquitySwap struct {
	End, Frequency      float64
	FixedRate, Notional float64
	Index, LastIndex    float64 // Today, and at the last reset.
}

// Value returns the present value. With the notional added to both legs, one is the
// index bought at the last reset and the other a fixed bond.
func (s EquitySwap) Value(curve rates.Curve) (float64, error) {
	bond, err := CurrencyLeg{curve, 1, &s.FixedRate}.value(s.End, s.Frequency)
	err = cmp.Or(err, check.Finite("fixed_rate", s.FixedRate), check.Finite("notional", s.Notional),
		check.AtLeast("index", s.Index, 0), check.Above("last_index", s.LastIndex, 0))
	if err != nil {
		return 0, err
	}
	return check.Result("the value", s.Notional*(s.Index/s.LastIndex-bond))
}
