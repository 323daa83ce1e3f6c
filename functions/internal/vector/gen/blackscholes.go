package main

import (
	"math"

	"example.com/abaco/functions/internal/vector/gen/lanes"
)

// The formulas are explained beside the careful path, in package options.
var blackScholesKernels = []lanes.Kernel{
	{
		Name: "BlackScholesPrices", Row: "BlackScholesPrice",
		Doc: "prices calls (sign 1) and puts (sign −1).\n" +
			"It gives NaN for a row that is invalid, at a limit, or too extreme to do accurately.",
		Body: func(p *lanes.Params) {
			o := readOption(p)
			p.Out("price", o.price(p.In("vol").Mul(o.rootTime)))
		},
	},
	{
		Name: "BlackScholesGreeks", Row: "BlackScholesGreeksRow", Unroll: 1,
		Doc:  "is [BlackScholesPrices] with the sensitivities, which hold unless the price is NaN.",
		Body: greeks,
	},
	{
		Name: "ImpliedVols", Row: "ImpliedVol",
		Doc: "inverts [BlackScholesPrices] in three steps.\n" +
			"It gives NaN for a row that is invalid, near a bound, or has not converged.",
		Body: func(p *lanes.Params) {
			o := readOption(p)
			p.Out("vol", o.deviation(p.In("price")).Div(o.rootTime))
		},
	},
}

// An option holds the terms that do not depend on the volatility.
// Its amounts are in units of yield, e^(−qT), so the asset's is the spot.
type option struct {
	sign, spot, strike, time, rate, dividend lanes.Float

	rootTime, carry, yield lanes.Float
	moneyness              lanes.Float // ln(spot/cash).
	cash, gain             lanes.Float // K·e^(−carry), and the spot less that.
	floor, ceiling         lanes.Float // The prices at zero and at infinite volatility.
}

func readOption(p *lanes.Params) option {
	o := option{
		sign: p.In("sign"), spot: p.In("spot"), strike: p.In("strike"),
		time: p.In("time"), rate: p.In("rate"), dividend: p.In("dividend"),
	}
	o.rootTime, o.carry = o.time.Sqrt(), o.rate.Sub(o.dividend).Mul(o.time)
	o.moneyness = logQuotient(o.spot, o.strike).Add(o.carry)
	o.yield = expModerate(o.dividend.Mul(o.time).Neg())
	power, rest := expParts(o.carry.Neg())
	nearCash := o.strike.Mul(power)
	o.cash, o.gain = nearCash.MulAdd(rest, nearCash), o.spot.Sub(nearCash).SubMul(nearCash, rest)
	o.floor, o.ceiling = lanes.Of(0).Max(o.gain.Mul(o.sign)), lanes.If(o.sign.Greater(0), o.spot, o.cash)
	return o
}

// ifModerate returns x where the option, at a deviation s, is within the fast path's range, and NaN elsewhere.
func (o option) ifModerate(s, x lanes.Float) lanes.Float {
	x = only(o.spot.Min(o.strike).Min(o.time).Min(s).AtLeast(1e-30), x)
	x = only(o.spot.Max(o.strike).AtMost(1e30), x)
	reach := o.moneyness.Abs().Div(s).Add(s.Mul(0.5)) // The larger of |d₁| and |d₂|.
	return only(o.dividend.Mul(o.time).Abs().Max(o.carry.Abs()).Max(reach).AtMost(30), x)
}

func only(c lanes.Cond, x lanes.Float) lanes.Float { return lanes.If(c, x, math.NaN()) }

func (o option) price(s lanes.Float) lanes.Float {
	v := valueAt(o.moneyness.Abs(), s)
	share := v.part.Add(v.whole)
	return o.ifModerate(s, o.ceiling.Min(o.spot.Min(o.cash).MulAdd(share, o.floor)).Mul(o.yield))
}

// A timeValue is whole + part, as a share of the range from floor to ceiling. The whole is 0 or 1,
// so that the distance to the nearer end is never a difference.
type timeValue struct{ whole, part, h, t, density lanes.Float }

// valueAt returns the time value at |moneyness| x and deviation s.
func valueAt(x, s lanes.Float) timeValue {
	v := timeValue{h: x.Div(s), t: s.Mul(0.5)}
	a := v.h.Sub(v.t)
	high := a.Less(millsStart)
	width := lanes.If(high, v.h.Add(v.h), s)
	ratio, fall := mills(lanes.If(high, a.Neg(), a), width)
	v.whole, v.density = lanes.If(high, 1, 0), normPDF(a)
	v.part = width.Mul(fall).SubMul(v.whole.Add(v.whole), ratio).Mul(v.density)
	return v
}

func greeks(p *lanes.Params) {
	o := readOption(p)
	vol := p.In("vol")
	s := vol.Mul(o.rootTime)
	p.Out("price", o.price(s))
	h := o.moneyness.Div(s)
	d1, d2 := s.MulAdd(0.5, h), s.MulAdd(-0.5, h)
	probability := normCDF(d2.Mul(o.sign))
	delta := normCDF(d1.Mul(o.sign)).Mul(o.sign).Mul(o.yield)
	loan := probability.Mul(o.sign).Mul(o.cash).Mul(o.yield)
	density := normPDF(d1).Mul(o.yield)
	vega, d2PerVol := density.Mul(o.spot).Mul(o.rootTime), d2.Div(vol)
	decay := density.Mul(o.spot).Mul(vol).Div(o.rootTime).Mul(-0.5)
	p.Out("delta", delta)
	p.Out("gamma", density.Div(o.spot.Mul(s)))
	p.Out("vega", vega)
	p.Out("theta", delta.Mul(o.spot).MulAdd(o.dividend, decay).SubMul(o.rate, loan))
	p.Out("rho", loan.Mul(o.time))
	p.Out("vanna", density.Mul(d2PerVol).Neg())
	p.Out("volga", vega.Mul(d1).Mul(d2PerVol))
	p.Out("d1", d1)
	p.Out("d2", d2)
	p.Out("probITM", probability)
}

// deviation returns the deviation σ√T that gives the price.
func (o option) deviation(price lanes.Float) lanes.Float {
	x, scale, size := o.moneyness.Abs(), o.spot.Min(o.cash), o.spot.Max(o.cash)
	unit := scale.Mul(o.yield)
	share, rest := price.SubMul(o.floor, o.yield).Div(unit), o.ceiling.MulAdd(o.yield, price.Neg()).Div(unit)
	fromCeiling, target := rest.Less(share), rest.Min(share)

	near, far := scale.Div(size), o.gain.Abs().Div(size)
	d := normInvInside(share.MulAdd(near, 1).Mul(share).Div(share.Add(share).MulAdd(near, far)))
	reach := d.MulAdd(d, x.Add(x)).Sqrt()
	s := lanes.If(d.Less(0), x.Add(x).Div(reach.Sub(d)), reach.Add(d))

	var step lanes.Float
	for range 3 {
		v := valueAt(x, s)
		distance := v.part.Add(v.whole.Sub(lanes.If(fromCeiling, 1, 0)))
		step = householder(v, logQuotient(distance.Abs(), target), s.Mul(v.density).Div(distance))
		s = s.MulAdd(step, s)
	}
	// The careful path decides about a price that may be within rounding of a bound.
	noise := size.Div(scale).Mul(1e-13)
	result := only(share.Greater(lanes.If(o.floor.Greater(0), noise, 1e-200)), s)
	result = only(rest.Greater(noise.Mul(lanes.If(fromCeiling, 1, 0))), result)
	return o.ifModerate(s, only(step.Abs().Less(5e-5), result))
}

// householder returns the relative step of order four in s, given the log of the value over its
// target and the derivative of that by ln s.
func householder(v timeValue, miss, elasticity lanes.Float) lanes.Float {
	second := v.h.Sub(v.t).Mul(v.h.Add(v.t))
	third := second.Mul(second).SubMul(v.h.Mul(3), v.h).SubMul(v.t, v.t)
	third = elasticity.Add(elasticity).SubMul(second, 3).MulAdd(elasticity, third)
	second = second.Sub(elasticity)
	newton := miss.Div(elasticity).Neg()
	return newton.Mul(0.5).MulAdd(second, 1).Mul(newton).Div(newton.Mul(1.0/6).MulAdd(third, second).MulAdd(newton, 1))
}
