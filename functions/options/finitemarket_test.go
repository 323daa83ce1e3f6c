package options_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/abaco/functions/options"
)

// market returns a degenerate market of small whole numbers, with the state prices that price it.
// Some of its assets repeat or combine others. If sound, the state prices are all positive.
func (s sampler) market(assets, states int, sound bool) (options.FiniteMarket, []float64) {
	statePrices := make([]float64, states)
	for j := range statePrices {
		if statePrices[j] = float64(s.IntN(5)+1) / 16; !sound && s.IntN(2) == 0 {
			statePrices[j] = -float64(s.IntN(2)) / 16
		}
	}
	m := options.FiniteMarket{Payoffs: [][]float64{slices.Repeat([]float64{1}, states)}}
	for i := 1; i < assets; i++ {
		row := make([]float64, states)
		for j := range row {
			row[j] = float64(max(s.IntN(7)-2, 0))
		}
		if s.IntN(4) == 0 {
			floats.AddScaledTo(row, m.Payoffs[s.IntN(i)], float64(s.IntN(4)-2), m.Payoffs[s.IntN(i)])
		}
		m.Payoffs = append(m.Payoffs, row)
	}
	for _, row := range m.Payoffs {
		m.Prices = append(m.Prices, floats.Dot(row, statePrices))
	}
	return m, statePrices
}

// rescaled returns the same market with each asset in arbitrary units.
func (s sampler) rescaled(m options.FiniteMarket) (scaled options.FiniteMarket) {
	for i, row := range m.Payoffs {
		unit := s.spread(1e-9, 1e9)
		scaled.Prices, scaled.Payoffs = append(scaled.Prices, unit*m.Prices[i]), append(scaled.Payoffs, floats.ScaleTo(slices.Clone(row), unit, row))
	}
	return scaled
}

// vertices finds the corners of the set of state prices by trying every set of states.
func vertices(m options.FiniteMarket) (corners [][]float64) {
	assets, states := len(m.Prices), len(m.Payoffs[0])
	for set := range 1 << states {
		a := mat.NewDense(assets, states, nil)
		a.Apply(func(i, j int, _ float64) float64 { return m.Payoffs[i][j] * float64(set>>j&1) }, a)
		var svd mat.SVD
		svd.Factorize(a, mat.SVDThin)
		x, miss, prices := mat.NewVecDense(states, nil), mat.NewVecDense(assets, nil), mat.NewVecDense(assets, m.Prices)
		if set > 0 {
			svd.SolveVecTo(x, prices, svd.Rank(1e-10))
		}
		miss.MulVec(a, x)
		if mat.EqualApprox(miss, prices, 1e-10) && mat.Min(x) > -1e-10 {
			corners = append(corners, x.RawVector().Data)
		}
	}
	return corners
}

func extremesOver(corners [][]float64, f func([]float64) float64) options.Bounds {
	b := options.Bounds{Lower: math.Inf(1), Upper: math.Inf(-1)}
	for _, corner := range corners {
		b = options.Bounds{Lower: min(b.Lower, f(corner)), Upper: max(b.Upper, f(corner))}
	}
	return b
}

func expectArbitrage(t *testing.T, m options.FiniteMarket, units []float64) {
	t.Helper()
	flows, size := make([]float64, len(m.Payoffs[0])+1), 0.0
	for i, row := range m.Payoffs {
		floats.AddScaled(flows, units[i], append(slices.Clone(row), -m.Prices[i]))
		size += math.Abs(units[i]) * (floats.Norm(row, 1) + math.Abs(m.Prices[i]))
	}
	if floats.Min(flows) < -1e-11*size || floats.Max(flows) < 1e-9*size {
		t.Errorf("%v: %v is no arbitrage, as it brings %v", m, units, flows)
	}
}

func TestSmallMarketsAgreeWithTheirVertices(t *testing.T) {
	s := newSampler()
	for i := range 500 {
		states := 1 + s.IntN(6)
		plain, _ := s.market(1+s.IntN(6), states, i%2 == 0)
		corners, m := vertices(plain), s.rescaled(plain)
		free := true
		for j := range states {
			free = free && extremesOver(corners, func(x []float64) float64 { return x[j] }).Upper > 1e-9
		}
		if got := sure(m.Analyze(t.Context())); got.ArbitrageFree != free {
			t.Fatalf("%v: got %+v", plain, got)
		}
		if !free {
			expectArbitrage(t, m, sure(m.Arbitrage(t.Context())))
			continue
		}
		claim := make([]float64, states)
		for j, got := range sure(m.MartingaleRange(t.Context())) {
			want := extremesOver(corners, func(x []float64) float64 { return x[j] / floats.Sum(x) })
			expectNear(t, plain, math.Hypot(got.Lower-want.Lower, got.Upper-want.Upper), 0, 1e-11)
			claim[j] = float64(s.IntN(5) - 1)
		}
		got, want := sure(m.ClaimBounds(t.Context(), claim)), extremesOver(corners, func(x []float64) float64 { return floats.Dot(x, claim) })
		expectNear(t, plain, math.Hypot(got.Lower-want.Lower, got.Upper-want.Upper), 0, 1e-11)
		if r, err := m.Replicate(claim); got.Replicable != (want.Upper-want.Lower < 1e-9) || got.Replicable != (err == nil) {
			t.Errorf("%v: claim %v has bounds %v, and replicating gives %v", plain, claim, got, err)
		} else if err == nil {
			expectNear(t, plain, floats.Sum(r.Costs), want.Lower, 1e-11)
		}
	}
}

func TestLargeMarketsHoldTheirStatePrices(t *testing.T) {
	s := newSampler()
	for i := range 24 {
		m, statePrices := s.market(5+s.IntN(40), 10+s.IntN(20), i%2 == 0)
		if m = s.rescaled(m); i%2 == 1 && !sure(m.Analyze(t.Context())).ArbitrageFree {
			expectArbitrage(t, m, sure(m.Arbitrage(t.Context())))
		} else if i%2 == 0 {
			for j, b := range sure(m.MartingaleRange(t.Context())) {
				expectNear(t, "probability", statePrices[j]/floats.Sum(statePrices), (b.Lower+b.Upper)/2, (b.Upper-b.Lower)/2+1e-11)
			}
		}
	}
}

// A bond, a stock and calls on a grid of prices, with state prices that fall to 1e-9 in the tails.
func TestCallsOnAGrid(t *testing.T) {
	const states = 61
	statePrices, spots := make([]float64, states), floats.Span(make([]float64, states), 40, 160)
	for j, spot := range spots {
		statePrices[j] = 0.078 * math.Exp(-(spot-100)*(spot-100)/200)
	}
	call := func(strike float64) (payoffs []float64) {
		for _, spot := range spots {
			payoffs = append(payoffs, options.Call.Payoff(spot, strike))
		}
		return payoffs
	}
	for _, gap := range []float64{2, 4, 10} {
		m := options.FiniteMarket{Prices: []float64{floats.Sum(statePrices)}, Payoffs: [][]float64{slices.Repeat([]float64{1}, states)}}
		for strike := 40.0; strike < 160; strike += gap {
			m.Prices, m.Payoffs = append(m.Prices, floats.Dot(call(strike), statePrices)), append(m.Payoffs, call(strike))
		}
		// By convexity, the dearest a call can be is the mean of its neighbours.
		want := (floats.Dot(call(100), statePrices) + floats.Dot(call(100+gap), statePrices)) / 2
		if gap == 2 {
			for j, price := range sure(m.StatePrices(t.Context(), 0, nil)).Prices {
				expectNear(t, "state price", price, statePrices[j], 1e-13)
			}
		}
		expectNear(t, gap, sure(m.ClaimBounds(t.Context(), call(100+gap/2))).Upper, want, 1e-9)
		if gap != 4 {
			continue
		}
		for j, b := range sure(m.MartingaleRange(t.Context())) { // The true measure is among those allowed.
			expectNear(t, j, statePrices[j]/m.Prices[0], (b.Lower+b.Upper)/2, (b.Upper-b.Lower)/2+1e-9)
		}
	}
}

func TestMarketsWithoutABond(t *testing.T) {
	m := options.FiniteMarket{Prices: []float64{1}, Payoffs: [][]float64{{2, 1, 0}}}
	b := sure(m.ClaimBounds(t.Context(), []float64{1, 1, 1}))
	expectNear(t, "lower", b.Lower, 0.5, 1e-15)
	expectNear(t, "upper", b.Upper, math.Inf(1), 0)
	future := options.FiniteMarket{Prices: []float64{0}, Payoffs: [][]float64{{3, -1}}}
	expectNear(t, "a future", sure(future.MartingaleRange(t.Context()))[0].Upper, 0.25, 1e-15)
}

func TestTwoPricesForOnePayoffAreAnArbitrage(t *testing.T) {
	for _, gap := range []float64{1, 1e-3, -1e-6} {
		m := options.FiniteMarket{Prices: []float64{1, 10, 11 + gap}, Payoffs: [][]float64{{1, 1}, {12, 8}, {13, 9}}}
		expectArbitrage(t, m, sure(m.Arbitrage(t.Context())))
	}
}

func TestMarketWorkCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m, _ := newSampler().market(5, 9, true)
	if _, err := m.MartingaleRange(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
