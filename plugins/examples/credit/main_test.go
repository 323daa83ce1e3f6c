package main

import (
	"math"
	"testing"

	"example.com/abaco/plugins/value"
)

// The spreads are those of QuantLib 1.44's MidPointCdsEngine, on years of 360 days.
func TestAgainstOutsideValues(t *testing.T) {
	for _, c := range []struct {
		function string
		args     []float64
		want     float64
	}{
		{"CREDIT_SURVIVAL", []float64{math.Ln2 / 10, 20}, 0.25}, // Two half-lives.
		{"CDS_SPREAD", []float64{0.02, 5, 0.05, 0.4, 1}, 0.012300257615399175},
		{"CDS_SPREAD", []float64{0.02, 5, 0.05}, 0.012075020444737983},
		{"CDS_SPREAD", []float64{0.15, 20.0 / 12, -0.005, 0.25, 2}, 0.11232716802665846}, // A short first period.
		{"CDS_SPREAD", []float64{0, 5, 0.05}, 0},
	} {
		var args []value.Table
		for _, x := range c.args {
			args = append(args, value.Scalar(value.Number(x)))
		}
		if got := pack.Call(t.Context(), c.function, args...).Value.Cell(0); got.Kind != value.KindNumber || math.Abs(got.Number-c.want) > 1e-14 {
			t.Errorf("%s%v: got %+v, want %v", c.function, c.args, got, c.want)
		}
	}
}
