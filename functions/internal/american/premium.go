package american

import (
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
)

// A moment is the chance of being below one edge a time s from now, seen from today's spot.
type moment struct {
	s, deviation float64 // And vol·√s.
	edge, d1     float64
}

// Premium returns what early exercise adds to the European value, at a log spot x outside the region:
//
//	∫ r·e^(−rs)·N(−d₂) − q·e^(x−qs)·N(−d₁) ds,
//
// with the upper edge as the strike in d, less the same for the lower edge.
func (r Region) Premium(x float64) (float64, error) {
	p := r.put
	return r.integrate(x, 1e-10, func(m moment) float64 {
		return p.Rate*math.Exp(-p.Rate*m.s)*numeric.NormCDF(m.deviation-m.d1) -
			p.Dividend*grown(x-p.Dividend*m.s)*numeric.NormCDF(-m.d1)
	})
}

// Slopes returns the premium's delta, and its gamma times the spot, at a log spot x outside the region.
func (r Region) Slopes(x float64) (delta, spotGamma float64, err error) {
	p := r.put
	// Gamma jumps at an edge, and its integrand cannot be told from rounding just beside one.
	gap := 1e-6 * min(r.upper.deviation, 1)
	if lower, upper, open := r.Today(); open && x > upper {
		x = max(x, upper+gap)
	} else if open {
		x = min(x, lower-gap)
	}
	gain := func(m moment) float64 { return p.Rate*grown(-m.edge) - p.Dividend }
	delta, err = r.integrate(x, 1e-8, func(m moment) float64 {
		return -grown(-p.Dividend*m.s) * (p.Dividend*numeric.NormCDF(-m.d1) + numeric.NormPDF(m.d1)/m.deviation*gain(m))
	})
	if err != nil {
		return 0, 0, err
	}
	spotGamma, err = r.integrate(x, 1e-7/r.upper.deviation, func(m moment) float64 {
		return grown(-p.Dividend*m.s) * numeric.NormPDF(m.d1) / m.deviation * (p.Dividend + m.d1/m.deviation*gain(m))
	})
	return delta, spotGamma, err
}

// grown returns eˣ, kept finite so that a chance of zero times it is zero.
func grown(x float64) float64 { return math.Exp(min(x, 700)) }

// integrate returns the integral of f for the upper edge less f for the lower, over the time that
// the region is open. It runs over θ, where s = time·sin²θ.
func (r Region) integrate(x, tolerance float64, f func(moment) float64) (float64, error) {
	p := r.put
	rootTime := math.Sqrt(p.Time)
	tolerance *= 1 + 1e-4*grown(-p.Rate*p.Time) // The two edges' terms are of that size, and cancel.
	return numeric.Integrate(func(theta float64) float64 {
		sin, cos := math.Sincos(theta)
		m, sum := moment{s: p.Time * sin * sin, deviation: p.Vol * rootTime * sin}, 0.0
		for _, e := range [...]*edge{r.upper, r.lower} {
			if e != nil {
				m.edge = e.at(p.Time * cos * cos)
				m.d1 = (x-m.edge+(p.Rate-p.Dividend)*m.s)/m.deviation + m.deviation/2
				sum += e.side * f(m)
			}
		}
		return sum * 2 * p.Time * sin * cos
	}, tolerance, r.panels(x)...)
}

// panels returns the values of θ between which the integrands change gently.
func (r Region) panels(x float64) []float64 {
	p := r.put
	first := max(p.Time-r.closes, 0)
	times := []float64{first, p.Time - r.upper.horizon, p.Time}
	_, drift := p.decay()
	for _, e := range [...]*edge{r.upper, r.lower} {
		if e == nil {
			continue
		}
		distance := e.at(p.Time) - x
		// The spot can diffuse to a near edge very soon.
		soonest := max(min(square(distance/p.Vol), e.horizon)/30, 1e-16*e.horizon)
		for s := p.Time / 30; s > soonest; s /= 30 {
			times = append(times, s)
		}
		// At a small volatility it drifts across the edge within a narrow span of time.
		if crossing := distance / drift; crossing > 0 {
			if span := 8 * p.Vol * math.Sqrt(crossing) / math.Abs(drift); span < crossing {
				times = append(times, crossing-span, crossing, crossing+span)
			}
		}
	}
	for i, s := range times {
		s = min(max(s, first), p.Time)
		times[i] = math.Atan2(math.Sqrt(s), math.Sqrt(p.Time-s))
	}
	slices.Sort(times)
	return times
}
