package options_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
)

func TestSABRVolIsContinuousAtItsLimits(t *testing.T) {
	m := options.SABR{Alpha: 0.033, Beta: 0.5, Rho: -0.23, Nu: 0.61}
	expectNear(t, "QuantLib's wing", sure(m.Vol(0.03, 0.01, 2)), 0.4399923740384725, 1e-15)
	expectNear(t, "QuantLib's centre", sure(m.Vol(0.03, 0.03, 2)), 0.20027463253376054, 1e-15)
	for gap := 1e-16; gap < 1e-4; gap *= 10 {
		expectNear(t, gap, sure(m.Vol(0.03, 0.03*(1+gap), 2)), 0.20027463253376054, gap+1e-15)
	}
	for _, rho := range []float64{-1, 1} {
		edge, inside := m, m
		edge.Rho, inside.Rho = rho, rho*(1-1e-13)
		for _, strike := range []float64{0.025, 0.03, 0.035} {
			expectNear(t, edge, sure(edge.Vol(0.03, strike, 2)), sure(inside.Vol(0.03, strike, 2)), 1e-12)
		}
	}
	m.Shift = 0.04
	expectNear(t, "shifted", sure(m.Vol(-0.01, -0.03, 2)), 0.4399923740384725, 1e-14)
	if _, err := (options.SABR{Alpha: 0.3, Beta: 1, Rho: -0.95, Nu: 2}).Vol(100, 100, 30); err == nil || !strings.Contains(err.Error(), "not positive") {
		t.Errorf("a negative expansion gave %v", err)
	}
}

// smile quotes a model's volatilities with relative noise. It returns the model's own miss,
// which a global optimum cannot exceed, or false if the model has no sensible smile.
func (s sampler) smile(forward, time, width, noise float64, vol func(forward, strike, time float64) (float64, error)) (options.Smile, float64, bool) {
	smile, squares := options.Smile{Forward: forward, Time: time}, 0.0
	low, high, count := -width*s.between(0.5, 2), width*s.between(0.2, 1.5), 6+s.IntN(25)
	for i := range count {
		strike := forward * math.Exp(low+(high-low)*float64(i)/float64(count-1))
		exact, err := vol(forward, strike, time)
		if err != nil || exact < 0.02 || exact > 3 {
			return smile, 0, false
		}
		miss := exact * noise * s.NormFloat64()
		smile.Strikes, smile.Vols, squares = append(smile.Strikes, strike), append(smile.Vols, exact+miss), squares+miss*miss
	}
	return smile, math.Sqrt(squares / float64(count)), true
}

func expectFit(t *testing.T, truth any, smile options.Smile, rmse, bar float64, vol func(forward, strike, time float64) (float64, error)) {
	t.Helper()
	var squares float64
	for i, strike := range smile.Strikes {
		squares += math.Pow(sure(vol(smile.Forward, strike, smile.Time))-smile.Vols[i], 2)
	}
	expectNear(t, truth, rmse, math.Sqrt(squares/float64(len(smile.Vols))), 1e-10)
	if rmse > bar+1e-8 {
		t.Errorf("%+v: the fit misses by %g, and the true model by %g", truth, rmse, bar)
	}
}

func TestSABRFitIsAtLeastAsGoodAsTheTruth(t *testing.T) {
	s := newSampler()
	for i := range 60 {
		forward, time, level := s.spread(0.005, 5000), s.spread(0.02, 20), s.spread(0.08, 0.9)
		m := options.SABR{Beta: s.orEdge(s.Float64(), 0, 1), Rho: s.between(-0.97, 0.97), Nu: s.spread(0.1, 2) / math.Sqrt(time)}
		m.Alpha = level * math.Pow(forward, 1-m.Beta)
		if smile, bar, ok := s.smile(forward, time, level*math.Sqrt(time), float64(i%3)*0.015, m.Vol); ok {
			fit := sure(smile.FitSABR(t.Context(), m.Beta, 0))
			expectFit(t, m, smile, fit.RMSE, bar, fit.Vol)
		}
	}
}

func TestSABRFitPrefersTheSmallerOfTwoAlphas(t *testing.T) {
	m := options.SABR{Alpha: 0.25, Beta: 1, Rho: -0.8, Nu: 0.9}
	smile, _, _ := newSampler().smile(100, 5, 0.4, 0, m.Vol)
	expectNear(t, "alpha", sure(smile.FitSABR(t.Context(), 1, 0)).Alpha, m.Alpha, 1e-8)
}

func TestSVIFitIsAtLeastAsGoodAsTheTruth(t *testing.T) {
	s := newSampler()
	for i := range 60 {
		time := s.spread(0.01, 10)
		width := s.spread(0.1, 0.7) * math.Sqrt(time)
		m := options.SVI{B: width * s.spread(0.1, 1.5), Rho: s.orEdge(s.between(-1, 0.7), -1), M: width * s.between(-1, 1.5), Sigma: width * s.spread(0.05, 3)}
		m.A = width*width*s.orEdge(s.Float64(), 0) - m.B*m.Sigma*math.Sqrt(1-m.Rho*m.Rho)
		if smile, bar, ok := s.smile(s.spread(0.01, 5000), time, 2*width, float64(i%3)*0.015, m.Vol); ok {
			fit := sure(smile.FitSVI(t.Context()))
			if m.B*(1+math.Abs(m.Rho)) > 2 {
				bar *= 1.1
			}
			expectFit(t, m, smile, fit.RMSE, bar, fit.Vol)
		}
	}
}

// An index's smile turns up at its last strikes, and the unbounded optimum has a right wing with a slope in the thousands.
func TestSVIFitKeepsItsWingsTame(t *testing.T) {
	smile := options.Smile{Forward: 1, Time: 0.5}
	for k := -1.5; k < 0.25; k += 0.05 {
		smile.Strikes = append(smile.Strikes, math.Exp(k))
		smile.Vols = append(smile.Vols, math.Sqrt((-0.2*k-0.18+0.2/(1-k))/smile.Time)+0.002*math.Sin(40*k))
	}
	if fit := sure(smile.FitSVI(t.Context())); fit.B*(1+math.Abs(fit.Rho)) > 2+1e-12 || fit.RMSE > 0.002 {
		t.Errorf("got %+v", fit)
	}
}

func TestFlatSmilesAreFitted(t *testing.T) {
	smile := options.Smile{Forward: 100, Time: 1, Strikes: []float64{120, 80, 90, 100, 110}, Vols: []float64{0.2, 0.2, 0.2, 0.2, 0.2}}
	svi := sure(smile.FitSVI(t.Context()))
	expectNear(t, svi, sure(svi.Vol(100, 300, 1)), 0.2, 1e-9)
	expectNear(t, "SABR", sure(smile.FitSABR(t.Context(), 1, 0)).Alpha, 0.2, 1e-7)
}

func TestSVIArbitrageAgreesWithButterflyPrices(t *testing.T) {
	if vogt := (options.SVI{A: -0.041, B: 0.1331, Rho: 0.306, M: 0.3586, Sigma: 0.4153}); vogt.ArbitrageFree() {
		t.Error("Vogt's smile passed as free of arbitrage")
	}
	s, seen := newSampler(), map[bool]int{}
	for range 60 {
		m := options.SVI{A: s.spread(0.005, 0.1), B: s.spread(0.03, 0.8), Rho: s.between(-0.9, 0.9), M: s.between(-0.3, 0.3), Sigma: s.spread(0.03, 0.4)}
		chain := options.Chain{Type: options.Call, Spot: 1, Time: 1}
		for k := -5.0; k < 5; k += 0.004 {
			o := options.Option{Type: options.Call, Spot: 1, Strike: math.Exp(k), Time: 1, Vol: sure(m.Vol(1, math.Exp(k), 1))}
			chain.Strikes, chain.Prices = append(chain.Strikes, o.Strike), append(chain.Prices, sure(o.Price()))
		}
		free := !slices.ContainsFunc(sure(chain.Arbitrage()), func(b options.Breach) bool { return b.Rule != "" })
		if seen[free]++; m.ArbitrageFree() != free {
			t.Errorf("%+v: free of arbitrage is %v, but %v by its prices", m, !free, free)
		}
	}
	if min(seen[true], seen[false]) < 10 {
		t.Errorf("too few smiles of one kind: %v", seen)
	}
}
