package american

import (
	"math"

	"example.com/abaco/functions/internal/vector"
)

// Premium returns what early exercise adds to the European value at the spot whose log is x,
// or reports that the put should be exercised now. It needs [Put.Early].
func (p Put) Premium(x float64) (premium float64, now bool, err error) {
	c := p.fixedScheme()
	if c == nil {
		return p.CarefulPremium(x)
	}
	s := c.spare.Get().(*solver)
	defer c.spare.Put(s)
	e := p.guessEdge(c, 1, p.Time, s.shape)
	if !s.solve(p, &e) {
		return p.CarefulPremium(x)
	}
	if x <= e.start-e.deviation*e.shape[len(e.shape)-1] {
		return 0, true, nil
	}
	return s.premium(x, e.shape), false, nil
}

// CarefulPremium is [Put.Premium] by the careful scheme alone: slower, and smooth enough to difference.
func (p Put) CarefulPremium(x float64) (premium float64, now bool, err error) {
	region, err := p.Region()
	if err != nil || region.Holds(x) {
		return 0, true, err
	}
	premium, err = region.Premium(x)
	return premium, false, err
}

// fixedScheme returns the smallest scheme whose fixed rules are within 6e-7 of the strike for
// this put, or nil. The limits come from comparing them with the careful scheme.
func (p Put) fixedScheme() *scheme {
	rate, dividend, deviation := p.Rate*p.Time, p.Dividend*p.Time, p.Vol*math.Sqrt(p.Time)
	size, drift := max(rate, math.Abs(dividend), rate-dividend), math.Abs(rate-dividend)/deviation
	// An edge that starts below the strike bends where it comes to feel it, and needs more nodes.
	bends := dividend > rate && dividend*deviation > 0.025
	switch {
	case rate < 1e-12:
		return nil
	case size < 0.25 && deviation < 1.2 && drift < 1.5 && size*drift < 0.15 && !bends:
		return quick()
	case size < 1.2 && deviation < 2.5 && drift < 4:
		return medium()
	}
	return nil
}

// premium is [Region.Premium] by one fixed rule, for the edge that s has just solved.
func (s *solver) premium(x float64, shape []float64) float64 {
	n := len(s.outer.root)
	root, weight := s.outer.root, s.outer.weight[:n]
	depth, chance, discount := s.outerRoom[:n], s.outerRoom[n:3*n], s.outerRoom[3*n:5*n] // For the interest, then the dividends.
	combine(depth, s.outer.byNode, shape)
	distance := (x - s.start) / s.vol
	for k := range n {
		d1 := (distance+depth[k])/root[k] + s.drift*root[k]
		chance[k], chance[n+k] = s.vol*root[k]-d1, -d1
		discount[k], discount[n+k] = -s.rate*root[k]*root[k], -s.dividend*root[k]*root[k]
	}
	vector.NormCDF(chance, chance)
	vector.Exp(discount, discount)
	interest, dividends := 0.0, 0.0
	for k, w := range weight {
		interest += w * discount[k] * chance[k]
		dividends += w * discount[n+k] * chance[n+k]
	}
	return s.rate*interest - s.dividend*grown(x)*dividends
}
