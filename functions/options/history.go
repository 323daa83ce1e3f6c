package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// HistoricalVol returns the sample standard deviation of the log returns of three or more closes, scaled to a year.
func HistoricalVol(closes []float64, periodsPerYear float64) (float64, error) {
	if err := cmp.Or(checkEach("closes", closes, 3, aboveZero), check.Above("periods_per_year", periodsPerYear, 0)); err != nil {
		return 0, err
	}
	return stat.StdDev(logQuotients(closes[1:], closes), nil) * math.Sqrt(periodsPerYear), nil
}

// EWMAVol returns the root of a weighted mean of squared log returns, scaled to a year.
// The closes come oldest first, and the weights fall by decay with each period back and sum to one.
func EWMAVol(closes []float64, decay, periodsPerYear float64) (float64, error) {
	if err := cmp.Or(checkEach("closes", closes, 2, aboveZero), check.Between("decay", decay, 0, 1),
		check.Above("periods_per_year", periodsPerYear, 0)); err != nil {
		return 0, err
	}
	var squares, weights float64
	for _, r := range logQuotients(closes[1:], closes) {
		squares, weights = decay*squares+r*r, decay*weights+1
	}
	return math.Sqrt(squares/weights) * math.Sqrt(periodsPerYear), nil
}

// A RangeMethod is a way to estimate volatility from the ranges ln(high/low).
type RangeMethod int

// The methods.
const (
	Parkinson RangeMethod = iota // The root of the mean squared range over 4 ln 2 (Parkinson, 1980).
	MeanRange                    // √(π/8) times the mean range.
)

// RangeVol estimates the yearly volatility from each period's high and low.
func RangeVol(highs, lows []float64, periodsPerYear float64, method RangeMethod) (float64, error) {
	if err := cmp.Or(checkEach("highs", highs, 1, aboveZero), checkEach("lows", lows, 1, aboveZero),
		checkOneEach("lows", lows, len(highs), "highs"), check.Above("periods_per_year", periodsPerYear, 0)); err != nil {
		return 0, err
	}
	for i, high := range highs {
		if high < lows[i] {
			return 0, fmt.Errorf("item %d of highs must be at least its low (%v), not %v; highs come first", i+1, lows[i], high)
		}
	}
	ranges := logQuotients(highs, lows)
	switch method {
	case Parkinson:
		return floats.Norm(ranges, 2) / math.Sqrt(4*math.Ln2*float64(len(ranges))) * math.Sqrt(periodsPerYear), nil
	case MeanRange:
		return stat.Mean(ranges, nil) * math.Sqrt(math.Pi/8*periodsPerYear), nil
	default:
		return 0, fmt.Errorf("method must be parkinson or mean-range, not %d", method)
	}
}

// WeightedVol returns the mean of vols under weights, such as vegas or volumes, which need not sum to one.
func WeightedVol(vols, weights []float64) (float64, error) {
	if err := cmp.Or(checkEach("vols", vols, 1, atLeastZero), checkEach("weights", weights, 1, atLeastZero),
		checkOneEach("weights", weights, len(vols), "vols")); err != nil {
		return 0, err
	}
	if err := check.Above("the sum of weights", floats.Sum(weights), 0); err != nil {
		return 0, err
	}
	return representable(stat.Mean(vols, weights))
}

// logQuotients returns ln(a[i]/b[i]) for each item of a.
func logQuotients(a, b []float64) []float64 {
	logs := make([]float64, len(a))
	for i := range a {
		logs[i] = logQuotient(a[i], b[i])
	}
	return logs
}
