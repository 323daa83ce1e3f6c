package swaps

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
	"example.com/abaco/functions/internal/pillars"
	"example.com/abaco/functions/rates"
)

// Fixings are the published values of a floating rate, by the date that each is for.
type Fixings map[dates.Date]float64

// A period is one payment of a leg.
type period struct {
	start, end, payment dates.Date
	accrual             float64
	flowsEnd            int // Its flows follow the previous period's, up to this index.
}

// A stream is the unpaid periods of a leg, and their flows for a notional and a fixed rate of 1.
type stream struct {
	periods []period
	flows   []pillars.Flow
}

// until returns the periods that end by end, sharing their memory.
func (s stream) until(end dates.Date) stream {
	n := len(s.periods)
	for n > 1 && s.periods[n-1].end > end {
		n--
	}
	return stream{s.periods[:n], s.flows[:s.periods[n-1].flowsEnd]}
}

// A desk lays out swaps as flows on the curve that projects their floating rate.
type desk struct {
	*Convention
	today    dates.Date
	discount *rates.Curve // Nil if the projecting curve also discounts.
	fixings  Fixings
}

func newDesk(c *Convention, today dates.Date, discount *rates.Curve, fixings Fixings) (desk, error) {
	return desk{c, today, discount, fixings}, cmp.Or(c.check(), today.Check("date"), sameDate(today, discount))
}

func sameDate(today dates.Date, discount *rates.Curve) error {
	if discount != nil && discount.AsOf() != 0 && discount.AsOf() != today {
		return fmt.Errorf("discount_curve is as of %v, and must be as of the same date as the swap's curve, %v", discount.AsOf(), today)
	}
	return nil
}

func (d *desk) time(date dates.Date) float64 { return float64(date-d.today) / 365 }

func (d *desk) streams(l life) (fixed, floating stream, err error) {
	if fixed.periods, err = d.periods(l, d.Fixed); err != nil {
		return stream{}, stream{}, err
	}
	if floating.periods = slices.Clone(fixed.periods); d.Floating != d.Fixed {
		if floating.periods, err = d.periods(l, d.Floating); err != nil {
			return stream{}, stream{}, err
		}
	}
	fixed.flows = make([]pillars.Flow, len(fixed.periods))
	for i, p := range fixed.periods {
		fixed.flows[i], fixed.periods[i].flowsEnd = d.paid(p, p.accrual), i+1
	}
	appendFlows := d.appendTermRate
	if d.Overnight {
		appendFlows = d.appendCompounded
	}
	floating.flows = make([]pillars.Flow, 0, len(floating.periods)+4)
	for i, p := range floating.periods {
		if floating.flows, err = appendFlows(floating.flows, p); err != nil {
			return stream{}, stream{}, err
		}
		floating.periods[i].flowsEnd = len(floating.flows)
	}
	return fixed, floating, nil
}

// periods returns those that are paid after today.
func (d *desk) periods(l life, leg Leg) ([]period, error) {
	bounds, err := dates.Schedule{
		Start: l.start, End: l.end, Period: dates.Tenor{Months: leg.Months},
		Calendar: d.Calendar, Roll: dates.ModifiedFollowing, EndOfMonth: l.monthEnds,
	}.Dates()
	if err != nil {
		return nil, err
	}
	periods := make([]period, 0, len(bounds)-1)
	for i, end := range bounds[1:] {
		payment, err := d.Calendar.AddBusinessDays(end, d.PaymentLag)
		if err != nil {
			return nil, err
		}
		if payment > d.today {
			periods = append(periods, period{start: bounds[i], end: end, payment: payment, accrual: leg.DayCount.YearFraction(bounds[i], end)})
		}
	}
	return periods, nil
}

// paid returns the flow of a known amount on p's payment date.
func (d *desk) paid(p period, amount float64) pillars.Flow {
	if d.discount != nil {
		return pillars.Flow{Amount: amount * d.discount.Discount(d.time(p.payment))}
	}
	return pillars.Flow{Amount: amount, Pay: d.time(p.payment)}
}

// projected returns the flow of the curve's interest on notional from start to end.
func (d *desk) projected(p period, notional float64, start, end dates.Date) pillars.Flow {
	flow := d.paid(p, notional)
	flow.Start, flow.End = d.time(start), d.time(end)
	return flow
}

// fixing returns the rate for a date, if it is known. A past one must be; today's may be.
func (d *desk) fixing(date dates.Date) (rate float64, known bool, err error) {
	if date > d.today {
		return 0, false, nil
	}
	rate, known = d.fixings[date]
	if !known && date < d.today {
		return 0, false, fault.Unavailable("fixings has no rate for %v, which a swap that has begun to fix needs; add a row with that date and its rate", date)
	}
	return rate, known, check.Finite("fixings", rate)
}

func (d *desk) appendTermRate(flows []pillars.Flow, p period) ([]pillars.Flow, error) {
	date, err := d.FixingCalendar.AddBusinessDays(p.start, -d.SpotDays)
	if err != nil {
		return nil, err
	}
	rate, known, err := d.fixing(date)
	if known {
		return append(flows, d.paid(p, rate*p.accrual)), err
	}
	return append(flows, d.projected(p, 1, p.start, p.end)), err
}

// appendCompounded compounds the known fixings, and then the curve, whose daily factors telescope.
func (d *desk) appendCompounded(flows []pillars.Flow, p period) ([]pillars.Flow, error) {
	interest, from, err := d.accrued(p)
	if err != nil {
		return nil, err
	}
	if from > p.start {
		flows = append(flows, d.paid(p, interest))
	}
	if from >= p.end {
		return flows, nil
	}
	starts, startErr := d.fixingDaysAround(from)
	ends, endErr := d.fixingDaysAround(p.end)
	for _, start := range starts {
		for _, end := range ends {
			if share := start.share * end.share; share > 0 && end.date > start.date {
				flows = append(flows, d.projected(p, (1+interest)*share, start.date, end.date))
			}
		}
	}
	return flows, cmp.Or(startErr, endErr)
}

// accrued returns the interest that known fixings have earned in p, and the date that they reach.
func (d *desk) accrued(p period) (interest float64, until dates.Date, err error) {
	day, err := d.FixingCalendar.Adjust(p.start, dates.Preceding)
	for until = p.start; err == nil && until < p.end; day = until {
		rate, known, err := d.fixing(day)
		if !known || err != nil {
			return interest, until, err
		}
		next, err := d.FixingCalendar.AddBusinessDays(day, 1)
		if err != nil {
			return 0, 0, err
		}
		interest += (1 + interest) * rate * d.Floating.DayCount.YearFraction(until, min(next, p.end))
		until = next
	}
	return interest, until, err
}

type weightedDate struct {
	date  dates.Date
	share float64
}

// fixingDaysAround returns date itself if it has a fixing. A day without one, such as Good
// Friday for SOFR, lies within an earlier rate's night of simple interest. Growth
// from or to it is then exactly a weighted mean of that from or to the fixing days either side.
func (d *desk) fixingDaysAround(date dates.Date) ([2]weightedDate, error) {
	before, err := d.FixingCalendar.Adjust(date, dates.Preceding)
	if before == date || err != nil {
		return [2]weightedDate{{date, 1}}, err
	}
	after, err := d.FixingCalendar.Adjust(date, dates.Following)
	elapsed := float64(date-before) / float64(after-before)
	return [2]weightedDate{{before, 1 - elapsed}, {after, elapsed}}, err
}
