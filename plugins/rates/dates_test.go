package rates_test

import (
	"strings"
	"testing"

	"example.com/abaco/plugins/rates"
	"example.com/abaco/plugins/value"
)

func TestDateArguments(t *testing.T) {
	text := func(s string) value.Table { return value.Scalar(value.Text(s)) }
	number := func(x float64) value.Table { return value.Scalar(value.Number(x)) }
	monday, friday := text("2025-03-03"), text("2025-03-07")
	holidays := value.FromCells(3, 1, []value.Cell{value.Text("2025-03-04"), value.Blank(), value.Number(45719)})
	for _, c := range []struct {
		function string
		args     []value.Table
		want     string // The start of the value, or of the error's message.
	}{
		{"BUSINESS_DAYS", []value.Table{monday, friday, holidays}, "2"},
		{"BUSINESS_DAYS", []value.Table{monday, friday, text("2025-03-04")}, "3"},
		{"ADJUST_DATE", []value.Table{monday, text("target+Brazil"), text("Modified_Following")}, "2025-03-05"},
		{"ADJUST_DATE", []value.Table{monday, text("TARGT")}, "calendar must be WEEKENDS, TARGET"},
		{"ADD_TENOR", []value.Table{friday, text("2bd")}, "2025-03-11"},
		{"ADD_TENOR", []value.Table{friday, number(6)}, "tenor must be"},
		{"YEAR_FRACTION", []value.Table{friday, monday, number(2)}, "0.01111"},
		{"YEAR_FRACTION", []value.Table{friday, monday, text("act/360")}, "-0.01111"},
		{"YEAR_FRACTION", []value.Table{monday, friday, number(1.5)}, "daycount must be"},
		{"YEAR_FRACTION", []value.Table{monday, friday, text("ACT/ACT ICMA")}, "daycount must be"},
	} {
		cell := rates.Pack().Call(t.Context(), c.function, c.args...).Value.Cell(0)
		got := cell.String()
		if cell.Kind == value.KindError {
			got = cell.Text
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s gives %s, want %s", c.function, got, c.want)
		}
	}
}

func TestMadridBeforeItsRecordWarns(t *testing.T) {
	for _, c := range []struct {
		date, tenor, calendar string
		warns                 bool
	}{
		{"2007-12-20", "1M", "MADRID", true},
		{"2008-01-21", "-1M", "TARGET+MADRID", true},
		{"2008-01-21", "1M", "MADRID", false},
		{"2007-12-20", "1M", "TARGET", false},
	} {
		got := rates.Pack().Call(t.Context(), "ADD_TENOR", column(c.date), column(c.tenor), column(c.calendar))
		if got.Value.Err() != nil || (len(got.Warnings) > 0) != c.warns {
			t.Errorf("%+v: got %q, %v", c, got.Warnings, got.Value.Err())
		}
	}
}
