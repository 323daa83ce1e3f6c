package exotics

import (
	"cmp"
	"context"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A GeometricAsian is an option on the geometric average of the price.
type GeometricAsian struct {
	Type         options.Type
	Strike, Time float64
	Fixings      int // Equally spaced dates that end at expiry; 0 for continuous observation.
}

// Price returns today's value. The average is lognormal (Kemna and Vorst).
func (a GeometricAsian) Price(m Market) (float64, error) {
	if err := cmp.Or(m.checkOption(a.Type, a.Strike, a.Time), checkFixings(a.Fixings)); err != nil {
		return 0, err
	}
	law, gap := m.logReturn(a.Time), fixingGap(a.Fixings)
	sd := law.sd * math.Sqrt((1+gap)*(2+gap)/6)
	mean := m.Spot * math.Exp(law.mean*(1+gap)/2+sd*sd/2)
	if law.sd == minDeviation {
		sd = 0
	}
	return premium(m.discount(a.Time) * black(a.Type, mean, a.Strike, sd))
}

// fixingGap returns the share of the time between two fixings.
func fixingGap(fixings int) float64 {
	if fixings == 0 {
		return 0
	}
	return 1 / float64(fixings)
}

// An ArithmeticAsian is an option on the arithmetic average of the price.
type ArithmeticAsian struct {
	Type         options.Type
	Strike, Time float64
	Fixings      int     // Equally spaced dates still to come, ending at expiry; 0 for continuous observation.
	PastAverage  float64 // Of the prices already fixed.
	PastWeight   float64 // Their share of the whole average.
}

// Price returns today's value, by quadrature over the law of the average.
func (a ArithmeticAsian) Price(ctx context.Context, m Market) (float64, error) {
	err := cmp.Or(m.checkOption(a.Type, a.Strike, a.Time), checkFixings(a.Fixings),
		check.AtLeast("past_average", a.PastAverage, 0), check.Between("past_weight", a.PastWeight, 0, 1),
		checkVol("vol", m.Vol, a.Time, maxQuadratureDeviation))
	if err != nil {
		return 0, err
	}
	future := average{fixings: a.Fixings, growth: (m.Rate - m.Dividend) * a.Time, sd: m.Vol * math.Sqrt(a.Time)}
	discount := m.discount(a.Time)
	value, err := future.option(ctx, a.Type, (1-a.PastWeight)*m.Spot*future.mean(), a.Strike-a.PastWeight*a.PastAverage)
	if err != nil {
		return 0, err
	}
	return premium(discount * value)
}

// A FloatingAsian is an option whose strike is the arithmetic average of the price.
type FloatingAsian struct {
	Type    options.Type
	Time    float64
	Fixings int // Equally spaced dates that end at expiry; 0 for continuous observation.
}

// Price returns today's value. Seen backwards from expiry, and in units of the final price,
// the other fixings are an average with the opposite growth, on which the option has the
// opposite type and a strike of one (Henderson and Wojakowski).
func (a FloatingAsian) Price(ctx context.Context, m Market) (float64, error) {
	err := cmp.Or(checkType("type", a.Type), m.check(a.Time), checkFixings(a.Fixings),
		checkVol("vol", m.Vol, a.Time, maxQuadratureDeviation))
	if err != nil || a.Fixings == 1 {
		return 0, err
	}
	share := 1 - fixingGap(a.Fixings)
	time := share * a.Time
	earlier := average{fixings: max(a.Fixings-1, 0), growth: (m.Dividend - m.Rate) * time, sd: m.Vol * math.Sqrt(time)}
	value, err := earlier.option(ctx, -a.Type, earlier.mean(), 1)
	if err != nil {
		return 0, err
	}
	return premium(share * m.prepaid(a.Time) * value)
}
