package main

import (
	"math"

	"example.com/abaco/functions/internal/vector/gen/lanes"
)

var normalKernels = []lanes.Kernel{
	mapping("NormCDF", "sets out to the standard normal distribution N(x).", normCDF),
	mapping("NormInv", "sets out to the inverse of N at x, from 0 to 1.", normInv),
	{
		Name: "MillsRatios", Row: "Mills", Unroll: 1,
		Doc: "gives Mills's ratio R(z) = N(−z)/φ(z) and its mean rate of fall,\n" +
			"(R(z) − R(z + width))/width, for z ≥ −1/4 and z + width ≤ 1e12. The width may be 0.",
		Body: func(p *lanes.Params) {
			ratio, fall := mills(p.In("z"), p.In("width"))
			p.Out("ratio", ratio)
			p.Out("fall", fall)
		},
	},
}

const (
	sqrtTwoPi  = math.Sqrt2 * math.SqrtPi
	millsStart = -0.25
)

// Mills's ratio is within 1e-16 of the quotient of these polynomials, and its slope within 1e-15,
// relatively, for all z ≥ millsStart. They interpolate it at z = millsStart + 3.5·(1 + u)/(1 − u)
// for the 22 zeros u of a Chebyshev polynomial.
var (
	millsAbove = []float64{
		1940767.500941234, 3268128.1375273545, 2721791.929440221, 1450846.7663125189, 543345.0245694879,
		148740.31349585392, 30105.73556483976, 4454.58481801024, 462.89225733353845, 30.715067064722792,
		1.0,
	}
	millsBelow = []float64{
		1548508.425108971, 3843119.9483261076, 4463787.617746617, 3209479.138560712, 1590985.1211851884,
		572534.9734922289, 153133.46823260805, 30566.627821307284, 4485.299885083442, 463.892257333496,
		30.71506706472287, 1.0,
	}
)

// mills returns R(z) and (R(z) − R(z + width))/width. The difference is taken term by term inside
// the polynomials, so it does not cancel however small the width is.
func mills(z, width lanes.Float) (ratio, fall lanes.Float) {
	end := z.Add(width)
	p, pSlope := dividedDifference(millsAbove, z, end)
	q, qSlope := dividedDifference(millsBelow, z, end)
	qEnd := qSlope.MulAdd(width, q)
	ratio = p.Div(q)
	return ratio, ratio.MulAdd(qSlope, pSlope.Neg()).Div(qEnd)
}

// dividedDifference returns a polynomial's value at a and its mean slope from a to b.
func dividedDifference(c []float64, a, b lanes.Float) (value, slope lanes.Float) {
	last := len(c) - 1
	value, slope = a.Poly(c[last-1:]...), lanes.Of(c[last])
	for i := last - 2; i >= 0; i-- {
		slope = slope.MulAdd(b, value)
		value = value.MulAdd(a, c[i])
	}
	return value, slope
}

// millsRatio returns N(−z)/φ(z) for z from millsStart to 1e12.
func millsRatio(z lanes.Float) lanes.Float { return z.Poly(millsAbove...).Div(z.Poly(millsBelow...)) }

// normPDF returns φ(x) for |x| ≤ 37.
func normPDF(x lanes.Float) lanes.Float {
	return expModerate(x.Mul(x).Mul(-0.5)).Mul(1 / sqrtTwoPi)
}

// normCDF returns N(x) for any x. The left tail keeps its relative accuracy.
func normCDF(x lanes.Float) lanes.Float {
	z := lanes.Of(39).Min(x.Abs())
	square := z.Mul(z)
	// The factor puts back what the square lost in rounding.
	factor := square.SubMul(z, z).MulAdd(0.5/sqrtTwoPi, 1/sqrtTwoPi)
	tail := millsRatio(z).Mul(factor).Mul(exp(square.Mul(-0.5)))
	return lanes.If(x.Less(0), tail, lanes.Of(1).Sub(tail))
}

// normInv returns the inverse of N for any p.
func normInv(p lanes.Float) lanes.Float {
	tail := lanes.Of(1).Sub(p).Min(p)
	x := quantile(p, logarithm(tail))
	return lanes.If(tail.Abs().Greater(0), x, p.Sub(0.5).Mul(math.Inf(1)))
}

// normInvInside returns the inverse of N for p from 2⁻¹⁰²² to below 1.
func normInvInside(p lanes.Float) lanes.Float {
	return quantile(p, logPositive(lanes.Of(1).Sub(p).Min(p)))
}

// quantile is Wichura's algorithm AS 241 (1988), given the log of the smaller tail.
func quantile(p, logTail lanes.Float) lanes.Float {
	centred, depth := p.Sub(0.5), logTail.Neg().Sqrt()
	central, shallow := centred.Abs().AtMost(0.425), depth.AtMost(5)
	u, v, w := lanes.Of(0.180625).SubMul(centred, centred), depth.Sub(1.6), depth.Sub(5)
	above := lanes.If(shallow,
		v.Poly(1.42343711074968357734, 4.6303378461565452959, 5.7694972214606914055, 3.64784832476320460504,
			1.27045825245236838258, 0.24178072517745061177, 0.0227238449892691845833, 7.7454501427834140764e-4),
		w.Poly(6.6579046435011037772, 5.4637849111641143699, 1.7848265399172913358, 0.29656057182850489123,
			0.026532189526576123093, 0.0012426609473880784386, 2.71155556874348757815e-5, 2.01033439929228813265e-7))
	below := lanes.If(shallow,
		v.Poly(1, 2.05319162663775882187, 1.6763848301838038494, 0.68976733498510000455,
			0.14810397642748007459, 0.0151986665636164571966, 5.475938084995344946e-4, 1.05075007164441684324e-9),
		w.Poly(1, 0.59983220655588793769, 0.13692988092273580531, 0.0148753612908506148525,
			7.868691311456132591e-4, 1.8463183175100546818e-5, 1.4215117583164458887e-7, 2.04426310338993978564e-15))
	above = lanes.If(central,
		u.Poly(3.387132872796366608, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
			45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727).Mul(centred),
		lanes.If(centred.Less(0), above.Neg(), above))
	below = lanes.If(central,
		u.Poly(1, 42.313330701600911252, 687.1870074920579083, 5394.1960214247511077,
			21213.794301586595867, 39307.89580009271061, 28729.085735721942674, 5226.495278852854561),
		below)
	return above.Div(below)
}
