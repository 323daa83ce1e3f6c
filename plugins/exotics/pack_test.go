package exotics

import (
	"math"
	"strings"
	"testing"

	"example.com/abaco/plugins/value"
)

// evaluate calls a function with numbers, text, blanks (nil), rows and tables.
func evaluate(t *testing.T, name string, args ...any) value.Result {
	t.Helper()
	tables := make([]value.Table, len(args))
	for i, arg := range args {
		switch x := arg.(type) {
		case int:
			tables[i] = value.Scalar(value.Number(float64(x)))
		case float64:
			tables[i] = value.Scalar(value.Number(x))
		case string:
			tables[i] = value.Scalar(value.Text(x))
		case []float64:
			tables[i] = value.FromNumbers(1, len(x), x)
		case value.Table:
			tables[i] = x
		default:
			tables[i] = value.Scalar(value.Blank())
		}
	}
	return Pack().Call(t.Context(), name, tables...)
}

var pairCorrelations = value.FromNumbers(2, 2, []float64{1, 0.4, 0.4, 1})

func TestArgumentsReachTheirTerms(t *testing.T) {
	for _, c := range []struct {
		name string
		args []any
		want float64
	}{
		// QuantLib 1.44.
		{"DOUBLE_BARRIER_PRICE", []any{"call", "out", 100, 105, 1.5, 0.04, 0.3, 60, 190, 0.01}, 8.210432},
		{"DIGITAL_CASH", []any{"call", 100, 105, 1.5, 0.04, 0.3, 0.01, 10}, 3.984392},
		{"GAP_PRICE", []any{"call", 100, 105, 1.5, 0.04, 0.3, 110, 0.01}, 12.207814},
		{"ONE_TOUCH", []any{100, 120, 1.5, 0.04, 0.3, 0.01}, 0.589525},
		{"ASIAN_GEOMETRIC", []any{"call", 100, 105, 1.5, 0.04, 0.3, 0.01, 6}, 7.693896},
		{"LOOKBACK_FIXED", []any{"call", 100, 105, 1.5, 0.04, 0.3, 0.01, 110}, 30.230559},
		{"LOOKBACK_FLOATING", []any{"call", 100, 1.5, 0.04, 0.3, 0.01, 92}, 28.011317},
		{"CHOOSER_PRICE", []any{100, 105, 1.5, 0.04, 0.3, 0.5, 0.01}, 22.725419},
		{"EXCHANGE_PRICE", []any{100, 95, 1.5, 0.3, 0.2, 0.4, 0.01}, 15.295351},
		// The same exchange, as a spread and as a basket.
		{"SPREAD_PRICE", []any{"call", 100, 95, 0, 1.5, 0.04, 0.3, 0.2, 0.4, 0.01}, 15.295351},
		{"BASKET_PRICE", []any{"call", []float64{100, 95}, []float64{1, -1}, 0, 1.5, 0.04, []float64{0.3, 0.2}, pairCorrelations, []float64{0.01, 0}}, 15.295351},
		// Backward convolution, and Večeř's equation.
		{"BARRIER_PRICE", []any{"call", "up and in", 100, 105, 1.5, 0.04, 0.3, 130, 0.01, 2, 12}, 14.343938},
		{"CANARY_PRICE", []any{"put", 100, 105, 1.5, -0.01, 0.1, 0.125, 8, -0.03}, 6.653396},
		{"ASIAN_ARITHMETIC", []any{"put", 100, 102.5, 1.5, 0.04, 0.3, 0.01, 3, 100, 0.5}, 11.285778 / 2},
		{"ASIAN_FLOATING", []any{"put", 100, 1.5, 0.04, 0.3, 0.01}, 7.144810},
		// Today is not a fixing, so this is a call spread less 20 digitals: 10.450584 − 3.247477 − 20 × 0.212264.
		{"BARRIER_PRICE", []any{"call", "up and out", 100, 100, 1, 0.05, 0.2, 120, 0, 0, 1}, 2.957825},
		{"BARRIER_PRICE", []any{"call", "down and out", 100, 100, 1, 0.05, 0.2, 120, 0, 0, 1}, 10.450584 - 2.957825},
		// A price never reaches 0, and never leaves it.
		{"BARRIER_PRICE", []any{"call", "down and out", 100, 100, 1, 0.05, 0.2, 0}, 10.450584},
		{"BARRIER_PRICE", []any{"call", "down and in", 100, 100, 1, 0.05, 0.2, 0, 0, 3, 12}, 3 * math.Exp(-0.05)},
		{"BARRIER_PRICE", []any{"put", "up and out", 0, 100, 1, 0.05, 0.2, 120}, 100 * math.Exp(-0.05)},
		{"BARRIER_PRICE", []any{"put", "down and out", 0, 100, 1, 0.05, 0.2, 90, 0, 3, 2}, 3 * math.Exp(-0.025)},
		{"DOUBLE_BARRIER_PRICE", []any{"call", "out", 100, 100, 1, 0.05, 0.2, 0, 120}, 1.176065}, // QuantLib's up-and-out.
		{"ONE_TOUCH", []any{0, 120, 1, 0.05, 0.2}, 0},
		{"LOOKBACK_FLOATING", []any{"put", 0, 1, 0.05, 0.2, 0, 110}, 110 * math.Exp(-0.05)},
		{"LOOKBACK_FIXED", []any{"put", 0, 100, 1, 0.05, 0.2}, 100 * math.Exp(-0.05)},
		// By hand: no steps.
		{"BINOMIAL_ASIAN", []any{"call", 100, 1.2, 0.8, 0.05, 0, 95}, 5},
		{"BINOMIAL_LOOKBACK", []any{"put", 100, 1.2, 0.8, 0.05, 0, 105}, 5},
		{"BINOMIAL_BARRIER", []any{"call", "down and in", 100, 95, 1.2, 0.8, 0.05, 0, 100}, 5},
		// By hand: one step, with even chances.
		{"BINOMIAL_ASIAN", []any{"call", 100, 1.2, 0.8, 0, 1, 95}, 7.5},
		{"BINOMIAL_ASIAN", []any{"call", 100, 1.2, 0.8, 0, 1}, 5},
		{"BINOMIAL_LOOKBACK", []any{"call", 100, 1.2, 0.8, 0, 1, 0}, 110},
		{"BINOMIAL_LOOKBACK", []any{"call", 100, 1.2, 0.8, 0, 1}, 10},
		// By hand: the index is sure to double.
		{"GUARANTEED_DEPOSIT", []any{1, 0, 0, 0.5, 0.9, -math.Ln2}, 1.4},
		{"GUARANTEED_DEPOSIT", []any{1, 0, 0, 0.5, 0.9, -math.Ln2, 0}, 0.9},
		{"DEPOSIT_PARTICIPATION", []any{1, 0, 0, 0.9, -math.Ln2, 0.4, 0.02}, 0.2},
	} {
		got := evaluate(t, c.name, c.args...).Value.Cell(0)
		if got.Kind != value.KindNumber || math.Abs(got.Number-c.want) > 1e-5 {
			t.Errorf("%s%v = %v %s, want %v", c.name, c.args, got, got.Text, c.want)
		}
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	two, three := []float64{1, 1}, []float64{1, 1, 1}
	for _, c := range []struct {
		name     string
		args     []any
		code     value.Code
		mentions string
	}{
		{"DOUBLE_BARRIER_PRICE", []any{"call", "out", 100, 100, 1, 0.05, 0.2, 120, 80}, value.CodeNum, "lower"},
		{"BARRIER_PRICE", []any{"call", "down-and-out", 100, 100, 1, 0.05, 0.2, 90, nil, nil, 0}, value.CodeNum, "fixings"},
		{"ASIAN_ARITHMETIC", []any{"call", 100, 100, 1, 0.05, 0.2, nil, nil, nil, 0.5}, value.CodeValue, "past_average"},
		{"ASIAN_ARITHMETIC", []any{"call", 100, 100, 1, 0.05, 30}, value.CodeNum, "vol"},
		{"LOOKBACK_FLOATING", []any{"call", 100, 1, 0.05, 0.2, 0, 110}, value.CodeNum, "minimum"},
		{"CHOOSER_PRICE", []any{100, 100, 1, 0.05, 0.2, 2}, value.CodeNum, "choose_time"},
		{"COMPOUND_PRICE", []any{"call", "put", 100, 5, 1, 0.05, 0.2, 100, 0.5}, value.CodeNum, "underlying_time"},
		{"CANARY_PRICE", []any{"put", 100, 100, 2, 0.05, 0.2, 1, 1e9}, value.CodeNum, "exercises_per_year"},
		{"BASKET_PRICE", []any{"call", two, three, 1, 1, 0, two, pairCorrelations}, value.CodeValue, "weights"},
		{"BASKET_PRICE", []any{"call", two, two, 1, 1, 0, three, pairCorrelations}, value.CodeValue, "vols"},
		{"BASKET_PRICE", []any{"call", three, three, 1, 1, 0, three, pairCorrelations}, value.CodeValue, "correlations"},
		{"BASKET_PRICE", []any{"call", two, two, 1, 1, 0, two, value.FromNumbers(2, 2, []float64{1, 0.4, 0, 1})}, value.CodeNum, "symmetric"},
		{"BINOMIAL_ASIAN", []any{"call", 100, 1.1, 0.9, 0.01, 41}, value.CodeNum, "MC_EXOTIC"},
		{"BINOMIAL_LOOKBACK", []any{"call", 100, 1.1, 0.9, 0.2, 5}, value.CodeNum, "arbitrage"},
	} {
		if got := evaluate(t, c.name, c.args...).Value.Cell(0); got.Code != c.code || !strings.Contains(got.Text, c.mentions) {
			t.Errorf("%s%v = %v %q, want %s about %s", c.name, c.args, got, got.Text, c.code, c.mentions)
		}
	}
}

func TestSlipsGetAWarning(t *testing.T) {
	for name, args := range map[string][]any{
		"ASIAN_ARITHMETIC": {"call", 100, 100, 1, 0.05, 0.2, 0, 4, 96},
		"BARRIER_PRICE":    {"call", "down and out", 100, 100, 1, 0.05, 0.2, 101, 0, 0, 4},
		"MC_EXOTIC":        {"down and out", "call", 100, 100, 1, 0.05, 0.2, 4, 0, 101},
	} {
		if got := evaluate(t, name, args...); len(got.Warnings) != 1 || got.Value.Cell(0).Kind == value.KindError {
			t.Errorf("%s gives %v with warnings %q, want a value and one warning", name, got.Value.Cell(0), got.Warnings)
		}
	}
}

func TestAPathThatStandsStillPaysExactlyNothing(t *testing.T) {
	for name, args := range map[string][]any{
		"LOOKBACK_FLOATING": {"put", 100, 0, 0.05, 0.2},
		"LOOKBACK_FIXED":    {"call", 100, 100, 1, 0.05, 0, 0.05},
		"SHOUT_PRICE":       {"put", 100, 100, 1.07, 0.0715, 0, 0.0715},
	} {
		if got := evaluate(t, name, args...).Value.Cell(0); got != value.Number(0) {
			t.Errorf("%s = %v", name, got)
		}
	}
}
