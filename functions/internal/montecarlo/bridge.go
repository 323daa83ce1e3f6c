package montecarlo

import (
	"math"

	"example.com/abaco/functions/internal/vector"
)

// A bridge builds paths from the coarse to the fine: the end first, then the middle, then the quarters. The first Sobol
// dimensions, which are the most even, so decide the most. It halves only the stretch that the walk is about to
// enter, and needs memory for log₂(steps) points.
type bridge struct {
	ahead []waypoint // Points already drawn, the nearest last.
}

type waypoint struct {
	step      int
	dimension int // Of the draw that halves the stretch leading here. The halves of d are 2d and 2d+1.
	position  row
}

// advance moves the block's paths one step on.
func (br *bridge) advance(b *Block) {
	m := &b.sim.model
	if b.step == 0 {
		br.ahead = append(br.ahead[:0], waypoint{step: m.Steps, dimension: 1})
		steps := float64(m.Steps)
		vector.Advance(br.ahead[0].position[:b.samples], b.position[:], b.sobolNormals(0), m.Drift*steps, m.Spread*math.Sqrt(steps))
	}
	for br.ahead[len(br.ahead)-1].step > b.step+1 {
		br.halve(b)
	}
	last := len(br.ahead) - 1
	b.position, br.ahead = br.ahead[last].position, br.ahead[:last]
}

// halve draws the point midway between the block's position and the nearest waypoint.
func (br *bridge) halve(b *Block) {
	br.ahead = append(br.ahead, waypoint{})
	far, middle := &br.ahead[len(br.ahead)-2], &br.ahead[len(br.ahead)-1]
	z := b.sobolNormals(far.dimension)
	middle.step = (b.step + far.step) / 2
	middle.dimension, far.dimension = 2*far.dimension, 2*far.dimension+1
	share := float64(middle.step-b.step) / float64(far.step-b.step)
	spread := b.sim.model.Spread * math.Sqrt(share*float64(far.step-middle.step))
	position := middle.position[:len(z)]
	vector.TreeHold(position, b.position[:], far.position[:], 1-share, share) // The weighted mean of the two ends.
	vector.Advance(position, position, z, 0, spread)
}
