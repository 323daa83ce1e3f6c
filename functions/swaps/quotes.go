package swaps

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/rates"
)

// Quotes are the par rates of a market's swaps from spot, on one date.
type Quotes struct {
	Date          dates.Date
	Convention    Convention
	Tenors        []Point // The end of each swap, in any order.
	Rates         []float64
	Discount      *rates.Curve // Nil if the curve that is sought also discounts.
	Interpolation rates.Interpolation
}

// Curve returns the dated curve that gives every quoted rate to 1e-12, with a pillar
// at each swap's last payment. If there is none, the error names the tenor.
func (q Quotes) Curve(ctx context.Context) (rates.Curve, error) {
	points, _, err := q.bootstrap(ctx)
	if err != nil {
		return rates.Curve{}, err
	}
	discounts := make([]float64, len(points.Times))
	for i, y := range points.Exponents {
		discounts[i] = math.Exp(-y)
	}
	curve, err := rates.NewCurve(points.Times, discounts, q.Interpolation)
	return curve.Dated(q.Date), err
}

// Risk returns, for each quote in turn, the derivative of the swap's value by that rate,
// per basis point. It comes from the curve's Jacobian, and holds q.Discount fixed.
// Of a quote that is given twice, the first carries the risk.
func (q Quotes) Risk(ctx context.Context, swap Swap, fixings Fixings) ([]float64, error) {
	const basisPoint = 1e-4
	points, set, err := q.bootstrap(ctx)
	if err != nil {
		return nil, err
	}
	fixed, floating, err := swap.layOut(q.Date, q.Discount, fixings)
	if err != nil {
		return nil, err
	}
	slopes, err := points.Risk(set.quotes, pillars.Quote{Rate: -swap.FixedRate, Coupons: fixed.flows, Others: floating.flows})
	if err != nil {
		return nil, err
	}
	risk := make([]float64, len(q.Rates))
	for n, i := range set.sources {
		if risk[i], err = check.Result("the risk", 0-slopes[n]*basisPoint*swap.Notional); err != nil { // a quote's Rate is paid, so negative
			return nil, err
		}
	}
	return risk, nil
}

// A quoteSet is the quoted swaps by ascending pillar, and where each stands in [Quotes].
type quoteSet struct {
	quotes  []pillars.Quote
	sources []int
}

func (q *Quotes) bootstrap(ctx context.Context) (pillars.Curve, quoteSet, error) {
	set, err := q.layOut()
	if err != nil {
		return pillars.Curve{}, set, err
	}
	points, err := pillars.Bootstrap(ctx, pillars.Method(q.Interpolation), set.quotes)
	if unfit, ok := errors.AsType[pillars.Unfit](err); ok {
		i := set.sources[unfit]
		err = fmt.Errorf("no %v curve reprices the pillar at %v, where rates has %v; check it against the quotes before it", q.Interpolation, q.Tenors[i], q.Rates[i])
	}
	return points, set, err
}

func (q *Quotes) check() error {
	switch {
	case len(q.Tenors) == 0:
		return fault.Malformed("tenors must have at least one item")
	case len(q.Tenors) > pillars.MaxQuotes:
		return fmt.Errorf("tenors has %d items, which is over the limit of %d for one curve", len(q.Tenors), pillars.MaxQuotes)
	}
	return cmp.Or(check.Paired("rates", len(q.Rates), "tenors", len(q.Tenors)), check.Finite("rates", q.Rates...), q.Interpolation.Check())
}

// A quotedSwap is the dates of the swap at one index of [Quotes].
type quotedSwap struct {
	life
	source  int
	lastDay dates.Date // The end, adjusted.
}

// swaps returns the quoted swaps by ascending end, each once.
func (q *Quotes) swaps(d *desk) ([]quotedSwap, error) {
	spot, err := d.start(q.Date, Point{})
	if err != nil {
		return nil, err
	}
	swaps := make([]quotedSwap, len(q.Tenors))
	for i, tenor := range q.Tenors {
		l, lifeErr := d.life(spot, tenor)
		lastDay, adjustErr := d.Calendar.Adjust(l.end, dates.ModifiedFollowing)
		if err := cmp.Or(lifeErr, adjustErr); err != nil {
			return nil, fmt.Errorf("tenors has %v: %w", tenor, err)
		}
		if lastDay <= spot {
			return nil, fmt.Errorf("tenors must end after spot, %v, but %v ends on %v", spot, tenor, lastDay)
		}
		swaps[i] = quotedSwap{l, i, lastDay}
	}
	slices.SortStableFunc(swaps, func(a, b quotedSwap) int { return cmp.Compare(a.lastDay, b.lastDay) })
	for n := 1; n < len(swaps); n++ {
		if i, j := swaps[n-1].source, swaps[n].source; swaps[n-1].lastDay == swaps[n].lastDay && q.Rates[i] != q.Rates[j] {
			return nil, fmt.Errorf("tenors has the pillar at %v twice, as %v and %v, with different quotes (%v and %v); keep one",
				swaps[n].lastDay, q.Tenors[i], q.Tenors[j], q.Rates[i], q.Rates[j])
		}
	}
	return slices.CompactFunc(swaps, func(a, b quotedSwap) bool { return a.lastDay == b.lastDay }), nil
}

// layOut goes from the longest swap down, since one that ends on an
// anniversary of a longer one's end is just the first periods of that one.
func (q *Quotes) layOut() (quoteSet, error) {
	d, err := newDesk(&q.Convention, q.Date, q.Discount, nil)
	if err = cmp.Or(q.check(), err); err != nil {
		return quoteSet{}, err
	}
	swaps, err := q.swaps(&d)
	if err != nil {
		return quoteSet{}, err
	}
	set := quoteSet{make([]pillars.Quote, len(swaps)), make([]int, len(swaps))}
	longest := map[int]*[2]stream{}
	for n, swap := range slices.Backward(swaps) {
		anniversary := swap.anniversary()
		legs := longest[anniversary]
		if legs == nil {
			legs = new([2]stream)
			if legs[0], legs[1], err = d.streams(swap.life); err != nil {
				return quoteSet{}, fmt.Errorf("tenors has %v: %w", q.Tenors[swap.source], err)
			}
			longest[anniversary] = legs
		}
		legs[0], legs[1] = legs[0].until(swap.lastDay), legs[1].until(swap.lastDay)
		if first := legs[0].periods[0]; len(legs[0].periods) == 1 && first.accrual == 0 {
			return quoteSet{}, fmt.Errorf("tenors has %v, whose fixed leg accrues nothing from %v to %v, so no curve gives its rate; leave it out", q.Tenors[swap.source], first.start, first.end)
		}
		pillar := d.time(legs[0].periods[len(legs[0].periods)-1].payment)
		set.quotes[n] = pillars.Quote{Pillar: pillar, Rate: -q.Rates[swap.source], Coupons: legs[0].flows, Others: legs[1].flows}
		set.sources[n] = swap.source
	}
	return set, nil
}

// anniversary is the same for two lives whose schedules fall on the same days of the year.
func (l life) anniversary() int {
	_, month, day := l.end.Split()
	if l.monthEnds {
		day = 0
	}
	return 32*int(month) + day
}
