package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"example.com/abaco/plugins/value"
)

// The names are in English, Spanish, Portuguese, French, Italian, German and
// Dutch. Any start of one, from three letters, will do if no other month has it.
var monthNames = [...]string{
	"january enero janeiro janvier gennaio januar jänner januari",
	"february febrero fevereiro février fevrier febbraio februar februari",
	"march marzo março mars märz mrz maart mrt",
	"april abril avril aprile",
	"may mayo maio mai maggio mei",
	"june junio junho juin giugno juni",
	"july julio julho juillet luglio juli",
	"august agosto août aout augustus",
	"september septiembre setembro septembre settembre",
	"october octubre outubro octobre ottobre oktober",
	"november noviembre novembro novembre",
	"december diciembre dezembro décembre decembre dicembre dezember", //nolint:misspell // French without its accent.
}

// fillers are the words of a date that say nothing more.
var fillers = strings.Fields(`st nd rd th of de er 年 月 日
	mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday
	montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche
	lunes martes miércoles jueves viernes sábado domingo`)

var clockPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:T|,?\s+(?:at )?)(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?)\s*([ap]\.?m\.?)?\s*(?:[a-z]{1,4})?(?:[+-]\d\d:?(?:\d\d)?)?$`)
})

// parseDate reads a date, with any weekday and time of day.
func parseDate(text string) (raw, bool) {
	text, flags := cutClock(text)
	parts, month, ok := dateParts(text)
	if !ok {
		return raw{}, false
	}
	var n [3]int
	for i, part := range parts {
		n[i], _ = strconv.Atoi(part) // They are digits.
	}
	first, last := len(parts[0]), len(parts[len(parts)-1])
	var date value.Cell
	switch {
	case first == 4 && month > 0:
		date, ok = civil(n[0], month, n[1])
	case first == 4:
		date, ok = civil(n[0], n[1], n[2])
	case first > 2 || last != 2 && last != 4 || last == 4 && parts[len(parts)-1] < "1900":
		return raw{}, false
	default:
		if last == 2 {
			flags |= flagShortYear
		}
		if month == 0 {
			cell, ok := unordered(n, strings.Count(text, ".") >= 2)
			return raw{cell.number, cell.form | flags}, ok
		}
		date, ok = civil(n[1], month, n[0])
	}
	return raw{date.Number, formDate | flags}, ok && (first != 4 || parts[0] >= "1900")
}

// cutClock takes off a time of day, and flags one that is not midnight.
func cutClock(text string) (string, form) {
	if !strings.Contains(text, ":") {
		return text, 0
	}
	match := clockPattern().FindStringSubmatch(text)
	if match == nil {
		return text, 0
	}
	clock := match[1]
	if strings.HasPrefix(strings.ToLower(match[2]), "a") {
		clock = strings.TrimPrefix(clock, "12")
	}
	text = strings.TrimSuffix(text, match[0])
	if strings.Trim(clock, "0:.,") == "" {
		return text, 0
	}
	return text, flagClock
}

// dateParts returns a date's three numbers, or its two numbers and the month that it names.
func dateParts(text string) (parts []string, month int, ok bool) {
	for {
		if text = strings.TrimLeftFunc(text, betweenDateParts); text == "" {
			return parts, month, len(parts) == 3 && month == 0 || len(parts) == 2 && month > 0
		}
		if rest := strings.TrimLeft(text, "0123456789"); rest != text {
			parts = append(parts, text[:len(text)-len(rest)])
			// Numbers alone need marks between them: 1 2 34 and 1,2,34 are not dates.
			if len(parts) > 3 || len(text)-len(rest) > 4 || len(parts) == 2 && month == 0 && !markFollows(rest) {
				return nil, 0, false
			}
			text = rest
			continue
		}
		rest := strings.TrimLeftFunc(text, unicode.IsLetter)
		word := strings.ToLower(text[:len(text)-len(rest)])
		if text = rest; slices.Contains(fillers, word) {
			continue
		}
		if month != 0 {
			return nil, 0, false
		}
		if month = monthOf(word); month == 0 {
			return nil, 0, false
		}
	}
}

func betweenDateParts(r rune) bool {
	return r == '/' || r == '-' || r == '.' || r == ',' || r == '\'' || invisible(r)
}

func markFollows(text string) bool {
	return strings.HasPrefix(text, "月") || text != "" && strings.ContainsAny(text[:1], "/-.")
}

// monthOf returns the month, from 1, whose name starts with word, or 0.
func monthOf(word string) int {
	if len(word) < 3 {
		return 0
	}
	month, later := 0, " "+word
	for i, names := range monthNames {
		if strings.HasPrefix(names, word) || strings.Contains(names, later) {
			if month != 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}

// unordered returns a date of three numbers whose order its column must settle.
func unordered(n [3]int, dotted bool) (raw, bool) {
	cell := raw{number: float64(n[0])*1e8 + float64(n[1])*1e4 + float64(n[2])}
	_, dmy := inOrder(cell, dayFirst)
	_, mdy := inOrder(cell, monthFirst)
	_, ymd := inOrder(cell, yearFirst)
	switch {
	case dmy && !mdy:
		cell.form = formDayFirst
	case mdy && !dmy:
		cell.form = formMonthFirst
	case dotted:
		cell.form = formDotted
	default:
		cell.form = formAnyOrder
	}
	return cell, dmy || mdy || ymd
}

func unpack(cell raw) (a, b, c int) {
	packed := int64(cell.number)
	return int(packed / 1e8), int(packed / 1e4 % 1e4), int(packed % 1e4)
}

// inOrder reads such a date in one order, and reports whether it can be.
func inOrder(cell raw, order choice) (value.Cell, bool) {
	a, b, c := unpack(cell)
	switch order {
	case dayFirst:
		return civil(c, b, a)
	case monthFirst:
		return civil(c, a, b)
	default:
		return civil(a, b, c)
	}
}

// civil returns a date, and reports whether there is one. A year of two digits
// is from 1970 to 2069, which takes in the maturity of a thirty-year bond.
func civil(year, month, day int) (value.Cell, bool) {
	if year < 70 {
		year += 2000
	} else if year < 100 {
		year += 1900
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	date := value.DateOf(t)
	return date, t.Day() == day && int(t.Month()) == month && date.Kind == value.KindDate
}
