// Package dates does the date arithmetic of finance: day counts, tenors,
// business-day calendars, rolls and schedules.
package dates

import (
	"fmt"
	"time"

	"example.com/abaco/functions/internal/fault"
)

// A Date is a day, held as a spreadsheet's serial number in the 1900 system.
// Dates compare with < and ==, and d+1 is the next day. The zero Date stands for no date.
type Date int

// Before March 1900 spreadsheets disagree on serial numbers.
const (
	earliest Date = 61      // 1900-03-01
	latest   Date = 2958465 // 9999-12-31
)

// Conversions count years from 1 March, so that a leap day comes last (Hinnant's civil algorithms).
const (
	marchOfYearZero = -693899
	daysPer400Years = 146097
)

// New returns the date of that year, month and day.
// As in [time.Date], a month or a day out of range carries over: 32 January is 1 February.
func New(year int, month time.Month, day int) Date {
	months := year*12 + int(month) - int(time.March)
	y, m := months/12, months%12
	return Date(marchOfYearZero + y*365 + y/4 - y/100 + y/400 + (153*m+2)/5 + day - 1)
}

// Parse reads ISO text such as 2025-03-04.
func Parse(text string) (Date, error) {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return 0, fault.Malformed("a date must be written as 2025-03-04, not %q", text)
	}
	d := New(t.Date())
	return d, d.Check("a date")
}

// Check returns an error, which calls the date by that name, unless d is from 1900-03-01 to 9999-12-31.
func (d Date) Check(name string) error {
	if d < earliest || d > latest {
		return outOfRange(name, d)
	}
	return nil
}

func outOfRange(name string, d Date) error {
	return fmt.Errorf("%s must be from %v to %v, not day number %d", name, earliest, latest, d.Serial())
}

// Serial returns the spreadsheet serial number.
func (d Date) Serial() int { return int(d) }

// Split returns the year, the month and the day of the month.
func (d Date) Split() (year int, month time.Month, day int) {
	quarterDays := 4*uint(d-marchOfYearZero) + 3
	century := quarterDays / daysPer400Years
	quarterDays = quarterDays%daysPer400Years | 3
	y, dayOfYear := 100*century+quarterDays/1461, quarterDays%1461/4
	m := (5*dayOfYear + 2) / 153
	day = int(dayOfYear - (153*m+2)/5 + 1)
	if m >= 10 {
		return int(y + 1), time.Month(m - 9), day
	}
	return int(y), time.Month(m + 3), day
}

// Year returns the year.
func (d Date) Year() int {
	year, _, _ := d.Split()
	return year
}

// Month returns the month.
func (d Date) Month() time.Month {
	_, month, _ := d.Split()
	return month
}

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return time.Weekday((d + 6) % 7) }

// String returns ISO text such as 2025-03-04.
func (d Date) String() string {
	year, month, day := d.Split()
	return fmt.Sprintf("%04d-%02d-%02d", year, month, day)
}

// AddMonths returns the same day so many months later, or the month's last day if it is too short.
func (d Date) AddMonths(months int) Date {
	year, month, day := d.Split()
	return clamped(year, month+time.Month(months), day)
}

// EndOfMonth returns the last day of d's month.
func (d Date) EndOfMonth() Date {
	year, month, _ := d.Split()
	return New(year, month+1, 0)
}

// IsEndOfMonth reports whether d is the last day of its month.
func (d Date) IsEndOfMonth() bool {
	_, _, day := (d + 1).Split()
	return day == 1
}

func (d Date) isWeekend() bool { return d%7 < 2 }

// onOrAfter returns the first such weekday from d on.
func (d Date) onOrAfter(weekday time.Weekday) Date { return d + Date((weekday-d.Weekday()+7)%7) }

// clamped is New, but a day past the month's end stays in the month.
func clamped(year int, month time.Month, day int) Date {
	if day <= 28 {
		return New(year, month, day)
	}
	return min(New(year, month, day), New(year, month+1, 0))
}

func isLeap(year int) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

// IMM returns the count-th quarterly IMM date after d:
// the third Wednesday of March, June, September or December.
func IMM(d Date, count int) (Date, error) {
	if err := d.Check("date"); err != nil {
		return 0, err
	}
	if count < 1 || count > maxMonths/3 {
		return 0, fmt.Errorf("count must be from 1 to %d, not %d", maxMonths/3, count)
	}
	year, month, _ := d.Split()
	quarterEnd := (month + 2) / 3 * 3
	after := func(quarters int) Date {
		return New(year, quarterEnd+time.Month(3*quarters), 15).onOrAfter(time.Wednesday)
	}
	if after(0) > d {
		count--
	}
	return after(count), after(count).Check("the IMM date at that count")
}
