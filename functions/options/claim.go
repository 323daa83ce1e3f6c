package options

import (
	"cmp"
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/simplex"
)

// A Replication is a portfolio that pays a claim.
type Replication struct {
	Units []float64 // By asset.
	Costs []float64 // Of each holding. Their sum is the claim's price.
}

// Replicate returns the portfolio that pays the claim in every state. Among redundant assets it spreads the holdings evenly.
func (m FiniteMarket) Replicate(claim []float64) (Replication, error) {
	s, err := m.span()
	if err != nil {
		return Replication{}, err
	}
	if claim, err = s.scaledClaim(claim); err != nil {
		return Replication{}, err
	}
	units, ok := s.replicate(claim)
	if !ok {
		return Replication{}, errors.New("claim cannot be replicated in this incomplete market; CLAIM_BOUNDS gives the range of its price")
	}
	if s.mispricing() != nil { // Portfolios that pay the claim then have every cost.
		return Replication{}, errMarketArbitrage
	}
	r := Replication{Units: s.unscaled(units)}
	r.Costs = floats.MulTo(units, r.Units, m.Prices)
	return r, cmp.Or(allRepresentable(r.Units...), allRepresentable(r.Costs...))
}

// ClaimBounds is the range of prices at which a claim brings no arbitrage: from the dearest portfolio that never
// pays more, to the cheapest that never pays less. A bound is infinite if there is no such portfolio.
type ClaimBounds struct {
	Bounds
	Replicable bool // The bounds are then one price.
}

// ClaimBounds values a claim under all the state prices that the market allows.
func (m FiniteMarket) ClaimBounds(ctx context.Context, claim []float64) (ClaimBounds, error) {
	s, err := m.soundSpan(ctx)
	if err != nil {
		return ClaimBounds{}, err
	}
	if claim, err = s.scaledClaim(claim); err != nil {
		return ClaimBounds{}, err
	}
	if units, ok := s.replicate(claim); ok {
		price, err := representable(floats.Dot(units, s.prices))
		return ClaimBounds{Bounds{price, price}, true}, err
	}
	prices := s.factorPrices()
	priceScale, claimScale := cmp.Or(floats.Norm(prices, 2), 1), largest(claim)
	statePrices, err := simplex.New(ctx, mat.DenseCopyOf(s.v.T()), divided(prices, priceScale))
	if err != nil {
		return ClaimBounds{}, explainSimplex(err)
	}
	b, err := rangeOver(ctx, statePrices, divided(claim, claimScale))
	unscale := func(bound float64) float64 {
		if math.Abs(bound) < 1e-15 {
			return 0
		}
		return bound * priceScale * claimScale
	}
	return ClaimBounds{Bounds: Bounds{unscale(b.Lower), unscale(b.Upper)}}, explainSimplex(err)
}

func (s *payoffSpan) scaledClaim(claim []float64) ([]float64, error) {
	if err := cmp.Or(checkOneEach("claim", claim, len(s.stateScales), "states (the columns of payoffs)"), checkEach("claim", claim, 1, finite)); err != nil {
		return nil, err
	}
	scaled := floats.DivTo(make([]float64, len(claim)), claim, s.stateScales)
	return scaled, allRepresentable(scaled...)
}
