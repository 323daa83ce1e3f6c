// Package sliver spots a whole payment that rounding or leap days have added to a contract.
package sliver

import "math"

// Days returns the days to the first payment when they count back from years, at frequency a year.
// It reports whether they are so few that the payment was probably meant to be today's, and already made.
func Days(years, frequency float64) (days float64, suspect bool) {
	days = 365 * math.Mod(years, 1/frequency)
	const rounding = 1e-6 // In days.
	// Two decimals can be off by 1.8 days, and every fourth year adds a leap day.
	most := min(2+years/4, 365/frequency/10)
	return days, years*frequency > 1 && days > rounding && days < most
}
