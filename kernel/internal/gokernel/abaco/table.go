package abaco

import (
	"fmt"
	"math"
	"strings"
	"time"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// A Table is a rectangle of cells, often under a header row. A curve is one.
type Table struct{ cells link.Table }

func (Table) tabular() {}

// TableOf returns rows as a table. They are a slice of slices, or of structs,
// whose fields' names (or tags, as in `abaco:"as_of"`) make a header row.
func TableOf(rows any) (Table, error) {
	t, err := convert(rows)
	if err != nil {
		return Table{}, misuse("the table %v", err)
	}
	return Table{t}, nil
}

// Columns sets lists side by side, each under the name that comes before it:
//
//	abaco.Columns("strike", strikes, "price", prices)
func Columns(namesAndLists ...any) (Table, error) {
	return send(link.Columns, "", named(namesAndLists), nil)
}

// named pairs each value with the string before it, if there is one.
func named(values []any) (options []Option) {
	for i := 0; i < len(values); i++ {
		name, isName := values[i].(string)
		if isName && i+1 < len(values) {
			i++
		}
		options = append(options, With(name, values[i]))
	}
	return options
}

// Flat returns the curve of one continuously compounded rate.
func Flat(rate float64) Table { return Row([]float64{rate}) }

// Row returns numbers as a row. In [Call], a row against a slice gives a grid.
func Row(numbers []float64) Table {
	return Table{link.Table{Rows: 1, Cols: len(numbers), Numbers: append([]float64{}, numbers...)}}
}

// Range returns the numbers from first to last, a step apart. It is empty if the step leads away from last.
func Range(first, last, step float64) []float64 {
	count := math.Floor((last-first)/step + 1e-9)
	if count > 1e8 {
		check(misuse("a Range from %g to %g by %g is past the limit of 100 million numbers", first, last, step))
	}
	var numbers []float64
	for i := 0.0; i <= count; i++ {
		numbers = append(numbers, first+i*step)
	}
	// Rounding must not step past the end, which may be that of a domain.
	if n := len(numbers); n > 1 && math.Abs(numbers[n-1]-last) <= 1e-9*math.Abs(step) {
		numbers[n-1] = last
	}
	return numbers
}

// Size returns the number of rows, with any header, and of columns.
func (t Table) Size() (rows, cols int) { return t.cells.Rows, t.cells.Cols }

// Values returns the rows. A cell is a float64, a string, a bool, a [time.Time], an [*Error], or nil if it is blank.
func (t Table) Values() [][]any {
	rows := make([][]any, t.cells.Rows)
	for i := range t.cells.Numbers {
		rows[i/t.cells.Cols] = append(rows[i/t.cells.Cols], valueOf(t.cells.Cell(i)))
	}
	return rows
}

// Float returns the number that is the table's only cell.
func (t Table) Float() (float64, error) {
	if len(t.cells.Numbers) != 1 {
		return math.NaN(), misuse("the table is %d×%d, and not one number", t.cells.Rows, t.cells.Cols)
	}
	return asValue[float64](t, nil)
}

// Floats returns the numbers under a header or, if that is "", all the cells row by row. A blank is NaN.
func (t Table) Floats(header string) ([]float64, error) { return column[float64](t, header) }

// Strings is like [Table.Floats], for text.
func (t Table) Strings(header string) ([]string, error) { return column[string](t, header) }

// Dates is like [Table.Floats], for dates.
func (t Table) Dates(header string) ([]time.Time, error) { return column[time.Time](t, header) }

func column[T any](t Table, header string) ([]T, error) {
	if header == "" {
		return list[T](t.cells, 0, 1, len(t.cells.Numbers))
	}
	col, err := t.find(header)
	if err != nil {
		return nil, err
	}
	return list[T](t.cells, t.cells.Cols+col, t.cells.Cols, t.cells.Rows-1)
}

func (t Table) find(header string) (int, error) {
	var headers []any
	found := -1
	for col := range t.cells.Cols {
		c := t.cells.Cell(col)
		if headers = append(headers, valueOf(c)); c.Kind == link.Text && strings.EqualFold(strings.TrimSpace(c.Text), header) {
			if found >= 0 {
				return 0, misuse("the table has several columns named %q", header)
			}
			found = col
		}
	}
	if found < 0 {
		return 0, misuse("the table has no column %q; its first row is %v", header, headers)
	}
	return found, nil
}

// Err returns the first error among the cells, or nil.
func (t Table) Err() error {
	for i, kind := range t.cells.Kinds {
		if kind != link.Error {
			continue
		}
		err, _ := valueOf(t.cells.Cell(i)).(error)
		if len(t.cells.Numbers) > 1 {
			return fmt.Errorf("row %d, column %d: %w", i/t.cells.Cols+1, i%t.cells.Cols+1, err)
		}
		return err
	}
	return nil
}

// String returns the table as aligned text. A long one shows its head and tail.
func (t Table) String() string {
	reply, err := ask(link.Request{Action: link.Show, Args: []link.Argument{{Table: t.cells}}})
	if err != nil {
		return err.Error()
	}
	return reply.Forms["text/plain"]
}
