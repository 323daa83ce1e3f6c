package params

import (
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/sdk"
)

// Day counts, with no default of their own. Only coupon periods give ACT/ACT ICMA a meaning.
var (
	DayCount       = dayCount()
	CouponDayCount = dayCount(sdk.Word(dates.ActActICMA.String(), dates.ActActICMA, "ACT/ACT ISMA", "ACTUAL/ACTUAL ICMA"))
)

func dayCount(first ...sdk.Choice[dates.DayCount]) sdk.Param[dates.DayCount] {
	word := func(count dates.DayCount, aliases ...string) sdk.Choice[dates.DayCount] {
		return sdk.Word(count.String(), count, aliases...)
	}
	return sdk.Keyword("daycount", "How days are counted: a convention's name, or Excel's basis from 0 to 4.", append(first,
		word(dates.Act360, "ACTUAL/360"),
		word(dates.Act365F, "ACT/365 FIXED", "ACTUAL/365F", "ACTUAL/365 FIXED"),
		word(dates.ActActISDA, "ACTUAL/ACTUAL ISDA"),
		word(dates.Thirty360, "BOND BASIS"),
		word(dates.Thirty360US, "30U/360"),
		word(dates.ThirtyE360, "EUROBOND BASIS"),
		word(dates.NL365),
	)...).OrNumber("Excel's basis from 0 to 4", func(basis float64) (dates.DayCount, bool) {
		return dates.Basis0 + dates.DayCount(basis), basis >= 0 && basis <= 4 && basis == math.Trunc(basis)
	})
}
