package xla_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/abaco/plugins/exotics"
	"example.com/abaco/plugins/options"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/xla"
	"example.com/abaco/plugins/xla/internal/device/devicetest"
)

// book returns the spot, strike, time, rate and vol of the benchmarks' book of options, and then more.
func book(rows int, more ...any) []value.Table {
	random := rand.New(rand.NewPCG(1, 1))
	between := func(lo, hi float64) []float64 {
		column := make([]float64, rows)
		for i := range column {
			column[i] = lo + (hi-lo)*random.Float64()
		}
		return column
	}
	return append(cells(100, between(70, 130), between(0.1, 3), between(0.01, 0.08), between(0.1, 0.6)), cells(more...)...)
}

// BenchmarkBesideNamesake calls each function and its namesake in turn, and reports the least wall time of
// each per item, their ratio, and what the first call took beyond that to open the device and compile.
func BenchmarkBesideNamesake(b *testing.B) {
	devicetest.Need(b)
	for _, w := range []struct {
		name, function string
		pack           sdk.Pack
		namesake       string
		lead, args     []value.Table // The namesake has the lead in its name.
		items          int
		tolerance      float64
	}{
		{"black_scholes_one", "XLA_BS_PRICE", options.Pack(), "BS_CALL", cells("call"), book(1), 1, 1e-12},
		{"black_scholes", "XLA_BS_PRICE", options.Pack(), "BS_CALL", cells("call"), book(1e6), 1e6, 1e-12},
		{"crr_american_1000", "XLA_CRR_PRICE", options.Pack(), "CRR_PUT_AMER", cells("put", "american"), book(256, 1000), 256, 1e-11},
		{"monte_carlo_step", "XLA_MC_EXOTIC", exotics.Pack(), "MC_EXOTIC", nil, cells("asian", "call", 100, 100, 1, 0.05, 0.2, 252), 252e5, 0.02},
	} {
		b.Run(w.name, func(b *testing.B) {
			pack, args := xla.Pack(), slices.Concat(w.lead, w.args)
			first, got := timeCall(b, pack, w.function, args)
			_, want := timeCall(b, w.pack, w.namesake, w.args)
			sameResult(b, got, want, w.tolerance)
			device, native := first, time.Hour
			for b.Loop() {
				took, _ := timeCall(b, pack, w.function, args)
				device = min(device, took)
				took, _ = timeCall(b, w.pack, w.namesake, w.args)
				native = min(native, took)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(device)/float64(w.items), "xla-ns/item")
			b.ReportMetric(float64(native)/float64(w.items), "go-ns/item")
			b.ReportMetric(float64(device)/float64(native), "xla/go")
			b.ReportMetric((first - device).Seconds(), "compile-s")
		})
	}
}

func timeCall(b *testing.B, pack sdk.Pack, name string, args []value.Table) (time.Duration, value.Result) {
	start := time.Now()
	result := pack.Call(b.Context(), name, args...)
	took := time.Since(start)
	if err := result.Value.Err(); err != nil {
		b.Fatal(err)
	}
	return took, result
}
