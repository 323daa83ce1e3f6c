package value

import (
	"math"
	"time"
)

// Dates are serial numbers of the 1900 system. Before March 1900 spreadsheets
// disagree on them (Excel counts a 29 February 1900), so those are not dates here.
const (
	firstSerial = 61      // 1900-03-01
	lastSerial  = 2958465 // 9999-12-31
	unixSerial  = 25569   // 1970-01-01

	secondsPerDay = 24 * 60 * 60
	isoDate       = "2006-01-02"
)

// Date returns the date with that serial number, less any time of day,
// or #NUM! outside 1900-03-01 to 9999-12-31.
func Date(serial float64) Cell {
	if !isSerial(serial) {
		return Errorf(CodeNum, "a date must be from 1900-03-01 to 9999-12-31, not day number %g", serial).Cell()
	}
	return Cell{Kind: KindDate, Number: math.Floor(serial)}
}

func isSerial(x float64) bool { return x >= firstSerial && x < lastSerial+1 }

// DateOf returns the date that t shows in its own time zone.
func DateOf(t time.Time) Cell {
	year, month, day := t.Date()
	midnight := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	return Date(float64(midnight.Unix()/secondsPerDay + unixSerial))
}

// ParseDate reads ISO text such as 2025-03-04, and reports whether s is such a date.
func ParseDate(s string) (Cell, bool) {
	t, err := time.Parse(isoDate, s)
	if err != nil {
		return Cell{}, false
	}
	date := DateOf(t)
	return date, date.Kind == KindDate
}

// Time returns a date as midnight UTC.
func (c Cell) Time() time.Time {
	return time.Unix((int64(c.Number)-unixSerial)*secondsPerDay, 0).UTC()
}
