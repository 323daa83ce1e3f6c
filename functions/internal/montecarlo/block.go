package montecarlo

import (
	"sync"

	"example.com/abaco/functions/internal/vector"
)

// blockPaths is the number of paths that move together: enough to fill the vector units, and few enough
// to stay in the first cache. It is part of the numbering of the random draws, so changing it changes every result.
const blockPaths = 256

type row = [blockPaths]float64

// A Block is a few hundred paths that take each step together.
type Block struct {
	position, draws, values row
	scratch                 [4]row
	bridge                  bridge

	sim                  *Simulation
	group, first         int // Where the block's samples stand in the run.
	samples, paths, step int
	lent                 int // Scratch rows in use.
}

var blocks = sync.Pool{New: func() any { return new(Block) }}

// run returns the values of the given samples.
func (b *Block) run(s *Simulation, group, first, samples int) []float64 {
	b.sim, b.group, b.first, b.samples, b.paths, b.step, b.lent = s, group, first, samples, samples, 0, 0
	if s.sampling.Sampler == Antithetic {
		b.paths *= 2
	}
	clear(b.position[:])
	clear(b.values[:])
	s.model.Payoff(b.values[:b.paths], b)
	for i, mirrored := range b.values[samples:b.paths] {
		b.values[i] = (b.values[i] + mirrored) / 2
	}
	return b.values[:samples]
}

// Scratch returns a zero for each path, in memory that the payoff may use until it returns. A payoff may ask four times.
func (b *Block) Scratch() []float64 {
	lent := b.scratch[b.lent][:b.paths]
	b.lent++
	clear(lent)
	return lent
}

// Next takes a step and returns where each path stands. The caller must not change the result, or keep it past the next step.
func (b *Block) Next() []float64 {
	m := &b.sim.model
	if b.sim.sampling.Sampler == Sobol {
		b.bridge.advance(b)
	} else {
		// Whole vectors are drawn, since a few spare numbers cost less than a few drawn one by one.
		z := b.draws[:ceilDiv(b.samples, 16)*16]
		Stream{b.sim.sampling.Seed, b.first / b.sim.blockSamples(), b.step, 0}.Normals(z)
		forward, mirrored := b.position[:b.samples], b.position[b.samples:b.paths]
		vector.Advance(forward, forward, z, m.Drift, m.Spread)
		vector.Advance(mirrored, mirrored, z, m.Drift, -m.Spread)
	}
	b.step++
	return b.position[:b.paths]
}

// sobolNormals returns one coordinate of the block's Sobol points.
func (b *Block) sobolNormals(dimension int) []float64 {
	z := b.draws[:b.samples]
	SobolNormals(z, b.sim.sampling.Seed, b.group, dimension, b.first)
	return z
}
