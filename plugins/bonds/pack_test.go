package bonds_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/abaco/plugins/bonds"
	"example.com/abaco/plugins/value"
)

func TestDeclarations(t *testing.T) {
	if err := bonds.Pack().Check(); err != nil {
		t.Error(err)
	}
}

func TestAmortizationTable(t *testing.T) {
	text, number, blank := value.Text, value.Number, value.Blank()
	for _, c := range []struct {
		cols  int
		cells []value.Cell
		want  string // In the last row's principal, or in the error.
	}{
		{1, []value.Cell{blank}, "100"},
		{2, []value.Cell{text("2026-01-15"), number(30)}, "70"},
		{2, []value.Cell{text("Date"), text("Amount"), text("2025-07-15"), blank, text("2026-01-15"), number(45)}, "55"},
		{2, []value.Cell{text("2026-01-15"), text("half")}, "amortization: in row 1, the amount must be a number"},
		{2, []value.Cell{text("01/02/2026"), number(30)}, "ambiguous"},
		{2, []value.Cell{text("15/07/2025"), text("50"), text("2026-01-15"), number(20)}, "in row 1"},
		{1, []value.Cell{number(50), number(50)}, "two columns"},
	} {
		got := bonds.Pack().Call(t.Context(), "BOND_CASHFLOWS",
			value.Scalar(text("2025-03-01")), value.Scalar(text("2027-01-15")), value.Scalar(number(0.08)),
			value.Scalar(blank), value.Scalar(blank), value.FromCells(len(c.cells)/c.cols, c.cols, c.cells)).Value
		if err := got.Err(); err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%v gives %v, want %q", c.cells, err, c.want)
			}
		} else if principal := got.At(got.Rows()-1, 2); principal.String() != c.want {
			t.Errorf("%v leaves %v for maturity, want %s", c.cells, principal, c.want)
		}
	}
}

func text(s string) value.Table    { return value.Scalar(value.Text(s)) }
func number(x float64) value.Table { return value.Scalar(value.Number(x)) }

// column makes a range in which 0 stands for a blank.
func column(items ...float64) value.Table {
	cells := make([]value.Cell, len(items))
	for i, x := range items {
		if cells[i] = value.Number(x); x == 0 {
			cells[i] = value.Blank()
		}
	}
	return value.FromCells(len(cells), 1, cells)
}

func TestAnUnquotedBondLeavesTheOthersTheirNumbers(t *testing.T) {
	got := bonds.Pack().Call(t.Context(), "CHEAPEST_TO_DELIVER", number(100), column(103, 0, 126, 90, 152, 0), column(1, 1.5, 1.25, 0, 1.5, 1)).Value
	var cells []string
	for i := got.Cols(); i < got.Len(); i++ {
		cells = append(cells, got.Cell(i).String())
	}
	if rows := strings.Join(cells, " "); rows != "1 3 FALSE 3 1 TRUE 5 2 FALSE" {
		t.Errorf("got %s, %v", rows, got.Err())
	}
}

func TestADayCountThatDistortsTheLastDaysWarns(t *testing.T) {
	for _, c := range []struct {
		settlement string
		basis      float64
		warns      bool
	}{
		{"2025-01-13", 2, true}, // 182 days of 180 have accrued.
		{"2025-01-13", 3, true},
		{"2025-01-13", 0, false},
		{"2025-01-13", 1, false},
		{"2024-12-13", 2, false},
		{"2024-07-13", 2, false},
	} {
		call := func(function, maturity string, args ...value.Table) value.Result {
			return bonds.Pack().Call(t.Context(), function,
				slices.Concat([]value.Table{text(c.settlement), text(maturity), number(0.05)}, args, []value.Table{number(2), number(c.basis)})...)
		}
		for i, got := range []value.Result{
			call("BOND_YIELD", "2025-01-15", number(99.9)),
			call("BOND_PRICE", "2025-01-15", number(0.05)),
			call("BOND_DURATION", "2025-01-15", number(0.05)),
			call("BOND_YIELD_TO_WORST", "2030-01-15", number(99.9), text("2025-01-15"), number(100)),
		} {
			if got.Value.Err() != nil || (len(got.Warnings) > 0) != c.warns {
				t.Errorf("%+v, call %d: got %q, %v", c, i, got.Warnings, got.Value.Err())
			}
		}
	}
}

func TestRepaymentsAsSharesWarn(t *testing.T) {
	for amount, warns := range map[float64]bool{0.5: true, 50: false} {
		got := bonds.Pack().Call(t.Context(), "BOND_CASHFLOWS", text("2025-03-01"), text("2027-01-15"), number(0.08), number(2), number(1),
			value.FromCells(1, 2, []value.Cell{value.Text("2026-01-15"), value.Number(amount)}))
		if got.Value.Err() != nil || (len(got.Warnings) > 0) != warns {
			t.Errorf("repaying %v: got %q, %v", amount, got.Warnings, got.Value.Err())
		}
	}
}
