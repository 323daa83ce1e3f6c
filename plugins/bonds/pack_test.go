package bonds_test

import (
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
