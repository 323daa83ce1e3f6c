package exotics

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/options"
)

// A Bermudan option can be exercised at any of some times, the last of which is its expiry.
type Bermudan struct {
	Type   options.Type
	Strike float64
	Times  []float64 // In any order; 0 allows exercise today.
}

// Price returns today's value, by quadrature from each date back to the one before.
func (b Bermudan) Price(ctx context.Context, m Market) (float64, error) {
	if err := b.check(m); err != nil {
		return 0, err
	}
	times := slices.Sorted(slices.Values(b.Times))
	waiting, err := optimalStopping(ctx, b.chances(m, times), m.Vol)
	if err != nil {
		return 0, err
	}
	// No single date is worth more than the choice of them, whatever the rounding.
	first, last := m.plain(b.Type, b.Strike, times[0]), m.plain(b.Type, b.Strike, times[len(times)-1])
	return premium(max(waiting, first, last))
}

func (b Bermudan) check(m Market) error {
	switch {
	case len(b.Times) == 0:
		return fault.Malformed("exercise_times must hold at least one time")
	case len(b.Times) > MaxDates:
		return fmt.Errorf("exercise_times must hold at most %d times, not %d; AMERICAN_PRICE gives their limit", MaxDates, len(b.Times))
	}
	for _, time := range b.Times {
		if err := check.AtLeast("exercise_times", time, 0); err != nil {
			return err
		}
	}
	expiry := slices.Max(b.Times)
	return cmp.Or(m.checkOption(b.Type, b.Strike, expiry), checkVol("vol", m.Vol, expiry, maxQuadratureDeviation))
}

// chances returns the ascending times' chances that matter. Waiting from one date to the next loses at
// most the interest or the dividend between them, so a date is dropped where that is negligible.
// It returns none if only the expiry is left, for that is a European option.
func (b Bermudan) chances(m Market, times []float64) []chance {
	const negligible = 1e-7 // Of the spot.
	sign := float64(b.Type)
	loss := max(-sign*m.Rate, 0)*b.Strike + max(sign*m.Dividend, 0)*m.Spot
	expiry := times[len(times)-1]
	least := max(negligible*cmp.Or(m.Spot, b.Strike)/loss, 1e-9*expiry)
	var chances []chance
	for i, time := range slices.Backward(times) {
		if time > 0 && (i == len(times)-1 || chances[len(chances)-1].time-time > least) {
			chances = append(chances, chance{max(time, 1e-18*expiry), -sign * b.Strike * m.discount(time), sign * m.prepaid(time)})
		}
	}
	if len(chances) == 1 {
		return nil
	}
	slices.Reverse(chances)
	return chances
}

// A Canary option can be exercised at FirstTime, at regular dates after it, and at expiry.
type Canary struct {
	Type             options.Type
	Strike, Time     float64
	FirstTime        float64
	ExercisesPerYear float64
}

// Price returns today's value, which is that of the Bermudan option with the same dates.
func (c Canary) Price(ctx context.Context, m Market) (float64, error) {
	err := cmp.Or(check.AtLeast("time", c.Time, 0), checkDate("first_time", c.FirstTime, c.Time),
		check.Above("exercises_per_year", c.ExercisesPerYear, 0))
	if err != nil {
		return 0, err
	}
	early := math.Ceil((c.Time-c.FirstTime)*c.ExercisesPerYear - 1e-9)
	if early >= MaxDates {
		return 0, fmt.Errorf("exercises_per_year of %v gives more than the limit of %d dates; use fewer", c.ExercisesPerYear, MaxDates)
	}
	times := []float64{c.FirstTime, c.Time}
	for i := 1.0; i < early; i++ {
		times = append(times, c.FirstTime+i/c.ExercisesPerYear)
	}
	return Bermudan{c.Type, c.Strike, times}.Price(ctx, m)
}
