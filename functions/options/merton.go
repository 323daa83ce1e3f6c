package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"

	"gonum.org/v1/gonum/floats"
)

// Merton is a European option on an asset that also jumps (Merton, 1976). Its Vol is that between jumps.
type Merton struct {
	Option            Option
	Intensity         float64 // Jumps a year.
	JumpMean, JumpVol float64 // The mean and standard deviation of the log of a jump.
}

// maxJumps bounds the expected number of jumps, and so the length of the series.
const maxJumps = 100_000

// Price sums Black-Scholes values over the number of jumps. The strike's weights are Poisson's, and
// the asset's are Poisson's at the intensity that has the asset as numeraire, so that no term overflows.
func (m Merton) Price() (float64, error) {
	o := m.Option
	legs, err := o.exchange()
	if err := cmp.Or(err, check.AtLeast("intensity", m.Intensity, 0), check.Finite("jump_mean", m.JumpMean), check.AtLeast("jump_vol", m.JumpVol, 0)); err != nil {
		return 0, err
	}
	cashJumps := m.Intensity * o.Time
	if cashJumps == 0 {
		return o.Price()
	}
	assetJumps := cashJumps * math.Exp(m.JumpMean+m.JumpVol*m.JumpVol/2)
	most := max(cashJumps, assetJumps)
	if !(most <= maxJumps) {
		return 0, fmt.Errorf("intensity × time × max(1, exp(jump_mean + jump_vol²/2)) must be at most %d jumps, not %.6g", maxJumps, most)
	}
	terms := int(most+12*math.Sqrt(most)) + 40
	assetWeights, cashWeights := poissonWeights(assetJumps, terms), poissonWeights(cashJumps, terms)
	var sum float64
	for n := range terms {
		deviation := min(math.Hypot(o.Vol*math.Sqrt(o.Time), m.JumpVol*math.Sqrt(float64(n))), math.MaxFloat64)
		term, err := Option{Type: o.Type, Spot: legs.asset * assetWeights[n], Strike: legs.cash * cashWeights[n], Time: 1, Vol: deviation}.Price()
		if err != nil {
			return 0, err
		}
		sum += term
	}
	return min(max(sum, legs.floor), legs.ceiling), nil
}

// poissonWeights returns the first probabilities of a Poisson distribution, which must hold nearly all its mass.
// It works outward from the mode, where e^(−mean) cannot underflow and factorials cannot lose digits.
func poissonWeights(mean float64, count int) []float64 {
	weights, mode := make([]float64, count), int(mean)
	weights[mode] = 1
	for n := mode + 1; n < count && weights[n-1] > 1e-300; n++ {
		weights[n] = weights[n-1] * mean / float64(n)
	}
	for n := mode; n > 0 && weights[n] > 1e-300; n-- {
		weights[n-1] = weights[n] * float64(n) / mean
	}
	floats.Scale(1/floats.Sum(weights), weights)
	return weights
}
