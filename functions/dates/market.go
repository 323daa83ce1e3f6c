package dates

import (
	"fmt"
	"sync/atomic"
	"time"
)

// lastYear is as far as the rules run: the formula for Japan's equinoxes ends there.
const lastYear = 2150

// A market is a named calendar: rules that give each year's holidays.
type market struct {
	name      string
	firstYear int
	rules     func(*year)
}

// The indexes of the markets table.
const (
	target = iota
	usgs
	usfed
	nyse
	london
	tokyo
	zurich
	toronto
	sydney
	madrid
	mexico
	brazil
	goodFriday // Those from here on have no name that users can give.
)

var markets = [...]market{
	target:  {"TARGET", 1999, targetRules},
	usgs:    {"USGS", 1997, usgsRules},
	usfed:   {"USFED", 1986, usfedRules},
	nyse:    {"NYSE", 1981, nyseRules},
	london:  {"LONDON", 1982, londonRules},
	tokyo:   {"TOKYO", 1990, tokyoRules},
	zurich:  {"ZURICH", 1994, zurichRules},
	toronto: {"TORONTO", 2000, torontoRules},
	sydney:  {"SYDNEY", 2000, sydneyRules},
	madrid:  {"MADRID", 2000, madridRules},
	mexico:  {"MEXICO", 2000, mexicoRules},
	brazil:  {"BRAZIL", 2000, brazilRules},

	goodFriday: {"Good Friday", 1901, func(y *year) { y.add("Good Friday", y.easter()-2) }},
}

// holidays returns those of the years from first to last that the market is good for.
func (m market) holidays(first, last int) []Holiday {
	var all []Holiday
	var y year
	for y.number = max(first, m.firstYear); y.number <= min(last, lastYear); y.number++ {
		y.holidays = y.holidays[:0]
		m.rules(&y)
		all = append(all, y.holidays...)
	}
	return all
}

func (m market) errUncovered(d Date) error {
	return fmt.Errorf("calendar %s is good for the years %d to %d, not for %v; keep the dates within those years",
		m.name, m.firstYear, lastYear, d)
}

// closures holds a bit for each day that a market is good for, set on its holidays.
type closures struct {
	first, last Date
	bits        []uint64
}

func (c *closures) cover(d Date) bool { return c.first <= d && d <= c.last }

func (c *closures) has(d Date) bool {
	i := uint(d - c.first)
	return c.bits[i/64]>>(i%64)&1 != 0
}

// builtClosures is filled on first use, so that a program pays only for the calendars that it asks.
// Goroutines that race to fill an entry store equal values.
var builtClosures [len(markets)]atomic.Pointer[closures]

func closuresOf(index int) *closures {
	if c := builtClosures[index].Load(); c != nil {
		return c
	}
	c := markets[index].closures()
	builtClosures[index].Store(c)
	return c
}

func (m market) closures() *closures {
	c := &closures{first: New(m.firstYear, time.January, 1), last: New(lastYear, time.December, 31)}
	c.bits = make([]uint64, (c.last-c.first)/64+1)
	for _, h := range m.holidays(m.firstYear, lastYear) {
		i := uint(h.Date - c.first)
		c.bits[i/64] |= 1 << (i % 64)
	}
	return c
}
