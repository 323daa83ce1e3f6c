package rates_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/abaco/functions/rates"
)

// withRoots returns yearly amounts whose rates of return are exactly those.
func withRoots(irrs ...float64) rates.Cashflows {
	amounts := []float64{-1}
	for _, irr := range irrs {
		amounts = append(amounts, 0)
		for i := len(amounts) - 1; i > 0; i-- {
			amounts[i] -= (1 + irr) * amounts[i-1]
		}
	}
	return rates.Cashflows{Amounts: amounts}
}

func TestIRRsFindsEveryRoot(t *testing.T) {
	for _, want := range [][]float64{
		{0}, {0.1, 0.2}, {0, 1, 2}, {-0.999999, 0.05, 1e6}, {0.1, 0.10001}, {0.1, 0.1}, {0, 0}, {0, 0, 0}, {0.25, 0.25, 0.25, 3},
		{-0.5, -0.25, 0.25, 0.5, 1, 2, 4, 8},
	} {
		got, want := must(withRoots(want...).IRRs(t.Context(), rates.Annual)), slices.Compact(want)
		if len(got) != len(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		for i := range want {
			near(t, want, got[i], want[i], 1e-9*(1+want[i]))
		}
	}
}

// Each change of sign that a scan of the present value sees must hold a root, and each root must be one.
func TestIRRsAgreesWithAScan(t *testing.T) {
	r := seeded()
	for i := range 300 {
		var flows rates.Cashflows
		for range 2 + r.IntN(12) {
			flows.Amounts, flows.Times = append(flows.Amounts, r.NormFloat64()), append(flows.Times, r.between(0, 10))
		}
		compounding := compoundings[i%len(compoundings)]
		roots, _ := flows.IRRs(t.Context(), compounding)
		npv := func(rate float64) float64 { return must(flows.NPV(rate, compounding)) }
		for lo := -0.09; lo < 2; lo += 0.02 {
			inside := 0
			for _, root := range roots {
				if root > lo && root <= lo+0.02 {
					inside++
					near(t, flows, npv(root), 0, 1e-12)
				}
			}
			if crosses := npv(lo)*npv(lo+0.02) < 0; crosses != (inside%2 == 1) {
				t.Fatalf("%v, compounding %v: roots %v disagree with the signs at %v", flows, compounding, roots, lo)
			}
		}
	}
}

func TestIRRAtTheExtremes(t *testing.T) {
	irr := func(amounts, times []float64) float64 {
		return must(rates.Cashflows{Amounts: amounts, Times: times}.IRR(t.Context(), rates.Annual))
	}
	near(t, "79 digits", irr([]float64{345, -565}, []float64{0, 1.0 / 365})/math.Pow(565.0/345, 365), 1, 1e-12)
	near(t, "near -100%", irr([]float64{-1e12, 1}, nil), 1e-12-1, 1e-15)
	near(t, "nearest to 10%", irr(withRoots(-0.2, 0.45).Amounts, nil), 0.45, 1e-13)
	near(t, "noise that cancels", irr([]float64{0.1, 0.2, -0.3, -1, 2}, []float64{0, 0, 0, 1, 2}), 1, 1e-14)

	overflow := rates.Cashflows{Amounts: []float64{-1, 100}, Times: []float64{0, 1.0 / 365}}
	refuses(t, "continuous", failure(overflow.IRR(t.Context(), rates.Annual)))
	refuses(t, "amounts", failure(rates.Cashflows{Amounts: []float64{1, 2}}.IRR(t.Context(), rates.Annual)))
	refuses(t, "every rate", failure(rates.Cashflows{Amounts: []float64{-1, 2, -1.0001}}.IRR(t.Context(), rates.Annual)))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := withRoots(0.1, 0.2, 0.3).IRR(ctx, rates.Annual); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func TestPayback(t *testing.T) {
	payback := func(rate float64, amounts ...float64) (float64, error) {
		return rates.Cashflows{Amounts: amounts}.Payback(rate, rates.Annual)
	}
	near(t, "interpolated", must(payback(0, -100, 40, 40, 40)), 2.5, 1e-15)
	near(t, "just reached", must(payback(0.1, -100, 0, 121)), 2, 1e-14)
	near(t, "late start", must(payback(0, 0, -100, 0, 200)), 2.5, 1e-15)
	near(t, "no outlay", must(payback(0, 5, 5)), 0, 0)
	refuses(t, "never", failure(payback(0.1, -100, 50, 50)))
}
