package pillars

import (
	"cmp"
	"context"
	"fmt"
	"math"
)

const (
	// MaxQuotes bounds the Jacobian, whose cost is cubic.
	MaxQuotes = 1000
	// maxExponent keeps discount factors, and products of two, within float64.
	maxExponent = 340
	epsilon     = 0x1p-52
)

// A Quote says that Rate × value(Coupons) + value(Others) = Price, for a notional
// of 1. None of its flows depends on the curve after Pillar.
type Quote struct {
	Pillar, Rate, Price float64
	Coupons, Others     []Flow
}

// miss returns by how much c misprices q, as a multiple of what is allowed: 1e-12
// in both rate and price, or the rounding in the price where that is larger.
func (q *Quote) miss(c *Curve) (residual, multiple float64) {
	annuity, others := c.Value(q.Coupons), c.Value(q.Others)
	residual = q.Rate*annuity + others - q.Price
	return residual, math.Abs(residual) / q.tolerance(annuity, others)
}

func (q *Quote) tolerance(annuity, others float64) float64 {
	size := math.Abs(q.Rate*annuity) + math.Abs(others) + math.Abs(q.Price)
	scale := min(math.Abs(annuity), 1)
	if q.Price != 0 { // A bond's price may be tiny. The size of a swap at a rate of 0 is only rounding.
		scale = min(scale, size)
	}
	return max(1e-12*scale, 16*epsilon*size, math.SmallestNonzeroFloat64)
}

// An Unfit is the index of a quote that no curve reprices along with the others.
type Unfit int

func (u Unfit) Error() string { return fmt.Sprintf("no curve reprices quote %d", int(u)+1) }

// Bootstrap returns the curve with a pillar for each quote that reprices them all,
// or an [Unfit]. The pillars must be positive and ascending.
func Bootstrap(ctx context.Context, method Method, quotes []Quote) (Curve, error) {
	if len(quotes) > MaxQuotes {
		return Curve{}, fmt.Errorf("%d quotes are over the limit of %d for one curve", len(quotes), MaxQuotes)
	}
	if method.local() {
		return pillarByPillar(ctx, method, quotes)
	}
	// The other methods solve for all pillars at once, from a local method's answer. At very
	// high rates the last pillar barely moves its own quote, and Newton's method
	// can stall in a fold, so later attempts start that pillar elsewhere.
	var failure error
	for _, stretch := range []float64{1, 0.95, 1.05, 0.85, 1.15} {
		for _, local := range []Method{LogLinear, LinearZero} {
			start, err := pillarByPillar(ctx, local, quotes)
			if ctx.Err() != nil {
				return Curve{}, ctx.Err()
			}
			start.Exponents[len(quotes)] *= stretch
			curve, unfit := allAtOnce(ctx, New(method, start.Times, start.Exponents), quotes)
			if unfit == nil || ctx.Err() != nil {
				return curve, unfit
			}
			failure = cmp.Or(failure, err, unfit)
		}
	}
	return Curve{}, failure
}
