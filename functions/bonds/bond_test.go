package bonds_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/rates"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func day(iso string) dates.Date { return must(dates.Parse(iso)) }

func semiannual(maturity string, coupon float64) bonds.Bond {
	return bonds.Bond{Maturity: day(maturity), Coupon: coupon, Frequency: 2}
}

// near fails unless got is within tolerance of want, relatively if want is above 1.
func near(t *testing.T, what any, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Fatalf("%+v: got %v, want %v", what, got, want)
	}
}

// A trade is a random bond of any day count, which often matures soon or at a month end.
type trade struct {
	bonds.Bond
	Settlement dates.Date
}

func forRandomTrades(count int, test func(trade, *rand.Rand)) {
	random := rand.New(rand.NewPCG(3, 3))
	for range count {
		settlement := day("2020-01-01") + dates.Date(random.IntN(3000))
		b := bonds.Bond{
			Maturity: settlement + dates.Date(10+random.IntN([]int{400, 18000}[random.IntN(2)])),
			Coupon:   []float64{0, 0.00125, 0.05, 0.6}[random.IntN(4)], Frequency: []int{1, 2, 3, 4, 6, 12}[random.IntN(6)],
			DayCount: dates.DayCount(random.IntN(int(dates.Basis4) + 1)),
		}
		if random.IntN(3) == 0 {
			b.Maturity = b.Maturity.EndOfMonth()
		}
		if random.IntN(4) == 0 {
			b.Issue = settlement - dates.Date(random.IntN(100))
		}
		test(trade{b, settlement}, random)
	}
}

func TestKnownValues(t *testing.T) {
	today := day("2024-10-31")
	negative := semiannual("2042-08-16", 0.0125)
	risk := must(negative.Risk(today, -0.005))
	short, long := semiannual("2032-08-15", 0.05), semiannual("2032-08-15", 0.05)
	short.Issue, long.Issue, long.FirstCoupon = day("2025-03-01"), day("2024-12-26"), day("2025-08-15")
	lastPeriod := bonds.Bond{Maturity: day("2015-10-15"), Coupon: 0.04625, Frequency: 2, DayCount: dates.Basis0}
	for source, c := range map[string][2]float64{
		"QuantLib's price":        {must(negative.Price(today, -0.005)), 132.60856245803672},
		"QuantLib's accrued":      {must(negative.Accrued(today)), 0.258152173913051},
		"QuantLib's duration":     {risk.Duration, 16.266515899683647},
		"QuantLib's convexity":    {risk.Convexity, 289.7829924412782},
		"QuantLib's short first":  {must(short.Price(day("2025-04-10"), 0.042)), 105.01209117520258},
		"QuantLib's long first":   {must(long.Price(day("2025-04-10"), 0.042)), 104.99926065436489},
		"QuantLib's long accrued": {must(long.Accrued(day("2025-04-10"))), 1.4387911361998462},
		"Excel's last period":     {must(lastPeriod.Yield(day("2015-09-21"), 105.124)), -0.6742857854065762},
		"109 days of 182":         {must(semiannual("2024-08-31", 0.0125).Accrued(day("2023-12-18"))), 0.625 * 109 / 182},
	} {
		near(t, source, c[0], c[1], 1e-12)
	}
}

func TestPriceIsTheSumOfDiscountedCashflows(t *testing.T) {
	forRandomTrades(2000, func(b trade, random *rand.Rand) {
		b.DayCount, b.Issue = dates.ActActICMA, 0
		yield := []float64{0, 1e-12, -1e-9, 1e-7, -0.02, 0.05, 3}[random.IntN(7)]
		flows, frequency := must(b.Cashflows(b.Settlement, nil)), float64(b.Frequency)
		previous := b.Maturity.AddMonths(-len(flows) * 12 / b.Frequency)
		if b.Maturity.IsEndOfMonth() {
			previous = previous.EndOfMonth()
		}
		wait, want := float64(flows[0].Date-b.Settlement)/float64(flows[0].Date-previous), 0.0
		for i, flow := range flows {
			want += flow.Total * math.Exp(-(wait+float64(i))*math.Log1p(yield/frequency))
		}
		if len(flows) == 1 {
			want = flows[0].Total / (1 + yield/frequency*wait)
		}
		near(t, b, must(b.DirtyPrice(b.Settlement, yield))/want, 1, 1e-13)
	})
}

func TestYieldInvertsPrice(t *testing.T) {
	forRandomTrades(10000, func(b trade, random *rand.Rand) {
		yield := []float64{0, 1e-10, -0.3, 0.04, 0.45, 2}[random.IntN(6)]
		if price := must(b.Price(b.Settlement, yield)); price > 0 {
			near(t, b, must(b.Yield(b.Settlement, price)), yield, 1e-12)
		}
	})
}

func TestEveryPriceHasAYield(t *testing.T) {
	forRandomTrades(10000, func(b trade, random *rand.Rand) {
		b.DayCount = []dates.DayCount{dates.ActActICMA, dates.Act360}[random.IntN(2)]
		price := math.Pow(10, -8+12*random.Float64())
		yield := must(b.Yield(b.Settlement, price))
		near(t, b, must(b.DirtyPrice(b.Settlement, yield))/(price+must(b.Accrued(b.Settlement))), 1, 1e-11)
	})
}

// On the eve of a coupon, basis 2 has accrued 183 days of 180, and the price is not monotonic in the yield.
func TestYieldWhenMoreThanThePeriodHasAccrued(t *testing.T) {
	b := bonds.Bond{Maturity: day("2030-09-15"), Coupon: 0.08, Frequency: 2, DayCount: dates.Basis2}
	for _, yield := range []float64{-0.1, 0.05, 5, 30} {
		near(t, yield, must(b.Yield(day("2025-09-14"), must(b.Price(day("2025-09-14"), yield)))), yield, 1e-12)
	}
	if yield, err := b.Yield(day("2025-09-14"), 1e-3); err == nil {
		t.Errorf("a price below the least has the yield %v", yield)
	}
}

func TestRiskMatchesFiniteDifferences(t *testing.T) {
	forRandomTrades(2000, func(b trade, random *rand.Rand) {
		const h = 1e-5
		yield := -0.02 + 0.4*random.Float64()
		price := func(shift float64) float64 { return must(b.DirtyPrice(b.Settlement, yield+shift)) }
		risk, fall := must(b.Risk(b.Settlement, yield)), (price(-h)-price(h))/(2*h)
		near(t, b, risk.ModifiedDuration, fall/price(0), 1e-7)
		near(t, b, risk.DV01, fall/1e4, 1e-7)
		near(t, b, risk.Convexity, (price(h)-2*price(0)+price(-h))/(h*h*price(0)), 1e-4)
	})
}

func TestCashflowRiskMatchesFiniteDifferences(t *testing.T) {
	const rate, h = 0.12, 1e-4
	flows := rates.Cashflows{Amounts: []float64{5, -3, 5, 105}, Times: []float64{0.5, 1, 1.5, 7}}
	for _, c := range []rates.Compounding{rates.Simple, rates.Annual, rates.Monthly, rates.Continuous} {
		value := func(shift float64) float64 { return must(flows.NPV(rate+shift, c)) }
		near(t, c, must(bonds.Convexity(flows, rate, c)), (value(h)-2*value(0)+value(-h))/(h*h*value(0)), 1e-6)
		if c > 0 {
			near(t, c, must(bonds.Duration(flows, rate, c))/(1+rate/float64(c)), (value(-h)-value(h))/(2*h*value(0)), 1e-6)
		}
	}
}

func TestYieldToWorst(t *testing.T) {
	b, today := semiannual("2035-01-15", 0.08), day("2025-01-15")
	for _, c := range []struct {
		price float64
		calls []bonds.Call
		want  bonds.Workout
	}{
		{100, []bonds.Call{{day("2024-01-15"), 1}, {day("2030-01-15"), 101}}, bonds.Workout{0.08, b.Maturity}},
		// 100 = 4/1.03 + (4 + 97.97)/1.03².
		{100, []bonds.Call{{day("2030-01-15"), 100}, {day("2026-01-15"), 97.97}}, bonds.Workout{0.06, day("2026-01-15")}},
		// Within the running period, after 90 days of 181.
		{101, []bonds.Call{{day("2025-04-15"), 100}}, bonds.Workout{((100+4*90/181.)/101 - 1) * 2 * 181 / 90, day("2025-04-15")}},
		// Half way through the second period.
		{4/1.02 + 102/math.Pow(1.02, 1.5), []bonds.Call{{day("2025-10-15"), 100}}, bonds.Workout{0.04, day("2025-10-15")}},
	} {
		got := must(b.YieldToWorst(today, c.price, c.calls))
		near(t, c, got.Yield, c.want.Yield, 1e-14)
		near(t, c, float64(got.Date), float64(c.want.Date), 0)
	}
}

// On 30/360 the whole period has accrued by 31 July.
func TestACallThatGainsInNoTimeIsNotTheWorst(t *testing.T) {
	b := bonds.Bond{Maturity: day("2035-02-01"), Coupon: 0.05, Frequency: 2, DayCount: dates.Thirty360}
	today, calls := day("2025-07-31"), []bonds.Call{{day("2025-08-01"), 100}}
	near(t, b, must(b.YieldToWorst(today, 98, calls)).Yield, must(b.Yield(today, 98)), 0)
	if got, err := b.YieldToWorst(today, 102, calls); err == nil {
		t.Errorf("a loss in no time gave %+v", got)
	}
}

func TestAmortization(t *testing.T) {
	b := bonds.Bond{Maturity: day("2027-01-15"), Coupon: 0.08, Frequency: 2, DayCount: dates.Thirty360}
	got := must(b.Cashflows(day("2025-08-01"), []bonds.Repayment{{day("2026-04-15"), 30}, {day("2024-01-15"), 20}, {day("2026-01-15"), 10}}))
	want := []bonds.Cashflow{
		{day("2026-01-15"), 3.2, 10, 13.2, 70},
		{day("2026-04-15"), 0, 30, 30, 40},
		{day("2026-07-15"), 0.6 + 1.6, 0, 2.2, 40},
		{day("2027-01-15"), 1.6, 40, 41.6, 0},
	}
	near(t, got, float64(len(got)), float64(len(want)), 0)
	for i, w := range want {
		g := got[i]
		near(t, g, math.Abs(float64(g.Date-w.Date))+math.Abs(g.Interest-w.Interest)+math.Abs(g.Principal-w.Principal)+
			math.Abs(g.Total-w.Total)+math.Abs(g.Outstanding-w.Outstanding), 0, 1e-13)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	errOf := func(_ any, err error) error { return err }
	b, today := semiannual("2030-01-15", 0.05), day("2025-03-01")
	with := func(change func(*bonds.Bond)) error {
		changed := b
		change(&changed)
		return errOf(changed.Price(today, 0.05))
	}
	for mention, err := range map[string]error{
		"maturity must be after": errOf(b.Price(b.Maturity, 0.05)),
		"settlement must be":     errOf(b.Price(0, 0.05)),
		"yield must be above -2": errOf(b.Price(today, -2)),
		"yield must be a finite": errOf(b.Risk(today, math.NaN())),
		"price must be above 0":  errOf(b.Yield(today, -3)),
		"frequency":              with(func(b *bonds.Bond) { b.Frequency = 0 }),
		"daycount must":          with(func(b *bonds.Bond) { b.DayCount = 99 }),
		"before issue":           with(func(b *bonds.Bond) { b.Issue = today + 1 }),
		"issue is needed":        with(func(b *bonds.Bond) { b.FirstCoupon = day("2025-07-15") }),
		"such as 2025-07-15":     with(func(b *bonds.Bond) { b.Issue, b.FirstCoupon = today, day("2025-08-01") }),
		"leaves no time":         errOf(bonds.Bond{Maturity: day("2025-03-31"), Frequency: 2, DayCount: dates.Thirty360}.Yield(day("2025-03-30"), 99)),
		"call_dates":             errOf(b.YieldToWorst(today, 100, []bonds.Call{{b.Maturity + 1, 100}})),
		"at most 100":            errOf(b.Cashflows(today, []bonds.Repayment{{today, 60}, {b.Maturity, 60}})),
		"repays 1, not 100":      errOf(b.Cashflows(today, []bonds.Repayment{{today + 9, 0.5}, {b.Maturity, 0.5}})),
		"no cash flows":          errOf(b.Cashflows(today, []bonds.Repayment{{day("2025-01-15"), 100}})),
		"curve's first date":     errOf(b.CurvePrice(rates.Flat(0.03).Dated(today+1), today, 0)),
		"worth 0":                errOf(bonds.Duration(rates.Cashflows{Amounts: []float64{-100, 110}}, 0.1, rates.Annual)),
		"values sum to 0":        errOf(bonds.PortfolioDuration([]float64{0.1, 0.2, -0.3}, []float64{1, 2, 3})),
		"discount_rate":          errOf(bonds.BillPrice(today, today+180, 4.2)),
		"within a year":          errOf(bonds.BillYield(today, b.Maturity, 80)),
		"discount_margin":        errOf(bonds.Floater{Maturity: b.Maturity, Frequency: 4}.Price(rates.Flat(0), today, -5)),
		"after delivery":         errOf(bonds.Carry{b, today, b.Maturity, 100, 1}.FuturesPrice(0.03)),
		"for a rate":             errOf(bonds.Carry{b, today, today, 100, 1}.ImpliedRepo(100)),
	} {
		if err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("got %v, want an error with %q", err, mention)
		}
	}
}

func TestYieldTakesNoMemory(t *testing.T) {
	b, today := semiannual("2045-02-15", 0.04), day("2025-01-15")
	if count := testing.AllocsPerRun(10, func() { must(b.Yield(today, 93)) }); count != 0 {
		t.Errorf("a yield allocates %v times", count)
	}
}

func BenchmarkYield(b *testing.B) {
	today, i := day("2025-01-15"), 0
	for b.Loop() {
		must(bonds.Bond{Maturity: today + dates.Date(400+35*i), Coupon: 0.04, Frequency: 2}.Yield(today, float64(90+i%20)))
		i = (i + 1) % 300
	}
}
