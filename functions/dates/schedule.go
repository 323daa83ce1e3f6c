package dates

import (
	"fmt"
	"math"
	"slices"
)

// A Stub says where a schedule puts the time that is left over from its whole periods.
type Stub int

// The stubs. A short one is a period of its own; a long one joins its neighbour.
const (
	ShortFirst Stub = iota
	LongFirst
	ShortLast
	LongLast
)

// A Schedule divides the time from Start to End into periods.
// They count back from End when the stub comes first, and on from Start when it comes last.
type Schedule struct {
	Start, End Date
	Period     Tenor // Months or days. See [Every].
	Calendar   Calendar
	Roll       Roll
	Stub       Stub
	// EndOfMonth keeps monthly periods to month ends, if the date that they count from
	// is on or after the last business day of its month.
	EndOfMonth bool
}

// Every returns the period that comes so many times a year: whole months, or whole weeks for 13, 26 and 52.
func Every(frequency float64) (Tenor, error) {
	if frequency == 13 || frequency == 26 || frequency == 52 {
		return Tenor{Days: 364 / int(frequency)}, nil
	}
	months := math.Round(12 / frequency)
	if !(months >= 1 && months <= maxMonths && math.Abs(months*frequency-12) < 1e-9) {
		return Tenor{}, fmt.Errorf(
			"frequency must give periods of whole months (1, 2, 3, 4, 6 or 12 a year) or weeks (13, 26 or 52), not %g", frequency)
	}
	return Tenor{Months: int(months)}, nil
}

// Dates returns the adjusted bounds of the periods, ascending: one more than there are periods.
// A stub that adjusting leaves with no days is dropped.
func (s Schedule) Dates() ([]Date, error) {
	bounds, err := s.unadjusted()
	if err != nil {
		return nil, err
	}
	for i, d := range bounds {
		if bounds[i], err = s.Calendar.Adjust(d, s.Roll); err != nil {
			return nil, err
		}
	}
	if bounds = slices.Compact(bounds); len(bounds) < 2 {
		return nil, fmt.Errorf("start (%v) and end (%v) both roll to %v, which leaves no period", s.Start, s.End, bounds[0])
	}
	return bounds, nil
}

func (s Schedule) unadjusted() ([]Date, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	from, to, direction := s.End, s.Start, -1
	if s.Stub == ShortLast || s.Stub == LongLast {
		from, to, direction = s.Start, s.End, 1
	}
	at, err := s.regularDates(from, to)
	if err != nil {
		return nil, err
	}
	bounds := append(make([]Date, 0, int(s.End-s.Start)/(28*s.Period.Months+s.Period.Days)+2), from)
	next := at(direction)
	for ; s.Start < next && next < s.End; next = at(direction * len(bounds)) {
		bounds = append(bounds, next)
	}
	if (s.Stub == LongFirst || s.Stub == LongLast) && len(bounds) > 1 && s.isStub(to, next) {
		bounds = bounds[:len(bounds)-1]
	}
	bounds = append(bounds, to)
	if direction < 0 {
		slices.Reverse(bounds)
	}
	return bounds, nil
}

// isStub reports whether the period that ends the count at outer is odd, when a whole one would reach regular.
// It is not if outer is merely regular as adjusted, as a start taken from another schedule is.
func (s Schedule) isStub(outer, regular Date) bool {
	adjusted, err := s.Calendar.Adjust(regular, s.Roll)
	return outer != regular && (err != nil || outer != adjusted)
}

// regularDates returns the function that gives the date n periods from the anchor, on the way to outer.
func (s Schedule) regularDates(anchor, outer Date) (func(n int) Date, error) {
	if s.Period.Months == 0 {
		return func(n int) Date { return anchor + Date(n*s.Period.Days) }, nil
	}
	plain, monthEnds := NewCycle(anchor, s.Period.Months, false), NewCycle(anchor, s.Period.Months, true)
	if !s.EndOfMonth {
		return plain.At, nil
	}
	if anchor.IsEndOfMonth() {
		return monthEnds.At, nil
	}
	if last, err := s.Calendar.lastOfMonth(anchor); err != nil || anchor < last {
		return plain.At, err
	}
	return func(n int) Date {
		if plain.At(n) == outer { // Whole periods from one 30th to another leave no stub up to the 31st.
			return outer
		}
		return monthEnds.At(n)
	}, nil
}

func (s Schedule) check() error {
	if err := checkSpan(s.Start, s.End); err != nil {
		return err
	}
	p := s.Period
	switch {
	case s.End <= s.Start:
		return fmt.Errorf("end must be after start (%v), not %v", s.Start, s.End)
	case p.BusinessDays != 0 || min(p.Months, p.Days) != 0 || max(p.Months, p.Days) == 0:
		return fmt.Errorf("a schedule's period must be a positive number of months or of days, not %v", p)
	case s.Stub < ShortFirst || s.Stub > LongLast:
		return fmt.Errorf("stub must be one of the Stub constants, not %d", s.Stub)
	}
	return p.check()
}

func checkSpan(start, end Date) error {
	if err := start.Check("start"); err != nil {
		return err
	}
	return end.Check("end")
}
