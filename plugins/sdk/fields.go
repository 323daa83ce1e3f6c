package sdk

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"

	"example.com/abaco/plugins/value"
)

// Dated is a type that a result shows as a date.
type Dated interface {
	// Serial returns the day's number in the 1900 system of spreadsheets.
	Serial() int
}

// fields say where in a struct each column of a result is.
type fields []field

type field struct {
	Column
	index []int // Empty if the row is the value itself.
}

func splitHeader(header string) []string {
	return strings.FieldsFunc(header, func(r rune) bool { return r == ',' || r == ' ' })
}

func fieldsOf(row reflect.Type, header string) (fields, error) {
	columns := splitHeader(header)
	if kind, err := kindOf(row); err == nil && len(columns) == 1 {
		return fields{{Column: Column{Name: columns[0], Kind: kind}}}, nil
	}
	if row.Kind() != reflect.Struct {
		return nil, fmt.Errorf("a row must be a struct, not %s", row)
	}
	var found fields
	for _, column := range columns {
		name, source, _ := strings.Cut(column, "=")
		source = cmp.Or(source, strings.ReplaceAll(name, "_", ""))
		f, ok := row.FieldByNameFunc(func(field string) bool { return strings.EqualFold(field, source) })
		if !ok || !f.IsExported() {
			return nil, fmt.Errorf("%s has no exported field for the column %s", row, name)
		}
		kind, err := kindOf(f.Type)
		if err != nil {
			return nil, err
		}
		found = append(found, field{Column{Name: name, Kind: kind}, f.Index})
	}
	return found, nil
}

func (fs fields) result(shape Shape) ResultInfo {
	result := ResultInfo{Shape: shape, Kind: KindAny}
	for _, f := range fs {
		result.Columns = append(result.Columns, f.Column)
	}
	return result
}

func (fs fields) read(row any, out []value.Cell) {
	v := reflect.ValueOf(row)
	for i, f := range fs {
		if len(f.index) == 0 {
			out[i] = cellOf(row)
		} else {
			out[i] = cellOf(v.FieldByIndex(f.index).Interface())
		}
	}
}

func kindOf(t reflect.Type) (Kind, error) {
	zero := reflect.Zero(t)
	switch {
	case t.Kind() == reflect.Pointer:
		return kindOf(t.Elem())
	case t == reflect.TypeFor[value.Cell]():
		return KindAny, nil
	case t.Implements(reflect.TypeFor[Dated]()):
		return KindDate, nil
	case t.Implements(reflect.TypeFor[fmt.Stringer]()), t.Kind() == reflect.String:
		return KindText, nil
	case t.Kind() == reflect.Bool:
		return KindBool, nil
	case zero.CanFloat():
		return KindNumber, nil
	case zero.CanInt():
		return KindInteger, nil
	}
	return "", fmt.Errorf("a cell cannot hold a %s", t)
}

func cellOf(x any) value.Cell {
	v := reflect.ValueOf(x)
	if v.Kind() == reflect.Pointer {
		if v.IsNil() {
			return value.Blank()
		}
		return cellOf(v.Elem().Interface())
	}
	switch x := x.(type) {
	case value.Cell:
		return x
	case Dated:
		return value.Date(float64(x.Serial()))
	case fmt.Stringer:
		return value.Text(x.String())
	}
	switch {
	case v.CanFloat():
		return value.Number(v.Float())
	case v.CanInt():
		return value.Number(float64(v.Int()))
	case v.Kind() == reflect.Bool:
		return value.Bool(v.Bool())
	}
	return value.Text(v.String())
}
