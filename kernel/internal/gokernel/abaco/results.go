package abaco

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// valueOf returns a cell as [Table.Values] does.
func valueOf(c link.Cell) any {
	switch c.Kind {
	case link.Number:
		return c.Number
	case link.Text:
		return c.Text
	case link.Bool:
		return c.Number != 0
	case link.Date:
		return time.Unix((int64(c.Number)-unixSerial)*secondsPerDay, 0).UTC()
	case link.Error:
		code, message, _ := strings.Cut(c.Text, " ")
		return &Error{Code: code, Message: message}
	}
	return nil
}

// store writes a cell to a variable. A blank never passes for zero or false: in a float64 it is NaN.
func store(to any, c link.Cell) error {
	if x, ok := to.(*float64); ok {
		if *x = c.Number; c.Kind == link.Number {
			return nil
		}
		*x = math.NaN()
	}
	target, v := reflect.ValueOf(to).Elem(), valueOf(c)
	if n, ok := to.(*int); ok && c.Kind == link.Number {
		*n = int(c.Number)
		return nil
	}
	if kind := target.Kind(); v == nil && (kind == reflect.Int || kind == reflect.Bool) {
		return &Error{Code: "#N/A", Message: fmt.Sprintf("the result is blank, which no %s can be; Call gives it as nil", kind)}
	}
	fits := v != nil && reflect.TypeOf(v).AssignableTo(target.Type())
	if fits {
		target.Set(reflect.ValueOf(v))
	}
	if err, failed := v.(error); failed || fits || v == nil {
		return err
	}
	return misuse("the value %q is no %s", fmt.Sprint(v), target.Type())
}

// list reads count cells, a stride apart. It returns them all, with the first error.
func list[T any](t link.Table, first, stride, count int) ([]T, error) {
	values, failure := make([]T, count), error(nil)
	for i := range values {
		if err := store(&values[i], t.Cell(first+i*stride)); err != nil && failure == nil {
			failure = atIndex(i, count, err)
		}
	}
	return values, failure
}

func atIndex(i, count int, err error) error {
	if count == 1 {
		return err
	}
	return fmt.Errorf("index %d: %w", i, err)
}

// asValues, asValue, asRows and asRow give the wrappers their results.
func asValues[T any](t Table, err error) ([]T, error) {
	switch {
	case err != nil && len(t.cells.Numbers) <= 1:
		return nil, err
	case t.cells.Rows > 1 && t.cells.Cols > 1:
		return nil, misuse("the result is a grid, which Call can return")
	}
	return list[T](t.cells, 0, 1, len(t.cells.Numbers))
}

func asValue[T any](t Table, err error) (T, error) { return only(asValues[T](t, err)) }

//nolint:unused // The generated wrappers call it.
func asRows[T any](t Table, err error) ([]T, error) {
	if t.cells.Rows < 2 {
		return nil, cmp.Or(err, misuse("the result has no rows under a header"))
	}
	rows, failure := make([]T, t.cells.Rows-1), error(nil)
	kind := reflect.TypeFor[T]()
	for field := range kind.NumField() {
		col, err := t.find(kind.Field(field).Tag.Get("abaco")) // The pack may have changed since the kernel started.
		if err != nil {
			return nil, err
		}
		for i := range rows {
			to := reflect.ValueOf(&rows[i]).Elem().Field(field).Addr().Interface()
			if err := store(to, t.cells.Cell((i+1)*t.cells.Cols+col)); err != nil && failure == nil {
				failure = atIndex(i, len(rows), err)
			}
		}
	}
	return rows, failure
}

//nolint:unused // The generated wrappers call it.
func asRow[T any](t Table, err error) (T, error) { return only(asRows[T](t, err)) }

func only[T any](values []T, err error) (T, error) {
	if len(values) == 1 {
		return values[0], err
	}
	var none T
	if x, ok := any(&none).(*float64); ok {
		*x = math.NaN()
	}
	return none, cmp.Or(err, misuse("an argument is a slice, so there are %d results: use the function that ends in Each", len(values)))
}
