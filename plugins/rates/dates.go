package rates

import (
	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	givenDate = params.Date("date", "A date: a spreadsheet's own, or text such as 2025-03-04.")
	startDate = params.Date("start", "The first date.")
	endDate   = params.Date("end", "The last date.")

	weekendsOnly = params.Calendar.Default("WEEKENDS")
	endOfMonth   = sdk.Bool("end_of_month", "Whether a date at the end of its month leads to other month ends.").Default(false)
	dateTenor    = sdk.Custom("tenor", "A count and a unit, such as 10D, 2W, 6M, -1Y, or 2BD for business days.", sdk.KindText, parseDateTenor)
	immCount     = sdk.Integer("count", "Which IMM date: 1 is the next.").AtLeast(1).Default(1)

	scheduleFrequency = sdk.Number("frequency", "Periods a year: 1, 2, 3, 4, 6, 12, 13, 26 or 52, or 0.5 for two years.").Above(0)
	scheduleStub      = sdk.Keyword("stub", "Where the time left over from whole periods goes, and whether it joins its neighbour (long).",
		sdk.Word("short first", dates.ShortFirst),
		sdk.Word("long first", dates.LongFirst),
		sdk.Word("short last", dates.ShortLast),
		sdk.Word("long last", dates.LongLast),
	).Default("short first")
)

var dateFunctions = []sdk.Function{{
	Name:    "YEAR_FRACTION",
	Summary: "Years between two dates under a day count.",
	Details: "It is negative when end is earlier. Bases 0 to 4 give the results of Excel's YEARFRAC, which are never negative.",
	Params:  sdk.Params{startDate, endDate, params.DayCount.Default("ACT/365F")},
	Example: `YEAR_FRACTION("2025-01-15", "2025-07-31", "30/360")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return params.DayCount.Of(a).YearFraction(startDate.Of(a), endDate.Of(a)), nil
	}),
}, {
	Name:    "IS_BUSINESS_DAY",
	Summary: "Whether a calendar is open on a date.",
	Details: "A market's calendar runs to 2150 on today's rules. Outside its years the result is #NUM!; WEEKENDS and a range of dates hold for all years.",
	Params:  sdk.Params{givenDate, params.Calendar},
	Example: `IS_BUSINESS_DAY("2025-05-05", "TARGET+LONDON")`,
	Body: sdk.Value(func(a *sdk.Args) (bool, error) {
		return calendarAt(a, givenDate.Of(a)).IsBusinessDay(givenDate.Of(a))
	}),
}, {
	Name:    "ADJUST_DATE",
	Summary: "A date, moved to a business day if it is not one.",
	Params:  sdk.Params{givenDate, params.Calendar, params.Roll},
	Example: `ADJUST_DATE("2025-05-31", "TARGET")`,
	Body: sdk.Value(func(a *sdk.Args) (dates.Date, error) {
		return calendarAt(a, givenDate.Of(a)).Adjust(givenDate.Of(a), params.Roll.Of(a))
	}),
}, {
	Name:    "ADD_TENOR",
	Summary: "The business day that lies a tenor after a date.",
	Details: "A month that is too short gives its last day. With end_of_month, the last business day of a month leads to that of another.",
	Params:  sdk.Params{givenDate, dateTenor, weekendsOnly, params.Roll, endOfMonth},
	Example: `ADD_TENOR("2025-01-31", "6M", "LONDON")`,
	Body: sdk.Value(func(a *sdk.Args) (dates.Date, error) {
		moved, err := calendarAt(a, givenDate.Of(a)).Add(givenDate.Of(a), dateTenor.Of(a), params.Roll.Of(a), endOfMonth.Of(a))
		if err == nil {
			warnIfUnconfirmed(a, moved)
		}
		return moved, err
	}),
}, {
	Name:    "BUSINESS_DAYS",
	Summary: "Number of business days from start, which counts, to end, which does not.",
	Details: "It is negative when end is earlier. Excel's NETWORKDAYS counts both ends.",
	Params:  sdk.Params{startDate, endDate, params.Calendar},
	Example: `BUSINESS_DAYS("2025-01-01", "2026-01-01", "BRAZIL")`,
	Body: sdk.Value(func(a *sdk.Args) (int, error) {
		return calendarAt(a, min(startDate.Of(a), endDate.Of(a))).BusinessDays(startDate.Of(a), endDate.Of(a))
	}),
}, {
	Name:    "CALENDAR_HOLIDAYS",
	Summary: "The weekdays on which a calendar is closed, from start to end inclusive.",
	Params:  sdk.Params{params.Calendar, startDate, endDate},
	Example: `CALENDAR_HOLIDAYS("NYSE", "2025-01-01", "2025-12-31")`,
	Body: sdk.Rows("date, name", func(a *sdk.Args) ([]dates.Holiday, error) {
		return calendarAt(a, startDate.Of(a)).Holidays(startDate.Of(a), endDate.Of(a))
	}),
}, {
	Name:    "DATE_SCHEDULE",
	Summary: "The adjusted periods from start to end.",
	Details: "Periods count back from end when the stub comes first, and on from start when it comes last.",
	Params:  sdk.Params{startDate, endDate, scheduleFrequency, weekendsOnly, params.Roll, scheduleStub, endOfMonth},
	Example: `DATE_SCHEDULE("2025-01-15", "2027-03-15", 2, "TARGET")`,
	Body:    sdk.Rows("start, end", schedulePeriods),
}, {
	Name:    "IMM_DATE",
	Summary: "A quarterly IMM date after a date: the third Wednesday of March, June, September or December.",
	Params:  sdk.Params{givenDate, immCount},
	Example: `IMM_DATE("2025-01-15", 2)`,
	Body:    sdk.Value(func(a *sdk.Args) (dates.Date, error) { return dates.IMM(givenDate.Of(a), immCount.Of(a)) }),
}}

// calendarAt returns the calendar, for use from that date on.
func calendarAt(a *sdk.Args, earliest dates.Date) dates.Calendar {
	warnIfUnconfirmed(a, earliest)
	return params.Calendar.Of(a)
}

func warnIfUnconfirmed(a *sdk.Args, d dates.Date) {
	if params.Calendar.Of(a).Unconfirmed(d) {
		a.Warn(params.Calendar, "the holidays of %d follow the usual practice, and a day or two may differ from that year's decree; "+
			"to be sure, give a range of holiday dates", d.Year())
	}
}

func parseDateTenor(c value.Cell) (dates.Tenor, error) {
	tenor, err := dates.ParseTenor(c.Text)
	if err != nil && value.FromError(err).Code == value.CodeValue {
		return tenor, sdk.Expected("whole days, weeks, months or years, such as 2BD, 10D, 2W, 6M or 10Y", c)
	}
	return tenor, err
}

type datePeriod struct{ Start, End dates.Date }

func schedulePeriods(a *sdk.Args) ([]datePeriod, error) {
	period, err := dates.Every(scheduleFrequency.Of(a))
	if err != nil {
		return nil, err
	}
	bounds, err := dates.Schedule{
		Start: startDate.Of(a), End: endDate.Of(a), Period: period,
		Calendar: calendarAt(a, startDate.Of(a)), Roll: params.Roll.Of(a), Stub: scheduleStub.Of(a), EndOfMonth: endOfMonth.Of(a),
	}.Dates()
	if err != nil {
		return nil, err
	}
	periods := make([]datePeriod, len(bounds)-1)
	for i := range periods {
		periods[i] = datePeriod{bounds[i], bounds[i+1]}
	}
	return periods, nil
}
