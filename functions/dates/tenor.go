package dates

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"

	"example.com/abaco/functions/internal/fault"
)

// No tenor is longer than the span of all dates.
const (
	maxMonths = 12 * 8100
	maxDays   = int(latest)
)

var errTenorTooLong = errors.New("tenor must be shorter than 8100 years, the span of all dates")

// A Tenor is a length of time on the calendar. Its parts apply in the order of the fields, and may be negative.
type Tenor struct {
	Months       int
	Days         int
	BusinessDays int
}

// ParseTenor reads text such as 6M, 10Y, 2W, -2BD, 1Y6M or "30 Yr", in any letter case.
// It must come to whole months and days, as 1.5Y does.
func ParseTenor(text string) (Tenor, error) {
	length, ok := scanTenor(text)
	if !ok {
		return Tenor{}, fault.Malformed("tenor must be a count and a unit, such as 2BD, 10D, 2W, 6M or 10Y, not %q", text)
	}
	for _, part := range length {
		if math.Abs(part) > float64(maxDays) {
			return Tenor{}, errTenorTooLong
		}
		if part != math.Trunc(part) {
			return Tenor{}, fault.Malformed("tenor must come to whole months or days, not %q", text)
		}
	}
	return Tenor{int(length[inMonths]), int(length[inDays]), int(length[inBusinessDays])}, nil
}

// TenorYears reads a tenor, which may be a fraction such as "1.5 Month", as years: months/12 + days/365.
// It reports whether the text is such a tenor; business days are not, as they have no fixed length.
func TenorYears(text string) (float64, bool) {
	length, ok := scanTenor(text)
	return length[inMonths]/12 + length[inDays]/365, ok && length[inBusinessDays] == 0
}

// The parts of a scanned tenor.
const (
	inMonths = iota
	inDays
	inBusinessDays
)

func scanTenor(text string) (length [3]float64, ok bool) {
	rest := strings.ToLower(strings.TrimSpace(text))
	rest, negative := strings.CutPrefix(rest, "-")
	if !negative {
		rest = strings.TrimPrefix(rest, "+")
	}
	for ok = rest != ""; ok && rest != ""; {
		var digits, word string
		digits, rest = cutWhile(rest, isNumeral)
		word, rest = cutWhile(rest, func(r rune) bool { return !isNumeral(r) })
		count, err := strconv.ParseFloat(digits, 64)
		part, size := tenorUnit(word)
		if negative {
			count = -count
		}
		length[part] += count * size
		ok = err == nil && size != 0 && !math.IsInf(length[part], 0)
	}
	return length, ok
}

func isNumeral(r rune) bool { return r == '.' || unicode.IsDigit(r) }

func cutWhile(s string, holds func(rune) bool) (head, tail string) {
	tail = strings.TrimLeftFunc(s, holds)
	return s[:len(s)-len(tail)], tail
}

// tenorUnit returns the part that a unit counts in and its size there, which is 0 for an unknown word.
func tenorUnit(word string) (part int, size float64) {
	switch strings.TrimSpace(strings.TrimPrefix(word, "-")) {
	case "y", "yr", "yrs", "year", "years":
		return inMonths, 12
	case "m", "mo", "mos", "mth", "mths", "month", "months":
		return inMonths, 1
	case "w", "wk", "wks", "week", "weeks":
		return inDays, 7
	case "d", "day", "days":
		return inDays, 1
	case "bd", "business day", "business days":
		return inBusinessDays, 1
	}
	return 0, 0
}

// String returns text such as 10Y, 18M, 2W or -2BD.
func (t Tenor) String() string {
	text := ""
	add := func(count int, unit string, size int, largeUnit string) {
		if count%size == 0 {
			count, unit = count/size, largeUnit
		}
		if text != "" && text[0] == '-' {
			count = -count
		}
		if count != 0 {
			text += strconv.Itoa(count) + unit
		}
	}
	add(t.Months, "M", 12, "Y")
	add(t.Days, "D", 7, "W")
	add(t.BusinessDays, "BD", 1, "BD")
	if text == "" {
		return "0D"
	}
	return text
}

func (t Tenor) check() error {
	within := func(n, limit int) bool { return -limit <= n && n <= limit }
	if !within(t.Months, maxMonths) || !within(t.Days, maxDays) || !within(t.BusinessDays, maxDays) {
		return errTenorTooLong
	}
	return nil
}
