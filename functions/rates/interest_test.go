package rates_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/rates"
)

var compoundings = []rates.Compounding{rates.Simple, rates.Continuous, rates.Annual, rates.Monthly, rates.Daily, 0.5, 365.0 / 30}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func failure[T any](_ T, err error) error { return err }

func near(t *testing.T, what any, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%+v: got %v, want %v within %g", what, got, want, tolerance)
	}
}

func refuses(t *testing.T, mentions string, err error) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), mentions) {
		t.Errorf("got %v, want an error that mentions %q", err, mentions)
	}
}

type random struct{ *rand.Rand }

func seeded() random { return random{rand.New(rand.NewPCG(1, 2))} }

func (r random) between(lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }

func TestGrowthFollowsItsDefinition(t *testing.T) {
	near(t, "simple", must(rates.FutureValue(100, 0.04, 2, rates.Simple)), 108, 1e-13)
	for _, c := range []rates.Compounding{rates.Simple, rates.Monthly} {
		near(t, "all lost", must(rates.FutureValue(100, must(rates.ImpliedRate(100, 0, 2, c)), 2, c)), 0, 0)
	}
	near(t, "quarterly", must(rates.FutureValue(100, 0.04, 0.5, rates.Quarterly)), 102.01, 1e-13)
	near(t, "continuous", must(rates.PresentValue(math.E, 0.1, 10, rates.Continuous)), 1, 1e-15)
	near(t, "forward", must(rates.ForwardRate(0.1, 1, 0.21, 2, rates.Annual)), 0.331, 1e-15)
	near(t, "effective", must(rates.EffectiveRate(must(rates.PeriodRate(0.2, 180, 360)), 180, 360)), 0.21, 1e-15)
	near(t, "rolled over", must(rates.Rollover(100, []float64{0.1, 0.2}, true)), 132, 1e-13)
	near(t, "paid out", must(rates.Rollover(100, []float64{0.1, 0.2}, false)), 130, 1e-13)
	near(t, "zero time", must(rates.Convert(0.05, rates.Simple, rates.Continuous, 0)), 0.05, 0)
	near(t, "total loss", must(rates.ImpliedRate(100, 0, 2, rates.Annual)), -1, 0)
}

func TestEquivalentRatesGrowAlike(t *testing.T) {
	r := seeded()
	for range 100 {
		rate, time := r.between(-0.03, 0.6), r.between(0.01, 30)
		for _, from := range compoundings {
			future := must(rates.FutureValue(1, rate, time, from))
			for _, to := range compoundings {
				converted := must(rates.Convert(rate, from, to, time))
				near(t, "growth", must(rates.PresentValue(future, converted, time, to)), 1, 1e-13)
				near(t, "round trip", must(rates.Convert(converted, to, from, time)), rate, 1e-14)
			}
			near(t, "implied", must(rates.ImpliedRate(1, future, time, from)), rate, 1e-13)
		}
	}
}

func TestAnnuitiesAreTheirSums(t *testing.T) {
	r := seeded()
	for i := range 400 {
		a := rates.Annuity{Payment: 10, PeriodRate: r.between(-0.2, 0.3), Growth: r.between(-0.2, 0.3), Periods: float64(r.IntN(60)), Due: i%2 == 0}
		if i%3 == 0 {
			a.Growth = a.PeriodRate + 1e-13*float64(i%9)
		}
		want := 0.0
		for k := range int(a.Periods) {
			want += 10 * math.Pow((1+a.Growth)/(1+a.PeriodRate), float64(k))
		}
		if !a.Due {
			want /= 1 + a.PeriodRate
		}
		near(t, a, must(a.PresentValue()), want, 1e-13*want)
		want *= math.Pow(1+a.PeriodRate, a.Periods)
		near(t, a, must(a.FutureValue()), want, 1e-13*want)
	}
}

func TestLoansInvertAndAmortise(t *testing.T) {
	r := seeded()
	for i := range 300 {
		loan := rates.Loan{Principal: 1e5, Rate: []float64{0, 1e-12, r.between(-0.3, 0), r.between(0, 3)}[i%4], Periods: float64(1 + r.IntN(480)), Frequency: 12}
		near(t, loan, must(loan.ImpliedRate(must(loan.Payment()))), loan.Rate, 1e-13)
		near(t, loan, must(loan.APR(0, 0)), math.Pow(1+loan.Rate/12, 12)-1, 1e-12)
		balance := loan.Principal
		for _, row := range must(loan.Schedule(rates.System(i % 3))) {
			near(t, row, row.Interest+row.Principal, row.Payment, 1e-9)
			near(t, row, balance-row.Principal, row.Balance, 1e-9)
			balance = row.Balance
		}
		near(t, "last balance", balance, 0, 0)
	}
}

func TestInterestRefusesBadInput(t *testing.T) {
	loan := rates.Loan{Principal: 100, Rate: 0.1, Periods: 1e9, Frequency: 12}
	refuses(t, "rate must be above -1", failure(rates.FutureValue(1, -1.5, 1, rates.Annual)))
	refuses(t, "compounding", failure(rates.FutureValue(1, 0.1, 1, 0)))
	refuses(t, "too large", failure(rates.FutureValue(1, 10, 900, rates.Continuous)))
	refuses(t, "amount", failure(rates.PresentValue(math.NaN(), 0.1, 1, rates.Annual)))
	refuses(t, "same sign", failure(rates.ImpliedRate(-1, 2, 1, rates.Annual)))
	refuses(t, "time2", failure(rates.ForwardRate(0.1, 2, 0.1, 2, rates.Annual)))
	refuses(t, "earnings", failure(rates.PriceEarnings(10, 0)))
	refuses(t, "limit", failure(loan.Schedule(rates.French)))
	refuses(t, "upfront_fee", failure(loan.APR(100, 0)))
	refuses(t, "growth", failure(rates.Annuity{Payment: 1, Periods: math.Inf(1)}.PresentValue()))
}
