package main

import (
	"math"

	"example.com/abaco/functions/internal/vector/gen/lanes"
)

var elementaryKernels = []lanes.Kernel{
	mapping("Exp", "sets out to eˣ.", exp),
	mapping("Log", "sets out to ln x.", logarithm),
}

// mapping returns the kernel that applies f to one column.
func mapping(name, doc string, f func(lanes.Float) lanes.Float) lanes.Kernel {
	return lanes.Kernel{Name: name, Doc: doc, Body: func(p *lanes.Params) { p.Out("out", f(p.In("x"))) }}
}

const (
	ln2High = 0x1.62e42fefa39efp-1
	ln2Low  = math.Ln2 - ln2High
	// Adding this rounds a small number to an integer, which is then in the low bits of the sum.
	rounder = 0x1.8p52
	bias    = 1023 // Of a float64's exponent.
)

// exp returns eˣ for any x.
func exp(x lanes.Float) lanes.Float {
	// The power of two goes in as two factors, so that it overflows and underflows as it should.
	exponent, rest := reduceExp(x.Clamp(-746, 710), 2*bias)
	half := exponent.Shr(1)
	first, second := half.Shl(52).Float(), exponent.Sub(half).Shl(52).Float()
	return first.MulAdd(rest, first).Mul(second)
}

// expModerate returns eˣ for |x| ≤ 708.
func expModerate(x lanes.Float) lanes.Float {
	power, rest := expParts(x)
	return power.MulAdd(rest, power)
}

// expParts returns eˣ as power·(1 + rest) for |x| ≤ 708. The power is of two, and 1 for small x.
func expParts(x lanes.Float) (power, rest lanes.Float) {
	exponent, rest := reduceExp(x, bias)
	return exponent.Shl(52).Float(), rest
}

// reduceExp splits eˣ into 2ᵏ·(1 + rest), and returns k + offset in the low bits of exponent.
func reduceExp(x lanes.Float, offset float64) (exponent lanes.Bits, rest lanes.Float) {
	rounded := x.MulAdd(math.Log2E, rounder+offset)
	k := rounded.Sub(rounder + offset)
	r := x.SubMul(k, ln2High).SubMul(k, ln2Low)
	// Chebyshev's interpolant of (eʳ − 1 − r)/r² for |r| ≤ (ln 2)/2.
	curve := r.Poly(0.5, 0.1666666666666667, 0.04166666666666667, 0.008333333333326136, 0.0013888888888883748,
		0.00019841269874820627, 2.4801587325547743e-05, 2.7557255400206422e-06, 2.75572736431103e-07,
		2.5105217004720745e-08, 2.0914686968086876e-09)
	return rounded.Bits(), curve.MulAdd(r.Mul(r), r)
}

// logarithm returns ln x for any x.
func logarithm(x lanes.Float) lanes.Float {
	subnormal := x.Less(0x1p-1022)
	y := logScaled(lanes.If(subnormal, x.Mul(0x1p54), x), lanes.If(subnormal, 54, 0))
	y = lanes.If(x.AtMost(math.MaxFloat64), y, x)
	return lanes.If(x.Greater(0), y, lanes.If(x.AtLeast(0), math.Inf(-1), math.NaN()))
}

// logPositive returns ln x for a finite x of at least 2⁻¹⁰²².
func logPositive(x lanes.Float) lanes.Float { return logScaled(x, lanes.Of(0)) }

// logScaled returns ln(x/2^shift).
func logScaled(x, shift lanes.Float) lanes.Float {
	least := math.Float64bits(math.Sqrt2 / 2)
	moved := x.Bits().Add(bias<<52 - least)
	fraction := moved.And(1<<52 - 1).Add(least).Float()
	return logNear(fraction, lanes.Of(1), unbiased(moved.Shr(52)).Sub(shift))
}

// logQuotient returns ln(a/b) for a, b and a/b between 1e-300 and 1e300. It never rounds the
// quotient, so it keeps its relative accuracy where a is near b.
func logQuotient(a, b lanes.Float) lanes.Float {
	exponent := a.Bits().Sub(b.Bits()).Add(bias<<52 + 1<<51).Shr(52)
	return logNear(a, b.Mul(exponent.Shl(52).Float()), unbiased(exponent))
}

func unbiased(exponent lanes.Bits) lanes.Float {
	return exponent.Or(math.Float64bits(0x1p52)).Float().Sub(0x1p52 + bias)
}

// logNear returns ln(2ᵏ·a/b) for a/b from 2/3 to 3/2, as k·ln 2 + 2·atanh((a − b)/(a + b)).
func logNear(a, b, k lanes.Float) lanes.Float {
	f := a.Sub(b).Div(a.Add(b))
	// After the 2, Chebyshev's interpolant in f² of (2·atanh(f)/f − 2)/f² for |f| ≤ 1/5.
	series := f.Mul(f).Poly(2, 0.6666666666666666, 0.400000000000078, 0.2857142856733919, 0.22222223037807243,
		0.18181738454723026, 0.15388834677801916, 0.1321036048513262, 0.13604015707124079)
	return k.MulAdd(math.Ln2, f.Mul(series))
}
