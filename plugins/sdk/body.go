package sdk

import (
	"reflect"

	"example.com/abaco/plugins/value"
)

// A Body computes a function's result.
type Body struct {
	result ResultInfo
	fault  error // In the declaration.

	row   func(a *Args, out []value.Cell) error // For a value or a row.
	table func(a *Args) (value.Table, error)
	plan  func(a *Args) (job, error) // Beside row, for work in parts.
}

// Value returns a body whose result is one value: a number, a bool, a string, a
// [Dated], a [fmt.Stringer], a [value.Cell], or a pointer to one, where nil is a blank.
func Value[T any](f func(*Args) (T, error)) Body {
	kind, fault := kindOf(reflect.TypeFor[T]())
	body := Body{result: ResultInfo{Shape: ShapeValue, Kind: kind}, fault: fault}
	if number, ok := any(f).(func(*Args) (float64, error)); ok { // The common case, with no boxing.
		body.row = func(a *Args, out []value.Cell) error {
			x, err := number(a)
			out[0] = value.Number(x)
			return err
		}
		return body
	}
	body.row = func(a *Args, out []value.Cell) error {
		x, err := f(a)
		if err == nil {
			out[0] = cellOf(x)
		}
		return err
	}
	return body
}

// Row returns a body whose result is one row under a header, such as "price, std_error".
// Each column is the field of the struct T with that name (Price, StdError), or
// the field given as in "trade=Action". Fields hold what [Value] takes.
func Row[T any](header string, f func(*Args) (T, error)) Body {
	fields, fault := fieldsOf(reflect.TypeFor[T](), header)
	return Body{result: fields.result(ShapeRow), fault: fault, row: func(a *Args, out []value.Cell) error {
		x, err := f(a)
		if err == nil {
			fields.read(x, out)
		}
		return err
	}}
}

// Rows returns a body whose result is a table with a row for each T, whose columns
// are found as for [Row]. With a header of one column, T may also be what [Value] takes.
func Rows[T any](header string, f func(*Args) ([]T, error)) Body {
	fields, fault := fieldsOf(reflect.TypeFor[T](), header)
	result := fields.result(ShapeTable)
	return Body{result: result, fault: fault, table: func(a *Args) (value.Table, error) {
		rows, err := f(a)
		if err != nil {
			return value.Table{}, err
		}
		width := len(fields)
		if err := a.Reserve(len(rows), width); err != nil {
			return value.Table{}, err
		}
		table, cells := value.New(len(rows)+1, width), make([]value.Cell, width)
		table.Paste(0, result.Header())
		for i, row := range rows {
			fields.read(row, cells)
			for col, c := range cells {
				table.Set((i+1)*width+col, c)
			}
		}
		return table, nil
	}}
}

// Cells returns a body that builds its own table, header included. The header
// given here is for help: it names the columns that the table always has.
func Cells(header string, f func(*Args) (value.Table, error)) Body {
	result := ResultInfo{Shape: ShapeTable, Kind: KindAny}
	for _, name := range splitHeader(header) {
		result.Columns = append(result.Columns, Column{Name: name, Kind: KindAny})
	}
	return Body{result: result, table: f}
}
