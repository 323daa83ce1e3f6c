package exotics

import (
	"context"
	"fmt"
	"math"

	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

// An average is the arithmetic average of a geometric Brownian motion that starts at one.
type average struct {
	fixings int     // 0 for continuous observation.
	growth  float64 // The logarithm of the mean of the final price.
	sd      float64 // Of the logarithm of the final price.
}

func (a average) mean() float64 {
	// ratio is (eˣ − 1)/x.
	ratio := func(x float64) float64 {
		if x == 0 {
			return 1
		}
		return math.Expm1(x) / x
	}
	return ratio(a.growth) / ratio(-a.growth*fixingGap(a.fixings))
}

// option returns the mean payoff of an option on the multiple of the average that has the given mean.
func (a average) option(ctx context.Context, t options.Type, mean, strike float64) (float64, error) {
	if strike <= 0 || mean == 0 || a.sd < 1e-14 {
		return t.Payoff(mean, strike), nil
	}
	timeValue, err := a.timeValue(ctx, strike/mean)
	return t.Payoff(mean, strike) + mean*max(timeValue, 0), err
}

// timeValue returns the mean payoff of whichever of the call and the put is out of the money, on the
// average scaled to a mean of one. So scaled, it is smooth in the gap between fixings: for many fixings,
// or continuous observation, a polynomial through a few coarser averages gives it (Neville's scheme).
func (a average) timeValue(ctx context.Context, strike float64) (float64, error) {
	const (
		tolerance  = 1e-7
		degree     = 5
		maxFixings = 2048
	)
	var gaps, column []float64
	settled := 0
	for n := 12; n <= maxFixings; n += n / 2 {
		if a.fixings != 0 && a.fixings <= max(2*n, 64) {
			return a.integrate(ctx, strike)
		}
		value, err := average{n, a.growth, a.sd}.integrate(ctx, strike)
		if err != nil {
			return 0, err
		}
		gaps, column = append(gaps, fixingGap(n)-fixingGap(a.fixings)), append(column, value)
		last := len(gaps) - 1
		first := max(last-degree, 0)
		previous := column[max(first-1, 0)]
		for i := last - 1; i >= first; i-- {
			column[i] = (gaps[i]*column[i+1] - gaps[last]*column[i]) / (gaps[i] - gaps[last])
		}
		if last == 0 || math.Abs(column[first]-previous) > tolerance {
			settled = 0
		} else if settled++; settled == 2 {
			return column[first], nil
		}
	}
	return 0, fmt.Errorf("the average cannot be priced to 1e-5 of the spot with vol × √time at %.3g; give fewer fixings", a.sd)
}

// integrate is timeValue by direct quadrature. The sum of the last k prices, over the price before
// them, is eʳ·(1 + the same for k − 1), where r is a period's log return (Carverhill and Clewlow).
// The law of its logarithm is carried on even nodes, where the trapezoid rule converges geometrically.
func (a average) integrate(ctx context.Context, strike float64) (float64, error) {
	n := float64(a.fixings)
	sd := a.sd / math.Sqrt(n)
	drift := a.growth/n - sd*sd/2
	law := logSum{spacing: min(sd/1.5, 0.6), centre: math.Inf(-1), masses: []float64{1}}
	for range a.fixings - 1 {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		law = law.extend(drift, sd)
	}
	scale := math.Exp(a.growth/n) / (n * a.mean())
	// A payoff is the average, or the strike, less the lesser of the two. That is bounded,
	// so the nodes need not reach the rare paths that make up the mean when the volatility is high.
	var lesser, total float64
	for i, mass := range law.masses {
		mean := scale * (1 + math.Exp(law.centre+law.offset(i)))
		d := math.Log(mean/strike) / sd
		lesser += mass * (mean*numeric.NormCDF(-d-sd/2) + strike*numeric.NormCDF(d-sd/2))
		total += mass
	}
	return min(strike, 1) - lesser/total, nil
}

// A logSum is the law of the logarithm of a sum of prices. Its nodes are offsets from the
// path without noise, so that they keep their precision however small the volatility.
type logSum struct {
	centre, spacing float64
	first           int
	masses          []float64
}

func (l logSum) offset(i int) float64 { return float64(l.first+i) * l.spacing }

// carried returns how far one more price moves a node from the new centre, noise aside.
func (l logSum) carried(i int, share float64) float64 {
	offset := l.offset(i)
	if math.Abs(offset) < 1 {
		return math.Log1p(share * math.Expm1(offset))
	}
	return softplus(l.centre+offset) - softplus(l.centre)
}

// softplus returns ln(1 + eˣ).
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }

// extend returns the law with one more price in the sum.
func (l logSum) extend(drift, sd float64) logSum {
	const negligible = 1e-15
	share, step := 1/(1+math.Exp(-l.centre)), l.spacing/sd
	radius := int(reach/step) + 1
	nearest := func(offset float64) int { return int(math.Round(offset / l.spacing)) }
	next := logSum{centre: softplus(l.centre) + drift, spacing: l.spacing, first: nearest(l.carried(0, share)) - radius - 1}
	next.masses = make([]float64, nearest(l.carried(len(l.masses)-1, share))+radius+2-next.first)
	decay := math.Exp(-step * step)
	for i, mass := range l.masses {
		to := l.carried(i, share)
		start := nearest(to) - radius - next.first
		z := (next.offset(start) - to) / sd
		// On even nodes the ratio of a normal density's successive values is geometric.
		part, ratio := mass*step*numeric.NormPDF(z), math.Exp(-step*(z+step/2))
		targets := next.masses[start : start+2*radius+1]
		for j := range targets {
			targets[j] += part
			part, ratio = part*ratio, ratio*decay
		}
	}
	for next.masses[0] < negligible {
		next.first, next.masses = next.first+1, next.masses[1:]
	}
	for next.masses[len(next.masses)-1] < negligible {
		next.masses = next.masses[:len(next.masses)-1]
	}
	return next
}
