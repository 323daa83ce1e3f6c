package dates

import (
	"fmt"
	"math"
	"time"
)

// A DayCount turns two dates into a fraction of a year.
type DayCount int

// The day counts. Basis0 to Basis4 give the results of Excel's YEARFRAC, which is never negative.
const (
	ActActICMA  DayCount = iota // Days over the days of the coupon period.
	Act360                      // Days over 360.
	Act365F                     // Days over 365.
	ActActISDA                  // The days in each calendar year over that year's length.
	Thirty360                   // Bond basis: ISDA 2006, 4.16(f).
	Thirty360US                 // Bond basis, after the end of February has become the 30th.
	ThirtyE360                  // Eurobond basis: ISDA 2006, 4.16(g).
	NL365                       // Days, less any 29 February, over 365.
	Basis0                      // Excel's US (NASD) 30/360.
	Basis1                      // Excel's actual/actual.
	Basis2                      // Excel's actual/360.
	Basis3                      // Excel's actual/365.
	Basis4                      // Excel's European 30/360.
)

var dayCountNames = [...]string{
	"ACT/ACT ICMA", "ACT/360", "ACT/365F", "ACT/ACT ISDA", "30/360", "30/360 US", "30E/360", "NL/365",
	"0", "1", "2", "3", "4",
}

// String returns the market's name for the day count, or Excel's number.
func (c DayCount) String() string {
	if c.Check() != nil {
		return fmt.Sprintf("DayCount(%d)", int(c))
	}
	return dayCountNames[c]
}

// Check returns an error unless c is one of the constants.
func (c DayCount) Check() error {
	if c < ActActICMA || c > Basis4 {
		return fmt.Errorf("daycount must be one of the DayCount constants, not %d", int(c))
	}
	return nil
}

// IsExcel reports whether c is one of Excel's bases.
func (c DayCount) IsExcel() bool { return c >= Basis0 }

// YearFraction returns the years from start to end; for an earlier end, the negative of the years back.
// With no coupon period to go by, ActActICMA takes yearly ones that count back from end.
// A DayCount that fails its Check gives NaN.
func (c DayCount) YearFraction(start, end Date) float64 {
	if end < start {
		if c.IsExcel() {
			return c.YearFraction(end, start)
		}
		return 0 - c.YearFraction(end, start) // Subtracting avoids a negative zero.
	}
	switch c {
	case Act360, Thirty360, Thirty360US, ThirtyE360, Basis0, Basis2, Basis4:
		return float64(c.Days(start, end)) / 360
	case Act365F, NL365, Basis3:
		return float64(c.Days(start, end)) / 365
	case ActActISDA:
		return float64(end.Year()-start.Year()) + (shareOfYear(end) - shareOfYear(start))
	case ActActICMA:
		return NewCycle(end, 12, end.IsEndOfMonth()).Periods(start, end)
	case Basis1:
		return float64(end-start) / excelYearLength(start, end)
	}
	return math.NaN()
}

// Days returns the days that c counts from start to an end that is not earlier.
func (c DayCount) Days(start, end Date) int {
	switch c {
	case Thirty360, Thirty360US, ThirtyE360, Basis0, Basis4:
		return c.thirtyDays(start, end)
	case NL365:
		return int(end-start) - (leapDaysUpTo(end) - leapDaysUpTo(start))
	default:
		return int(end - start)
	}
}

func (c DayCount) thirtyDays(start, end Date) int {
	y1, m1, d1 := start.Split()
	y2, m2, d2 := end.Split()
	fromFebruary := (c == Thirty360US || c == Basis0) && m1 == time.February && start.IsEndOfMonth()
	// Excel looks at a 31st before it moves the end of February; 30/360 US, after.
	if d1 >= 30 || c == ThirtyE360 || c == Basis4 || c == Thirty360US && fromFebruary {
		d2 = min(d2, 30)
	}
	if fromFebruary {
		d1 = 30
		if m2 == time.February && end.IsEndOfMonth() {
			d2 = 30
		}
	}
	return 360*(y2-y1) + 30*int(m2-m1) + d2 - min(d1, 30)
}

// shareOfYear returns the part of its calendar year that has passed on d.
func shareOfYear(d Date) float64 {
	year := d.Year()
	first := New(year, time.January, 1)
	return float64(d-first) / float64(New(year+1, time.January, 1)-first)
}

// leapDaysUpTo counts each 29 February up to and including d.
func leapDaysUpTo(d Date) int {
	year, month, _ := (d + 1).Split()
	if month < time.March {
		year--
	}
	return year/4 - year/100 + year/400
}

// excelYearLength is the denominator of basis 1. Over more than a year it is the mean length
// of the calendar years touched; otherwise 366 within a leap year or over a leap day.
func excelYearLength(start, end Date) float64 {
	first, last := start.Year(), end.Year()
	switch {
	case end > start.AddMonths(12):
		return float64(New(last+1, time.January, 1)-New(first, time.January, 1)) / float64(last-first+1)
	case first == last && isLeap(first), leapDaysUpTo(end) > leapDaysUpTo(start-1):
		return 366
	}
	return 365
}
