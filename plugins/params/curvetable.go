package params

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

const curveHeader = "time, discount, zero, forward, interpolation"

// CurveBody returns a body whose result is a curve's table. Its zero and forward
// columns compound as compounding says, or annually if that is nil.
func CurveBody(compounding func(*sdk.Args) rates.Compounding, build func(*sdk.Args) (rates.Curve, error)) sdk.Body {
	return sdk.Cells(curveHeader, func(a *sdk.Args) (value.Table, error) {
		curve, err := build(a)
		if err != nil {
			return value.Table{}, err
		}
		if compounding == nil {
			return curveTable(curve, rates.Annual)
		}
		return curveTable(curve, compounding(a))
	})
}

func curveTable(curve rates.Curve, compounding rates.Compounding) (value.Table, error) {
	header, asOf := strings.Split(curveHeader, ", "), float64(curve.AsOf())
	if asOf != 0 {
		header = append(header, "date", "as_of")
	}
	times := curve.Times()
	table := value.New(1+len(times), len(header))
	for col, name := range header {
		table.Set(col, value.Text(name))
	}
	previous, interpolation := 0.0, value.Text(curve.Interpolation().String())
	for i, time := range times {
		zero, zeroErr := curve.Zero(time, compounding)
		forward, forwardErr := curve.Forward(previous, time, compounding)
		if err := cmp.Or(zeroErr, forwardErr); err != nil {
			return value.Table{}, fmt.Errorf("at the pillar at %.6g years, %w", time, err)
		}
		row := (i + 1) * len(header)
		for col, x := range [...]float64{time, curve.Discount(time), zero, forward} {
			table.Set(row+col, value.Number(x))
		}
		table.Set(row+4, interpolation)
		if asOf != 0 {
			table.Set(row+5, value.Date(asOf+math.Round(365*time)))
			table.Set(row+6, value.Date(asOf))
		}
		previous = time
	}
	return table, nil
}

// The columns that a curve is read from.
var (
	timeColumn     = NewTerm("time", "")
	dateColumn     = Date("date", "")
	discountColumn = sdk.Number("discount", "")
	asOfColumn     = Date("as_of", "")
)

func readCurve(table value.Table) (rates.Curve, error) {
	if table.Len() == 1 && table.Cell(0).Kind == value.KindNumber {
		return rates.Flat(table.Cell(0).Number), nil
	}
	asOf, asOfErr := sameInEveryRow(table, asOfColumn)
	interpolation, interpolationErr := sameInEveryRow(table, Interpolation)
	if err := cmp.Or(repeatedHeader(table), asOfErr, interpolationErr); err != nil {
		return rates.Curve{}, err
	}
	times, discounts, err := readPillars(table, asOf)
	if err != nil {
		return rates.Curve{}, err
	}
	curve, err := rates.NewCurve(times, discounts, interpolation)
	return curve.Dated(asOf), err
}

func readPillars(table value.Table, asOf dates.Date) (times, discounts []float64, err error) {
	when, hasWhen := table.Column(timeColumn.Name())
	parseWhen := timeColumn.Parse
	if !hasWhen && asOf != 0 {
		when, hasWhen = table.Column(dateColumn.Name())
		parseWhen = func(c value.Cell) (Term, error) {
			date, err := dateColumn.Parse(c)
			return Term{date: date}, err
		}
	}
	factors, hasFactors := table.Column(discountColumn.Name())
	if !hasWhen || !hasFactors || table.Rows() < 2 {
		return nil, nil, value.Errorf(value.CodeValue,
			"this is neither one flat rate nor a table with rows under the headers time (or date and as_of) and discount; make one from rates with ZERO_CURVE")
	}
	for i := range factors.Len() {
		if factors.Cell(i).Kind == value.KindBlank {
			continue
		}
		term, termErr := parseWhen(when.Cell(i))
		time, timeErr := term.yearsFrom(timeColumn.Name(), asOf)
		discount, discountErr := discountColumn.Parse(factors.Cell(i))
		if err := cmp.Or(termErr, timeErr, discountErr); err != nil {
			return nil, nil, fmt.Errorf("in row %d, %w", i+2, err)
		}
		times, discounts = append(times, time), append(discounts, discount)
	}
	return times, discounts, nil
}

// sameInEveryRow returns the one value in a column's filled cells, or T's zero if there are none.
func sameInEveryRow[T comparable](table value.Table, p sdk.Param[T]) (T, error) {
	var first T
	column, _ := table.Column(p.Name())
	for i, found := 0, false; i < column.Len(); i++ {
		if column.Cell(i).Kind == value.KindBlank {
			continue
		}
		x, err := p.Parse(column.Cell(i))
		if err != nil {
			return first, fmt.Errorf("in row %d, %w", i+2, err)
		}
		if found && x != first {
			return first, value.Errorf(value.CodeValue, "%s must be the same in every row, but is %v and, in row %d, %v", p.Name(), first, i+2, x)
		}
		first, found = x, true
	}
	return first, nil
}

// repeatedHeader refuses a range that takes in two curves side by side.
func repeatedHeader(table value.Table) error {
	count := 0
	for col := range table.Cols() {
		if strings.EqualFold(strings.TrimSpace(table.At(0, col).Text), discountColumn.Name()) {
			count++
		}
	}
	if count > 1 {
		return value.Errorf(value.CodeValue, "the table has %d discount columns; select one curve, as ZERO_CURVE gives it", count)
	}
	return nil
}
