package main

import (
	"testing"

	"example.com/abaco/plugins/value"
)

func TestAnEmptyRangeOfHolidaysIsOneArgument(t *testing.T) {
	text := func(s string) value.Table { return value.Scalar(value.Text(s)) }
	holidays := value.FromCells(2, 1, []value.Cell{value.Blank(), value.Text("")})
	got := standardHost(t).Call(t.Context(), "ADD_TENOR", text("2025-01-03"), text("2BD"), holidays).Value
	if got.Len() != 1 || got.Cell(0).String() != "2025-01-07" {
		t.Errorf("got %s cells, the first %v", got.Shape(), got.Cell(0))
	}
}
