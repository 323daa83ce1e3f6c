package params

import (
	"fmt"
	"math"
	"slices"

	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/sdk"
)

// The parameters of functions that read or make a curve. Copy Curve with As for a second curve.
var (
	Curve = sdk.Table("curve", "A curve's table with its header, as ZERO_CURVE gives it, or one flat continuous rate.", readCurve).Warn(percentCurve)

	Interpolation = sdk.Keyword("interpolation", "How the curve runs between its pillars.",
		sdk.Word(rates.LogLinear.String(), rates.LogLinear),
		sdk.Word(rates.LinearZero.String(), rates.LinearZero),
		sdk.Word(rates.CubicZero.String(), rates.CubicZero),
		sdk.Word(rates.MonotoneConvex.String(), rates.MonotoneConvex),
	).Default(rates.LogLinear.String())
)

// CurveQuotes returns a list of rates that pairs with the list named pillars.
// A blank drops its pillar, and a stray zero gets a warning.
func CurveQuotes(name, help, pillars string) sdk.Param[[]float64] {
	return sdk.List(Decimal(name, help)).QuotesFor(pillars).Warn(strayZero)
}

// strayZero warns of an exact zero whose neighbours are far from zero and on one side
// of it. That is how a missing quote looks once a spreadsheet has done sums on it.
func strayZero(quotes []float64) string {
	const far = 0.005
	for from := 0; from < len(quotes); from++ {
		if quotes[from] != 0 {
			continue
		}
		to := from
		for to < len(quotes) && quotes[to] == 0 {
			to++
		}
		neighbours := slices.Concat(quotes[max(from-1, 0):from], quotes[to:min(to+1, len(quotes))])
		if len(neighbours) > 0 && (slices.Min(neighbours) > far || slices.Max(neighbours) < -far) {
			return fmt.Sprintf("a quote is exactly zero beside one of %.6g; if it is missing, leave its cell blank", neighbours[0])
		}
		from = to
	}
	return ""
}

// percentCurve warns of a flat rate, or of discount factors, that look like percentages.
func percentCurve(curve rates.Curve) string {
	const largestLikelyDiscount = 10
	times := curve.Times()
	if rate, err := curve.Zero(1, rates.Continuous); err == nil && math.Abs(rate) > 1 && slices.Equal(times, []float64{1}) {
		return fmt.Sprintf("a flat rate of %.10g means %.10g%%; if that is a percentage, write %.10g%% or %.10g", rate, 100*rate, rate, rate/100)
	}
	if first := curve.Discount(times[0]); first > largestLikelyDiscount {
		return fmt.Sprintf("the first discount is %.10g, the value today of 1; if the discounts are per 100, divide them by 100", first)
	}
	return ""
}
