package dates_test

import (
	"fmt"
	"time"

	"example.com/abaco/functions/dates"
)

func ExampleDayCount_YearFraction() {
	start, end := dates.New(2017, time.March, 1), dates.New(2017, time.September, 1)
	fmt.Printf("%.4f %.4f\n", dates.Thirty360.YearFraction(start, end), dates.Act360.YearFraction(start, end))
	// Output: 0.5000 0.5111
}

func ExampleCalendar_Holidays() {
	fmt.Println(dates.TARGET.Join(dates.London).Holidays(dates.New(2023, time.May, 1), dates.New(2023, time.May, 10)))
	// Output: [{2023-05-01 Labour Day; Early May bank holiday} {2023-05-08 Coronation of Charles III}] <nil>
}

func ExampleSchedule() {
	fmt.Println(dates.Schedule{
		Start: dates.New(2024, time.September, 23), End: dates.New(2025, time.November, 23),
		Period: dates.Tenor{Months: 6}, Calendar: dates.TARGET, Roll: dates.ModifiedFollowing,
	}.Dates())
	// Output: [2024-09-23 2024-11-25 2025-05-23 2025-11-24] <nil>
}
