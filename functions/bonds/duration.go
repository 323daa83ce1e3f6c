package bonds

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/rates"
)

// Duration returns the Macaulay duration of any cash flows: their mean time, weighted by present value.
func Duration(flows rates.Cashflows, rate float64, compounding rates.Compounding) (float64, error) {
	return meanByValue(flows, rate, compounding, func(time float64) float64 { return time })
}

// Convexity returns P″/P, where P is the present value of any cash flows as a function of rate.
func Convexity(flows rates.Cashflows, rate float64, compounding rates.Compounding) (float64, error) {
	return meanByValue(flows, rate, compounding, func(time float64) float64 {
		if compounding == rates.Simple {
			slope := time / (1 + rate*time)
			return 2 * slope * slope
		}
		period := 1 / float64(compounding)
		growth := 1 + rate*period
		return time * (time + period) / (growth * growth)
	})
}

func meanByValue(flows rates.Cashflows, rate float64, compounding rates.Compounding, of func(time float64) float64) (float64, error) {
	if _, err := flows.NPV(rate, compounding); err != nil {
		return 0, err
	}
	values, items := make([]float64, len(flows.Amounts)), make([]float64, len(flows.Amounts))
	for i, amount := range flows.Amounts {
		time := float64(i)
		if flows.Times != nil {
			time = flows.Times[i]
		}
		value, err := rates.PresentValue(amount, rate, time, compounding)
		if err != nil {
			return 0, err
		}
		values[i], items[i] = value, of(time)
	}
	mean, ok := weightedMean(values, items)
	if !ok {
		return 0, fmt.Errorf("amounts are worth 0 at a rate of %v, so nothing can be measured against their value; leave out the price paid", rate)
	}
	return check.Result("the result", mean)
}

// weightedMean reports false if the weights cancel to within their rounding.
func weightedMean(weights, items []float64) (mean float64, ok bool) {
	var total, gross float64
	for i, weight := range weights {
		total, gross, mean = total+weight, gross+math.Abs(weight), mean+weight*items[i]
	}
	return mean / total, math.Abs(total) > 1e-14*gross
}

// PortfolioDuration returns the mean of the durations, weighted by the positions' values.
func PortfolioDuration(values, durations []float64) (float64, error) {
	if err := cmp.Or(
		check.Paired("durations", len(durations), "values", len(values)),
		check.Finite("values", values...), check.Finite("durations", durations...),
	); err != nil {
		return 0, err
	}
	mean, ok := weightedMean(values, durations)
	if !ok {
		return 0, errors.New("values sum to 0, so the portfolio has no duration; add up its DV01s instead")
	}
	return check.Result("the duration", mean)
}

// PriceChange returns price × (convexity × yieldChange²/2 − duration × yieldChange), for a modified duration.
func PriceChange(price, duration, yieldChange, convexity float64) (float64, error) {
	if err := cmp.Or(
		check.Finite("price", price), check.Finite("duration", duration),
		check.Finite("yield_change", yieldChange), check.Finite("convexity", convexity),
	); err != nil {
		return 0, err
	}
	return check.Result("the change in price", price*yieldChange*(convexity*yieldChange/2-duration))
}
