package dates_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/dates"
)

func TestSchedules(t *testing.T) {
	for _, c := range []struct {
		start, end string
		roll       dates.Roll
		stub       dates.Stub
		endOfMonth bool
		want       string
	}{
		{"2025-01-15", "2026-03-16", dates.Following, dates.ShortFirst, false, "[2025-01-15 2025-03-17 2025-09-16 2026-03-16]"},
		{"2025-01-15", "2026-03-16", dates.Following, dates.LongFirst, false, "[2025-01-15 2025-09-16 2026-03-16]"},
		{"2025-01-15", "2026-03-16", dates.Following, dates.ShortLast, false, "[2025-01-15 2025-07-15 2026-01-15 2026-03-16]"},
		{"2025-01-15", "2026-03-16", dates.Following, dates.LongLast, false, "[2025-01-15 2025-07-15 2026-03-16]"},
		{"2025-01-15", "2026-01-15", dates.Following, dates.LongFirst, false, "[2025-01-15 2025-07-15 2026-01-15]"},
		{"2025-01-15", "2025-02-14", dates.Following, dates.LongLast, false, "[2025-01-15 2025-02-14]"},
		// The start is a regular date as adjusted, so there is no stub to join.
		{"2025-03-17", "2026-03-16", dates.Following, dates.LongFirst, false, "[2025-03-17 2025-09-16 2026-03-16]"},
		// The 31st comes back after February.
		{"2024-08-31", "2025-08-31", dates.Unadjusted, dates.ShortLast, false, "[2024-08-31 2025-02-28 2025-08-31]"},
		{"2025-02-28", "2026-02-28", dates.Unadjusted, dates.ShortFirst, false, "[2025-02-28 2025-08-28 2026-02-28]"},
		{"2025-02-28", "2026-02-28", dates.ModifiedFollowing, dates.ShortFirst, true, "[2025-02-28 2025-08-29 2026-02-27]"},
		// The end is after December's last business day, but the start needs no stub to reach the 31st.
		{"2021-12-30", "2022-12-30", dates.Preceding, dates.ShortFirst, true, "[2021-12-30 2022-06-30 2022-12-30]"},
	} {
		s := dates.Schedule{
			Start: day(c.start), End: day(c.end), Period: dates.Tenor{Months: 6},
			Calendar: dates.TARGET, Roll: c.roll, Stub: c.stub, EndOfMonth: c.endOfMonth,
		}
		if got := fmt.Sprint(must(s.Dates())); got != c.want {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}

func TestSchedulesTileTheirSpan(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		frequency := []float64{0.5, 1, 2, 3, 4, 6, 12, 13, 52}[random.IntN(9)]
		s := dates.Schedule{
			Start: day("2001-01-01") + dates.Date(random.IntN(20000)), Period: must(dates.Every(frequency)), Calendar: dates.London,
			Roll: dates.Roll(random.IntN(5)), Stub: dates.Stub(random.IntN(4)), EndOfMonth: random.IntN(2) == 0,
		}
		s.End = s.Start + dates.Date(15+random.IntN(4000))
		bounds := must(s.Dates())
		if bounds[0] != must(s.Calendar.Adjust(s.Start, s.Roll)) || bounds[len(bounds)-1] != must(s.Calendar.Adjust(s.End, s.Roll)) {
			t.Fatalf("%+v spans %v", s, bounds)
		}
		for i := 1; i < len(bounds); i++ {
			days, isInner := float64(bounds[i]-bounds[i-1]), i > 1 && i < len(bounds)-1
			if days <= 0 || days > 2*365/frequency+10 || isInner && math.Abs(days-365/frequency) > 10 ||
				bounds[i] != must(s.Calendar.Adjust(bounds[i], s.Roll)) {
				t.Fatalf("%+v has a period from %v to %v", s, bounds[i-1], bounds[i])
			}
		}
	}
}

func TestSchedulesRefuse(t *testing.T) {
	saturday, month := day("2025-03-01"), dates.Tenor{Months: 1}
	for _, s := range []dates.Schedule{
		{},
		{Start: saturday, End: saturday, Period: month},
		{Start: saturday, End: saturday + 1, Period: month, Roll: dates.Following},
		{Start: saturday, End: saturday + 90},
		{Start: saturday, End: saturday + 90, Period: dates.Tenor{Months: -1}},
		{Start: saturday, End: saturday + 90, Period: month, Stub: 7},
	} {
		if got, err := s.Dates(); err == nil {
			t.Errorf("%+v gives %v", s, got)
		}
	}
	for _, frequency := range []float64{0, -2, 5, 365, math.NaN(), math.Inf(1)} {
		if got, err := dates.Every(frequency); err == nil {
			t.Errorf("Every(%v) = %v", frequency, got)
		}
	}
}
