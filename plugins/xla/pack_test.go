package xla_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/abaco/plugins/exotics"
	"example.com/abaco/plugins/options"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/xla"
	"example.com/abaco/plugins/xla/internal/device/devicetest"
)

var pack = xla.Pack() // One for all tests, which then share its compiled programs.

// cells returns arguments from numbers, text, columns and nil, which is one that is left out.
func cells(args ...any) []value.Table {
	tables := make([]value.Table, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case int:
			tables[i] = value.Scalar(value.Number(float64(arg)))
		case float64:
			tables[i] = value.Scalar(value.Number(arg))
		case string:
			tables[i] = value.Scalar(value.Text(arg))
		case []float64:
			tables[i] = value.FromNumbers(len(arg), 1, arg)
		}
	}
	return tables
}

// combinations returns columns whose rows are all the ways to take one item from each list.
func combinations(lists ...[]float64) [][]float64 {
	rows := 1
	for _, list := range lists {
		rows *= len(list)
	}
	columns := make([][]float64, len(lists))
	for row := range rows {
		for i, list := range lists {
			columns[i], row = append(columns[i], list[row%len(list)]), row/len(list)
		}
	}
	return columns
}

func sameResult(t testing.TB, got, want value.Result, tolerance float64) {
	t.Helper()
	if got.Value.Len() != want.Value.Len() || !slices.Equal(got.Warnings, want.Warnings) {
		t.Fatalf("got %d cells and %q, want %d and %q", got.Value.Len(), got.Warnings, want.Value.Len(), want.Warnings)
	}
	for i := range want.Value.Len() {
		g, w := got.Value.Cell(i), want.Value.Cell(i)
		if math.Abs(g.Number-w.Number) <= tolerance*w.Number {
			g.Number = w.Number
		}
		if g.Quote() != w.Quote() || g.Text != w.Text {
			t.Fatalf("cell %d: got %+v, want %+v", i, g, w)
		}
	}
}

func TestLimitsAndErrorsAreTheNamesakes(t *testing.T) {
	devicetest.Need(t)
	c := combinations([]float64{-1, 0, 1e-310, 100, 1e300}, []float64{0, 1e-310, 90, 1e6, 1e308}, []float64{0, 1e-320, 1, 1e4},
		[]float64{-800, -0.05, 0, 0.05, 5}, []float64{-0.2, 0, 1e-9, 0.01, 0.2, 20, 1e200}, []float64{0, 0.05, -40})
	spot, strike, time, rate, vol, dividend := c[0], c[1], c[2], c[3], c[4], c[5]
	for _, side := range []string{"CALL", "PUT"} {
		args := cells(side, spot, strike, time, rate, vol, dividend)
		sameResult(t, pack.Call(t.Context(), "XLA_BS_PRICE", args...), options.Pack().Call(t.Context(), "BS_PRICE", args...), 1e-12)
		for _, exercise := range []string{"EUROPEAN", "AMERICAN"} {
			for _, steps := range []int{0, 1, 7, 100_001} {
				args := cells(side, exercise, spot, strike, time, rate, vol, steps, dividend)
				namesake := "CRR_" + side + "_" + exercise[:4]
				sameResult(t, pack.Call(t.Context(), "XLA_CRR_PRICE", args...), options.Pack().Call(t.Context(), namesake, args[2:]...), 1e-11)
			}
		}
	}
}

func TestATreeTooLargeForTheDeviceIsTheNamesakes(t *testing.T) {
	devicetest.Need(t)
	args := cells("put", "american", 100, 100, 1, 0.05, 0.2, 16384)
	sameResult(t, pack.Call(t.Context(), "XLA_CRR_PRICE", args...), options.Pack().Call(t.Context(), "CRR_PUT_AMER", args[2:]...), 0)
}

func TestSimulatedLimitsErrorsAndWarningsAreTheNamesakes(t *testing.T) {
	devicetest.Need(t)
	for _, args := range [][]value.Table{
		cells("asian", "call", 100, 90, 0, 0.05, 0.2, 12),
		cells("asian", "call", 100, 90, 1, 0.05, 0, 12, 0, 80),
		cells("asian", "put", 0, 90, 1, 0.05, 0.2, 12),
		cells("asian", "call", 100, 1e6, 1, 0.05, 0.2, 2),
		cells("asian", "call", 100, 90, 1, 0.05, 0.2, 100_001),
		cells("asian", "call", 100, 90, 1, 0.05, 0.2, 12, 0, nil, 1e12),
		cells("asian", "call", 100, 90, 1, 900, 0.2, 12),
		cells("lookback", "call", 100, 90, 1, 0.05, 1e200, 12),
		cells("floating lookback", "call", 100, 0, 1, 0.05, 0.2, 1),
		cells("down-and-out", "call", 100, 90, 1, 0.05, 0.2, 12),
		cells("up-and-out", "call", 100, 90, 1, 0.05, 0.2, 2, 0, 0),
	} {
		sameResult(t, pack.Call(t.Context(), "XLA_MC_EXOTIC", args...), exotics.Pack().Call(t.Context(), "MC_EXOTIC", args...), 0)
	}
}

func TestAnUnboundedPayoffWarnsOfATailThatWasNotDrawn(t *testing.T) {
	devicetest.Need(t)
	for side, warnings := range map[string]int{"call": 1, "put": 0} {
		args := cells("geometric asian", side, 100, 0.5, 10, 0.05, 0.7, 12)
		got, want := pack.Call(t.Context(), "XLA_MC_EXOTIC", args...), exotics.Pack().Call(t.Context(), "MC_EXOTIC", args...)
		if len(got.Warnings) != warnings || !slices.Equal(got.Warnings, want.Warnings) {
			t.Errorf("%s: got %q, want %q", side, got.Warnings, want.Warnings)
		}
	}
}

func TestDevicesAreListed(t *testing.T) {
	devicetest.Need(t)
	got := pack.Call(t.Context(), "XLA_DEVICES").Value
	if got.Rows() < 2 || got.Cols() != 3 || !strings.HasPrefix(got.Cell(5).Text, "PJRT ") {
		t.Errorf("got %+v", got)
	}
}

func TestWithoutAPluginEveryFunctionSaysHowToGetOne(t *testing.T) {
	empty, broken := t.TempDir(), t.TempDir()
	if err := os.WriteFile(filepath.Join(broken, "xla_cpu_pjrt.so"), []byte("not a library"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, folder := range []string{empty, broken} {
		t.Setenv("PJRT_PLUGIN_LIBRARY_PATH", folder)
		pack := xla.Pack()
		if err := pack.Check(); err != nil {
			t.Fatal(err)
		}
		for name, args := range map[string][]value.Table{ // Even at limits, which Go would do.
			"XLA_DEVICES":   nil,
			"XLA_BS_PRICE":  cells("call", 100, []float64{90, 110}, 0, 0.05, 0.2),
			"XLA_CRR_PRICE": cells("call", "american", 100, 90, 0, 0.05, 0.2),
			"XLA_MC_EXOTIC": cells("asian", "call", 100, 90, 0, 0.05, 0.2, 12),
		} {
			got := pack.Call(t.Context(), name, args...).Value.Cell(0)
			if got.Code != value.CodeNA || !strings.Contains(got.Text, "pip install") || !strings.Contains(got.Text, folder) {
				t.Errorf("%s: got %+v", name, got)
			}
		}
	}
}
