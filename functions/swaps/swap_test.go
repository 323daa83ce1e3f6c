package swaps_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/rates"
	"example.com/abaco/functions/swaps"
)

func point(text string) swaps.Point {
	switch {
	case text == "":
		return swaps.Point{}
	case strings.Contains(text, "-"):
		return swaps.Point{Date: must(dates.Parse(text))}
	}
	return swaps.Point{Tenor: must(dates.ParseTenor(text))}
}

func quotesOn(today dates.Date, convention swaps.Convention) swaps.Quotes {
	q := swaps.Quotes{Date: today, Convention: convention, Rates: []float64{0.043, 0.041, 0.0395, 0.039, 0.0385, 0.04, 0.042}}
	for tenor := range strings.FieldsSeq("6M 1Y 18M 2Y 3Y 5Y 10Y") {
		q.Tenors = append(q.Tenors, point(tenor))
	}
	return q
}

func fixingsBefore(today dates.Date) swaps.Fixings {
	fixings := swaps.Fixings{}
	for d := today - 500; d < today; d++ {
		fixings[d] = 0.04 + 0.0001*float64(d%17)
	}
	return fixings
}

// The values are QuantLib 1.44's, from MakeOIS and MakeVanillaSwap on a PiecewiseLogLinearDiscount curve.
func TestValuesMatchQuantLib(t *testing.T) {
	for name, c := range map[string]struct {
		convention, today, start, end string
		want                          float64
	}{
		"spot at a month end":       {"USD-SOFR", "2025-02-26", "", "3Y", -42246.9324},
		"ends on Good Friday":       {"USD-SOFR", "2025-06-10", "2025-01-03", "2026-04-03", 16028.9591},
		"began on Good Friday":      {"USD-SOFR", "2026-04-06", "2026-04-03", "18M", -6617.7213},
		"will begin on Good Friday": {"USD-SOFR", "2025-06-10", "2026-04-03", "2Y", -50558.1117},
		"ended but not yet paid":    {"USD-SOFR", "2025-03-13", "2024-03-12", "2Y", 27129.7170},
		"forward with a stub":       {"EUR-ESTR", "2025-04-16", "1Y", "27M", -47797.3228},
		"valued on a holiday":       {"EUR-ESTR", "2025-12-25", "2025-10-31", "4Y", -21438.7004},
		"from a leap day":           {"GBP-SONIA", "2024-02-29", "", "5Y", 0.0000},
		"pays today":                {"GBP-SONIA", "2025-07-15", "2024-07-15", "3Y", -18870.2098},
		"traded on a Saturday":      {"EUR-EURIBOR-6M", "2025-03-01", "", "4Y", -20456.6979},
		"running with a stub":       {"EUR-EURIBOR-6M", "2025-09-17", "2025-05-30", "2028-08-31", -44502.7243},
	} {
		t.Run(name, func(t *testing.T) {
			q := quotesOn(point(c.today).Date, must(swaps.ConventionNamed(c.convention)))
			swap := swaps.Swap{Convention: q.Convention, Start: point(c.start), End: point(c.end), FixedRate: 0.04, Notional: 1e7}
			of(swap.Value(swaps.Market{Curve: must(q.Curve(t.Context())), Fixings: fixingsBefore(q.Date)})).is(t, c.want, 0.001)
		})
	}
}

func randomQuotes(r *rand.Rand) swaps.Quotes {
	today := dates.New(2021, 1, 1) + dates.Date(r.IntN(2500))
	if r.IntN(2) == 0 {
		today = today.EndOfMonth() - dates.Date(r.IntN(6))
	}
	q := quotesOn(today, swaps.Conventions()[r.IntN(4)])
	level := []float64{-0.046, 0, 0.4}[r.IntN(3)]
	for i := range q.Rates {
		q.Rates[i] += level + 0.0003*r.NormFloat64()
	}
	if q.Interpolation = rates.Interpolation(r.IntN(4)); r.IntN(2) == 0 {
		q.Discount = new(rates.Flat(q.Rates[0] - 0.002))
	}
	return q
}

func TestCurvesRepriceTheirQuotes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 1500 {
		q := randomQuotes(r)
		market := swaps.Market{Curve: must(q.Curve(t.Context())), Discount: q.Discount}
		for i, tenor := range q.Tenors {
			of(swaps.Swap{Convention: q.Convention, End: tenor}.ParRate(market)).is(t, q.Rates[i], 1e-12)
		}
	}
}

func TestRiskMatchesABootstrapPerQuote(t *testing.T) {
	const bump = 1e-8
	r := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		q := randomQuotes(r)
		slices.Reverse(q.Tenors)
		slices.Reverse(q.Rates)
		fixings := fixingsBefore(q.Date)
		swap := swaps.Swap{Convention: q.Convention, Start: swaps.Point{Date: q.Date + dates.Date(r.IntN(900)-400)}, End: point("7Y"), FixedRate: 0.03, Notional: 1e7}
		valueWith := func(i int, change float64) float64 {
			bumped := q
			bumped.Rates = slices.Clone(q.Rates)
			bumped.Rates[i] += change
			return must(swap.Value(swaps.Market{Curve: must(bumped.Curve(t.Context())), Discount: q.Discount, Fixings: fixings}))
		}
		for i, risk := range must(q.Risk(t.Context(), swap, fixings)) {
			of(risk, nil).is(t, (valueWith(i, bump)-valueWith(i, -bump))/(2*bump)*1e-4, 0.005)
		}
	}
}

func TestMarketSwapsNameWhatIsWrong(t *testing.T) {
	q := quotesOn(dates.New(2026, 4, 8), must(swaps.ConventionNamed("USD-SOFR")))
	market := swaps.Market{Curve: must(q.Curve(t.Context())), Fixings: fixingsBefore(q.Date)}
	swap := swaps.Swap{Convention: q.Convention, Start: point("2026-03-02"), End: point("1Y"), Notional: 1}
	want := must(swap.Value(market))
	delete(market.Fixings, dates.New(2026, 4, 3)) // Good Friday
	of(swap.Value(market)).is(t, want, 0)
	delete(market.Fixings, dates.New(2026, 4, 2))
	mentions(t, of(swap.Value(market)).err, "2026-04-02")

	mentions(t, of(swap.Value(swaps.Market{Curve: rates.Flat(0.03)})).err, "dated")
	mentions(t, of(swap.Value(swaps.Market{Curve: market.Curve, Discount: new(market.Curve.Dated(q.Date - 1))})).err, "discount_curve")
	mentions(t, of(swaps.Swap{}.Value(market)).err, "convention")

	q.Rates[5] = 0.9
	_, err := q.Curve(t.Context())
	mentions(t, err, "pillar at 5Y")
	q.Tenors[0] = point("12M")
	_, err = q.Curve(t.Context())
	mentions(t, err, "twice")
}

// At a rate of 0 the fixed leg is nothing, and the floating payments cancel each other.
func TestAQuoteAtOrNearZeroReprices(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for i := range 400 {
		q := quotesOn(point("2020-01-01").Date+dates.Date(r.IntN(700)), swaps.Conventions()[i%4])
		q.Interpolation = rates.Interpolation(i / 4 % 4)
		for j := range q.Rates {
			q.Rates[j] = 0.0005 * r.NormFloat64()
		}
		last := len(q.Rates) - 1
		q.Rates[last] = []float64{0, 1e-9, -1e-7}[i%3]
		curve, err := q.Curve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		of(swaps.Swap{Convention: q.Convention, End: q.Tenors[last]}.ParRate(swaps.Market{Curve: curve})).is(t, q.Rates[last], 1e-12)
	}
}

// On 30E/360 there is no time from the 30th to the 31st.
func TestAQuoteThatAccruesNothingIsRefused(t *testing.T) {
	q := swaps.Quotes{
		Date: dates.New(2025, 10, 28), Convention: must(swaps.ConventionNamed("EUR-EURIBOR-6M")),
		Tenors: []swaps.Point{point("1D"), point("1Y")}, Rates: []float64{0.02, 0.02},
	}
	_, err := q.Curve(t.Context())
	mentions(t, err, "1D")
}
