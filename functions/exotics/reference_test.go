package exotics_test

import (
	"testing"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/functions/options"
)

func TestPricesMatchIndependentMethods(t *testing.T) {
	const call, put = options.Call, options.Put
	must, ctx, m := pricer(t), t.Context(), ordinary.Market
	var four []exotics.Asset
	for _, vol := range []float64{0.2, 0.3, 0.4, 0.5} {
		four = append(four, exotics.Asset{Spot: 100, Vol: vol, Dividend: 0.01})
	}
	for _, source := range []struct {
		name      string
		tolerance float64
		cases     [][2]float64 // Wanted, and got.
	}{
		{"QuantLib 1.44", 1e-10, [][2]float64{
			{8.210431999252165, must(exotics.DoubleBarrier{Type: call, Strike: 105, Time: 1.5, Lower: 60, Upper: 190}.Price(m))},
			{0.11805511523584267, must(exotics.DoubleBarrier{Type: call, Strike: 105, Time: 1.5, Lower: 85, Upper: 130}.Price(m))},
			{30.23055852001914, must(exotics.FixedLookback{Type: call, Strike: 105, Time: 1.5, Extreme: 110}.Price(m))},
			{28.011316982178986, must(exotics.FloatingLookback{Type: call, Time: 1.5, Extreme: 92}.Price(m))},
			{22.725418719042253, must(exotics.Chooser{Strike: 105, Time: 1.5, ChooseTime: 0.5}.Price(m))},
			{3.984391698054215, must(exotics.CashDigital{Type: call, Strike: 105, Time: 1.5, Cash: 10}.Price(m))},
			{12.207813602870738, must(exotics.Gap{Type: call, Strike: 105, Time: 1.5, PayoffStrike: 110}.Price(m))},
			{0.5895248386758636, must(exotics.OneTouch{Barrier: 120, Time: 1.5}.Price(m))},
			{6.504838157671524, must(exotics.GeometricAsian{Type: call, Strike: 105, Time: 1.5}.Price(m))},
			{7.693896076327288, must(exotics.GeometricAsian{Type: call, Strike: 105, Time: 1.5, Fixings: 6}.Price(m))},
			{15.295350860736354, must(exotics.Exchange{Time: 1.5}.Price(exotics.Pair{First: ordinary.asset(), Second: exotics.Asset{Spot: 95, Vol: 0.2}, Correlation: 0.4}))},
		}},
		{"QuantLib 1.44, Choi's engine", 5e-3, [][2]float64{
			{12.140076811643059, must(exotics.Basket{Type: call, Weights: []float64{0.4, 0.3, 0.2, 0.1}, Strike: 100, Time: 1.5}.
				Price(ctx, four, evenCorrelations(4, 0.3), 0.04))},
			{18.38609988632239, must(exotics.Basket{Type: call, Weights: []float64{1, -0.5, -0.3, 0.2}, Strike: 30, Time: 1.5}.
				Price(ctx, four, evenCorrelations(4, 0.3), 0.04))},
		}},
		{"Reiner and Rubinstein's formulas in 60 digits", 1e-10, [][2]float64{
			{10.734185808420545, must(exotics.Barrier{Type: call, BarrierType: exotics.DownAndOut, Strike: 105, Time: 1.5, Level: 90, Rebate: 3}.Price(ctx, m))},
			{6.050427818461031, must(exotics.Barrier{Type: put, BarrierType: exotics.UpAndIn, Strike: 105, Time: 1.5, Level: 115, Rebate: 3}.Price(ctx, m))},
			{4.59470725774374, must(exotics.Barrier{Type: call, BarrierType: exotics.DownAndOut, Strike: 105, Time: 1.5, Level: 95, Rebate: 3}.
				Price(ctx, exotics.Market{Spot: 100, Rate: -0.02, Vol: 0.1, Dividend: -0.025}))},
			{8.091192475219096, must(exotics.Barrier{Type: call, BarrierType: exotics.UpAndOut, Strike: 90, Time: 1.5, Level: 104.6, Rebate: 3}.
				Price(ctx, exotics.Market{Spot: 100, Rate: 0.04, Vol: 0.001, Dividend: 0.01}))},
		}},
		{"backward convolution on a fine grid", 1e-5, [][2]float64{
			{4.656463, must(exotics.Barrier{Type: call, BarrierType: exotics.DownAndOut, Strike: 105, Time: 1.5, Level: 99.9, Rebate: 3, Fixings: 252}.Price(ctx, m))},
			{14.343938, must(exotics.Barrier{Type: call, BarrierType: exotics.UpAndIn, Strike: 105, Time: 1.5, Level: 130, Rebate: 2, Fixings: 12}.Price(ctx, m))},
			{0.468003, must(exotics.Barrier{Type: put, BarrierType: exotics.UpAndOut, Strike: 105, Time: 1.5, Level: 100.01, Rebate: 0, Fixings: 2520}.Price(ctx, m))},
			{14.854982, must(exotics.Bermudan{Type: put, Strike: 105, Times: []float64{0.1, 0.1001, 1.2, 1.2001, 1.5}}.Price(ctx, m))},
			{6.653396, must(exotics.Canary{Type: put, Strike: 105, Time: 1.5, FirstTime: 0.125, ExercisesPerYear: 8}.
				Price(ctx, exotics.Market{Spot: 100, Rate: -0.01, Vol: 0.1, Dividend: -0.03}))},
		}},
		{"Večeř's equation, extrapolated", 1e-5, [][2]float64{
			{7.112982, must(exotics.ArithmeticAsian{Type: call, Strike: 105, Time: 1.5, Fixings: 252}.Price(ctx, m))},
			{11.285778, must(exotics.ArithmeticAsian{Type: put, Strike: 105, Time: 1.5, Fixings: 3}.Price(ctx, m))},
			{8.725219, must(exotics.FloatingAsian{Type: call, Time: 1.5, Fixings: 12}.Price(ctx, m))},
			{7.14481, must(exotics.FloatingAsian{Type: put, Time: 1.5}.Price(ctx, m))},
		}},
		{"Geman and Yor's transform in 40 digits", 1e-5, [][2]float64{
			{45.129728, must(exotics.ArithmeticAsian{Type: call, Strike: 105, Time: 25}.Price(ctx, exotics.Market{Spot: 100, Rate: 0.04, Vol: 1, Dividend: 0.01}))},
		}},
		{"trinomial trees of 8,000 and 16,000 steps, extrapolated", 1e-4, [][2]float64{
			{18.386466, must(exotics.Shout{Type: call, Strike: 105, Time: 1.5}.Price(ctx, m))},
			{19.071971, must(exotics.Shout{Type: put, Strike: 105, Time: 1.5}.Price(ctx, m))},
		}},
	} {
		for i, c := range source.cases {
			wantNear(t, source.name, i, c[1], c[0], source.tolerance)
		}
	}
}
