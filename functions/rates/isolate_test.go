package rates

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomSum has n daily flows of random sign.
func randomSum(r *rand.Rand, n int, simple bool) discountedSum {
	flows := make([]cashflow, n)
	for i := range flows {
		flows[i] = cashflow{float64(i) / 365, r.NormFloat64()}
	}
	return newDiscountedSum(flows, simple)
}

func TestHalvingAndRolleFindTheSameRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 80 {
		sum := randomSum(r, 20+r.IntN(40), i%4 == 0)
		cuts, ok := sum.halve(t.Context())
		turns, err := sum.turns(t.Context())
		got, want := sum.rootsAmong(cuts), sum.rootsAmong(turns)
		if !ok || err != nil || !slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-9*(1+math.Abs(y)) }) {
			t.Fatalf("sum %d: halving (%v) gives %v, and Rolle's theorem %v, %v", i, ok, got, want, err)
		}
	}
}

func TestHalvingCopesWithTenYearsOfDailyFlows(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for i := range 4 {
		if _, ok := randomSum(r, 3650, i%2 == 0).halve(t.Context()); !ok {
			t.Errorf("sum %d is left to Rolle's theorem, which takes seconds", i)
		}
	}
}

func BenchmarkRootsOfDailyFlows(b *testing.B) {
	sum := randomSum(rand.New(rand.NewPCG(7, 8)), 365, false)
	b.Run("halving", func(b *testing.B) {
		for b.Loop() {
			cuts, _ := sum.halve(b.Context())
			sum.rootsAmong(cuts)
		}
	})
	b.Run("rolle", func(b *testing.B) {
		for b.Loop() {
			turns, _ := sum.turns(b.Context())
			sum.rootsAmong(turns)
		}
	})
}
