package dates_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/abaco/functions/dates"
)

// Each calendar's weekday holidays up to 2060 must have the count and the sum of serial numbers
// of its peer's, once the differences in docs/calendars.md are undone.
// The peer is QuantLib 1.44, and for Madrid's region the holidays package 0.111.
func TestCalendarsAgreeWithPeers(t *testing.T) {
	cityDays := []string{"St Isidore's Day", "Our Lady of Almudena", "St Mary de la Cabeza"}
	for _, c := range []struct {
		name               string
		from, count, sum   int
		onlyOurs, onlyPeer string
	}{
		{"TARGET", 2000, 299, 14231889, "", ""},
		{"USGS", 2000, 682, 32666395, "2001-09-12", ""},
		{"USFED", 2000, 608, 29112203, "", ""},
		{"NYSE", 2000, 589, 28150281, "", ""},
		{"LONDON", 2000, 494, 23512799, "", ""},
		{"TOKYO", 2000, 992, 47442192, "", "2003-05-06"},
		{"ZURICH", 2000, 507, 24141823, "", ""},
		{"TORONTO", 2000, 703, 33759465, "", ""},
		{"SYDNEY", 2000, 593, 28250451, "2004-04-26 2010-04-26 2011-04-26 2026-04-27 2027-04-26", ""},
		{"MADRID", 2008, 548, 26879114, "2015-06-04", ""},
		{"MEXICO", 2000, 569, 27199069, "2000-12-01 2006-03-21 2006-12-01 2010-09-17", "2006-03-20"},
		{"BRAZIL", 2000, 618, 29567455, "", ""},
	} {
		count, sum := 0, 0
		tally := func(d dates.Date, sign int) { count, sum = count+sign, sum+sign*d.Serial() }
		for _, h := range must(must(dates.ParseCalendar(c.name)).Holidays(dates.New(c.from, time.January, 1), day("2060-12-31"))) {
			if !slices.Contains(cityDays, h.Name) {
				tally(h.Date, 1)
			}
		}
		for iso := range strings.FieldsSeq(c.onlyOurs) {
			tally(day(iso), -1)
		}
		for iso := range strings.FieldsSeq(c.onlyPeer) {
			tally(day(iso), 1)
		}
		if count != c.count || sum != c.sum {
			t.Errorf("%s has %d holidays that sum to %d, want %d and %d", c.name, count, sum, c.count, c.sum)
		}
	}
}

func TestSingleDays(t *testing.T) {
	listed := dates.NewCalendar(day("2025-03-05"), day("2025-03-03"))
	for _, c := range []struct {
		calendar dates.Calendar
		date     string
		open     bool
	}{
		{dates.USGS, "2026-04-03", true},
		{dates.USGS.Join(dates.GoodFriday), "2026-04-03", false},
		{dates.Madrid, "2000-05-02", false},
		{dates.Madrid, "2005-05-03", false},
		{dates.Madrid, "2005-07-25", false},
		{dates.Madrid, "2005-12-26", true},
		{dates.Madrid, "2025-11-10", false},
		{dates.Madrid, "2026-05-15", false},
		{dates.Tokyo, "1997-03-20", false},
		{dates.Tokyo, "2101-03-21", false},
		{listed, "2025-03-03", false},
		{listed, "2025-03-04", true},
		{listed, "2025-03-08", false},
		{must(dates.ParseCalendar(" target + London+WEEKENDS")), "2025-05-05", false},
		{dates.Calendar{}, "9999-12-31", true},
	} {
		if open := must(c.calendar.IsBusinessDay(day(c.date))); open != c.open {
			t.Errorf("%v is open on %s: %v", c.calendar, c.date, open)
		}
	}
}

func TestCalendarsRefuse(t *testing.T) {
	errOf := func(_ any, err error) error { return err }
	today := day("2025-01-15")
	for mention, err := range map[string]error{
		"1999 to 2150":    errOf(dates.TARGET.IsBusinessDay(day("1998-12-31"))),
		"MADRID":          errOf(dates.London.Join(dates.Madrid).Adjust(day("1999-01-01"), dates.Following)),
		"2151-01-01":      errOf(dates.NYSE.AddBusinessDays(today, math.MaxInt)),
		"TOKYO":           errOf(dates.Tokyo.Holidays(today, day("2151-01-01"))),
		"BRAZIL":          errOf(dates.ParseCalendar("TARGET+")),
		"Good Friday":     errOf(dates.ParseCalendar("Good Friday")),
		"date plus tenor": errOf(dates.Calendar{}.Add(today, dates.Tenor{Months: -12 * 3000}, dates.Following, false)),
		"tenor must":      errOf(dates.Calendar{}.Add(today, dates.Tenor{Months: math.MaxInt}, dates.Following, false)),
		"roll":            errOf(dates.Calendar{}.Adjust(today, 9)),
		"end must":        errOf(dates.TARGET.Holidays(today, today-1)),
	} {
		if err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("got %v, want an error with %q", err, mention)
		}
	}
}

func TestAdd(t *testing.T) {
	for _, c := range []struct {
		from, tenor string
		roll        dates.Roll
		endOfMonth  bool
		want        string
	}{
		{"2025-01-31", "1M", dates.Following, false, "2025-02-28"},
		{"2025-02-28", "1M", dates.Following, false, "2025-03-28"},
		{"2025-02-28", "3M", dates.Following, true, "2025-05-30"},
		{"2025-02-28", "3M", dates.Unadjusted, true, "2025-05-31"},
		{"2025-05-30", "2M", dates.Following, true, "2025-07-31"},
		{"2025-02-28", "1W", dates.Following, true, "2025-03-07"},
		{"2025-04-17", "1BD", dates.Preceding, false, "2025-04-22"},
		{"2025-04-18", "0BD", dates.Following, false, "2025-04-22"},
		{"2025-06-01", "-1M", dates.ModifiedPreceding, false, "2025-05-02"},
	} {
		if got := must(dates.TARGET.Add(day(c.from), must(dates.ParseTenor(c.tenor)), c.roll, c.endOfMonth)); got != day(c.want) {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}

func TestCountingUndoesAdding(t *testing.T) {
	random, calendar := rand.New(rand.NewPCG(1, 1)), dates.Tokyo.Join(dates.London)
	for range 3000 {
		d, n := day("2001-01-01")+dates.Date(random.IntN(50000)), random.IntN(200)-100
		start := must(calendar.Adjust(d, dates.ModifiedFollowing))
		if got := must(calendar.BusinessDays(start, must(calendar.AddBusinessDays(start, n)))); got != n || start.Month() != d.Month() {
			t.Fatalf("%v rolls to %v, from which %d business days count as %d", d, start, n, got)
		}
	}
}

func BenchmarkAdjust(b *testing.B) {
	start, i := day("2025-01-01"), 0
	for b.Loop() {
		must(dates.TARGET.Adjust(start+dates.Date(i%10000), dates.ModifiedFollowing))
		i++
	}
}
