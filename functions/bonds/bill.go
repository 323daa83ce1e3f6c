package bonds

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/rates"
)

// BillPrice returns the price of a bill quoted at a discount rate: 100 × (1 − discountRate × days/360).
func BillPrice(settlement, maturity dates.Date, discountRate float64) (float64, error) {
	if err := cmp.Or(settlement.Check("settlement"), maturity.Check("maturity"), check.Finite("discount_rate", discountRate)); err != nil {
		return 0, err
	}
	if maturity < settlement {
		return 0, checkMaturity(settlement, maturity)
	}
	years := dates.Act360.YearFraction(settlement, maturity)
	if discountRate*years >= 1 {
		return 0, fmt.Errorf("discount_rate must be below %.6g, which takes the whole price, not %v", 1/years, discountRate)
	}
	return check.Result("the price", par-par*discountRate*years)
}

// BillYield returns the US Treasury's coupon-equivalent yield of a bill (31 CFR 356, appendix B).
// The year has 366 days if the one from settlement holds a 29 February. Up to half of it,
// interest is simple; beyond, the first half year's interest earns interest too.
func BillYield(settlement, maturity dates.Date, price float64) (float64, error) {
	if err := cmp.Or(
		settlement.Check("settlement"), maturity.Check("maturity"),
		checkMaturity(settlement, maturity), check.Above("price", price, 0),
	); err != nil {
		return 0, err
	}
	years := float64(maturity-settlement) / float64(settlement.AddMonths(12)-settlement)
	gain := (par - price) / price
	switch {
	case years <= 0.5:
		return check.Result("the yield", gain/years)
	case maturity > settlement.AddMonths(12)+7: // Holidays can stretch a year's bill by some days.
		return 0, fmt.Errorf("maturity must be within a year of settlement (%v), not %v; for a longer term use BOND_YIELD with a coupon of 0",
			settlement, maturity)
	}
	// The root of (1 + y/2)(1 + y(years − ½)) = 1 + gain, in the form that does not cancel.
	return check.Result("the yield", 2*gain/(years+math.Sqrt(years*years+(2*years-1)*gain)))
}

// ZeroPrice returns the price of a zero-coupon bond that pays face after time.
func ZeroPrice(face, rate, time float64, compounding rates.Compounding) (float64, error) {
	if err := cmp.Or(check.Finite("face", face), check.AtLeast("time", time, 0)); err != nil {
		return 0, err
	}
	return rates.PresentValue(face, rate, time, compounding)
}

// ZeroYield is the inverse of [ZeroPrice].
func ZeroYield(face, price, time float64, compounding rates.Compounding) (float64, error) {
	if err := cmp.Or(check.Above("face", face, 0), check.Above("price", price, 0), check.Above("time", time, 0)); err != nil {
		return 0, err
	}
	return rates.ImpliedRate(price, face, time, compounding)
}
