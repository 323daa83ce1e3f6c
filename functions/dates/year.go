package dates

import (
	"slices"
	"time"
)

// Short names keep each holiday rule to a line.
const (
	jan = time.January + iota
	feb
	mar
	apr
	may
	jun
	jul
	aug
	sep
	oct
	nov
	dec
)

// A year collects the holidays that a market's rules give for it.
type year struct {
	number   int
	holidays []Holiday
}

func (y *year) add(name string, d Date) { y.holidays = append(y.holidays, Holiday{d, name}) }

// addFrom adds a holiday that has been kept since the year first.
func (y *year) addFrom(first int, name string, d Date) {
	if y.number >= first {
		y.add(name, d)
	}
}

// addOnce adds those of the dates that are in this year.
func (y *year) addOnce(name string, days ...Date) {
	for _, d := range days {
		if d.Year() == y.number {
			y.add(name, d)
		}
	}
}

// addFree adds a holiday on the first weekday from d on that is not one already.
func (y *year) addFree(name string, d Date) {
	for d.isWeekend() || y.has(d) {
		d++
	}
	y.add(name, d)
}

func (y *year) has(d Date) bool {
	return slices.ContainsFunc(y.holidays, func(h Holiday) bool { return h.Date == d })
}

func (y *year) on(month time.Month, day int) Date { return New(y.number, month, day) }

// monday returns the n-th Monday of the month.
func (y *year) monday(n int, month time.Month) Date { return y.on(month, 7*n-6).onOrAfter(time.Monday) }

func (y *year) lastMonday(month time.Month) Date { return y.monday(1, month+1) - 7 }

// moved returns the usual date of a holiday, unless one of the exceptions is in this year.
func (y *year) moved(usual Date, exceptions ...Date) Date {
	for _, d := range exceptions {
		if d.Year() == y.number {
			return d
		}
	}
	return usual
}

// easter returns Easter Sunday: the Sunday after the paschal full moon, by Lichtenberg's form of Gauss's rule.
func (y *year) easter() Date {
	century, golden := y.number/100, y.number%19
	moonShift := 15 + (3*century+3)/4 - (8*century+13)/25
	seed := (19*golden + moonShift) % 30
	fullMoon := y.on(mar, 21+seed-(seed+golden/11)/29)
	return (fullMoon + 1).onOrAfter(time.Sunday)
}

// addEasterWeekend adds Good Friday and Easter Monday.
func (y *year) addEasterWeekend() {
	y.add("Good Friday", y.easter()-2)
	y.add("Easter Monday", y.easter()+1)
}

// addChristmasAndBoxingDay adds both, each made up on a weekday if it falls at a weekend.
func (y *year) addChristmasAndBoxingDay() {
	y.addFree("Christmas Day", y.on(dec, 25))
	y.addFree("Boxing Day", y.on(dec, 26))
}

// offSunday moves a Sunday to the Monday.
func offSunday(d Date) Date {
	if d.Weekday() == time.Sunday {
		return d + 1
	}
	return d
}

// offWeekend moves a Saturday to the Friday, and a Sunday to the Monday.
func offWeekend(d Date) Date {
	if d.Weekday() == time.Saturday {
		return d - 1
	}
	return offSunday(d)
}
