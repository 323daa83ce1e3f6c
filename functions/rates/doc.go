// Package rates is the time value of money: interest under any compounding, loans,
// annuities, net present value and internal rates of return, and discount curves.
//
// Rates are decimals and time is in years. No solver takes a guess.
package rates
