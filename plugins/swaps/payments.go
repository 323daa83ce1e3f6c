package swaps

import (
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/internal/sliver"
	"example.com/abaco/plugins/sdk"
)

// checkPayments warns if counting back from end, which is years away, leaves a whole payment more
// or less than was probably meant. It is for contracts with a period under way.
func checkPayments(a *sdk.Args, today dates.Date, years float64) {
	perYear := frequency.Of(a)
	_, date := end.Of(a).Split()
	if months := 12 / perYear; date != 0 && months == math.Round(months) && months >= 1 && months <= 1200 && years > 0 {
		counted := int(math.Ceil(years*perYear - 1e-9))
		paidOn := func(back int) dates.Date { return date.AddMonths(-back * int(months)) }
		if paidOn(counted-1) <= today || paidOn(counted) > today {
			a.Warn(end, "%v is %.6g years away on ACT/365F, which leaves %d payments, a whole period off the calendar's count; give end as a tenor", date, years, counted)
		}
	} else if days, suspect := sliver.Days(years, perYear); suspect {
		a.Warn(end, "counting back from %.6g years, a whole period ends in %.2g days; if it has ended, give end as a tenor", years, days)
	}
}
