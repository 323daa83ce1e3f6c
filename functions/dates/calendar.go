package dates

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"example.com/abaco/functions/internal/fault"
)

// A Calendar says which days are business days. Saturdays and Sundays never are,
// and the zero Calendar closes on those alone.
//
// A market's calendar is good from a first year of its own to 2150, on today's rules.
// Asked about any other day, it returns an error.
type Calendar struct {
	markets uint16 // A bit for each index of the markets table.
	listed  []Date // Ascending.
}

// A Holiday is a weekday on which a calendar is closed.
type Holiday struct {
	Date Date
	Name string
}

const weekendsName = "WEEKENDS"

// The markets' calendars.
var (
	TARGET  = Calendar{markets: 1 << target}  // The euro's payment system.
	USGS    = Calendar{markets: 1 << usgs}    // US government securities, as SIFMA recommends.
	USFED   = Calendar{markets: 1 << usfed}   // The Federal Reserve's payment systems.
	NYSE    = Calendar{markets: 1 << nyse}    // The New York Stock Exchange.
	London  = Calendar{markets: 1 << london}  // Bank holidays in England.
	Tokyo   = Calendar{markets: 1 << tokyo}   // Japan's banks.
	Zurich  = Calendar{markets: 1 << zurich}  // Zurich's banks.
	Toronto = Calendar{markets: 1 << toronto} // Toronto's banks.
	Sydney  = Calendar{markets: 1 << sydney}  // Banks in New South Wales.
	Madrid  = Calendar{markets: 1 << madrid}  // Banks in the city of Madrid.
	Mexico  = Calendar{markets: 1 << mexico}  // Mexico's banks.
	Brazil  = Calendar{markets: 1 << brazil}  // Brazil's national bank holidays.
)

// GoodFriday closes on that holiday alone. Joined with USGS, it gives the days that SOFR is fixed for.
var GoodFriday = Calendar{markets: 1 << goodFriday}

// ParseCalendar reads a calendar's name, or several joined with +, in any letter case: TARGET+LONDON.
func ParseCalendar(text string) (Calendar, error) {
	var c Calendar
	for name := range strings.SplitSeq(text, "+") {
		name = strings.TrimSpace(name)
		if strings.EqualFold(name, weekendsName) {
			continue
		}
		i := slices.IndexFunc(markets[:goodFriday], func(m market) bool { return strings.EqualFold(name, m.name) })
		if i < 0 {
			all := strings.ReplaceAll(Calendar{markets: 1<<goodFriday - 1}.String(), "+", ", ")
			return Calendar{}, fault.Malformed(
				"calendar must be %s, %s, several joined with +, or a range of holiday dates, not %q", weekendsName, all, name)
		}
		c.markets |= 1 << i
	}
	return c, nil
}

// NewCalendar returns the calendar that closes at weekends and on those holidays.
func NewCalendar(holidays ...Date) Calendar { return Calendar{}.Join(Calendar{listed: holidays}) }

// Join returns the calendar that is closed whenever either is.
func (c Calendar) Join(other Calendar) Calendar {
	listed := slices.Concat(c.listed, other.listed)
	slices.Sort(listed)
	return Calendar{markets: c.markets | other.markets, listed: slices.Compact(listed)}
}

// String returns the names of the calendar's markets, joined with +.
func (c Calendar) String() string {
	var names []string
	for i := range c.eachMarket {
		names = append(names, markets[i].name)
	}
	if len(c.listed) > 0 {
		names = append(names, "listed holidays")
	}
	return cmp.Or(strings.Join(names, "+"), weekendsName)
}

// Unconfirmed reports whether d is in a past year whose holidays follow the usual practice
// and not a record, so that a day or two may be wrong. That is so of [Madrid] before 2008.
func (c Calendar) Unconfirmed(d Date) bool {
	return c.markets&Madrid.markets != 0 && d.Year() < madridConfirmedFrom
}

func (c Calendar) eachMarket(yield func(index int) bool) {
	for rest := c.markets; rest != 0 && yield(bits.TrailingZeros16(rest)); {
		rest &= rest - 1
	}
}

// IsBusinessDay reports whether the calendar is open on d.
func (c Calendar) IsBusinessDay(d Date) (bool, error) {
	if err := d.Check("date"); err != nil {
		return false, err
	}
	open := !d.isWeekend()
	for i := range c.eachMarket {
		closures := closuresOf(i)
		if !closures.cover(d) {
			return false, markets[i].errUncovered(d)
		}
		open = open && !closures.has(d)
	}
	if open && len(c.listed) > 0 {
		_, listed := slices.BinarySearch(c.listed, d)
		return !listed, nil
	}
	return open, nil
}

// BusinessDays counts the business days from start, which counts, to end, which does not.
// For an earlier end, that count is negative.
func (c Calendar) BusinessDays(start, end Date) (int, error) {
	if err := checkSpan(start, end); err != nil {
		return 0, err
	}
	step, count := Date(1), 0
	if end < start {
		step = -1
	}
	for d := start; d != end; d += step {
		open, err := c.IsBusinessDay(d)
		if err != nil {
			return 0, err
		}
		if open {
			count += int(step)
		}
	}
	return count, nil
}

// Holidays returns the weekdays on which the calendar is closed, from start to end inclusive.
// Where holidays coincide, their names are joined with semicolons.
func (c Calendar) Holidays(start, end Date) ([]Holiday, error) {
	if err := checkSpan(start, end); err != nil {
		return nil, err
	}
	if end < start {
		return nil, fmt.Errorf("end must not be before start (%v), not %v", start, end)
	}
	var holidays []Holiday
	names := c.holidayNames(start.Year(), end.Year())
	for d := start; d <= end; d++ {
		open, err := c.IsBusinessDay(d)
		if err != nil {
			return nil, err
		}
		if !open && !d.isWeekend() {
			holidays = append(holidays, Holiday{d, cmp.Or(strings.Join(names[d], "; "), "Listed holiday")})
		}
	}
	return holidays, nil
}

func (c Calendar) holidayNames(first, last int) map[Date][]string {
	names := map[Date][]string{}
	for i := range c.eachMarket {
		for _, h := range markets[i].holidays(first, last) {
			if !slices.Contains(names[h.Date], h.Name) {
				names[h.Date] = append(names[h.Date], h.Name)
			}
		}
	}
	return names
}
