// Package montecarlo is the one simulation engine: it averages a payoff over paths of a Brownian motion with drift.
//
// Every random number is a function of the seed, the path and the step, and a run is cut into parts by its
// arguments alone. So the parts can be run in any order, on any number of threads or machines, and join to the same bits.
package montecarlo

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Limits on the size of a run.
const (
	MaxPaths = 100_000_000_000
	MaxSteps = 100_000
)

const (
	maxParts   = 2048
	partSteps  = 1 << 18 // The least work that is worth a part of its own.
	replicates = 32      // Independent scramblings of the Sobol points, whose spread gives the error.
)

// A Sampler is a way to draw paths.
type Sampler int

// The samplers.
const (
	Pseudo     Sampler = iota // Independent paths.
	Antithetic                // Pairs of a path and its mirror image.
	Sobol                     // Scrambled Sobol points, laid out by a Brownian bridge.
)

// Sampling says how many paths to draw, and how.
type Sampling struct {
	Paths   int
	Seed    uint64
	Sampler Sampler
}

// A Model is a walk that starts at 0 and takes normal steps, and what each path of it pays.
type Model struct {
	Steps  int
	Drift  float64 // The mean of one step.
	Spread float64 // Its standard deviation. Zero says that the payoff is certain.
	Unit   float64 // Multiplies the estimate, so that the payoffs and their squares can stay near 1.
	// LeastPaths is how many paths it takes to draw the rare ones that hold the variance. Fewer give a rough estimate.
	LeastPaths float64
	// Payoff sets values[i] to what path i of the block pays. It calls paths.Next at most Steps times.
	// It is called from many goroutines at once.
	Payoff func(values []float64, paths *Block)
}

// A Simulation is a run that is ready to start. It holds no state, and is safe for concurrent use.
type Simulation struct {
	model    Model
	sampling Sampling
	samples  int // Paths, or antithetic pairs.
	groups   int // Sobol replicates, or 1.
	chunks   int // Parts in a group.
}

// New checks the size of a run and cuts it into parts.
func New(m Model, s Sampling) (*Simulation, error) {
	if s.Paths < 2 || s.Paths > MaxPaths {
		return nil, fmt.Errorf("paths must be from 2 to the limit of %d, not %d", MaxPaths, s.Paths)
	}
	if m.Steps < 1 || m.Steps > MaxSteps {
		return nil, fmt.Errorf("steps must be from 1 to the limit of %d, not %d", MaxSteps, m.Steps)
	}
	sim := &Simulation{model: m, sampling: s, samples: s.Paths, groups: 1}
	switch s.Sampler {
	case Pseudo:
	case Antithetic:
		sim.samples = max(ceilDiv(s.Paths, 2), 2)
	case Sobol:
		sim.groups = min(replicates, s.Paths)
	default:
		return nil, fmt.Errorf("sampler must be pseudo, antithetic or sobol, not %d", s.Sampler)
	}
	least := sim.samples / sim.groups
	sim.chunks = max(min(least*m.Steps/partSteps, least/sim.blockSamples(), maxParts/sim.groups), 1)
	return sim, nil
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// blockSamples returns the number of samples in a full block.
func (s *Simulation) blockSamples() int {
	if s.sampling.Sampler == Antithetic {
		return blockPaths / 2
	}
	return blockPaths
}

// Parts returns how many parts the run has: at most 2048, whatever the machine.
func (s *Simulation) Parts() int { return s.groups * s.chunks }

// span returns the group of a part, and the samples [first, end) that it has in that group.
func (s *Simulation) span(part int) (group, first, end int) {
	group, chunk := part/s.chunks, part%s.chunks
	samples := (s.samples + s.groups - 1 - group) / s.groups
	size := s.blockSamples()
	blocks := ceilDiv(samples, size)
	return group, blocks * chunk / s.chunks * size, min(blocks*(chunk+1)/s.chunks*size, samples)
}

// sample passes a part's values to use, a block at a time, with the index of the first.
func (s *Simulation) sample(ctx context.Context, part int, use func(first int, values []float64)) error {
	group, first, end := s.span(part)
	block := blocks.Get().(*Block) //nolint:forcetypeassert // The pool holds nothing else.
	defer blocks.Put(block)
	for size := s.blockSamples(); first < end; first += size {
		if err := ctx.Err(); err != nil {
			return err
		}
		use(first, block.run(s, group, first, min(size, end-first)))
	}
	return nil
}

// Part runs one part, and returns the few numbers that [Simulation.Join] needs of it.
func (s *Simulation) Part(ctx context.Context, part int) ([]float64, error) {
	if part < 0 || part >= s.Parts() {
		return nil, fmt.Errorf("part must be from 0 to %d, not %d", s.Parts()-1, part)
	}
	var total moments
	if err := s.sample(ctx, part, func(_ int, values []float64) { total.merge(momentsOf(values)) }); err != nil {
		return nil, err
	}
	return total.encode(), nil
}

// Run runs all the parts, on all cores, and joins them.
func (s *Simulation) Run(ctx context.Context) (Estimate, error) {
	parts := make([][]float64, s.Parts())
	err := s.eachPart(func(part int) (err error) {
		parts[part], err = s.Part(ctx, part)
		return err
	})
	if err != nil {
		return Estimate{}, err
	}
	return s.Join(parts)
}

// Values returns what each of a number of independent paths pays, without the model's Unit.
func Values(ctx context.Context, m Model, paths int, seed uint64) ([]float64, error) {
	s, err := New(m, Sampling{Paths: paths, Seed: seed})
	if err != nil {
		return nil, err
	}
	all := make([]float64, paths)
	return all, s.eachPart(func(part int) error {
		return s.sample(ctx, part, func(first int, values []float64) { copy(all[first:], values) })
	})
}

// eachPart shares the parts among the cores. The caller's goroutine is one of the workers.
func (s *Simulation) eachPart(do func(part int) error) error {
	var next atomic.Int64
	errs := make([]error, min(runtime.GOMAXPROCS(0), s.Parts()))
	work := func(worker int) {
		for part := int(next.Add(1)) - 1; part < s.Parts() && errs[worker] == nil; part = int(next.Add(1)) - 1 {
			errs[worker] = do(part)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < len(errs); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	return cmp.Or(errs...)
}
