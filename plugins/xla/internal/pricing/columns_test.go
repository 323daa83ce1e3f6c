package pricing

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/xla/internal/device/devicetest"
)

// A market draws the terms of an option. Each test takes the device's own answers, before Go fills in the rest.
type market struct {
	name       string
	leastShare float64 // Of the rows that the device must do itself.
	draw       func(between func(lo, hi float64) float64) options.Option
}

var markets = []market{
	{"usual", 0.99, func(between func(lo, hi float64) float64) options.Option {
		return options.Option{Spot: 100, Strike: between(70, 130), Time: between(0.1, 3), Rate: between(-0.02, 0.08), Vol: between(0.1, 0.6), Dividend: between(0, 0.04)}
	}},
	{"wild", 0.3, func(between func(lo, hi float64) float64) options.Option {
		scaled := func(lo, hi float64) float64 { return between(-1, 1) * math.Pow(10, between(lo, hi)) }
		spot := math.Pow(10, between(-33, 33))
		return options.Option{
			Spot: spot, Strike: spot * math.Exp(scaled(-8, 2)), Time: math.Abs(scaled(-6, 2.5)),
			Rate: scaled(-5, 0.5), Vol: math.Abs(scaled(-4, 1.5)), Dividend: scaled(-5, 0.5),
		}
	}},
}

func (m market) book(rows int) options.Book {
	random := rand.New(rand.NewPCG(1, 2))
	var b options.Book
	for range rows {
		o := m.draw(func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() })
		b.Type = append(b.Type, options.Type(2*random.IntN(2)-1))
		b.Spot, b.Strike, b.Time = append(b.Spot, o.Spot), append(b.Strike, o.Strike), append(b.Time, o.Time)
		b.Rate, b.Vol, b.Dividend = append(b.Rate, o.Rate), append(b.Vol, o.Vol), append(b.Dividend, o.Dividend)
	}
	return b
}

// compare holds each price that the device gave to the reference and its tolerance.
func (m market) compare(t *testing.T, b options.Book, got []float64, reference func(row int) (want, tolerance float64, err error)) {
	t.Helper()
	done, worst := 0, 0.0
	for row, price := range got {
		if math.IsNaN(price) || price > 0 && price <= leastPrice {
			continue
		}
		want, tolerance, err := reference(row)
		if err != nil || !(math.Abs(price-want) <= tolerance) {
			t.Fatalf("%s row %d, %+v: got %v, want %v, %v", m.name, row, b.Option(row), price, want, err)
		}
		done, worst = done+1, max(worst, math.Abs(price-want)/(tolerance+leastPrice))
	}
	share := float64(done) / float64(len(got))
	t.Logf("%s: the device did %.2f%% of the rows, within %.2g of the tolerance", m.name, 100*share, worst)
	if share < m.leastShare {
		t.Errorf("%s: the device did too few rows", m.name)
	}
}

func TestBlackScholesMatchesItsNamesake(t *testing.T) {
	d := devicetest.Need(t)
	for _, m := range markets {
		b, got := m.book(200_000), make([]float64, 200_000)
		if err := blackScholesOn(t.Context(), d, b, got); err != nil {
			t.Fatal(err)
		}
		m.compare(t, b, got, func(row int) (float64, float64, error) {
			want, err := b.Option(row).Price()
			return want, 1e-12 * want, err
		})
	}
}

func treeColumns(rows, mostSteps int) (exercise []options.Exercise, steps []int) {
	random := rand.New(rand.NewPCG(3, 4))
	for range rows {
		exercise, steps = append(exercise, options.Exercise(random.IntN(2))), append(steps, 1+random.IntN(mostSteps))
	}
	return exercise, steps
}

func TestTreesMatchTheirNamesake(t *testing.T) {
	d := devicetest.Need(t)
	exercise, steps := treeColumns(2000, 255)
	copy(steps, []int{1, 63, 64, 255, 256, 511, 512, 5000})
	for _, m := range markets {
		b, got := m.book(len(steps)), make([]float64, len(steps))
		if err := crrOn(t.Context(), d, b, exercise, steps, got); err != nil {
			t.Fatal(err)
		}
		m.compare(t, b, got, func(row int) (float64, float64, error) {
			o := b.Option(row)
			want, err := o.TreePrice(t.Context(), exercise[row], steps[row], options.CoxRossRubinstein)
			// Both round the nodes' spots, which a payoff near the strike magnifies.
			return want, 1e-11*want + 1e-13*min(o.Spot, o.Strike), err
		})
	}
}

func TestAPriceDoesNotDependOnThePadding(t *testing.T) {
	d, b := devicetest.Need(t), markets[0].book(9000)
	exercise, steps := treeColumns(9000, 63)
	for name, price := range map[string]func(out []float64) error{
		"Black-Scholes": func(out []float64) error { return BlackScholes(t.Context(), d, b, out) },
		"CRR":           func(out []float64) error { return CRR(t.Context(), d, b, exercise, steps, out) },
	} {
		all := make([]float64, 9000)
		if err := price(all); err != nil {
			t.Fatal(err)
		}
		for _, rows := range []int{1, 7, 64, 65, 400, 2000} {
			some := make([]float64, rows)
			if err := price(some); err != nil {
				t.Fatal(err)
			}
			for row := range some {
				if some[row] != all[row] {
					t.Fatalf("%s row %d: %v among %d rows, but %v among all", name, row, some[row], rows, all[row])
				}
			}
		}
	}
}

func TestCancelledTreesStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	exercise, steps := treeColumns(10, 10_000)
	if err := crrOn(ctx, devicetest.Need(t), markets[0].book(10), exercise, steps, make([]float64, 10)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
