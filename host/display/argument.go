package display

import (
	"bytes"
	"encoding/json"
	"strconv"

	"example.com/abaco/plugins/value"
)

// ParseJSON reads an argument: one cell (a number, a string, true, false or an
// {"error","message"} object), a flat array as a column, or an array of rows.
// In an array null is a blank; alone it is an omitted argument, the zero Table.
// More than maxCells cells are refused. The error is a [*value.Error].
func ParseJSON(data []byte, maxCells int) (value.Table, error) {
	if !json.Valid(data) {
		return value.Table{}, malformed("an argument must be valid JSON")
	}
	r := argumentReader{data: data, maxCells: maxCells}
	var err error
	switch {
	case r.peek() == 'n':
	case !r.accept('['):
		err = r.cell()
	case r.peek() == '[':
		err = r.rows()
	default:
		err = r.list()
	}
	if err != nil {
		return value.Table{}, err
	}
	return r.table, nil
}

func malformed(format string, args ...any) error {
	return value.Errorf(value.CodeValue, format, args...)
}

// An argumentReader walks JSON that is known to be valid, so that a million numbers need no million interfaces.
type argumentReader struct {
	data     []byte
	at       int
	maxCells int
	table    value.Table
}

func (r *argumentReader) peek() byte {
	for r.data[r.at] <= ' ' {
		r.at++
	}
	return r.data[r.at]
}

func (r *argumentReader) accept(b byte) bool {
	if r.peek() != b {
		return false
	}
	r.at++
	return true
}

func (r *argumentReader) rows() error {
	rows, cols := 0, 0
	for more := true; more; more = r.accept(',') {
		if rows++; !r.accept('[') {
			return malformed("row %d of an argument must be an array, like the first", rows)
		}
		before := r.table.Len()
		if err := r.list(); err != nil {
			return err
		}
		if width := r.table.Len() - before; rows == 1 {
			cols = width
		} else if width != cols {
			return malformed("the rows of an argument must be equally long, but row 1 has %d cells and row %d has %d", cols, rows, width)
		}
	}
	r.table = r.table.Reshape(rows, cols)
	return nil
}

// list reads cells up to and with the closing bracket.
func (r *argumentReader) list() error {
	if r.peek() == ']' {
		return malformed("an array must have at least one cell; null leaves an argument out")
	}
	for more := true; more; more = r.accept(',') {
		if err := r.cell(); err != nil {
			return err
		}
	}
	r.at++
	return nil
}

func (r *argumentReader) cell() error {
	if r.table.Len() >= r.maxCells {
		return value.Errorf(value.CodeNum, "an argument is past the limit of %d cells; --max-cells raises it", r.maxCells)
	}
	var (
		c   value.Cell
		err error
	)
	switch r.peek() {
	case '[':
		err = malformed("an argument must be a value, an array of values or an array of rows, but an array stands where a cell should")
	case '{':
		c, err = r.errorCell()
	case '"':
		c, err = r.text()
	case 'n':
		c, r.at = value.Blank(), r.at+len("null")
	case 't':
		c, r.at = value.Bool(true), r.at+len("true")
	case 'f':
		c, r.at = value.Bool(false), r.at+len("false")
	default:
		c, err = r.number()
	}
	r.table.Append(c)
	return err
}

func (r *argumentReader) number() (value.Cell, error) {
	start := r.at
	for r.at < len(r.data) && r.data[r.at] > ' ' && r.data[r.at] != ',' && r.data[r.at] != ']' {
		r.at++
	}
	x, err := strconv.ParseFloat(string(r.data[start:r.at]), 64)
	if err != nil {
		return value.Cell{}, value.Errorf(value.CodeNum, "a number must be below 1.8e308, not %.40s", r.data[start:r.at])
	}
	return value.Number(x), nil
}

func (r *argumentReader) text() (value.Cell, error) {
	start, plain := r.at, true
	for r.at++; r.data[r.at] != '"'; r.at++ {
		if b := r.data[r.at]; b == '\\' {
			r.at++
			plain = false
		} else if b > '~' {
			plain = false
		}
	}
	r.at++
	if plain {
		return value.Text(string(r.data[start+1 : r.at-1])), nil
	}
	var text string
	if err := json.Unmarshal(r.data[start:r.at], &text); err != nil {
		return value.Cell{}, malformed("a string of an argument cannot be read: %v", err)
	}
	return value.Text(text), nil
}

func (r *argumentReader) errorCell() (value.Cell, error) {
	var object struct {
		Error   value.Code `json:"error"`
		Message string     `json:"message"`
	}
	decoder := json.NewDecoder(bytes.NewReader(r.data[r.at:]))
	if err := decoder.Decode(&object); err != nil || len(object.Error) < 2 || object.Error[0] != '#' {
		return value.Cell{}, malformed(`an object in an argument must be an error, such as {"error":"#N/A","message":"no quote"}`)
	}
	r.at += int(decoder.InputOffset())
	if object.Message == "" {
		object.Message = "an argument holds " + string(object.Error)
	}
	return (&value.Error{Code: object.Error, Message: object.Message}).Cell(), nil
}
