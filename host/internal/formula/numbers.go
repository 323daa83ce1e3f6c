package formula

import (
	"math"
	"strconv"
	"strings"
	"time"

	"example.com/abaco/plugins/value"
)

// each returns the body that applies f to every cell. The domain says what f needs for a finite result.
func each(f func(float64) float64, domain string) func(*evaluator, []value.Table) (value.Table, error) {
	op := arithmetic("", func(x, _ float64) float64 { return f(x) }, func(a, _ value.Cell) value.Cell {
		if y := f(a.Number); !math.IsNaN(y) && !math.IsInf(y, 0) {
			return value.Number(y)
		}
		return value.Errorf(value.CodeNum, "%s, not %s", domain, a).Cell()
	})
	return func(e *evaluator, args []value.Table) (value.Table, error) {
		return e.combine(op, args[0], value.New(1, 1))
	}
}

// logarithm is math.Log, which on amd64 is wrong for subnormal numbers.
func logarithm(x float64) float64 {
	if x < 0x1p-1022 {
		return math.Log(x*0x1p54) - 54*math.Ln2
	}
	return math.Log(x)
}

var rounding = arithmetic("", roundTo, func(a, b value.Cell) value.Cell {
	return dateIf(isDate(a), roundTo(a.Number, b.Number))
})

func round(e *evaluator, args []value.Table) (value.Table, error) {
	return e.combine(rounding, args[0], orElse(args[1], value.Number(0)))
}

// roundTo rounds the decimal that a spreadsheet shows, so 2.675 goes up to
// 2.68 although the nearest float64 is a little below the half.
func roundTo(x, digits float64) float64 {
	const exactPowers, shownDigits = 22, 15
	places := int(max(-400, min(digits, 400)))
	if places >= 0 && places <= exactPowers {
		scale := math.Pow10(places)
		scaled := float64(x * scale)
		nearest, size := math.Round(scaled), math.Abs(scaled)
		if 0.5-math.Abs(scaled-nearest) > 1e-13*size || size >= 1e14 && size < 1e15 {
			return nearest / scale
		}
	}
	// Near a half, or at an extreme, work on the digits.
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', shownDigits-1, 64), "e")
	magnitude, _ := strconv.Atoi(exponent)
	kept := magnitude + 1 + places
	switch {
	case kept < 0:
		return 0
	case kept >= shownDigits:
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', min(kept-1, 16), 64), 64)
		return rounded
	}
	figures := strings.Replace(mantissa, ".", "", 1)
	whole, _ := strconv.ParseInt("0"+figures[:kept], 10, 64)
	if figures[kept] >= '5' {
		whole++
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatInt(whole, 10)+"e"+strconv.Itoa(-places), 64) // Infinite if too large.
	return math.Copysign(rounded, x)
}

func date(e *evaluator, args []value.Table) (value.Table, error) {
	const farthest = 4e6 // More days than there are dates.
	early := false
	dates, err := e.broadcast(func(c []value.Cell) value.Cell {
		if instead, ok := numerics(c); !ok {
			return instead
		}
		year, month, day := c[0].Number, c[1].Number, c[2].Number
		if year >= 0 && year < 10000 && math.Abs(month) < farthest && math.Abs(day) < farthest {
			if year < 1900 {
				year, early = year+1900, true
			}
			if d := value.DateOf(time.Date(int(year), time.Month(month), int(day), 0, 0, 0, 0, time.UTC)); isDate(d) {
				return d
			}
		}
		return value.Errorf(value.CodeNum, "DATE(%s, %s, %s) is outside 1900-03-01 to 9999-12-31", c[0], c[1], c[2]).Cell()
	}, args...)
	if early {
		e.warn("DATE counts a year below 1900 from 1900, as Excel does; give all four digits, and the year first")
	}
	return dates, err
}
