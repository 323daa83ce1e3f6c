package main

import "example.com/abaco/functions/internal/vector/gen/lanes"

var treeKernels = []lanes.Kernel{
	{
		Name: "TreeHold", Doc: "sets out to down·lower + up·upper: one step back through a binomial tree.",
		Unroll: 4,
		Body:   func(p *lanes.Params) { p.Out("out", holdingValue(p)) },
	},
	{
		Name: "TreeStep", Doc: "is [TreeHold] with early exercise: out is at least floor.",
		Unroll: 4,
		Body: func(p *lanes.Params) {
			hold := holdingValue(p)
			p.Out("out", p.In("floor").Max(hold))
		},
	},
}

func holdingValue(p *lanes.Params) lanes.Float {
	lower, upper := p.In("lower"), p.In("upper")
	down, up := p.Uniform("down"), p.Uniform("up")
	return upper.MulAdd(up, lower.Mul(down))
}
