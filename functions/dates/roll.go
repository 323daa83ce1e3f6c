package dates

import "fmt"

// A Roll says where a date goes when it is not a business day.
type Roll int

// The rolls. A modified one turns back rather than leave the month.
const (
	Unadjusted Roll = iota
	Following
	ModifiedFollowing
	Preceding
	ModifiedPreceding
)

// Adjust returns d if it is a business day, and otherwise the day that roll moves it to.
func (c Calendar) Adjust(d Date, roll Roll) (Date, error) {
	var step Date
	switch roll {
	case Unadjusted:
		return d, d.Check("date")
	case Following, ModifiedFollowing:
		step = 1
	case Preceding, ModifiedPreceding:
		step = -1
	default:
		return 0, fmt.Errorf("roll must be one of the Roll constants, not %d", roll)
	}
	moved, err := c.seek(d, step)
	if moved != d && (roll == ModifiedFollowing || roll == ModifiedPreceding) && moved.EndOfMonth() != d.EndOfMonth() {
		return c.seek(d, -step)
	}
	return moved, err
}

// seek returns the first business day from d on, going by step, or the day at which the calendar failed.
func (c Calendar) seek(d, step Date) (Date, error) {
	for ; ; d += step {
		if open, err := c.IsBusinessDay(d); open || err != nil {
			return d, err
		}
	}
}

func (c Calendar) lastOfMonth(d Date) (Date, error) { return c.seek(d.EndOfMonth(), -1) }

// AddBusinessDays returns the n-th business day after d, or before it for a negative n. For 0 it returns d.
func (c Calendar) AddBusinessDays(d Date, n int) (Date, error) {
	step := Date(1)
	if n < 0 {
		step = -1
	}
	err := d.Check("date")
	for ; n != 0 && err == nil; n -= int(step) {
		d, err = c.seek(d+step, step)
	}
	return d, err
}

// Add returns d plus the tenor, adjusted by roll. With endOfMonth, whole months lead from
// the last business day of a month to that of another (from its last day, when unadjusted).
func (c Calendar) Add(d Date, tenor Tenor, roll Roll, endOfMonth bool) (Date, error) {
	if err := d.Check("date"); err != nil {
		return 0, err
	}
	if err := tenor.check(); err != nil {
		return 0, err
	}
	moved := d.AddMonths(tenor.Months) + Date(tenor.Days)
	if err := moved.Check("date plus tenor"); err != nil {
		return 0, err
	}
	if tenor.BusinessDays != 0 {
		return c.AddBusinessDays(moved, tenor.BusinessDays)
	}
	if endOfMonth && tenor.Months != 0 && tenor.Days == 0 {
		if roll == Unadjusted && d.IsEndOfMonth() {
			return moved.EndOfMonth(), nil
		}
		if roll != Unadjusted {
			last, err := c.lastOfMonth(d)
			if err != nil {
				return 0, err
			}
			if d >= last {
				return c.lastOfMonth(moved)
			}
		}
	}
	return c.Adjust(moved, roll)
}
