package options

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/simplex"
)

// A FiniteMarket is assets that are traded today and pay after one period, in one of finitely many states.
// Assets may be redundant, and each may be in its own units.
type FiniteMarket struct {
	Prices  []float64   // By asset.
	Payoffs [][]float64 // By asset, then by state.
}

// A MarketAnalysis says what a market's payoffs span, and whether its prices are sound.
type MarketAnalysis struct {
	ArbitrageFree bool // There are state prices that are all positive.
	Complete      bool // Every claim can be replicated: Rank equals States.
	Rank, States  int
}

// Analyze tests the market for arbitrage and completeness.
func (m FiniteMarket) Analyze(ctx context.Context) (MarketAnalysis, error) {
	s, units, err := m.inspect(ctx)
	if err != nil {
		return MarketAnalysis{}, err
	}
	return MarketAnalysis{ArbitrageFree: units == nil, Complete: s.complete(), Rank: len(s.singular), States: len(s.stateScales)}, nil
}

// Arbitrage returns the units of a portfolio that costs nothing or less, never pays less than nothing, and gains
// today or in some state. Its largest holding is ±1. If there is none, the error has a method Unavailable.
func (m FiniteMarket) Arbitrage(ctx context.Context) ([]float64, error) {
	s, units, err := m.inspect(ctx)
	if err != nil {
		return nil, err
	}
	if units == nil {
		return nil, fault.Unavailable("the market has no arbitrage")
	}
	units = s.unscaled(units)
	units = divided(units, largest(units))
	return units, allRepresentable(units...)
}

// inspect returns the market's span, and an arbitrage in scaled units if there is one.
func (m FiniteMarket) inspect(ctx context.Context) (*payoffSpan, []float64, error) {
	s, err := m.span()
	if err != nil {
		return nil, nil, err
	}
	if units := s.mispricing(); units != nil {
		return s, units, nil
	}
	flows := s.flows()
	factors, err := simplex.Separate(ctx, flows, s.noise())
	if err != nil {
		return nil, nil, explainSimplex(err)
	}
	// The factors' payoffs are orthonormal, so the best arbitrage within the unit box gains at least 1.
	if floats.Sum(product(flows.T(), factors)) < 0.5 {
		return s, nil, nil
	}
	return s, s.holding(factors), nil
}

// flows returns a row for each factor: its payoffs, then what buying it brings today, scaled to a column of length 1.
func (s *payoffSpan) flows() *mat.Dense {
	prices := s.factorPrices()
	var flows mat.Dense
	flows.Augment(s.v.T(), mat.NewVecDense(len(prices), divided(prices, -cmp.Or(floats.Norm(prices, 2), 1))))
	return &flows
}

// unscaled turns scaled units into the assets' own, dropping those that are only rounding.
func (s *payoffSpan) unscaled(units []float64) []float64 {
	own, rounding := make([]float64, len(units)), 1e-15*largest(units)
	for i, x := range units {
		if math.Abs(x) > rounding {
			own[i] = x / s.assetScales[i]
		}
	}
	return own
}

// soundSpan returns the span of a market that has no arbitrage.
func (m FiniteMarket) soundSpan(ctx context.Context) (*payoffSpan, error) {
	s, units, err := m.inspect(ctx)
	if units != nil {
		return nil, errMarketArbitrage
	}
	return s, err
}

var errMarketArbitrage = errors.New("prices and payoffs allow an arbitrage; FIND_ARBITRAGE shows it")

func explainSimplex(err error) error {
	if errors.Is(err, simplex.ErrUnstable) {
		return errIllConditioned
	}
	return err
}

// StatePrices describes the states of a complete market.
type StatePrices struct {
	Prices        []float64 // Of 1 paid in that state alone (Arrow and Debreu).
	Probabilities []float64 // The martingale measure of the numeraire.
	Densities     []float64 // That measure over the real-world one; nil without it.
}

// StatePrices solves a complete market. The numeraire is an asset's row, counted from 1, or 0 for
// the riskless asset. The real-world probabilities may be nil.
func (m FiniteMarket) StatePrices(ctx context.Context, numeraire int, probabilities []float64) (StatePrices, error) {
	s, err := m.soundSpan(ctx)
	if err != nil {
		return StatePrices{}, err
	}
	if !s.complete() {
		return StatePrices{}, fmt.Errorf("the market is incomplete (payoffs has rank %d for %d states), so state prices are not unique; MARTINGALE_RANGE gives their range",
			len(s.singular), len(s.stateScales))
	}
	result := StatePrices{Prices: s.statePrices()}
	floats.Div(result.Prices, s.stateScales)
	weights := slices.Clone(result.Prices)
	if numeraire < 0 || numeraire > len(m.Prices) {
		return StatePrices{}, fmt.Errorf("numeraire must be the row of an asset, from 1 to %d, not %d", len(m.Prices), numeraire)
	} else if numeraire > 0 {
		if least := slices.Min(m.Payoffs[numeraire-1]); least <= 0 {
			return StatePrices{}, fmt.Errorf("numeraire must be an asset that pays above 0 in every state, but asset %d can pay %v", numeraire, least)
		}
		floats.Mul(weights, m.Payoffs[numeraire-1])
	}
	result.Probabilities = divided(weights, floats.Sum(weights))
	if probabilities != nil {
		if err := cmp.Or(checkProbabilities(probabilities, len(weights)), checkEach("probabilities", probabilities, 1, aboveZero)); err != nil {
			return StatePrices{}, err
		}
		result.Densities = floats.DivTo(weights, result.Probabilities, probabilities)
	}
	return result, allRepresentable(slices.Concat(result.Prices, result.Probabilities, result.Densities)...)
}

// MartingaleRange returns, for each state, the bounds on its risk-neutral probability: its state price over
// the sum of them all. Where the bounds differ, they are limits that are not reached.
func (m FiniteMarket) MartingaleRange(ctx context.Context) ([]Bounds, error) {
	s, err := m.soundSpan(ctx)
	if err != nil {
		return nil, err
	}
	// The unknowns are the scaled probabilities and the riskless growth, which no asset need fix.
	states, least := len(s.stateScales), slices.Min(s.stateScales)
	total := make([]float64, states+1)
	for j, scale := range s.stateScales {
		total[j] = least / scale
	}
	var constraints mat.Dense
	constraints.Stack(mat.NewDense(1, states+1, total), s.flows())
	b := make([]float64, len(s.singular)+1)
	b[0] = 1
	measures, err := simplex.New(ctx, &constraints, b)
	ranges := make([]Bounds, states)
	for j := 0; j < states && err == nil; j++ {
		c := make([]float64, states+1)
		c[j] = total[j]
		ranges[j], err = rangeOver(ctx, measures, c)
		ranges[j] = Bounds{min(max(ranges[j].Lower, 0), 1), min(max(ranges[j].Upper, 0), 1)}
	}
	if err != nil {
		return nil, explainSimplex(err)
	}
	return ranges, nil
}

// rangeOver returns the least and the greatest c·x over a polytope.
func rangeOver(ctx context.Context, p *simplex.Polytope, c []float64) (Bounds, error) {
	least, err := p.Minimize(ctx, c)
	if err != nil {
		return Bounds{}, err
	}
	most, err := p.Minimize(ctx, divided(c, -1))
	return Bounds{least, max(0-most, least)}, err
}
