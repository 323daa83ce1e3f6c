package dates

import "time"

// A Cycle is the endless series of dates that lie a whole number of periods from an anchor.
// Each is counted from the anchor itself, so that a 31st comes back after February.
// Schedules and coupon dates are stretches of a Cycle; using one takes no memory.
type Cycle struct {
	month  int // The anchor's, counted from the year 0.
	day    int // 31 keeps to month ends.
	months int // In a period.
}

// NewCycle returns the cycle through anchor with a period of so many months, at least one.
// With monthEnds, each of its dates is the last of its month.
func NewCycle(anchor Date, months int, monthEnds bool) Cycle {
	year, month, day := anchor.Split()
	if monthEnds {
		day = 31
	}
	return Cycle{month: 12*year + int(month), day: day, months: max(months, 1)}
}

// At returns the date n periods after the anchor, or before it for a negative n.
func (c Cycle) At(n int) Date { return clamped(0, time.Month(c.month+n*c.months), c.day) }

// Index returns the n of the period that d is in: At(n) ≤ d < At(n+1).
func (c Cycle) Index(d Date) int {
	year, month, _ := d.Split()
	n := (12*year + int(month) - c.month) / max(c.months, 1)
	if c.At(n) > d {
		n--
	}
	return n
}

// Periods returns the periods from start to end, a part of one counting by its actual days.
// Divided by the periods in a year, that is ACT/ACT ICMA.
func (c Cycle) Periods(start, end Date) float64 {
	first, startShare := c.locate(start)
	last, endShare := c.locate(end)
	return float64(last-first) + (endShare - startShare)
}

func (c Cycle) locate(d Date) (n int, share float64) {
	n = c.Index(d)
	start := c.At(n)
	return n, float64(d-start) / float64(c.At(n+1)-start)
}
