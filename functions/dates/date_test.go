package dates_test

import (
	"math"
	"testing"
	"time"

	"example.com/abaco/functions/dates"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func day(iso string) dates.Date { return must(dates.Parse(iso)) }

func TestDatesAgreeWithPackageTime(t *testing.T) {
	for d, last := day("1900-03-01"), day("9999-12-31"); d <= last; d++ {
		want := time.Date(1899, time.December, 30+d.Serial(), 0, 0, 0, 0, time.UTC)
		year, month, dayOfMonth := d.Split()
		if year != want.Year() || month != want.Month() || dayOfMonth != want.Day() ||
			d.Weekday() != want.Weekday() || dates.New(year, month, dayOfMonth) != d {
			t.Fatalf("day %d is %v, a %v; want %v", d.Serial(), d, d.Weekday(), want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{"", "03/04/2025", "2025-02-29", "1900-02-28"} {
		if d, err := dates.Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v", text, d)
		}
	}
}

func TestDays(t *testing.T) {
	counts := []dates.DayCount{dates.Thirty360, dates.Thirty360US, dates.ThirtyE360, dates.NL365, dates.Basis0}
	for _, c := range []struct {
		start, end string
		want       []int // From QuantLib 1.44, and for basis 0 the rules of YEARFRAC.
	}{
		{"2019-01-31", "2019-03-31", []int{60, 60, 60, 59, 60}},
		{"2019-02-28", "2019-08-31", []int{183, 180, 182, 184, 181}},
		{"2020-02-29", "2021-02-28", []int{359, 360, 359, 365, 360}},
		{"2019-08-15", "2020-03-31", []int{226, 226, 225, 228, 226}},
	} {
		for i, count := range counts {
			if got := count.Days(day(c.start), day(c.end)); got != c.want[i] {
				t.Errorf("%v from %s to %s has %d days, want %d", count, c.start, c.end, got, c.want[i])
			}
		}
	}
}

func TestYearFraction(t *testing.T) {
	for _, c := range []struct {
		count      dates.DayCount
		start, end string
		want       float64
	}{
		{dates.ActActISDA, "2003-11-01", "2004-05-01", 61.0/365 + 121.0/366},
		{dates.ActActICMA, "2003-11-01", "2005-05-01", 1 + 182.0/366},
		{dates.Act360, "2004-05-01", "2003-11-01", -182.0 / 360},
		{dates.Thirty360, "2046-03-31", "2046-03-11", -20.0 / 360},
		{dates.Basis2, "2004-05-01", "2003-11-01", 182.0 / 360},
		{dates.Basis1, "2004-03-01", "2004-05-01", 61.0 / 366},
		{dates.Basis1, "2003-11-01", "2004-02-28", 119.0 / 365},
		{dates.Basis1, "2003-11-01", "2004-02-29", 120.0 / 366},
		{dates.Basis1, "2004-02-29", "2005-02-28", 365.0 / 366},
		{dates.Basis1, "2003-11-01", "2004-11-02", 367 / 365.5},
	} {
		if got := c.count.YearFraction(day(c.start), day(c.end)); !(math.Abs(got-c.want) < 1e-15) {
			t.Errorf("%v from %s to %s = %v, want %v", c.count, c.start, c.end, got, c.want)
		}
	}
}

func TestTenors(t *testing.T) {
	for text, want := range map[string]dates.Tenor{
		"6m": {Months: 6}, "30 Yr": {Months: 360}, "1.5Y": {Months: 18}, "-1Y6M": {Months: -18}, "10-year": {Months: 120},
		"+2W": {Days: 14}, "0D": {}, "-2BD": {BusinessDays: -2}, "-1M3D": {Months: -1, Days: -3},
	} {
		got, err := dates.ParseTenor(text)
		if err != nil || got != want || must(dates.ParseTenor(got.String())) != want {
			t.Errorf("ParseTenor(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-", "M", "6", "6X", "1.5M", "1e3D", "1Y-6M", "1..2Y", "99999999999999999999Y"} {
		if got, err := dates.ParseTenor(text); err == nil {
			t.Errorf("ParseTenor(%q) = %v", text, got)
		}
	}
	if years, ok := dates.TenorYears("1.5 Month"); !ok || years != 0.125 {
		t.Errorf("1.5 Month is %v years, %v", years, ok)
	}
	if _, ok := dates.TenorYears("2BD"); ok {
		t.Error("business days have a length in years")
	}
}

func TestIMM(t *testing.T) {
	for _, c := range []struct {
		from  string
		count int
		want  string
	}{
		{"2025-03-18", 1, "2025-03-19"}, {"2025-03-19", 1, "2025-06-18"}, {"2025-12-31", 1, "2026-03-18"}, {"2025-01-01", 4, "2025-12-17"},
	} {
		if got := must(dates.IMM(day(c.from), c.count)); got != day(c.want) {
			t.Errorf("IMM date %d after %s = %v, want %s", c.count, c.from, got, c.want)
		}
	}
	for _, count := range []int{0, 32000, math.MaxInt} {
		if got, err := dates.IMM(day("2025-01-01"), count); err == nil {
			t.Errorf("IMM date %d = %v", count, got)
		}
	}
}
