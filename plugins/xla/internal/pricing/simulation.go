package pricing

import (
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/xla/internal/device"
)

var blockSizes = []int{64, 1024, 8192, 131072}

const (
	mostPathWork  = 1 << 23 // Steps of paths in one run, which cannot be cancelled.
	mostParts     = 2048
	mostDeviation = 10 // Of the log spot at expiry, so that no payoff's square overflows.
)

// Simulate returns a simulation like [exotics.PathOption.Simulation] with independent paths, which the device draws.
func Simulate(d *device.Device, p exotics.PathOption, paths int, seed uint64) (sdk.Job[options.Estimate], error) {
	careful, err := p.Simulation(options.Sampling{Paths: paths, Seed: seed})
	if err != nil {
		return nil, err
	}
	if isFloating(p.Payoff) {
		p.Option.Strike = 0
	}
	if !isOrdinaryPath(p) {
		return careful, nil
	}
	s := simulation{device: d, option: p, paths: paths, seed: seed, block: blockSizes[0]}
	for _, size := range blockSizes {
		if 4*size <= paths && size*p.Fixings <= mostPathWork { // The last block's padding is then under a fifth of the work.
			s.block = size
		}
	}
	return s, nil
}

func isFloating(payoff exotics.PathPayoff) bool {
	return payoff == exotics.PayFloatingAsian || payoff == exotics.PayFloatingLookback
}

// isOrdinaryPath reports whether the terms are ordinary, but for a strike of 0, and leave the payoff to chance.
func isOrdinaryPath(p exotics.PathOption) bool {
	o := p.Option
	if o.Strike == 0 {
		o.Strike = o.Spot
	}
	certain := isFloating(p.Payoff) && p.Fixings == 1
	return !certain && ordinary(o, p.Fixings) && moveOf(o, 1) < mostDeviation
}

// A simulation is cut into blocks and parts by its arguments alone, so its result does not depend on who runs them.
type simulation struct {
	device       *device.Device
	option       exotics.PathOption
	paths, block int
	seed         uint64
}

func (s simulation) blocks() int { return (s.paths + s.block - 1) / s.block }

func (s simulation) Parts() int { return min(s.blocks(), mostParts) }

func (s simulation) Part(ctx context.Context, part int) ([]float64, error) {
	var samples [][]float64
	for block := part; block < s.blocks(); block += s.Parts() {
		first, sample := block*s.block, make([]float64, sampleLength)
		in := pathInput(s.option, s.seed, first, min(s.block, s.paths-first))
		if err := s.device.Run(ctx, pathProgram{s.option.Payoff, s.block}, in, sample); err != nil {
			return nil, err
		}
		samples = append(samples, sample)
	}
	return pool(samples), nil
}

func (s simulation) Join(parts [][]float64) (options.Estimate, error) {
	for i, part := range parts {
		if len(part) != sampleLength {
			return options.Estimate{}, fmt.Errorf("part %d does not belong to this run", i)
		}
	}
	all, o := pool(parts), s.option.Option
	if all[count] != float64(s.paths) {
		return options.Estimate{}, errors.New("the parts do not belong to this run")
	}
	unit := o.Spot * math.Exp(-o.Rate*o.Time)
	farthest := max(all[highest]-all[mean], all[mean]-all[lowest])
	return options.Estimate{
		Price:    unit * all[mean],
		StdError: unit * math.Sqrt(all[squares]/(all[count]-1)/all[count]),
		Rough:    farthest*farthest >= all[squares]/5,
	}, nil
}

// The numbers that sum up a sample of payoffs.
const (
	count = iota
	mean
	squares // The sum of squared deviations from the mean.
	lowest
	highest
	sampleLength
)

// pool sums up the union of samples. Measuring from the first keeps a constant payoff exact.
func pool(samples [][]float64) []float64 {
	all := []float64{lowest: math.Inf(1), highest: math.Inf(-1)}
	origin, excess := samples[0][mean], 0.0
	for _, s := range samples {
		all[count] += s[count]
		all[lowest], all[highest] = min(all[lowest], s[lowest]), max(all[highest], s[highest])
		excess += s[count] * (s[mean] - origin)
	}
	all[mean] = origin + excess/all[count]
	for _, s := range samples {
		gap := s[mean] - all[mean]
		all[squares] += s[squares] + s[count]*gap*gap
	}
	return all
}
