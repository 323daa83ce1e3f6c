package params

import (
	"fmt"
	"math"
	"strings"
	"unicode"

	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// maxYears divides numbers into years, below it, and the serial numbers of dates.
const maxYears = 1000

// A Term is a point in time as the user gave it: years from a first date, or a date.
type Term struct {
	years float64
	date  dates.Date
}

// NewTerm returns a parameter that takes years, a tenor or a date. Read it with [Years].
func NewTerm(name, help string) sdk.Param[Term] {
	return sdk.Custom(name, help, sdk.KindAny, ParseTerm).Warn(Term.warning)
}

// NewTerms returns a parameter that takes a list of terms. Read it with [AllYears].
func NewTerms(name, help string) sdk.Param[[]Term] {
	return sdk.List(NewTerm(name, help))
}

var termDate = Date("the date", "")

// ParseTerm reads years, a tenor or a date.
func ParseTerm(c value.Cell) (Term, error) {
	if c.Kind == value.KindNumber && math.Abs(c.Number) < maxYears {
		return Term{years: c.Number}, nil
	}
	if years, ok := dates.TenorYears(c.Text); ok && math.Abs(years) < maxYears {
		return Term{years: years}, nil
	}
	date, err := termDate.Parse(c)
	looksLikeDate := c.Kind == value.KindNumber || strings.Count(c.Text, "/")+strings.Count(c.Text, "-")+strings.Count(c.Text, ".") == 2 &&
		!strings.ContainsFunc(c.Text, unicode.IsLetter)
	if err != nil && !looksLikeDate {
		err = sdk.Expected("years (a number under 1000), a tenor such as 6M or a date such as 2025-03-04", c)
	}
	return Term{date: date}, err
}

// Split returns the term's years, or its date if that is not zero.
func (t Term) Split() (years float64, date dates.Date) { return t.years, t.date }

// warning catches a calendar year, which would be read as a day early in the 1900s.
func (t Term) warning() string {
	if t.date >= 1900 && t.date <= 2200 {
		return fmt.Sprintf("%d is read as the serial number of %v; if it is a calendar year, give a date or years from now", t.date.Serial(), t.date)
	}
	return ""
}

// yearsFrom returns the term in years after first, which is zero if no first date is known.
func (t Term) yearsFrom(name string, first dates.Date) (float64, error) {
	if t.date == 0 {
		return t.years, nil
	}
	if first == 0 {
		return 0, value.Errorf(value.CodeValue,
			"%s has the date %v, but there is no first date to count from; give years under 1000 or a tenor, or date the curve as ZERO_CURVE can", name, t.date)
	}
	years := dates.Act365F.YearFraction(first, t.date)
	if math.Abs(years) >= maxYears {
		return 0, fmt.Errorf("%s must be within %d years of %v, not %v", name, maxYears, first, t.date)
	}
	return years, nil
}

// Years returns a term in years after first, which is zero if no first date is known.
func Years(a *sdk.Args, term sdk.Param[Term], first dates.Date) (float64, error) {
	return term.Of(a).yearsFrom(term.Name(), first)
}

// AllYears is [Years] for a list.
func AllYears(a *sdk.Args, terms sdk.Param[[]Term], first dates.Date) ([]float64, error) {
	years := make([]float64, len(terms.Of(a)))
	for i, t := range terms.Of(a) {
		var err error
		if years[i], err = t.yearsFrom(terms.Name(), first); err != nil {
			return nil, err
		}
	}
	return years, nil
}
