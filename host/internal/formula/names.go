package formula

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/abaco/plugins/value"
)

// An address is a cell's place, from 1. Row 0 is a whole column.
type address struct{ row, col int }

var addressPattern = regexp.MustCompile(`^\$?([A-Za-z]{1,3})(?:\$?([1-9]\d{0,8}))?$`)

func parseAddress(word string) (address, bool) {
	parts := addressPattern.FindStringSubmatch(word)
	if parts == nil {
		return address{}, false
	}
	var a address
	for _, letter := range strings.ToUpper(parts[1]) {
		a.col = a.col*26 + int(letter-'A') + 1
	}
	a.row, _ = strconv.Atoi(parts[2]) // No digits leave row 0.
	return a, true
}

// name looks among LET's names, the notebook's, the headers and the addresses,
// in that order. Brackets always mean a header.
func (e *evaluator) name(n *name) (operand, error) {
	if key := strings.ToUpper(n.text); !n.bracketed {
		if bound := e.lets[key]; len(bound) > 0 {
			return bound[len(bound)-1], nil
		}
		if table, ok := e.env.Names[key]; ok {
			return trace(n, e.take(value.Result{Value: table})), nil
		}
	}
	if e.env.Data == nil {
		return trace(n, e.unknown(n.text)), nil
	}
	cells, found := e.env.Data.Header(n.text)
	if found {
		return e.read(n, cells), nil
	}
	// A word such as vol2, far to the right of the data, is a mistyped header and not an empty cell.
	_, cols := e.env.Data.Size()
	if a, ok := parseAddress(n.text); ok && !n.bracketed && a.row > 0 && a.col <= max(cols, 26) {
		if a.col > cols {
			e.warn("%s is no header, so it is the empty cell at that address, to the right of the data", n.text)
		}
		return e.area(n, a, a)
	}
	return trace(n, e.take(value.Result{Value: e.unknown(n.text), Warnings: cells.Warnings})), nil
}

func (e *evaluator) unknown(name string) value.Table {
	if e.env.Data != nil {
		if headers := e.env.Data.Headers(); len(headers) > 0 {
			return failure(value.CodeName, "no header %s; the headers are %s", quote(name), list(headers))
		}
		return failure(value.CodeName, "no header %s; the data has no header row, so use a range such as A1:A9", quote(name))
	}
	if len(e.env.Names) > 0 {
		return failure(value.CodeName, "no name %s; the names are %s", quote(name), list(slices.Sorted(maps.Keys(e.env.Names))))
	}
	return failure(value.CodeName, "no name %s; text goes in double quotes, and a header or an address needs a data file (--data)", quote(name))
}

// list joins names as they would be typed.
func list(names []string) string {
	const most = 50
	var typed []string
	for _, name := range names[:min(len(names), most)] {
		if s := (scanner{text: name}); !startsName(s.peek()) || s.while(inName) != name {
			name = "[" + name + "]"
		}
		typed = append(typed, name)
	}
	if len(names) > most {
		typed = append(typed, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(typed, ", ")
}

func (e *evaluator) area(n node, from, to address) (operand, error) {
	if e.env.Data == nil {
		return trace(n, failure(value.CodeName, "a range needs a data file (--data)")), nil
	}
	if from.row == 0 {
		rows, _ := e.env.Data.Size()
		from.row, to.row = 1, max(rows, 1)
	}
	row1, row2 := min(from.row, to.row), max(from.row, to.row)
	col1, col2 := min(from.col, to.col), max(from.col, to.col)
	if err := e.room(float64(row2-row1+1), float64(col2-col1+1)); err != nil {
		return operand{}, err
	}
	return e.read(n, e.env.Data.Range(row1, col1, row2, col2)), nil
}

// let is the LET helper.
func (e *evaluator) let(c *call) (operand, error) {
	if len(c.args)%2 == 0 {
		return trace(c, failure(value.CodeValue, "LET takes pairs of a name and its value, and then one result")), nil
	}
	if e.lets == nil {
		e.lets = map[string][]operand{}
	}
	var keys []string
	defer func() {
		for _, key := range keys {
			e.lets[key] = slices.Delete(e.lets[key], len(e.lets[key])-1, len(e.lets[key]))
		}
	}()
	for i := 0; i+1 < len(c.args); i += 2 {
		n, ok := c.args[i].(*name)
		if !ok || n.bracketed {
			return trace(c, failure(value.CodeValue, "argument %d of LET must be a name, such as x", i+1)), nil
		}
		bound, err := e.evalOr(c, i+1, value.Blank())
		if err != nil {
			return operand{}, err
		}
		key := strings.ToUpper(n.text)
		keys, e.lets[key] = append(keys, key), append(e.lets[key], bound)
		e.held += bound.Len()
	}
	return e.evalOr(c, len(c.args)-1, value.Errorf(value.CodeValue, "LET needs a result as its last argument").Cell())
}
