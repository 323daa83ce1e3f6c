package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// Parity holds the terms that tie a call to a put, and that bound both, whatever the model:
//
//	call − put = spot − dividends − strike·e^(−rate·time).
type Parity struct {
	Spot, Strike, Time, Rate float64
	PVDividends              float64 // The present value of the dividends paid before expiry.
}

// Bounds are the ends of a range.
type Bounds struct{ Lower, Upper float64 }

// priceRounding is the share of a price that a spreadsheet's 15 digits and a few operations leave in doubt.
const priceRounding = 1e-14

// legs returns today's values of the asset and of the strike, both delivered at expiry.
func (p Parity) legs() (asset, cash float64, err error) {
	err = cmp.Or(check.AtLeast("spot", p.Spot, 0), check.AtLeast("strike", p.Strike, 0), check.AtLeast("time", p.Time, 0),
		check.Finite("rate", p.Rate), check.AtLeast("pv_dividends", p.PVDividends, 0))
	if err != nil {
		return 0, 0, err
	}
	if p.PVDividends > p.Spot {
		return 0, 0, fmt.Errorf("pv_dividends must be at most spot (%v), not %v", p.Spot, p.PVDividends)
	}
	cash, err = representable(p.Strike * math.Exp(-p.Rate*p.Time))
	return p.Spot - p.PVDividends, cash, err
}

// Put returns the price of the European put that goes with a call's. It is negative if the call is below its lower bound.
func (p Parity) Put(call float64) (float64, error) { return p.counterpart(Call, "call", call) }

// Call returns the price of the European call that goes with a put's. It is negative if the put is below its lower bound.
func (p Parity) Call(put float64) (float64, error) { return p.counterpart(Put, "put", put) }

func (p Parity) counterpart(t Type, name string, price float64) (float64, error) {
	asset, cash, err := p.legs()
	if err := cmp.Or(check.AtLeast(name, price, 0), err); err != nil {
		return 0, err
	}
	other := price - float64(t)*(asset-cash)
	if other < 0 && -other <= priceRounding*max(asset, cash) {
		return 0, nil
	}
	return representable(other)
}

// A ParityArbitrage is the riskless profit in a call and a put that break parity, and the trade that takes it.
type ParityArbitrage struct {
	ProfitToday, ProfitAtExpiry float64
	Trade                       string
}

// Arbitrage compares the prices of a European call and put.
func (p Parity) Arbitrage(call, put float64) (ParityArbitrage, error) {
	asset, cash, err := p.legs()
	if err := cmp.Or(check.AtLeast("call", call, 0), check.AtLeast("put", put, 0), err); err != nil {
		return ParityArbitrage{}, err
	}
	dearness := (call - put) - (asset - cash)
	if math.Abs(dearness) <= priceRounding*max(call, put, asset, cash) {
		return ParityArbitrage{Trade: "none"}, nil
	}
	a := ParityArbitrage{ProfitToday: math.Abs(dearness), Trade: "sell the call, buy the put, buy the stock, borrow"}
	if dearness < 0 {
		a.Trade = "buy the call, sell the put, short the stock, lend"
	}
	a.ProfitAtExpiry, err = representable(a.ProfitToday * math.Exp(p.Rate*p.Time))
	return a, err
}

// American returns the bounds on an American call less the American put. Under a negative rate
// the strike and its present value change places.
func (p Parity) American() (Bounds, error) {
	asset, cash, err := p.legs()
	if err != nil {
		return Bounds{}, err
	}
	return Bounds{asset - max(p.Strike, cash), p.Spot - min(p.Strike, cash)}, nil
}

// Bounds returns the range of prices at which an option offers no arbitrage against the asset and a bond.
func (p Parity) Bounds(t Type, exercise Exercise) (Bounds, error) {
	asset, cash, err := p.legs()
	if err := cmp.Or(t.validate(), exercise.validate(), err); err != nil {
		return Bounds{}, err
	}
	received := func(asset, cash float64) float64 {
		if t == Call {
			return asset
		}
		return cash
	}
	atExpiry := Bounds{t.Payoff(asset, cash), received(asset, cash)}
	if exercise == European {
		return atExpiry, nil
	}
	return Bounds{max(atExpiry.Lower, t.Payoff(p.Spot, p.Strike)), max(atExpiry.Upper, received(p.Spot, p.Strike))}, nil
}
