package bonds

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/rates"
)

const basisPoint = 1e-4

// Risk is how a bond's dirty price P moves with its yield.
type Risk struct {
	Duration         float64 // Macaulay's, in years.
	ModifiedDuration float64 // −P′/P.
	Convexity        float64 // P″/P.
	DV01             float64 // −P′/10000.
}

// Risk returns the bond's risk at a yield.
func (b Bond) Risk(settlement dates.Date, yield float64) (Risk, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return Risk{}, err
	}
	dirty, err := h.dirtyPrice(yield)
	if err != nil {
		return Risk{}, err
	}
	var r Risk
	if first := h.first(); first.date == h.end {
		r.Duration = first.time / h.frequency
		r.ModifiedDuration = r.Duration / (1 + yield*r.Duration)
		r.Convexity = 2 * r.ModifiedDuration * r.ModifiedDuration
	} else {
		mean, square := h.meanTimes(math.Log1p(yield / h.frequency))
		scale := h.frequency + yield
		r = Risk{Duration: mean / h.frequency, ModifiedDuration: mean / scale, Convexity: (square + mean) / scale / scale}
	}
	if r.DV01, err = check.Result("the risk", r.ModifiedDuration*dirty*basisPoint); err != nil {
		return Risk{}, err
	}
	return r, nil
}

// meanTimes returns the means of the payments' times and of their squares, weighted by value at the rate x.
func (h *holding) meanTimes(x float64) (mean, square float64) {
	var total, origin float64
	for p := range h.payments {
		if total == 0 { // Discounting to the first real payment keeps the weights from vanishing.
			origin = p.time
		}
		worth := p.amount * math.Exp(-x*(p.time-origin))
		total, mean, square = total+worth, mean+p.time*worth, square+p.time*p.time*worth
	}
	return mean / total, square / total
}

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
