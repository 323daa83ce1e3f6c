package params

import (
	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// Which days are business days, and where the others go.
var (
	Calendar = sdk.Custom("calendar",
		calendarNames+"; several joined with +; or a range of holiday dates.", sdk.KindText, parseCalendar,
	).OrDates(func(serials []int) (dates.Calendar, error) {
		holidays := make([]dates.Date, len(serials))
		for i, serial := range serials {
			holidays[i] = dates.Date(serial)
		}
		return dates.NewCalendar(holidays...), nil
	})

	Roll = sdk.Keyword("roll", "Where a date goes when it is not a business day. A modified roll stays in the month.",
		sdk.Word("unadjusted", dates.Unadjusted, "none"),
		sdk.Word("following", dates.Following, "f"),
		sdk.Word("modified following", dates.ModifiedFollowing, "modifiedfollowing", "mf"),
		sdk.Word("preceding", dates.Preceding, "p"),
		sdk.Word("modified preceding", dates.ModifiedPreceding, "modifiedpreceding", "mp"),
	).Default("modified following")
)

const calendarNames = "WEEKENDS, TARGET, USGS, USFED, NYSE, LONDON, TOKYO, ZURICH, TORONTO, SYDNEY, MADRID, MEXICO or BRAZIL"

func parseCalendar(c value.Cell) (dates.Calendar, error) {
	calendar, err := dates.ParseCalendar(c.Text)
	if err != nil {
		return calendar, sdk.Expected(calendarNames+", several joined with +, or a range of holiday dates", c)
	}
	return calendar, nil
}
