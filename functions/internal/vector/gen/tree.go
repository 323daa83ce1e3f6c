package main

import "example.com/abaco/functions/internal/vector/gen/lanes"

var treeKernels = []lanes.Kernel{
	{
		Name: "TreeHold", Doc: "sets out to down·lower + up·upper: one step back through a binomial tree.",
		Unroll: 4,
		Body:   func(p *lanes.Params) { p.Out("out", holdingValue(p)) },
	},
	{
		Name: "TreeStep", Doc: "is [TreeHold] for an American put: out is at least strike − spot·ladder.",
		Unroll: 4,
		Body: func(p *lanes.Params) {
			hold := holdingValue(p)
			p.Out("out", p.Uniform("strike").SubMul(p.Uniform("spot"), p.In("ladder")).Max(hold))
		},
	},
}

func holdingValue(p *lanes.Params) lanes.Float {
	lower, upper := p.In("lower"), p.In("upper")
	down, up := p.Uniform("down"), p.Uniform("up")
	return upper.MulAdd(up, lower.Mul(down))
}
