package swaps

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// A point is one end of a market swap, and the cell that gave it.
type point struct {
	swaps.Point
	written value.Cell
}

// newPoint returns a parameter that takes a date, a tenor, or years that come to whole months.
func newPoint(name, help string) sdk.Param[point] {
	return sdk.Custom(name, help, sdk.KindAny, func(c value.Cell) (point, error) {
		if tenor, err := dates.ParseTenor(c.Text); err == nil {
			return point{swaps.Point{Tenor: tenor}, c}, nil
		}
		term, err := params.ParseTerm(c)
		if err != nil {
			return point{}, err
		}
		years, date := term.Split()
		if date != 0 {
			return point{swaps.Point{Date: date}, value.Date(float64(date))}, nil
		}
		months := math.Round(12 * years)
		if math.Abs(12*years-months) > 1e-9 {
			return point{}, sdk.Expected("a date, or a tenor of whole months, weeks or days", c)
		}
		return point{swaps.Point{Tenor: dates.Tenor{Months: int(months)}}, c}, nil
	})
}

var (
	fixingDate = params.Date("the date", "")
	fixingRate = sdk.Number("the rate", "")
)

// readFixings reads rows of date and rate, which may have a header. A row without a rate is skipped.
func readFixings(table value.Table) (swaps.Fixings, error) {
	if table.Cols() > 2 {
		return nil, value.Errorf(value.CodeValue, "there must be two columns, date and rate, not %d", table.Cols())
	}
	read := swaps.Fixings{}
	for row := range table.Rows() {
		rateCell := value.Blank() // also where the SDK has trimmed a blank column
		if table.Cols() == 2 {
			rateCell = table.At(row, 1)
		}
		date, dateErr := fixingDate.Parse(table.At(row, 0))
		isHeader := row == 0 && dateErr != nil && table.At(row, 0).Kind == value.KindText && rateCell.Kind != value.KindNumber
		if isHeader || rateCell.Kind == value.KindBlank && (dateErr == nil || table.At(row, 0).Kind == value.KindBlank) {
			continue
		}
		rate, rateErr := fixingRate.Parse(rateCell)
		if err := cmp.Or(dateErr, rateErr); err != nil {
			return nil, fmt.Errorf("in row %d, %w", row+1, err)
		}
		if other, ok := read[date]; ok && other != rate {
			return nil, fmt.Errorf("%v has two rates, %v and %v; keep one", date, other, rate)
		}
		read[date] = rate
	}
	return read, nil
}

func percentFixing(read swaps.Fixings) string {
	largest := 0.0
	for _, rate := range read {
		largest = max(largest, math.Abs(rate))
	}
	if largest <= 1 {
		return ""
	}
	return fmt.Sprintf("a rate of %.10g means %.10g%%; if the rates are percentages, divide them by 100", largest, 100*largest)
}
