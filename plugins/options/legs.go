package options

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var strategyLegs = sdk.Table("legs", "The result of STRATEGY_LEGS, or a table with the headers quantity, instrument (call, put, stock or forward) "+
	"and strike, and if wanted time and premium (per unit).", readLegs).Warn(func(l legTable) string { return l.warning })

// A legTable is a strategy, and what looks like a slip in its table.
type legTable struct {
	options.Strategy
	warning string
}

// The columns of a table of legs.
var (
	legQuantity   = sdk.Number("quantity", "")
	legPremium    = sdk.Number("premium", "")
	legInstrument = sdk.Keyword("instrument", "",
		sdk.Word("call", options.CallLeg, "c"),
		sdk.Word("put", options.PutLeg, "p"),
		sdk.Word("stock", options.StockLeg),
		sdk.Word("forward", options.ForwardLeg))
)

func readLegs(table value.Table) (legTable, error) {
	for _, name := range []string{"quantity", "instrument"} {
		if _, ok := table.Column(name); !ok {
			return legTable{}, value.Errorf(value.CodeValue, "the first row must have the header %s, as the result of STRATEGY_LEGS does", name)
		}
	}
	var legs options.Strategy
	for row := range table.Rows() - 1 {
		leg, err := readLeg(table, row)
		if err != nil {
			return legTable{}, fmt.Errorf("in row %d under the header, %w", row+1, err)
		}
		if leg != nil {
			legs = append(legs, *leg)
		}
	}
	return legTable{legs, cmp.Or(unreadNumbers(table), datedLeg(legs))}, nil
}

// unreadNumbers catches an optional column under another header, such as expiry or price.
func unreadNumbers(table value.Table) string {
	missing := slices.DeleteFunc([]string{"time", "premium"}, func(name string) bool {
		_, ok := table.Column(name)
		return ok
	})
	for i := table.Cols(); i < table.Len() && len(missing) > 0; i++ {
		header, kind := table.At(0, i%table.Cols()), table.Cell(i).Kind
		read := slices.Contains([]string{"quantity", "strike", "time", "premium"}, strings.ToLower(strings.TrimSpace(header.Text)))
		if !read && (kind == value.KindNumber || kind == value.KindDate) {
			return fmt.Sprintf("the column %s is not read; if it is the %s, give it that header", header.Quote(), strings.Join(missing, " or the "))
		}
	}
	return ""
}

// datedLeg catches a spreadsheet's date, which is a serial number, as a leg's time.
func datedLeg(legs options.Strategy) string {
	const mostYears = 1000
	for _, leg := range legs {
		if leg.Time != nil && *leg.Time > mostYears {
			return fmt.Sprintf("a time of %.10g is read as that many years; if it is a date, give the years from today", *leg.Time)
		}
	}
	return ""
}

// readLeg returns nil for an empty row.
func readLeg(table value.Table, row int) (*options.Leg, error) {
	instrument, err1 := legCell(table, row, legInstrument)
	quantity, err2 := legCell(table, row, legQuantity)
	strike, err3 := legCell(table, row, params.Strike)
	time, err4 := legCell(table, row, params.Time)
	premium, err5 := legCell(table, row, legPremium)
	switch err := cmp.Or(err1, err2, err3, err4, err5); {
	case err != nil:
		return nil, err
	case instrument == nil && quantity == nil && strike == nil:
		return nil, nil //nolint:nilnil // An empty row is neither a leg nor a fault.
	case instrument == nil || quantity == nil:
		return nil, value.Errorf(value.CodeValue, "quantity and instrument must both be given")
	case strike == nil && *instrument != options.StockLeg:
		return nil, value.Errorf(value.CodeValue, "a %s needs a strike", *instrument)
	}
	return &options.Leg{Quantity: *quantity, Instrument: *instrument, Strike: *cmp.Or(strike, new(0.0)), Time: time, Premium: premium}, nil
}

// legCell returns nil for a blank, or if the table has no such column.
func legCell[T any](table value.Table, row int, p sdk.Param[T]) (*T, error) {
	column, ok := table.Column(p.Name())
	if !ok || column.Cell(row).Kind == value.KindBlank {
		return nil, nil //nolint:nilnil // A blank is neither a value nor a fault.
	}
	x, err := p.Parse(column.Cell(row))
	return &x, err
}
