package options

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/internal/fault"
)

const (
	maxMarketSize = 1000  // Of assets, and of states.
	rankTolerance = 1e-11 // A singular value below this share of the largest is rounding.
	spanTolerance = 1e-9  // A price or a claim within this share of a consistent one counts as that one.
)

// A payoffSpan is the set of payoffs that a market's portfolios can have, with redundant assets and units taken out.
//
// Each asset and then each state is scaled to a largest payoff of 1, and the scaled table is factored as UΣVᵀ.
// The rows of Vᵀ are then the payoffs of independent portfolios, the factors.
type payoffSpan struct {
	assetScales, stateScales []float64
	payoffs                  *mat.Dense // Scaled.
	prices                   []float64  // Scaled.
	u, v                     *mat.Dense
	singular                 []float64 // As many as the rank.
}

func (m FiniteMarket) validate() error {
	if len(m.Payoffs) == 0 || len(m.Payoffs[0]) == 0 {
		return fault.Malformed("payoffs must have a row for each asset and a column for each state")
	}
	if len(m.Payoffs) > maxMarketSize || len(m.Payoffs[0]) > maxMarketSize {
		return fmt.Errorf("payoffs must be within the limit of %d assets and %[1]d states, not %d by %d", maxMarketSize, len(m.Payoffs), len(m.Payoffs[0]))
	}
	for i, row := range m.Payoffs {
		name := fmt.Sprintf("row %d of payoffs", i+1)
		if err := cmp.Or(checkOneEach(name, row, len(m.Payoffs[0]), "states"), checkEach(name, row, 1, finite)); err != nil {
			return err
		}
	}
	return cmp.Or(checkOneEach("prices", m.Prices, len(m.Payoffs), "rows of payoffs (a row per asset, a column per state)"), checkEach("prices", m.Prices, 1, finite))
}

func (m FiniteMarket) span() (*payoffSpan, error) {
	if err := m.validate(); err != nil {
		return nil, err
	}
	s := &payoffSpan{payoffs: mat.NewDense(len(m.Payoffs), len(m.Payoffs[0]), nil), u: new(mat.Dense), v: new(mat.Dense)}
	for i, row := range m.Payoffs {
		scale := cmp.Or(largest(row), math.Abs(m.Prices[i]), 1)
		s.assetScales, s.prices = append(s.assetScales, scale), append(s.prices, m.Prices[i]/scale)
		s.payoffs.SetRow(i, divided(row, scale))
	}
	for j := range m.Payoffs[0] {
		column := mat.Col(nil, j, s.payoffs)
		s.stateScales = append(s.stateScales, cmp.Or(largest(column), 1))
		s.payoffs.SetCol(j, divided(column, s.stateScales[j]))
	}
	var svd mat.SVD
	if !svd.Factorize(s.payoffs, mat.SVDThin) || largest(s.prices) > 1e100 {
		return nil, errIllConditioned
	}
	rank := svd.Rank(rankTolerance)
	if rank == 0 {
		return nil, errors.New("payoffs must not all be 0")
	}
	svd.UTo(s.u)
	svd.VTo(s.v)
	s.u, s.v, s.singular = firstColumns(s.u, rank), firstColumns(s.v, rank), svd.Values(nil)[:rank]
	return s, nil
}

var errIllConditioned = errors.New("prices and payoffs are too near to dependent for a sure answer; leave out assets that nearly repeat others")

func (s *payoffSpan) complete() bool { return len(s.singular) == len(s.stateScales) }

// noise returns the error that rounding may have left in the factors' payoffs and prices.
func (s *payoffSpan) noise() float64 {
	return 1e-13 + 1e-15*s.singular[0]/s.singular[len(s.singular)-1]
}

// factorPrices returns the price of each factor.
func (s *payoffSpan) factorPrices() []float64 {
	prices := product(s.u.T(), s.prices)
	floats.Div(prices, s.singular)
	return prices
}

// holding returns the scaled units of the assets in a portfolio of factors.
func (s *payoffSpan) holding(factors []float64) []float64 {
	return product(s.u, floats.DivTo(make([]float64, len(factors)), factors, s.singular))
}

// statePrices returns the shortest scaled state prices that give the assets' prices, or come nearest.
func (s *payoffSpan) statePrices() []float64 {
	x, _ := solveBySVD(s.payoffs, s.u, s.v, s.singular, s.prices)
	return x
}

// mispricing returns scaled units that pay nothing in any state and bring money today, or nil if there are none.
func (s *payoffSpan) mispricing() []float64 {
	if _, miss := solveBySVD(s.payoffs, s.u, s.v, s.singular, s.prices); largest(miss) > spanTolerance*largest(s.prices) {
		floats.Sub(miss, product(s.u, product(s.u.T(), miss)))
		floats.Scale(-1, miss)
		return miss
	}
	return nil
}

// replicate returns the fewest scaled units that pay a scaled claim, and whether any do.
func (s *payoffSpan) replicate(claim []float64) ([]float64, bool) {
	units, miss := solveBySVD(s.payoffs.T(), s.v, s.u, s.singular, claim)
	return units, s.complete() || largest(miss) <= spanTolerance*largest(claim)
}

// solveBySVD returns the shortest least-squares solution of ax = b, where a = UΣVᵀ, and b − ax.
// A second round wins back the digits that the factors lose.
func solveBySVD(a, u, v mat.Matrix, singular, b []float64) (x, miss []float64) {
	_, n := a.Dims()
	x, miss = make([]float64, n), append(miss, b...)
	for range 2 {
		along := product(u.T(), miss)
		floats.Div(along, singular)
		floats.Add(x, product(v, along))
		floats.SubTo(miss, b, product(a, x))
	}
	return x, miss
}

func product(a mat.Matrix, x []float64) []float64 {
	var y mat.VecDense
	y.MulVec(a, mat.NewVecDense(len(x), x))
	return y.RawVector().Data
}

func firstColumns(a *mat.Dense, n int) *mat.Dense {
	rows, _ := a.Dims()
	return mat.DenseCopyOf(a.Slice(0, rows, 0, n))
}

func largest(x []float64) float64 { return floats.Norm(x, math.Inf(1)) }

func divided(x []float64, by float64) []float64 {
	quotients := make([]float64, len(x))
	for i := range x {
		quotients[i] = x[i] / by
	}
	return quotients
}
