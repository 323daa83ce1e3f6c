package formula

import (
	"regexp"
	"sync"
)

// A slip is a way of typing a date or a number that is also sound syntax for something
// else. Nobody means that something, and it would give a wrong number with no error.
type slip struct {
	pattern *regexp.Regexp // From the first digit on. Its first group is what was typed.
	comma   bool           // It is a slip only where commas separate arguments.
	advice  string
}

var slips = sync.OnceValue(func() []slip {
	const dateAdvice = `; write a date as DATE(2025,3,4), or as "2025-03-04" in quotes that the shell leaves on`
	typed := func(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)(?:$|[^\d.])`) }
	return []slip{
		{typed(`(?:19|2[01])\d\d-(?:0[1-9]|1[0-2])-[0-3]\d`), false, "would be a subtraction" + dateAdvice},
		{typed(`[0-3]?\d/[0-3]?\d/(?:19|2[01])\d\d|(?:19|2[01])\d\d/(?:0[1-9]|1[0-2])/[0-3]\d`), false, "would be a division" + dateAdvice},
		{typed(`[1-9]\d{0,2}(?:,\d{3})*,0\d\d(?:\.\d+)?`), true, "would be several values; leave out the marks of thousands"},
		{typed(`0,0\d+`), true, "would be two values; use a decimal point, or ; between the arguments"},
	}
})

// checkSlips refuses a slip that starts with the digits just read.
func (s *scanner) checkSlips(start int) error {
	const longest = 32
	if !s.byteIn(s.at, "-/,") || !s.digitAt(s.at+1) {
		return nil
	}
	for _, slip := range slips() {
		match := slip.pattern.FindStringSubmatch(s.text[start:min(start+longest, len(s.text))])
		if match != nil && (!slip.comma || !s.semicolons) {
			return s.fail(Span{start, start + len(match[1])}, "%s %s", match[1], slip.advice)
		}
	}
	return nil
}
