package swaps

import (
	"cmp"
	"fmt"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/fault"
)

// A Convention is the standard terms of one market's swaps.
// Schedules count back from the end, modified following.
type Convention struct {
	Name       string
	Calendar   dates.Calendar
	SpotDays   int  // Business days from the trade to the start.
	PaymentLag int  // Business days from the end of a period to its payment.
	EndOfMonth bool // Whether a swap from a month's last business day keeps to month ends.

	Fixed, Floating Leg

	// Overnight says that the floating leg compounds a daily rate. Otherwise each
	// period has one rate, which is fixed SpotDays before it starts.
	Overnight      bool
	FixingCalendar dates.Calendar // The days on which the rate is published.
}

// A Leg says how one side of a swap accrues.
type Leg struct {
	Months   int // Of a period: 1, 2, 3, 4, 6 or 12.
	DayCount dates.DayCount
}

// Conventions returns the markets that are built in.
func Conventions() []Convention {
	annual360, annual365 := Leg{12, dates.Act360}, Leg{12, dates.Act365F}
	return []Convention{{
		Name: "USD-SOFR", Calendar: dates.USGS, SpotDays: 2, PaymentLag: 2, EndOfMonth: true,
		Fixed: annual360, Floating: annual360, Overnight: true, FixingCalendar: dates.USGS.Join(dates.GoodFriday),
	}, {
		Name: "EUR-ESTR", Calendar: dates.TARGET, SpotDays: 2, PaymentLag: 1, EndOfMonth: true,
		Fixed: annual360, Floating: annual360, Overnight: true, FixingCalendar: dates.TARGET,
	}, {
		Name: "GBP-SONIA", Calendar: dates.London, EndOfMonth: true,
		Fixed: annual365, Floating: annual365, Overnight: true, FixingCalendar: dates.London,
	}, {
		Name: "EUR-EURIBOR-6M", Calendar: dates.TARGET, SpotDays: 2,
		Fixed: Leg{12, dates.ThirtyE360}, Floating: Leg{6, dates.Act360}, FixingCalendar: dates.TARGET,
	}}
}

// ConventionNamed returns the one of [Conventions] that has that name, such as USD-SOFR.
func ConventionNamed(name string) (Convention, error) {
	var names []string
	for _, c := range Conventions() {
		if c.Name == name {
			return c, nil
		}
		names = append(names, c.Name)
	}
	return Convention{}, fault.Malformed("convention must be one of %v, not %q", names, name)
}

func (c *Convention) check() error {
	const maxDays = 30
	if min(c.SpotDays, c.PaymentLag) < 0 || max(c.SpotDays, c.PaymentLag) > maxDays {
		return fmt.Errorf("a convention's spot days and payment lag must be from 0 to %d, not %d and %d", maxDays, c.SpotDays, c.PaymentLag)
	}
	return cmp.Or(c.Fixed.check(), c.Floating.check())
}

func (l Leg) check() error {
	if l.Months < 1 || 12%l.Months != 0 {
		return fmt.Errorf("a convention's periods must be 1, 2, 3, 4, 6 or 12 months long, not %d", l.Months)
	}
	return l.DayCount.Check()
}

// A Point is one end of a swap: Date, or if that is zero, Tenor after an earlier date.
type Point struct {
	Date  dates.Date
	Tenor dates.Tenor
}

// String returns the date or the tenor.
func (p Point) String() string {
	if p.Date != 0 {
		return p.Date.String()
	}
	return p.Tenor.String()
}

// start returns the unadjusted first day of a swap that is traded today.
func (c *Convention) start(today dates.Date, start Point) (dates.Date, error) {
	if start.Date != 0 {
		return start.Date, start.Date.Check("start")
	}
	var err error
	if !c.Overnight || c.SpotDays == 0 { // the first rate fixes on the day of the trade
		if today, err = c.Calendar.Adjust(today, dates.Following); err != nil {
			return 0, err
		}
	}
	spot, err := c.Calendar.AddBusinessDays(today, c.SpotDays)
	if err != nil {
		return 0, err
	}
	if start.Tenor.Months < 0 || start.Tenor.Days < 0 {
		return c.Calendar.Add(spot, start.Tenor, dates.Preceding, false)
	}
	return c.Calendar.Add(spot, start.Tenor, dates.Following, false)
}

// A life is the two dates that a swap's schedules are made from.
type life struct {
	start, end dates.Date // Unadjusted.
	monthEnds  bool
}

func (c *Convention) life(start dates.Date, end Point) (life, error) {
	l := life{start: start, end: end.Date}
	var err error
	if end.Date == 0 {
		if l.end, err = c.Calendar.Add(start, end.Tenor, dates.Unadjusted, false); err != nil {
			return life{}, err
		}
	}
	if !c.EndOfMonth || !c.closesMonth(start) {
		return l, nil
	}
	if end.Date == 0 && end.Tenor.Months > 0 && end.Tenor.Days == 0 && end.Tenor.BusinessDays == 0 {
		l.end = l.end.EndOfMonth()
	}
	l.monthEnds = c.closesMonth(l.end)
	return l, nil
}

// closesMonth reports whether no business day follows d in its month.
func (c *Convention) closesMonth(d dates.Date) bool {
	next, err := c.Calendar.AddBusinessDays(d, 1)
	return err == nil && next > d.EndOfMonth()
}
