package options_test

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

func (s sampler) heston() options.Heston {
	h := options.Heston{
		Type: s.optionType(), Spot: 100, Time: s.spread(1.0/365, 30), Rate: s.between(-0.02, 0.1), Dividend: s.between(0, 0.05),
		V0: s.orEdge(s.spread(1e-4, 2), 0), Kappa: s.orEdge(s.spread(0.01, 30), 0, 1e-9), Theta: s.orEdge(s.spread(1e-4, 1), 0),
		Xi: s.orEdge(s.spread(0.01, 5), 0, 1e-12, 1e-6, 1e-3), Rho: s.orEdge(s.between(-1, 1), -1, 1, -0.9999, 0.9999),
	}
	h.Strike = s.orEdge(100*math.Exp(min(s.NormFloat64()*math.Sqrt((h.V0+h.Theta)*h.Time), 5)), 100, 10, 70, 150, 1000)
	return h
}

func TestHestonHasNoArbitrageInTheStrike(t *testing.T) {
	s := newSampler()
	for range 600 {
		h := s.heston()
		chain := options.Chain{Type: h.Type, Spot: h.Spot, Time: h.Time, Rate: h.Rate, Dividend: h.Dividend}
		for range 4 {
			chain.Strikes, chain.Prices = append(chain.Strikes, h.Strike), append(chain.Prices, sure(h.Price()))
			h.Strike *= 1 + s.spread(1e-4, 0.3)
		}
		for _, breach := range sure(chain.Arbitrage()) {
			expectNear(t, h, breach.Excess, 0, 1e-9)
		}
	}
}

// With the asset as numeraire, a call is a put in a Heston model of other parameters.
func TestHestonCallIsAPutInTheInverseModel(t *testing.T) {
	s := newSampler()
	for range 800 {
		h := s.heston()
		kappa := h.Kappa - h.Rho*h.Xi
		if kappa < 1e-3 {
			continue
		}
		inverse := options.Heston{
			Type: -h.Type, Spot: h.Strike, Strike: h.Spot, Time: h.Time, Rate: h.Dividend, Dividend: h.Rate,
			V0: h.V0, Kappa: kappa, Theta: h.Kappa * h.Theta / kappa, Xi: h.Xi, Rho: -h.Rho,
		}
		expectNear(t, h, sure(h.Price()), sure(inverse.Price()), 1e-9)
	}
}

func TestHestonTendsToBlackScholesAsXiVanishes(t *testing.T) {
	s := newSampler()
	for range 300 {
		h := s.heston()
		h.Kappa, h.Xi = s.spread(0.1, 10), s.orEdge(s.spread(1e-40, 1e-12), 0)
		variance := h.Theta - (h.V0-h.Theta)*math.Expm1(-h.Kappa*h.Time)/(h.Kappa*h.Time)
		o := options.Option{Type: h.Type, Spot: h.Spot, Strike: h.Strike, Time: h.Time, Rate: h.Rate, Vol: math.Sqrt(variance), Dividend: h.Dividend}
		expectNear(t, h, sure(h.Price()), sure(o.Price()), 1e-9)
	}
}

// At ρ = 1 and κ = ξ/2, the log return is (v − v0 − κθT)/ξ, and the final variance v is a Poisson mixture of gamma variables.
func TestHestonAtFullCorrelation(t *testing.T) {
	s := newSampler()
	for range 200 {
		xi := s.spread(0.3, 2)
		h := options.Heston{
			Type: options.Put, Spot: 100, Strike: s.spread(80, 150), Time: s.spread(0.1, 30),
			V0: s.spread(0.005, 0.2), Kappa: xi / 2, Theta: s.spread(0.005, 0.2), Xi: xi, Rho: 1,
		}
		scale := -xi * xi * math.Expm1(-h.Kappa*h.Time) / (2 * h.Kappa)
		least := -(h.V0 + h.Kappa*h.Theta*h.Time) / xi
		edge := xi * (math.Log(h.Strike/h.Spot) - least)
		var want float64
		for n := 0.0; n < 200; n++ {
			shape := 2*h.Kappa*h.Theta/(xi*xi) + n
			plain, tilted := distuv.Gamma{Alpha: shape, Beta: 1 / scale}, distuv.Gamma{Alpha: shape, Beta: 1/scale - 1/xi}
			asset := h.Spot * math.Exp(least) * math.Pow(plain.Beta/tilted.Beta, shape) * tilted.CDF(edge)
			if weight := (distuv.Poisson{Lambda: h.V0 * math.Exp(-h.Kappa*h.Time) / scale}).Prob(n); n < 5 || weight > 1e-18 {
				want += weight * (h.Strike*plain.CDF(edge) - asset)
			}
		}
		expectNear(t, h, sure(h.Price()), want, 1e-9)
	}
}

// Lewis's formula on Merton's characteristic function shares nothing with the series.
func TestMertonAgreesWithItsFourierIntegral(t *testing.T) {
	s := newSampler()
	for range 200 {
		m := options.Merton{Option: s.option(), Intensity: s.orEdge(s.spread(0.01, 20), 0), JumpMean: s.between(-0.5, 0.3), JumpVol: s.orEdge(s.spread(0.01, 0.6), 0)}
		if s.IntN(10) == 0 {
			m.Intensity, m.JumpMean, m.JumpVol = 5000, -0.001, 0.004
		}
		o := m.Option
		asset, cash := o.Spot*math.Exp(-o.Dividend*o.Time), o.Strike*math.Exp(-o.Rate*o.Time)
		jump := func(p complex128) complex128 {
			return cmplx.Exp(p*complex(m.JumpMean, 0)+p*p*complex(m.JumpVol*m.JumpVol/2, 0)) - 1
		}
		integral := sure(numeric.Integrate(func(z float64) float64 {
			p := complex(0.5, z)
			exponent := complex(o.Vol*o.Vol/2, 0)*p*(p-1) + complex(m.Intensity, 0)*(jump(p)-p*jump(1))
			return real(cmplx.Exp(exponent*complex(o.Time, 0)+complex(0, z*math.Log(asset/cash)))) / (z*z + 0.25)
		}, 1e-12, 0, 1, 4, 16, 64, 256, 1024))
		want := map[options.Type]float64{options.Call: asset, options.Put: cash}[o.Type] - math.Sqrt(asset*cash)*integral/math.Pi
		expectNear(t, m, sure(m.Price()), want, 1e-9)
	}
}
