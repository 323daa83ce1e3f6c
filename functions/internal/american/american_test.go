package american

import (
	"math"
	"math/rand/v2"
	"testing"
)

// randomPuts returns puts that may be exercised early, over the whole domain.
func randomPuts(count int) (puts []Put) {
	rng := rand.New(rand.NewPCG(1, 2))
	spread := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, rng.Float64()) }
	rate := func() float64 {
		return [...]float64{0, spread(1e-9, 0.01), -spread(1e-4, 0.1), spread(0.001, 0.5), spread(0.01, 0.2), spread(0.01, 0.2)}[rng.IntN(6)]
	}
	for len(puts) < count {
		vol := [...]float64{spread(1e-4, 10), spread(0.05, 1.5)}[rng.IntN(2)]
		if p := (Put{Time: spread(1.0/365, 150), Rate: rate(), Vol: vol, Dividend: rate()}); p.Early() {
			puts = append(puts, p)
		}
	}
	return puts
}

func TestEverySchemeAgreesWithAFinerOne(t *testing.T) {
	finer := newScheme(40, 64, 0, 1e-7)
	used := map[*scheme]int{}
	for _, p := range randomPuts(500) {
		used[p.fixedScheme()]++
		region, err := p.region(finer)
		if err != nil {
			t.Fatal(p, err)
		}
		_, upper, _ := region.Today()
		for _, distance := range []float64{0.002, 0.02, 1} {
			x := upper + distance*region.upper.deviation
			want, errFiner := region.Premium(x)
			got, now, err := p.Premium(x)
			if errFiner != nil || err != nil || now || !(math.Abs(got-want) < 6e-7*max(1, want)) {
				t.Errorf("%+v at %v: got %v, %v, %v, want %v, %v", p, x, got, now, err, want, errFiner)
			}
		}
	}
	if min(used[quick()], used[medium()], used[nil]) < 20 {
		t.Errorf("a scheme was hardly tried: %v", used)
	}
}

// The solver matches only the slope, so the value's meeting the payoff is a separate check.
func TestTheValueMeetsThePayoffAtEachEdge(t *testing.T) {
	cdf := func(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }
	for _, p := range randomPuts(1000) {
		region, err := p.Region()
		if err != nil {
			t.Fatal(p, err)
		}
		lower, upper, open := region.Today()
		for _, x := range []float64{lower, upper} {
			if !open || math.IsInf(x, 0) {
				continue
			}
			deviation := p.Vol * math.Sqrt(p.Time)
			d1 := (x+(p.Rate-p.Dividend)*p.Time)/deviation + deviation/2
			european := math.Exp(-p.Rate*p.Time)*cdf(deviation-d1) - math.Exp(x-p.Dividend*p.Time)*cdf(-d1)
			premium, err := region.Premium(x)
			if miss := european + premium + math.Expm1(x); err != nil || !(math.Abs(miss) < 4e-7) {
				t.Errorf("%+v at %v: misses by %v, %v", p, x, miss, err)
			}
		}
	}
}
