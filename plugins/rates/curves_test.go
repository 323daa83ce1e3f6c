package rates_test

import (
	"math"
	"strings"
	"testing"

	"example.com/abaco/plugins/rates"
	"example.com/abaco/plugins/value"
)

// sheetRange makes a table as a spreadsheet sends it, where nil is a blank.
func sheetRange(cols int, items ...any) value.Table {
	cells := make([]value.Cell, len(items))
	for i, item := range items {
		switch x := item.(type) {
		case string:
			cells[i] = value.Text(x)
		case int:
			cells[i] = value.Number(float64(x))
		case float64:
			cells[i] = value.Number(x)
		default:
			cells[i] = value.Blank()
		}
	}
	return value.FromCells(len(items)/cols, cols, cells)
}

func column(items ...any) value.Table { return sheetRange(1, items...) }

func TestACurveSurvivesASpreadsheet(t *testing.T) {
	pack := rates.Pack()
	for _, interpolation := range []string{"log-linear", "linear-zero", "cubic-zero", "monotone-convex"} {
		curve := pack.Call(t.Context(), "ZERO_CURVE", column("5Y", "2025-07-15", 2, 3, nil), column(0.04, 0.03, 0.036, nil, nil),
			column("continuous"), column(interpolation), column("2025-01-15")).Value

		// Dates become plain numbers, and the selection takes in blank rows and a blank column.
		pasted := sheetRange(curve.Cols()+1, make([]any, (curve.Rows()+3)*(curve.Cols()+1))...)
		for i := range curve.Len() {
			c := curve.Cell(i)
			if c.Kind == value.KindDate {
				c = value.Number(c.Number)
			}
			pasted.Set(i+i/curve.Cols(), c)
		}
		when := column("2025-07-15", 46037, "42M")
		want := pack.Call(t.Context(), "CURVE_ZERO", curve, when, column("continuous")).Value
		if got := want.Cell(0); got.Kind != value.KindNumber || math.Abs(got.Number-0.03) > 1e-15 {
			t.Fatalf("%s: the first pillar reads %v", interpolation, got)
		}
		for _, timeHeader := range []string{"Time", "ignored, so that date is read"} {
			pasted.Set(0, value.Text(timeHeader))
			got := pack.Call(t.Context(), "CURVE_ZERO", pasted, when, column("continuous")).Value
			for i := range want.Len() {
				if got.Err() != nil || got.Cell(i) != want.Cell(i) {
					t.Fatalf("%s, %s: got %v (%v), want %v", interpolation, timeHeader, got.Cell(i), got.Err(), want.Cell(i))
				}
			}
		}
	}
}

func TestCurvesAndTermsRefuseWhatIsUnclear(t *testing.T) {
	for _, c := range []struct {
		curve    value.Table
		when     any
		code     value.Code
		mentions string
	}{
		{sheetRange(2, 1, 0.02, 2, 0.03), 1, value.CodeValue, "ZERO_CURVE"},
		{sheetRange(2, "time", "zero", 1, 0.03), 1, value.CodeValue, "ZERO_CURVE"},
		{sheetRange(2, "date", "discount", 46037, 0.96), 1, value.CodeValue, "as_of"},
		{sheetRange(3, "time", "discount", "discount", 1, 0.96, 0.95), 1, value.CodeValue, "one curve"},
		{sheetRange(3, "time", "discount", "as_of", 1, 0.96, 45672, 2, 0.9, 45673), 1, value.CodeValue, "same in every row"},
		{sheetRange(2, "time", "discount", 2, 0.96, 2, 0.95), 1, value.CodeNum, "pillar at 2"},
		{sheetRange(2, "time", "discount", nil, 0.96), 1, value.CodeValue, "row 2"},
		{column(0.05), "2026-01-15", value.CodeValue, "first date"},
		{column(0.05), "03/04/2025", value.CodeValue, "ambiguous"},
		{column(0.05), "2BD", value.CodeValue, "tenor"},
		{column(0.05), -1, value.CodeNum, "when"},
	} {
		got := rates.Pack().Call(t.Context(), "CURVE_DISCOUNT", c.curve, column(c.when)).Value.Cell(0)
		if got.Code != c.code || !strings.Contains(got.Text, c.mentions) {
			t.Errorf("got %v %q, want %v about %q", got, got.Text, c.code, c.mentions)
		}
	}
}

func TestAStrayZeroAmongQuotesWarns(t *testing.T) {
	for _, c := range []struct {
		quotes value.Table
		warns  bool
	}{
		{column(0.04, 0, 0.042, 0.043), true},
		{column(0.0002, 0.03, 0, 0), true},
		{column(-0.006, 0, -0.006, -0.004), true},
		{column(0.04, nil, 0.042, 0.043), false},
		{column(0, 0.0002, 0.01, 0.02), false},
		{column(-0.006, 0, 0.006, 0.01), false},
		{column(0, 0, 0, 0), false},
	} {
		got := rates.Pack().Call(t.Context(), "BOOTSTRAP_PAR", column(1, 2, 3, 4), c.quotes)
		if got.Value.Err() != nil || (len(got.Warnings) > 0) != c.warns {
			t.Errorf("%v: got %q, %v", c.quotes, got.Warnings, got.Value.Err())
		}
	}
}

func TestDatedFlowsCountFromTheEarliest(t *testing.T) {
	npv := func(times value.Table) value.Cell {
		return rates.Pack().Call(t.Context(), "CF_NPV", column(0.1), column(55, -100, 55), times).Value.Cell(0)
	}
	if got := npv(column("2026-01-15", 45672, 46037)); got.Kind != value.KindNumber || math.Abs(got.Number) > 1e-13 {
		t.Errorf("got %v, want 0", got)
	}
	if got := npv(column(0, 365, 1095)); got.Code != value.CodeValue {
		t.Errorf("got %v for years mixed with a date", got)
	}
}

func TestAmountsGivenAsSeparateArgumentsWarn(t *testing.T) {
	for args, warns := range map[[2]float64]bool{{-1000, 30}: true, {250, 300}: true, {5000, 6000}: true, {100, 2}: false} {
		got := rates.Pack().Call(t.Context(), "CF_NPV", column(0.08), column(args[0]), column(args[1]))
		if got.Value.Err() != nil || (len(got.Warnings) > 0) != warns {
			t.Errorf("%v: got %q, %v", args, got.Warnings, got.Value.Err())
		}
	}
}

func TestOtherUnitsWarn(t *testing.T) {
	bootstrap := func(maturity, price float64) value.Result {
		return rates.Pack().Call(t.Context(), "BOOTSTRAP_ZERO", column(maturity), column(0), column(price))
	}
	discount := func(factor float64) value.Result {
		return rates.Pack().Call(t.Context(), "CURVE_DISCOUNT", sheetRange(2, "time", "discount", 0.5, factor, 2, factor), column(1))
	}
	for warns, results := range map[bool][]value.Result{
		true:  {bootstrap(1, 950), bootstrap(1, 0.95), discount(97)},
		false: {bootstrap(1, 101), bootstrap(1, 45), bootstrap(30, 0.95), discount(1.01)},
	} {
		for i, got := range results {
			if got.Value.Err() != nil || (len(got.Warnings) > 0) != warns {
				t.Errorf("call %d of those with warns %v: got %q, %v", i, warns, got.Warnings, got.Value.Err())
			}
		}
	}
}

func TestARoundedMaturityThatAddsACouponWarns(t *testing.T) {
	for _, c := range []struct {
		maturity any
		coupon   float64
		warns    bool
	}{{0.1667, 0.06, true}, {1.0027, 0.06, true}, {"2M", 0.06, false}, {0.1667, 0, false}, {0.0833, 0.06, false}, {0.3, 0.06, false}} {
		got := rates.Pack().Call(t.Context(), "BOOTSTRAP_ZERO", column(c.maturity), column(c.coupon), column(100), column(12))
		if got.Value.Err() != nil || (len(got.Warnings) > 0) != c.warns {
			t.Errorf("%+v: got %q, %v", c, got.Warnings, got.Value.Err())
		}
	}
}
