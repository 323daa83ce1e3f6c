package bonds

import (
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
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
