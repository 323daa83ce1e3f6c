package abaco

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"time"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// Dates cross to the host as a spreadsheet's serial numbers.
const (
	unixSerial    = 25569
	secondsPerDay = 24 * 60 * 60
)

// What the wrappers that end in Each take for a parameter: one value, or a slice of them.
type (
	// Numbers is a number or a slice of them.
	Numbers interface {
		~float64 | ~int | ~[]float64 | ~[]int
	}
	// Strings is a string or a slice of them.
	Strings interface{ ~string | ~[]string }
	// Bools is a bool or a slice of them.
	Bools interface{ ~bool | ~[]bool }
	// Dates is a date or a slice of them.
	Dates interface{ time.Time | ~[]time.Time }
)

// Terms is a list of years, of tenors such as 6M, of dates, or of a mixture.
type Terms interface {
	~[]float64 | ~[]int | ~[]string | ~[]time.Time | ~[]any
}

// Tabular is a [Table], or a function's result of one row, such as a fit.
type Tabular interface{ tabular() }

// convert returns the table for a Go value. An error's text follows the argument's name.
func convert(v any) (link.Table, error) {
	switch v := v.(type) {
	case nil:
		return link.Table{}, nil
	case Table:
		if len(v.cells.Numbers) == 0 {
			return link.Table{}, errors.New("is an empty Table")
		}
		return v.cells, nil
	case []float64:
		if len(v) > 0 {
			return link.Table{Rows: len(v), Cols: 1, Numbers: v}, nil
		}
	}
	rows, t := reflect.ValueOf(v), link.Table{}
	if !isList(rows) {
		rows = reflect.ValueOf([]any{v})
	}
	if rows.Len() == 0 {
		return t, errors.New("is an empty slice")
	}
	for i := range rows.Len() {
		header, cells := rowOf(rows.Index(i))
		if i == 0 {
			t.Cols = len(cells)
			cells = append(header, cells...)
		} else if len(cells) != t.Cols {
			return t, fmt.Errorf("must have rows of one length, not %d and %d", t.Cols, len(cells))
		}
		for _, value := range cells {
			c, err := cellOf(value)
			if err != nil {
				return t, err
			}
			t.Append(c)
		}
	}
	if t.Cols == 0 {
		return t, errors.New("has rows with no cells")
	}
	t.Rows = len(t.Numbers) / t.Cols
	return t, nil
}

func isList(v reflect.Value) bool { return v.Kind() == reflect.Slice || v.Kind() == reflect.Array }

func concrete(v reflect.Value) reflect.Value {
	for v.Kind() == reflect.Interface || v.Kind() == reflect.Pointer {
		v = v.Elem()
	}
	return v
}

// rowOf returns the items of a slice, the exported fields of a struct with their names, or else v alone.
func rowOf(v reflect.Value) (header, cells []reflect.Value) {
	switch v = concrete(v); {
	case isList(v):
		for i := range v.Len() {
			cells = append(cells, v.Index(i))
		}
	case v.Kind() == reflect.Struct && v.Type() != reflect.TypeFor[time.Time]():
		for i := range v.NumField() {
			if field := v.Type().Field(i); field.IsExported() {
				header, cells = append(header, reflect.ValueOf(cmp.Or(field.Tag.Get("abaco"), field.Name))), append(cells, v.Field(i))
			}
		}
	default:
		cells = []reflect.Value{v}
	}
	return header, cells
}

func cellOf(v reflect.Value) (link.Cell, error) {
	switch v = concrete(v); {
	case !v.IsValid():
		return link.Cell{Kind: link.Blank}, nil
	case v.Type() == reflect.TypeFor[time.Duration]():
		return link.Cell{}, errors.New("is a time.Duration, but times are in years")
	case v.CanFloat():
		return link.Cell{Number: v.Float()}, nil
	case v.CanInt():
		return link.Cell{Number: float64(v.Int())}, nil
	case v.CanUint():
		return link.Cell{Number: float64(v.Uint())}, nil
	case v.Kind() == reflect.String:
		return link.Cell{Kind: link.Text, Text: v.String()}, nil
	case v.Kind() == reflect.Bool && v.Bool():
		return link.Cell{Kind: link.Bool, Number: 1}, nil
	case v.Kind() == reflect.Bool:
		return link.Cell{Kind: link.Bool}, nil
	}
	switch v := v.Interface().(type) {
	case time.Time: // The day that it shows in its own zone.
		return link.Cell{Kind: link.Date, Number: float64(Date(v.Date()).Unix()/secondsPerDay + unixSerial)}, nil
	case Error:
		return link.Cell{Kind: link.Error, Text: v.Error()}, nil
	}
	return link.Cell{}, fmt.Errorf("holds a %s, which no cell can", v.Type())
}
