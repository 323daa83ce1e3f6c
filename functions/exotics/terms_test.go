package exotics_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

// terms are enough to make one of each contract.
type terms struct {
	exotics.Market
	Type         options.Type
	Strike, Time float64
	Gap          float64 // From the spot to a barrier or an extreme, as a log return.
	Share        float64 // From 0 to 1: places a date in the option's life, or a correlation in its range.
	Fixings      int
}

var ordinary = terms{exotics.Market{Spot: 100, Rate: 0.04, Vol: 0.3, Dividend: 0.01}, options.Call, 105, 1.5, 0.15, 0.7, 12}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomTerms(r *rand.Rand) terms {
	uniform := func(lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }
	return terms{
		exotics.Market{Spot: 100, Rate: uniform(-0.03, 0.1), Vol: uniform(0.03, 0.7), Dividend: uniform(-0.03, 0.08)},
		oneOf(r, options.Call, options.Put), uniform(60, 150), uniform(0.05, 4), uniform(0.001, 0.5), r.Float64(), oneOf(r, 0, 1, 2, 7, 100),
	}
}

func (x terms) barrier(kind exotics.BarrierType) exotics.Barrier {
	level := x.Spot * math.Exp(-x.Gap)
	if kind.Up() {
		level = x.Spot * math.Exp(x.Gap)
	}
	return exotics.Barrier{Type: x.Type, BarrierType: kind, Strike: x.Strike, Time: x.Time, Level: level, Fixings: x.Fixings}
}

func (x terms) asset() exotics.Asset {
	return exotics.Asset{Spot: x.Spot, Vol: x.Vol, Dividend: x.Dividend}
}

func (x terms) pair() exotics.Pair {
	return exotics.Pair{First: x.asset(), Second: exotics.Asset{Spot: 0.9 * x.Spot, Vol: x.Vol / 2}, Correlation: 2*x.Share - 1}
}

func (x terms) option() options.Option {
	return options.Option{Type: x.Type, Spot: x.Spot, Strike: x.Strike, Time: x.Time, Rate: x.Rate, Vol: x.Vol, Dividend: x.Dividend}
}

func evenCorrelations(n int, c float64) [][]float64 {
	table := make([][]float64, n)
	for i := range table {
		for range n {
			table[i] = append(table[i], c)
		}
		table[i][i] = 1
	}
	return table
}

// contracts gives each contract's price, in proportion to the spot and the strike.
var contracts = map[string]func(context.Context, terms) (float64, error){
	"down and out": func(ctx context.Context, x terms) (float64, error) {
		b := x.barrier(exotics.DownAndOut)
		b.Rebate = x.Spot / 50
		return b.Price(ctx, x.Market)
	},
	"up and in": func(ctx context.Context, x terms) (float64, error) {
		b := x.barrier(exotics.UpAndIn)
		b.Rebate = x.Spot / 50
		return b.Price(ctx, x.Market)
	},
	"double barrier": func(_ context.Context, x terms) (float64, error) {
		return exotics.DoubleBarrier{Type: x.Type, Strike: x.Strike, Time: x.Time, Lower: x.Spot * math.Exp(-x.Gap), Upper: 1.5 * x.Spot}.Price(x.Market)
	},
	"cash digital": func(_ context.Context, x terms) (float64, error) {
		return exotics.CashDigital{Type: x.Type, Strike: x.Strike, Time: x.Time, Cash: x.Spot}.Price(x.Market)
	},
	"asset digital": func(_ context.Context, x terms) (float64, error) {
		return exotics.AssetDigital{Type: x.Type, Strike: x.Strike, Time: x.Time}.Price(x.Market)
	},
	"one touch": func(_ context.Context, x terms) (float64, error) {
		value, err := exotics.OneTouch{Barrier: x.Spot * math.Exp(x.Gap), Time: x.Time}.Price(x.Market)
		return x.Spot * value, err
	},
	"geometric asian": func(_ context.Context, x terms) (float64, error) {
		return exotics.GeometricAsian{Type: x.Type, Strike: x.Strike, Time: x.Time, Fixings: x.Fixings}.Price(x.Market)
	},
	"arithmetic asian": func(ctx context.Context, x terms) (float64, error) {
		return exotics.ArithmeticAsian{Type: x.Type, Strike: x.Strike, Time: x.Time, Fixings: x.Fixings}.Price(ctx, x.Market)
	},
	"floating asian": func(ctx context.Context, x terms) (float64, error) {
		return exotics.FloatingAsian{Type: x.Type, Time: x.Time, Fixings: x.Fixings}.Price(ctx, x.Market)
	},
	"floating lookback": func(_ context.Context, x terms) (float64, error) {
		return exotics.FloatingLookback{Type: x.Type, Time: x.Time, Extreme: x.Spot * math.Exp(-float64(x.Type)*x.Gap)}.Price(x.Market)
	},
	"fixed lookback": func(_ context.Context, x terms) (float64, error) {
		return exotics.FixedLookback{Type: x.Type, Strike: x.Strike, Time: x.Time}.Price(x.Market)
	},
	"chooser": func(_ context.Context, x terms) (float64, error) {
		return exotics.Chooser{Strike: x.Strike, Time: x.Time, ChooseTime: x.Share * x.Time}.Price(x.Market)
	},
	"compound": func(_ context.Context, x terms) (float64, error) {
		return exotics.Compound{
			Type: x.Type, Strike: x.Gap * x.Spot / 2, Time: x.Share * x.Time,
			UnderlyingType: options.Put, UnderlyingStrike: x.Strike, UnderlyingTime: x.Time,
		}.Price(x.Market)
	},
	"forward start": func(_ context.Context, x terms) (float64, error) {
		return exotics.ForwardStart{Type: x.Type, Moneyness: 1.05, Time: x.Time, StartTime: x.Share * x.Time}.Price(x.Market)
	},
	"spread": func(_ context.Context, x terms) (float64, error) {
		return exotics.Spread{Type: x.Type, Strike: x.Strike / 10, Time: x.Time}.Price(x.pair(), x.Rate)
	},
	"basket": func(ctx context.Context, x terms) (float64, error) {
		return exotics.Basket{Type: x.Type, Weights: []float64{0.5, 0.3, 0.2}, Strike: x.Strike, Time: x.Time}.
			Price(ctx, []exotics.Asset{x.asset(), x.pair().Second, x.asset()}, evenCorrelations(3, 1.5*x.Share-0.5), x.Rate)
	},
	"shout": func(ctx context.Context, x terms) (float64, error) {
		return exotics.Shout{Type: x.Type, Strike: x.Strike, Time: x.Time}.Price(ctx, x.Market)
	},
	"bermudan": func(ctx context.Context, x terms) (float64, error) {
		return exotics.Bermudan{Type: x.Type, Strike: x.Strike, Times: []float64{x.Time, x.Share * x.Time, x.Time / 3}}.Price(ctx, x.Market)
	},
}

// pricer returns a function that gives a price, or ends the test at an error.
func pricer(t *testing.T) func(float64, error) float64 {
	t.Helper()
	return func(value float64, err error) float64 {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func wantNear(t *testing.T, what string, about any, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v within %g, for %+v", what, got, want, tolerance, about)
	}
}

func wantAscending(t *testing.T, what string, about any, values ...float64) {
	t.Helper()
	for i := range values[1:] {
		if !(values[i] <= values[i+1]+1e-5) {
			t.Errorf("%s: %v do not ascend, for %+v", what, values, about)
		}
	}
}

func BenchmarkPrice(b *testing.B) {
	for name, price := range contracts {
		b.Run(name, func(b *testing.B) {
			x := ordinary
			x.Fixings = 252
			for b.Loop() {
				if _, err := price(b.Context(), x); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
