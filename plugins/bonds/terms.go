package bonds

import (
	"math"
	"slices"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

// The terms of a bond and its quote.
var (
	settlement = params.Date("settlement", "Date on which the buyer pays and interest stops accruing to the seller.")
	maturity   = params.Date("maturity", "Date of the last payment. Coupon dates count back from it.")
	coupon     = params.Decimal("coupon", "Yearly coupon rate: 0.05 is 5%.").AtLeast(0)
	yield      = params.Decimal("yield", "Yield to maturity, compounded at the coupon frequency and simple in the last period.")
	price      = sdk.Number("price", "Clean price per 100 of face.").Above(0)
	frequency  = sdk.Integer("frequency", "Coupons a year: 1, 2, 3, 4, 6 or 12.").Default(2)
	dayCount   = params.CouponDayCount.Default("ACT/ACT ICMA")
	redemption = sdk.Number("redemption", "Amount repaid at maturity, per 100 of face.").Above(0).Default(100)

	issue       = params.Date("issue", "Date from which the first coupon accrues, if its period is short or long.").Optional()
	firstCoupon = params.Date("first_coupon", "Date of the first coupon. Left out, it is the first coupon date after issue.").Optional()
)

// regularBond reads maturity, coupon, frequency and daycount.
func regularBond(a *sdk.Args) bonds.Bond {
	return bonds.Bond{Maturity: maturity.Of(a), Coupon: coupon.Of(a), Frequency: frequency.Of(a), DayCount: dayCount.Of(a)}
}

// issuedBond also reads issue and first_coupon.
func issuedBond(a *sdk.Args) bonds.Bond {
	b := regularBond(a)
	b.Issue, b.FirstCoupon = issue.Of(a), firstCoupon.Of(a)
	return b
}

// fullBond also reads redemption.
func fullBond(a *sdk.Args) bonds.Bond {
	b := issuedBond(a)
	b.Redemption = redemption.Of(a)
	return b
}

// overBonds is the body for columns of a function of [fullTerms]. It leaves
// to the body for one row those that fail, and those that [atYield] may warn of.
func overBonds(a *sdk.Args, quote sdk.Param[float64], f func(bonds.Bond, dates.Date, float64) (float64, error), out []float64) error {
	todays, maturities, coupons, quotes := settlement.Column(a), maturity.Column(a), coupon.Column(a), quote.Column(a)
	frequencies, dayCounts, redemptions := frequency.Column(a), dayCount.Column(a), redemption.Column(a)
	issues, firstCoupons := issue.Column(a), firstCoupon.Column(a)
	for i := range out {
		if err := a.Context().Err(); err != nil {
			return err
		}
		x, err := f(bonds.Bond{
			Maturity: maturities[i], Coupon: coupons[i], Frequency: frequencies[i], DayCount: dayCounts[i],
			Redemption: redemptions[i], Issue: issues[i], FirstCoupon: firstCoupons[i],
		}, todays[i], quotes[i])
		if out[i] = x; err != nil || maturities[i]-todays[i] <= lastDays {
			out[i] = math.NaN()
		}
	}
	return nil
}

func fullTerms(quote sdk.AnyParam) sdk.Params {
	return sdk.Params{settlement, maturity, coupon, quote, frequency, dayCount, redemption, issue, firstCoupon}
}

const lastDays = 14 // No day count misses by more than a week.

// atYield returns b for a call that takes or gives a yield to its maturity or to calls. It warns if
// one of those is the next payment, and the day count misses the time to it by more than half.
func atYield(a *sdk.Args, b bonds.Bond, calls ...dates.Date) bonds.Bond {
	today := settlement.Of(a)
	if b.DayCount == dates.ActActICMA || len(calls) == 0 && b.Maturity-today > lastDays {
		return b
	}
	date, years, err := b.NextCoupon(today)
	days := float64(date - today)
	if err == nil && (date == b.Maturity || slices.Contains(calls, date)) && math.Abs(365*years-days) > days/2 {
		a.Warn(dayCount, "%v puts the redemption on %v at %.2g days from settlement, not %v, which distorts yield and risk "+
			"and can reverse their sign; ACT/ACT ICMA counts actual days", b.DayCount, date, 365*years, days)
	}
	return b
}
