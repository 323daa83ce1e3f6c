package main

import (
	"fmt"

	"example.com/abaco/functions/internal/vector/gen/lanes"
)

var americanKernels = []lanes.Kernel{
	{
		Name: "AddProducts", Unroll: 1,
		Doc: "sets out to sum + x0·w0 + … + x7·w7: eight columns of a matrix times a vector.",
		Body: func(p *lanes.Params) {
			sum := p.In("sum")
			var halves [2]lanes.Float
			for i := range 8 {
				x, w := p.In(fmt.Sprint("x", i)), p.Uniform(fmt.Sprint("w", i))
				if i < len(halves) {
					halves[i] = x.Mul(w)
				} else {
					halves[i%2] = x.MulAdd(w, halves[i%2])
				}
			}
			p.Out("out", sum.Add(halves[0].Add(halves[1])))
		},
	},
	{
		Name: "BoundaryTerms",
		Doc: "gives the integrands of an American put's boundary equation, at times s = root².\n" +
			"With d = (depth − here)/root + drift·root and w = weight·e^(−dividend·s),\n\n" +
			"\tchance = w·N(tail·d),  density = w·φ(d)/root,\n" +
			"\tcontact = density·(base + gain·(e^(lift·depth) − 1)),  bend = contact·d/root.",
		Body: boundaryTerms,
	},
}

func boundaryTerms(p *lanes.Params) {
	depth, here, root, weight := p.In("depth"), p.In("here"), p.In("root"), p.In("weight")
	drift, dividend, tail := p.Uniform("drift"), p.Uniform("dividend"), p.Uniform("tail")
	base, gain, lift := p.Uniform("base"), p.Uniform("gain"), p.Uniform("lift")

	overRoot := lanes.Of(1).Div(root)
	d := depth.Sub(here).MulAdd(overRoot, drift.Mul(root))
	w := weight.Mul(expModerate(root.Mul(root).Mul(dividend).Neg().Clamp(-700, 700)))
	z := d.Abs().Min(37)
	bell := normPDF(z)
	beyond := millsRatio(z).Mul(bell)
	density := w.Mul(bell).Mul(overRoot)
	power, rest := expParts(lift.Mul(depth).Clamp(-700, 700))
	contact := density.Mul(power.MulAdd(rest, power.Sub(1)).MulAdd(gain, base))

	p.Out("chance", w.Mul(lanes.If(d.Mul(tail).Less(0), beyond, lanes.Of(1).Sub(beyond))))
	p.Out("density", density)
	p.Out("contact", contact)
	p.Out("bend", contact.Mul(d).Mul(overRoot))
}
