package swaps_test

import (
	"math"
	"strings"
	"testing"

	"example.com/abaco/plugins/swaps"
	"example.com/abaco/plugins/value"
)

func text(s string) value.Table    { return value.Scalar(value.Text(s)) }
func number(x float64) value.Table { return value.Scalar(value.Number(x)) }

// flatCurve pays no interest, as of 2025-02-10.
var flatCurve = value.FromCells(2, 3, []value.Cell{
	value.Text("time"), value.Text("discount"), value.Text("as_of"), value.Number(1), value.Number(1), value.Text("2025-02-10"),
})

func TestFixingsAreReadAsPeopleKeepThem(t *testing.T) {
	// With no interest on the curve and no fixed rate, the swap is worth its one fixed coupon: 181 days at 3.6%.
	day, rate, blank := value.Text("2025-01-13"), value.Number(0.036), value.Blank()
	for name, c := range map[string]struct {
		cells []value.Cell
		code  value.Code
	}{
		"plain":            {[]value.Cell{day, rate}, ""},
		"header and gaps":  {[]value.Cell{value.Text("Date"), value.Text("Rate"), blank, blank, value.Number(45670), rate, value.Number(45671), blank}, ""},
		"repeated":         {[]value.Cell{day, rate, day, rate}, ""},
		"conflicting":      {[]value.Cell{day, rate, day, value.Number(0.03)}, value.CodeNum},
		"blank rate":       {[]value.Cell{day, blank}, value.CodeNA},
		"another day":      {[]value.Cell{value.Text("2025-01-14"), rate}, value.CodeNA},
		"an unclear date":  {[]value.Cell{value.Text("01/13/2025"), rate}, value.CodeValue},
		"a rate with text": {[]value.Cell{day, value.Text("high")}, value.CodeValue},
	} {
		got := swaps.Pack().Call(t.Context(), "SWAP_VALUE", flatCurve, text("eur euribor 6m"), text("2025-01-15"), number(1),
			number(0), number(1e4), value.Table{}, value.FromCells(len(c.cells)/2, 2, c.cells)).Value.Cell(0)
		if got.Code != c.code || c.code == "" && math.Abs(got.Number-181) > 1e-12 {
			t.Errorf("%s: got %v %s", name, got, got.Text)
		}
	}
}

func TestARunningSwapHasAParRate(t *testing.T) {
	fixings := value.FromCells(1, 2, []value.Cell{value.Text("2025-01-13"), value.Number(0.036)})
	got := swaps.Pack().Call(t.Context(), "SWAP_PAR_RATE", flatCurve, text("EUR-EURIBOR-6M"), text("2025-01-15"), text("1Y"), value.Table{}, fixings)
	if rate := got.Value.Cell(0); !(math.Abs(rate.Number-0.036*181/360) < 1e-15) {
		t.Errorf("got %v %s", rate, rate.Text)
	}
}

func TestAPaymentThatTheCalendarLacksWarns(t *testing.T) {
	none, rate, hundred, today := value.Table{}, number(0.03), number(100), text("2025-02-10")
	for _, c := range []struct {
		end       value.Table
		frequency float64
		warns     bool
	}{
		{text("2030-02-10"), 1, true}, {text("2027-02-10"), 1, false}, {text("2030-08-10"), 1, false},
		{text("2025-02-11"), 1, false}, {text("2026-02-11"), 1, false}, {text("5Y"), 1, false},
		{text("2025-11-10"), 4, false}, {text("2026-01-10"), 12, false},
		{text("2025-08-11"), 2, true}, // 182 days are under half a year, which loses tomorrow's payment.
		{number(0.1667), 12, true}, {number(2.3), 2, false}, {number(0.3), 10, false},
	} {
		frequency := number(c.frequency)
		for name, args := range map[string][]value.Table{
			"EQUITY_SWAP_VALUE":   {flatCurve, c.end, rate, hundred, hundred, none, frequency},
			"CURRENCY_SWAP_VALUE": {flatCurve, rate, number(1), c.end, rate, hundred, rate, hundred, frequency},
			"IRS_VALUE":           {flatCurve, number(-1), c.end, rate, none, frequency, none, rate},
			"CAP_PRICE":           {flatCurve, today, c.end, rate, number(0.2), none, frequency},
		} {
			got := swaps.Pack().Call(t.Context(), name, args...)
			if got.Value.Err() != nil || strings.Contains(strings.Join(got.Warnings, ""), "whole period") != c.warns {
				t.Errorf("%s to %v: got %q, %v", name, c.end.Cell(0), got.Warnings, got.Value.Err())
			}
		}
	}
}
