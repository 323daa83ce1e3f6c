package options

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/internal/vector"
)

func bookOf(count int, draw func(*rand.Rand) Option) Book {
	var b Book
	random := rand.New(rand.NewPCG(3, 4))
	for range count {
		o := draw(random)
		b.Type, b.Spot, b.Strike = append(b.Type, o.Type), append(b.Spot, o.Spot), append(b.Strike, o.Strike)
		b.Time, b.Rate, b.Vol = append(b.Time, o.Time), append(b.Rate, o.Rate), append(b.Vol, o.Vol)
		b.Dividend = append(b.Dividend, o.Dividend)
	}
	return b
}

func drawType(r *rand.Rand) Type { return Type(2*r.IntN(2) - 1) }

// drawUsual returns an option such as a desk holds.
func drawUsual(r *rand.Rand) Option {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }
	return Option{drawType(r), 100, between(70, 130), between(0.1, 3), between(0.01, 0.08), between(0.1, 0.6), between(0, 0.04)}
}

// drawWide returns an option from minutes to decades, whose strike may be 40 deviations away.
func drawWide(r *rand.Rand) Option {
	scale := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, r.Float64()) }
	o := Option{Type: drawType(r), Spot: scale(1e-4, 1e8), Time: scale(1e-6, 50), Vol: scale(1e-4, 4)}
	o.Rate, o.Dividend = 0.1*r.NormFloat64(), 0.05*r.NormFloat64()
	away := float64(drawType(r)) * scale(1e-3, 40) * o.Vol * math.Sqrt(o.Time)
	o.Strike = o.Spot * math.Exp((o.Rate-o.Dividend)*o.Time+min(max(away, -200), 200))
	return o
}

// drawEdge returns an option with some terms at a limit, absurd or invalid.
func drawEdge(r *rand.Rand) Option {
	edges := []float64{0, 0, math.Copysign(0, -1), 5e-324, 1e-300, 1e-40, 1e-12, 1, 100, 1e12, 1e40, 1e300, math.MaxFloat64, -1, -800, math.Inf(1), math.NaN()}
	o := drawUsual(r)
	for _, term := range []*float64{&o.Spot, &o.Strike, &o.Time, &o.Rate, &o.Vol, &o.Dividend} {
		if r.IntN(4) == 0 {
			*term = edges[r.IntN(len(edges))]
		}
	}
	if r.IntN(50) == 0 {
		o.Type = Type(r.IntN(7) - 3)
	}
	return o
}

func sameOrFailed(got, want float64, err error) bool {
	if err != nil {
		return math.IsNaN(got)
	}
	return got == want
}

func TestABookGivesEachOptionsOwnBitsOnEveryPath(t *testing.T) {
	const rows = 5003
	for _, draw := range []func(*rand.Rand) Option{drawUsual, drawWide, drawEdge} {
		b := bookOf(rows, draw)
		vector.OnEveryPath(func(path vector.Path) {
			prices, vols, greeks := make([]float64, rows), make([]float64, rows), make([]Greeks, rows)
			_, _, _ = b.Prices(prices), b.ImpliedVols(vols, prices), b.Greeks(greeks)
			for i := range rows {
				o := b.Option(i)
				if want, err := o.Price(); !sameOrFailed(prices[i], want, err) {
					t.Fatalf("%v, %+v: price %v, want %v, %v", path, o, prices[i], want, err)
				}
				if want, err := o.ImpliedVol(prices[i]); !sameOrFailed(vols[i], want, err) {
					t.Fatalf("%v, %+v: vol %v, want %v, %v", path, o, vols[i], want, err)
				}
				if want, err := o.Greeks(); !sameOrFailed(greeks[i].Delta, want.Delta, err) || err == nil && (greeks[i] != want || want.Price != prices[i]) {
					t.Fatalf("%v, %+v: greeks %+v, want %+v, %v", path, o, greeks[i], want, err)
				}
			}
		})
	}
}

func TestABadRowSpoilsOnlyItself(t *testing.T) {
	b, prices := bookOf(600, drawUsual), make([]float64, 600)
	b.Vol[300], b.Spot[599] = -0.2, -1
	if err := b.Prices(prices); err == nil || err.Error() != "row 300: vol must be at least 0, not -0.2" {
		t.Errorf("got the error %v", err)
	}
	for i, price := range prices {
		if math.IsNaN(price) != (i == 300 || i == 599) {
			t.Errorf("row %d is %v", i, price)
		}
	}
	b.Time = b.Time[:599]
	if err := b.Prices(prices); err == nil || !strings.Contains(err.Error(), "time has 599") {
		t.Errorf("a short column gave %v", err)
	}
}

func BenchmarkBook(b *testing.B) {
	const rows = 1000
	book, prices, out, greeks := bookOf(rows, drawUsual), make([]float64, rows), make([]float64, rows), make([]Greeks, rows)
	_ = book.Prices(prices)
	tree := func() error {
		for i := range 10 {
			o := book.Option(i)
			o.Type = Put
			_, _ = o.TreePrice(b.Context(), American, 1000, CoxRossRubinstein)
		}
		return nil
	}
	for name, work := range map[string]func() error{
		"1000Prices": func() error { return book.Prices(out) }, "1000Greeks": func() error { return book.Greeks(greeks) },
		"1000ImpliedVols": func() error { return book.ImpliedVols(out, prices) }, "10Trees": tree,
	} {
		vector.OnEveryPath(func(path vector.Path) {
			b.Run(name+"/"+path.String(), func(b *testing.B) {
				for b.Loop() {
					_ = work()
				}
			})
		})
	}
}
