package sdk

import (
	"fmt"

	"example.com/abaco/plugins/value"
)

// List returns a parameter that takes a row or a column of what item takes, under
// item's name and help. Trailing blanks are dropped; for the others see [Param.QuotesFor].
// A body must not change the list, which other positions share.
func List[T any](item Param[T]) Param[[]T] {
	p := around[[]T](item, ShapeList)
	p.warn = firstWarning(item.warn)
	p.parseWhole = func(arg value.Table, drop []bool, d *domain) ([]T, error) {
		if err := checkList(arg); err != nil {
			return nil, err
		}
		length := filledLength(arg)
		if drop != nil {
			length = len(drop)
		}
		items := make([]T, 0, length)
		for i := range length {
			if drop != nil && drop[i] {
				continue
			}
			x, err := item.read(arg.Cell(i), d)
			if err != nil {
				return nil, itemError{err, fmt.Sprintf("item %d", i+1)}
			}
			items = append(items, x)
		}
		return items, nil
	}
	return p
}

// Matrix returns a parameter that takes rows of what item takes, under item's name
// and help. Blank rows and columns at the end are dropped; any other blank is an error.
func Matrix[T any](item Param[T]) Param[[][]T] {
	p := around[[][]T](item, ShapeTable)
	p.warn = firstWarning(firstWarning(item.warn))
	p.parseWhole = func(arg value.Table, _ []bool, d *domain) ([][]T, error) {
		arg = trim(arg)
		rows := make([][]T, arg.Rows())
		for row := range rows {
			rows[row] = make([]T, arg.Cols())
			for col := range rows[row] {
				var err error
				if rows[row][col], err = item.read(arg.At(row, col), d); err != nil {
					return nil, itemError{err, fmt.Sprintf("row %d, column %d", row+1, col+1)}
				}
			}
		}
		return rows, nil
	}
	return p
}

// Table returns a parameter that takes any range as one argument, and reads it
// with parse. Blank rows and columns at the end are dropped first, and an error
// in any cell passes through.
func Table[T any](name, help string, parse func(value.Table) (T, error)) Param[T] {
	p := newParam[T](name, help, KindAny, ShapeTable)
	p.parseWhole = func(arg value.Table, _ []bool, _ *domain) (T, error) {
		if err := arg.Err(); err != nil {
			var none T
			return none, passed{err}
		}
		return parse(trim(arg))
	}
	return p
}

// OrDates lets a parameter that takes one value also take a range of dates, as one
// argument that does not broadcast. Blanks among them are dropped, and from gets their serial numbers.
func (p Param[T]) OrDates(from func(serials []int) (T, error)) Param[T] {
	date := Date[int](p.info.Name, p.info.Help)
	p.info.Kind, p.info.Shape = KindAny, ShapeValueOrDates
	p.parseWhole = func(arg value.Table, _ []bool, _ *domain) (T, error) {
		var serials []int
		for i := range arg.Len() {
			if isBlank(arg.Cell(i)) {
				continue
			}
			serial, err := date.read(arg.Cell(i), &date.domain)
			if err != nil {
				var none T
				return none, itemError{err, fmt.Sprintf("item %d", i+1)}
			}
			serials = append(serials, serial)
		}
		return from(serials)
	}
	return p
}

func around[W, T any](item Param[T], shape Shape) Param[W] {
	p := newParam[W](item.info.Name, item.info.Help, item.info.Kind, shape)
	p.domain, p.info.Keywords = item.domain, item.info.Keywords
	return p
}

// firstWarning turns the check of an item, if there is one, into that of a list.
func firstWarning[T any](check func(T) string) func([]T) string {
	if check == nil {
		return nil
	}
	return func(items []T) string {
		for _, item := range items {
			if warning := check(item); warning != "" {
				return warning
			}
		}
		return ""
	}
}

func checkList(arg value.Table) error {
	if arg.Rows() > 1 && arg.Cols() > 1 {
		return predicate{value.Errorf(value.CodeValue, "must be one row or one column, not a %s range", arg.Shape())}
	}
	return nil
}

// filledLength returns the number of cells up to the last that is not blank.
func filledLength(arg value.Table) int {
	length := arg.Len()
	for length > 0 && isBlank(arg.Cell(length-1)) {
		length--
	}
	return length
}

// trim drops blank rows and columns from the end, and makes empty text blank.
func trim(arg value.Table) value.Table {
	rows, cols := 0, 0
	for i := range arg.Len() {
		if !isBlank(arg.Cell(i)) {
			rows, cols = i/arg.Cols()+1, max(cols, i%arg.Cols()+1)
		}
	}
	trimmed := value.New(rows, cols)
	for i := range trimmed.Len() {
		c := arg.At(i/cols, i%cols)
		if isBlank(c) {
			c = value.Blank()
		}
		trimmed.Set(i, c)
	}
	return trimmed
}
