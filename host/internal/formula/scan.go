package formula

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/abaco/plugins/value"
)

// A scanner reads the words of a formula.
type scanner struct {
	text string
	at   int
	// semicolons is set when ; separates the arguments, so that a comma is a decimal mark.
	semicolons bool
	// In such a formula: the latest number with a comma, with a point that must
	// be decimal, and with a point that may mark thousands.
	comma, point, grouped Span
}

// peek skips spaces and returns the next character, or -1 at the end.
func (s *scanner) peek() rune {
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !unicode.IsSpace(r) && r != '\uFEFF' {
			return r
		}
		s.at += size
	}
	return -1
}

// accept passes over word if it comes next.
func (s *scanner) accept(word string) bool {
	s.peek()
	if !strings.HasPrefix(s.text[s.at:], word) {
		return false
	}
	s.at += len(word)
	return true
}

// while passes over the characters that ok accepts, and returns them.
func (s *scanner) while(ok func(rune) bool) string {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[start:], ok))
	return s.text[start:s.at]
}

// fail returns a syntax error that gives its place in characters, from 1.
func (s *scanner) fail(where Span, format string, args ...any) error {
	place := utf8.RuneCountInString(s.text[:where.Start]) + 1
	cause := value.Errorf(value.CodeValue, "at character %d, %s", place, fmt.Sprintf(format, args...))
	return &refusal{cause, Origin{Span: where}}
}

// expected returns the error for finding something other than what.
func (s *scanner) expected(what string) error {
	r := s.peek()
	start := s.at
	if r < 0 {
		return s.fail(Span{start, start}, "expected %s but the formula ends", what)
	}
	if s.while(inName) == "" {
		_, size := utf8.DecodeRuneInString(s.text[start:])
		s.at += size
	}
	hint := ""
	switch {
	case r == '\'':
		hint = "; text goes in double quotes"
	case r == '!':
		hint = "; choose a sheet with --sheet"
	case r == ',' && s.semicolons:
		hint = `; where ; separates arguments, a comma is a decimal mark and \ separates an array's columns`
	}
	return s.fail(Span{start, s.at}, "expected %s but found %s%s", what, quote(s.text[start:s.at]), hint)
}

func quote(text string) string { return value.Text(text).Quote() }

func isDigit(r rune) bool    { return r >= '0' && r <= '9' }
func isQuote(r rune) bool    { return r == '"' || r == '“' || r == '”' }
func startsName(r rune) bool { return r == '_' || r == '$' || unicode.IsLetter(r) }
func inName(r rune) bool     { return startsName(r) || isDigit(r) || r == '.' || unicode.IsMark(r) }

// digitAt reports whether the i-th byte is a digit.
func (s *scanner) digitAt(i int) bool { return i < len(s.text) && isDigit(rune(s.text[i])) }

// byteIn reports whether the i-th byte is one of set.
func (s *scanner) byteIn(i int, set string) bool {
	return i < len(s.text) && strings.IndexByte(set, s.text[i]) >= 0
}

// number reads digits with an optional fraction and exponent.
func (s *scanner) number() (value.Cell, error) {
	start := s.at
	s.while(isDigit)
	if err := s.checkSlips(start); err != nil {
		return value.Cell{}, err
	}
	if s.byteIn(s.at, ".") || s.semicolons && s.byteIn(s.at, ",") && s.digitAt(s.at+1) {
		s.at++
		s.while(isDigit)
	}
	if exponent := s.at + 1; s.byteIn(s.at, "eE") {
		if s.byteIn(exponent, "+-") {
			exponent++
		}
		if s.digitAt(exponent) {
			s.at = exponent
			s.while(isDigit)
		}
	}
	where := Span{start, s.at}
	if s.while(inName) != "" {
		word := s.text[start:s.at]
		return value.Cell{}, s.fail(Span{start, s.at}, "expected a number but found %s; text goes in double quotes, and a header in [brackets]", quote(word))
	}
	s.noteMark(where)
	x, err := strconv.ParseFloat(strings.Replace(s.text[start:s.at], ",", ".", 1), 64)
	if err != nil {
		return value.Cell{}, s.fail(where, "expected a number below 1.8e308 but found %s", quote(s.text[start:s.at]))
	}
	return value.Number(x), nil
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

func (s *scanner) noteMark(where Span) {
	switch number := s.text[where.Start:where.End]; {
	case !s.semicolons:
	case strings.Contains(number, ","):
		s.comma = where
	case thousands.MatchString(number):
		s.grouped = where
	case strings.Contains(number, "."):
		s.point = where
	}
}

// checkMarks lets a formula with semicolons have decimal points, as some
// locales do, but only where no number can be taken in two ways.
func (s *scanner) checkMarks() error {
	var none Span
	switch {
	case s.grouped != none && s.point == none:
		return s.fail(s.grouped, "expected a decimal comma, since ; separates the arguments: the point in %s could mark thousands",
			s.text[s.grouped.Start:s.grouped.End])
	case s.comma != none && s.point != none:
		return s.fail(s.point, "expected a decimal comma, since ; separates the arguments and %s has one",
			quote(s.text[s.comma.Start:s.comma.End]))
	}
	return nil
}

// quoted reads text in double quotes, where "" is one quote. Curly quotes,
// which a word processor puts in, open and close text too.
func (s *scanner) quoted() (string, error) {
	start := s.at
	opening, size := utf8.DecodeRuneInString(s.text[s.at:])
	s.at += size
	for {
		s.while(func(r rune) bool { return r != '"' && (opening == '"' || !isQuote(r)) })
		end := s.at
		if end == len(s.text) {
			return "", s.fail(Span{start, end}, `expected a closing " for the text that starts here`)
		}
		if s.accept(`""`) {
			continue
		}
		s.at += utf8.RuneLen(s.peek())
		return strings.ReplaceAll(s.text[start+size:end], `""`, `"`), nil
	}
}

// bracketed reads a header in brackets. Brackets may nest, and as in Excel a '
// makes the next bracket, # or ' an ordinary character.
func (s *scanner) bracketed() (string, error) {
	var name []byte
	start, depth := s.at, 1
	for s.at++; s.at < len(s.text); s.at++ {
		switch s.text[s.at] {
		case '\'':
			if s.byteIn(s.at+1, "[]#'") {
				s.at++
			}
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				s.at++
				return string(name), nil
			}
		}
		name = append(name, s.text[s.at])
	}
	return "", s.fail(Span{start, s.at}, "expected a closing ] for the header that starts here")
}

// hasSemicolons reports whether a ; separates arguments, and not just an array's rows.
func hasSemicolons(text string) bool {
	if !strings.Contains(text, ";") {
		return false
	}
	s := scanner{text: text}
	var open []rune
	for r := s.peek(); r >= 0; r = s.peek() {
		switch {
		case isQuote(r):
			_, _ = s.quoted() // The parser reports what is left open.
			continue
		case r == '[':
			_, _ = s.bracketed()
			continue
		case r == '(' || r == '{':
			open = append(open, r)
		case len(open) == 0:
		case r == ')' || r == '}':
			open = open[:len(open)-1]
		case r == ';' && open[len(open)-1] == '(':
			return true
		}
		_, size := utf8.DecodeRuneInString(text[s.at:])
		s.at += size
	}
	return false
}
