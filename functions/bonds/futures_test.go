package bonds_test

import (
	"math"
	"testing"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/dates"
)

func TestBillYieldEarnsTheDiscount(t *testing.T) {
	for start, year := range map[string]float64{"2025-01-02": 365, "2023-03-01": 366, "2024-02-28": 366, "2024-02-29": 365} {
		for days := 1.0; days <= 366; days++ {
			for _, rate := range []float64{-0.01, 0, 0.05} {
				maturity := day(start) + dates.Date(days)
				price := must(bonds.BillPrice(day(start), maturity, rate))
				yield := must(bonds.BillYield(day(start), maturity, price))
				near(t, maturity, price*(1+yield*min(days/year, 0.5))*(1+yield*max(days/year-0.5, 0)), 100, 1e-14)
			}
		}
	}
}

// A factor is the price at 6% of a bond whose life is rounded down.
func TestConversionFactorIsAPrice(t *testing.T) {
	first := day("2025-03-01")
	for months := 9; months < 360; months++ {
		for _, rounding := range []bonds.TermRounding{bonds.WholeMonths, bonds.WholeQuarters} {
			rounded := bonds.Bond{Maturity: first.AddMonths(months - months%int(rounding)), Coupon: 0.04375, Frequency: 2, DayCount: dates.Thirty360}
			got := must(bonds.ConversionFactor(0.04375, first.AddMonths(months)+14, first+20, rounding, 0.06))
			near(t, rounded, got, math.Round(100*must(rounded.Price(first, 0.06)))/1e4, 0)
		}
	}
}

func TestCarry(t *testing.T) {
	c := bonds.Carry{
		Bond: semiannual("2044-02-15", 0.045), Settlement: day("2025-01-14"), Delivery: day("2025-06-30"), Price: 96, Factor: 0.8338,
	}
	// 152 days of 184 have accrued. The coupon comes after 32 days, and delivery 135 of 181 days after that.
	dirty, accrued := 96+2.25*152/184, 2.25*135/181
	near(t, "futures", must(c.FuturesPrice(0.04)), ((dirty-2.25*math.Exp(-0.04*32/365))*math.Exp(0.04*167/365)-accrued)/0.8338, 1e-14)
	repo := must(c.ImpliedRepo(116.5))
	near(t, "repo", dirty*(1+repo*167/360), 116.5*0.8338+accrued+2.25*(1+repo*135/360), 1e-14)
}

func TestQuotes(t *testing.T) {
	for quote, want := range map[string]float64{
		"110-16": 110.5, "110-16+": 110.515625, "110-162": 110.5078125, "99'01": 99.03125, "-0-08": -0.25, "100": 100,
	} {
		near(t, quote, must(bonds.Parse32nds(quote)), want, 0)
	}
	for _, quote := range []string{"", "110-", "110-32", "110-168", "110-162+", "110-0016", "110.16", "-", "110--1", "110-+"} {
		if price, err := bonds.Parse32nds(quote); err == nil {
			t.Errorf("%q is %v", quote, price)
		}
	}
	for price := -2.0; price < 2; price += 1.0 / 256 {
		near(t, price, must(bonds.Parse32nds(must(bonds.Format32nds(price-0.001)))), price, 0)
	}
}
