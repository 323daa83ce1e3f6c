package swaps

import (
	"cmp"
	"fmt"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/options"
	"example.com/abaco/functions/rates"
)

// A Model says how a forward rate moves.
type Model int

// The models.
const (
	Black  Model = iota // The rate plus a shift is lognormal.
	Normal              // The rate is normal (Bachelier), and volatility is in units of rate.
)

// A RateOption holds what caps, floors and swaptions have in common.
// A call on the rate is a cap or a payer swaption, and a put a floor or a receiver swaption.
type RateOption struct {
	Type             options.Type
	Strike, Notional float64
	Model            Model
	Shift            float64 // Added to forward and strike. It makes no difference under Normal.
}

// A Strip is a [RateOption] laid on a curve: options on forward rates, at one volatility.
type Strip struct {
	option RateOption
	lets   []optionlet
}

// An optionlet pays weight, in today's money, times an option on forward.
type optionlet struct{ forward, expiry, weight float64 }

// Caplet returns the option on the simple rate from start to end, which is paid at end.
func (o RateOption) Caplet(curve rates.Curve, start, end float64) (Strip, error) {
	return o.over(curve, []interval{{start, end}})
}

// Cap returns a caplet or floorlet for each period of span that fixes after today.
func (o RateOption) Cap(curve rates.Curve, span Span) (Strip, error) {
	periods, err := span.unpaid()
	if err != nil {
		return Strip{}, err
	}
	if len(periods) > 0 && periods[0].start <= 0 {
		periods = periods[1:]
	}
	return o.over(curve, periods)
}

func (o RateOption) over(curve rates.Curve, periods []interval) (Strip, error) {
	lets := make([]optionlet, len(periods))
	for i, p := range periods {
		forward, err := curve.Forward(p.start, p.end, rates.Simple)
		if err != nil {
			return Strip{}, err
		}
		lets[i] = optionlet{forward, p.start, p.accrual() * curve.Discount(p.end)}
	}
	return o.strip(lets)
}

// Swaption returns the option, which expires at span.Start, to enter the swap over span.
func (o RateOption) Swaption(curve rates.Curve, span Span) (Strip, error) {
	if span.End < span.Start {
		return Strip{}, fmt.Errorf("end must not be before expiry, %.6g years, but is %.6g; both count from today", span.Start, span.End)
	}
	annuity, annuityErr := span.Annuity(curve)
	forward, err := span.ParRate(curve, curve)
	if err = cmp.Or(check.AtLeast("expiry", span.Start, 0), annuityErr, err); err != nil {
		return Strip{}, err
	}
	return o.strip([]optionlet{{forward, span.Start, annuity}})
}

func (o RateOption) strip(lets []optionlet) (Strip, error) {
	if err := cmp.Or(check.Finite("strike", o.Strike), check.Finite("notional", o.Notional), check.Finite("shift", o.Shift)); err != nil {
		return Strip{}, err
	}
	if o.Model != Black && o.Model != Normal {
		return Strip{}, fault.Malformed("model must be black or normal, not %d", int(o.Model))
	}
	name, lowest := "strike", o.Strike
	for _, let := range lets {
		if let.forward < lowest {
			name, lowest = "a forward rate", let.forward
		}
	}
	if o.Model == Black && lowest+o.Shift < 0 {
		return Strip{}, fmt.Errorf("%s is %.6g, which the black model cannot take with a shift of %v; give a shift above %.6g, or use the normal model",
			name, lowest, o.Shift, -lowest)
	}
	return Strip{o, lets}, nil
}

// formula is what options.Black and options.Bachelier share.
type formula interface {
	Price() (float64, error)
	ImpliedVol(price float64) (float64, error)
}

func (o RateOption) formula(let optionlet, vol float64) formula {
	if o.Model == Normal {
		return options.Bachelier{Type: o.Type, Forward: let.forward, Strike: o.Strike, Time: let.expiry, Vol: vol}
	}
	return options.Black{Type: o.Type, Forward: let.forward + o.Shift, Strike: o.Strike + o.Shift, Time: let.expiry, Vol: vol}
}

// Price returns the present value at a volatility.
func (s Strip) Price(vol float64) (float64, error) {
	price, err := s.unitPrice(vol)
	if err = cmp.Or(check.AtLeast("vol", vol, 0), err); err != nil {
		return 0, err
	}
	return check.Result("the price", s.option.Notional*price)
}

func (s Strip) unitPrice(vol float64) (float64, error) {
	sum := 0.0
	for _, let := range s.lets {
		price, err := s.option.formula(let, vol).Price()
		if err != nil {
			return 0, err
		}
		sum += let.weight * price
	}
	return sum, nil
}
