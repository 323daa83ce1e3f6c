package main

import (
	"math"

	"example.com/abaco/functions/internal/vector/gen/lanes"
)

var simulationKernels = []lanes.Kernel{
	{
		Name: "Philox", Row: "PhiloxBits",
		Doc: "gives the 128 random bits of Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) for a key and a\n" +
			"counter, whose four words are the low halves of c0 to c3.",
		Body: func(p *lanes.Params) {
			high, low := philox(p.InBits("c0"), p.UniformBits("c1"), p.UniformBits("c2"), p.UniformBits("c3"), p.UniformBits("key"))
			p.OutBits("high", high)
			p.OutBits("low", low)
		},
	},
	{
		Name: "NormalPairs", Unroll: 4,
		Doc: "gives two independent standard normal numbers a row, from [Philox] at the counter (c0 + row, c1, c2, c3).",
		Body: func(p *lanes.Params) {
			c0 := p.UniformBits("c0").Add(p.Row())
			first, second := boxMuller(philox(c0, p.UniformBits("c1"), p.UniformBits("c2"), p.UniformBits("c3"), p.UniformBits("key")))
			p.Out("first", first)
			p.Out("second", second)
		},
	},
	{
		Name: "Advance", Doc: "sets out to x + drift + spread·z: one step of a walk.", Unroll: 4,
		Body: func(p *lanes.Params) {
			x, z := p.In("x"), p.In("z")
			drift, spread := p.Uniform("drift"), p.Uniform("spread")
			p.Out("out", x.Add(z.MulAdd(spread, drift)))
		},
	},
	{
		Name: "ExpLine", Doc: "sets out to e^(slope·x + level).", Unroll: 4,
		Body: func(p *lanes.Params) { p.Out("out", exp(p.In("x").MulAdd(p.Uniform("slope"), p.Uniform("level")))) },
	},
	{
		Name: "AddExp", Doc: "sets out to sum + eˣ.", Unroll: 4,
		Body: func(p *lanes.Params) { p.Out("out", p.In("sum").Add(exp(p.In("x")))) },
	},
	{
		Name: "Farthest", Doc: "sets out to the larger of record and sign·x.", Unroll: 4,
		Body: func(p *lanes.Params) { p.Out("out", p.In("record").Max(p.In("x").Mul(p.Uniform("sign")))) },
	},
}

// philox keeps each 32-bit word in the low half of a lane. Mul32 ignores the high half, so that is cleared only at the end.
func philox(c0, c1, c2, c3, key lanes.Bits) (high, low lanes.Bits) {
	k0, k1 := key, key.Shr(32)
	for range 10 {
		p, q := c0.Mul32(0xD2511F53), c2.Mul32(0xCD9E8D57)
		c0, c1, c2, c3 = q.Shr(32).Xor(c1.Xor(k0)), q, p.Shr(32).Xor(c3.Xor(k1)), p
		k0, k1 = k0.Add(0x9E3779B9), k1.Add(0xBB67AE85)
	}
	const word = 1<<32 - 1
	return c0.Shl(32).Or(c1.And(word)), c2.Shl(32).Or(c3.And(word))
}

// boxMuller turns 128 random bits into a point of the plane with normal coordinates (Box and Muller, 1958).
// The top 52 bits of b give an angle on a half circle, and its lowest bit chooses the half.
func boxMuller(a, b lanes.Bits) (x, y lanes.Float) {
	oneToTwo := func(bits lanes.Bits) lanes.Float { return bits.Shr(12).Or(math.Float64bits(1)).Float() }
	radius := logPositive(oneToTwo(a).Sub(1 - 0x1p-53)).Mul(-2).Sqrt()
	half := oneToTwo(b).Sub(1.5).Mul(math.Pi / 2)
	square := half.Mul(half)
	sin, cos := square.Poly(alternatingFactorials(1, 8)...).Mul(half), square.Poly(alternatingFactorials(0, 9)...)
	x = cos.Sub(sin).Mul(cos.Add(sin)).Mul(radius)
	return x.Bits().Xor(b.Shl(63)).Float(), sin.Mul(cos).Mul(radius.Add(radius))
}

// alternatingFactorials returns 1/first!, −1/(first + 2)!, …: Taylor's coefficients of the cosine or the sine.
func alternatingFactorials(first, count int) []float64 {
	c := []float64{1}
	for n := first + 2; len(c) < count; n += 2 {
		c = append(c, -c[len(c)-1]/float64(n*(n-1)))
	}
	return c
}
