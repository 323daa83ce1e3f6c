package sdk

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/abaco/plugins/value"
)

// Custom returns a parameter that takes one value and reads it with parse, which
// refuses a cell with [Expected]. The cell is never an error.
func Custom[T any](name, help string, kind Kind, parse func(value.Cell) (T, error)) Param[T] {
	p := newParam[T](name, help, kind, ShapeValue)
	p.parse = parse
	return p
}

// Number returns a parameter that takes a number.
func Number(name, help string) Param[float64] {
	p := Custom(name, help, KindNumber, parseNumber)
	p.parseBlock = func(numbers []float64, kinds []value.Kind, _ func(int) []float64) []float64 {
		if len(kinds) > 0 && slices.Max(kinds) != value.KindNumber {
			return nil
		}
		return numbers
	}
	return p
}

func parseNumber(c value.Cell) (float64, error) {
	if c.Kind != value.KindNumber {
		return 0, Expected("a number", c)
	}
	return c.Number, nil
}

// Integer returns a parameter that takes a whole number.
func Integer(name, help string) Param[int] {
	return Custom(name, help, KindInteger, func(c value.Cell) (int, error) {
		const largest = 1 << 53
		whole := math.Round(c.Number)
		switch {
		case c.Kind != value.KindNumber:
			return 0, Expected("a whole number", c)
		case math.Abs(whole-c.Number) > 1e-14*math.Abs(whole): // 0.07*100 is 7, but for rounding.
			return 0, predicate{value.Errorf(value.CodeNum, "must be a whole number, not %s", c)}
		case math.Abs(whole) > largest:
			return 0, predicate{value.Errorf(value.CodeNum, "must be a whole number of at most 15 digits, not %s", c)}
		}
		return int(whole), nil
	})
}

// Bool returns a parameter that takes TRUE or FALSE, or 1 or 0 as Calc sends them.
func Bool(name, help string) Param[bool] {
	return Custom(name, help, KindBool, func(c value.Cell) (bool, error) {
		switch strings.ToUpper(strings.TrimSpace(c.String())) {
		case "TRUE", "1":
			return true, nil
		case "FALSE", "0":
			return false, nil
		}
		return false, Expected("TRUE or FALSE", c)
	})
}

// Text returns a parameter that takes text.
func Text(name, help string) Param[string] {
	return Custom(name, help, KindText, func(c value.Cell) (string, error) {
		if c.Kind != value.KindText {
			return "", Expected("text", c)
		}
		return c.Text, nil
	})
}

// Date returns a parameter that takes a date, a serial number or ISO text, and gives the serial number as a T.
func Date[T ~int | ~int32 | ~int64](name, help string) Param[T] {
	p := Custom(name, help, KindDate, func(c value.Cell) (T, error) {
		date, err := parseDate(c)
		return T(date.Number), err
	})
	const (
		firstYear, lastYear = 1900, 2200
		farSerial           = 2e6 // In the year 7375. Later dates are read one by one.
	)
	p.warn = func(serial T) string {
		if serial < firstYear || serial > lastYear {
			return ""
		}
		return fmt.Sprintf("%d is read as the serial number of %s; if it is a calendar year, give a whole date", int(serial), value.Date(float64(serial)))
	}
	p.parseBlock = func(numbers []float64, kinds []value.Kind, room func(int) []T) []T {
		if slices.ContainsFunc(kinds, func(k value.Kind) bool { return k != value.KindNumber && k != value.KindDate }) {
			return nil
		}
		serials := room(len(numbers))
		for i, x := range numbers {
			if x <= lastYear+1 || x > farSerial {
				return nil
			}
			serials[i] = T(x)
		}
		return serials
	}
	return p
}

var localDate = regexp.MustCompile(`^\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}$`)

func parseDate(c value.Cell) (value.Cell, error) {
	switch c.Kind {
	case value.KindDate, value.KindNumber:
		if date := value.Date(c.Number); date.Kind == value.KindDate {
			return date, nil
		}
		return value.Cell{}, predicate{value.Errorf(value.CodeNum, "must be a date from 1900-03-01 to 9999-12-31, not day number %s", c)}
	case value.KindText:
		text := strings.TrimSpace(c.Text)
		if date, ok := value.ParseDate(text); ok {
			return date, nil
		}
		if localDate.MatchString(text) {
			return value.Cell{}, predicate{value.Errorf(value.CodeValue, "is %s, which is ambiguous as text; write the date as YYYY-MM-DD", c.Quote())}
		}
	default:
	}
	return value.Cell{}, Expected("a date, such as 2025-03-04", c)
}

// isBlank also takes empty text, which is the only blank that a spreadsheet's formula can give.
func isBlank(c value.Cell) bool {
	return c.Kind == value.KindBlank || c.Kind == value.KindText && strings.TrimSpace(c.Text) == ""
}
