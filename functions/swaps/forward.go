package swaps

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
)

// A Forward is the delivery of an asset at a later time. Its rates and yields are continuously compounded.
type Forward struct {
	Spot, Time, Rate float64
	Dividend         float64 // A yield; for a currency, the foreign rate.
	Storage          float64 // A cost, as a yield.
	Convenience      float64 // A yield.
	PVIncome         float64 // Present value of the income until delivery.
	PVStorage        float64 // Present value of the storage costs until delivery.
}

// carried checks f, and returns the outlay today for the asset held to delivery, and its yield.
func (f Forward) carried() (outlay, yield float64, err error) {
	outlay = f.Spot - f.PVIncome + f.PVStorage
	err = cmp.Or(check.AtLeast("spot", f.Spot, 0), check.AtLeast("time", f.Time, 0), check.Finite("rate", f.Rate),
		check.Finite("dividend", f.Dividend), check.Finite("storage", f.Storage), check.Finite("convenience", f.Convenience),
		check.Finite("pv_income", f.PVIncome), check.Finite("pv_storage", f.PVStorage))
	if err == nil && outlay < 0 {
		err = fmt.Errorf("pv_income must be at most spot plus pv_storage, %v, not %v", f.Spot+f.PVStorage, f.PVIncome)
	}
	return outlay, f.Dividend - f.Storage + f.Convenience, err
}

// Price returns the delivery price at which the contract is worth nothing:
//
//	(Spot − PVIncome + PVStorage)·exp((Rate − Dividend + Storage − Convenience)·Time)
func (f Forward) Price() (float64, error) {
	outlay, yield, err := f.carried()
	if err != nil {
		return 0, err
	}
	return check.Result("the forward price", outlay*math.Exp((f.Rate-yield)*f.Time))
}

// Value returns what it is worth today to be bound to buy at deliveryPrice.
func (f Forward) Value(deliveryPrice float64) (float64, error) {
	outlay, yield, err := f.carried()
	if err = cmp.Or(err, check.Finite("delivery_price", deliveryPrice)); err != nil {
		return 0, err
	}
	return check.Result("the value", outlay*math.Exp(-yield*f.Time)-deliveryPrice*math.Exp(-f.Rate*f.Time))
}

// ImpliedConvenience returns the convenience yield at which the price is futures. It ignores f.Convenience.
func (f Forward) ImpliedConvenience(futures float64) (float64, error) {
	f.Convenience = 0
	outlay, yield, err := f.carried()
	if err = cmp.Or(err, check.Above("futures", futures, 0), check.Above("spot", outlay, 0), check.Above("time", f.Time, 0)); err != nil {
		return 0, err
	}
	return check.Result("the convenience yield", f.Rate-yield-math.Log(futures/outlay)/f.Time)
}

// An Arbitrage is the riskless trade against a mispriced forward.
type Arbitrage struct {
	FairPrice      float64
	ProfitAtExpiry float64 // For each unit delivered; never negative.
	Trade          string  // "buy spot, sell forward", "sell spot, buy forward" or "none".
}

// Arbitrage returns the trade that profits from a quoted forward price.
func (f Forward) Arbitrage(forward float64) (Arbitrage, error) {
	fair, err := f.Price()
	if err = cmp.Or(check.AtLeast("forward", forward, 0), err); err != nil {
		return Arbitrage{}, err
	}
	switch rounding := 1e-14 * fair; {
	case forward > fair+rounding:
		return Arbitrage{fair, forward - fair, "buy spot, sell forward"}, nil
	case forward < fair-rounding:
		return Arbitrage{fair, fair - forward, "sell spot, buy forward"}, nil
	}
	return Arbitrage{fair, 0, "none"}, nil
}
