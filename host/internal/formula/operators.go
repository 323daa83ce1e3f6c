package formula

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/abaco/plugins/value"
)

// An operator makes a cell from two others.
type operator struct {
	symbol string
	// numbers, if there is one, is the fast path. Where its result is not finite, cells gives the reason.
	numbers func(x, y float64) float64
	cells   func(e *evaluator, a, b value.Cell) value.Cell
	logical bool // The results of numbers, 1 and 0, are TRUE and FALSE.
}

var (
	add = arithmetic("+", func(x, y float64) float64 { return x + y }, func(a, b value.Cell) value.Cell {
		return dateIf(isDate(a) != isDate(b), a.Number+b.Number)
	})
	subtract = arithmetic("-", func(x, y float64) float64 { return x - y }, func(a, b value.Cell) value.Cell {
		return dateIf(isDate(a) && !isDate(b), a.Number-b.Number)
	})
	multiply = arithmetic("*", func(x, y float64) float64 { return x * y }, func(a, b value.Cell) value.Cell {
		return value.Number(a.Number * b.Number)
	})
	divide = arithmetic("/", func(x, y float64) float64 { return x / y }, func(a, b value.Cell) value.Cell {
		if b.Number == 0 {
			return divisionByZero
		}
		return value.Number(a.Number / b.Number)
	})
	raise = arithmetic("^", power, func(a, b value.Cell) value.Cell {
		z := power(a.Number, b.Number)
		switch {
		case a.Number == 0 && b.Number < 0:
			return divisionByZero
		case math.IsNaN(z):
			return value.Errorf(value.CodeNum, "%s to the power %s is undefined", a, b).Cell()
		}
		return value.Number(z)
	})

	divisionByZero = value.Errorf(value.CodeDiv0, "division by zero").Cell()
)

// precedence lists the operators from the loosest to the tightest. All group from the left.
var precedence = [...][]*operator{
	{
		comparison("<=", func(order int) bool { return order <= 0 }),
		comparison(">=", func(order int) bool { return order >= 0 }),
		comparison("<>", func(order int) bool { return order != 0 }),
		comparison("<", func(order int) bool { return order < 0 }),
		comparison(">", func(order int) bool { return order > 0 }),
		comparison("=", func(order int) bool { return order == 0 }),
	},
	{{symbol: "&", cells: (*evaluator).join}},
	{add, subtract},
	{multiply, divide},
	{raise},
}

// arithmetic returns an operator whose careful path gets only numbers and dates.
func arithmetic(symbol string, fast func(x, y float64) float64, careful func(a, b value.Cell) value.Cell) *operator {
	return &operator{symbol: symbol, numbers: fast, cells: func(_ *evaluator, a, b value.Cell) value.Cell {
		cells := [...]value.Cell{a, b}
		if instead, ok := numerics(cells[:]); !ok {
			return instead
		}
		return careful(cells[0], cells[1])
	}}
}

// numerics turns cells into numbers and dates. If it cannot, it returns what
// arithmetic on them gives: the first error, or else a blank.
func numerics(cells []value.Cell) (instead value.Cell, ok bool) {
	ok = true
	for i, c := range cells {
		if cells[i] = numeric(c); cells[i].Kind == value.KindError {
			return cells[i], false
		}
		ok = ok && c.Kind != value.KindBlank
	}
	return value.Blank(), ok
}

// numeric turns TRUE, FALSE and text into a number, a date or an error.
func numeric(c value.Cell) value.Cell {
	if c.Kind == value.KindBool {
		return value.Number(c.Number)
	}
	if c.Kind != value.KindText {
		return c
	}
	text := strings.TrimSpace(c.Text)
	if date, ok := value.ParseDate(text); ok {
		return date
	}
	digits, percent := strings.CutSuffix(text, "%")
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil || strings.Trim(digits, "0123456789+-.eE") != "" { // ParseFloat also takes Inf and hexadecimal.
		return value.Errorf(value.CodeValue, "%s is neither a number nor a date such as 2025-03-04", c.Quote()).Cell()
	}
	if percent {
		x /= 100
	}
	return value.Number(x)
}

func isDate(c value.Cell) bool { return c.Kind == value.KindDate }

// dateIf returns x as a date if that is wanted and loses nothing, or else as a number.
func dateIf(wanted bool, x float64) value.Cell {
	if wanted && x == math.Floor(x) {
		if date := value.Date(x); isDate(date) {
			return date
		}
	}
	return value.Number(x)
}

func power(x, y float64) float64 {
	if x == 0 && y == 0 {
		return math.NaN()
	}
	return math.Pow(x, y)
}

func comparison(symbol string, holds func(order int) bool) *operator {
	below, equal, above := value.Bool(holds(-1)).Number, value.Bool(holds(0)).Number, value.Bool(holds(1)).Number
	numbers := func(x, y float64) float64 {
		switch {
		case showAlike(x, y):
			return equal
		case x < y:
			return below
		}
		return above
	}
	return &operator{symbol: symbol, logical: true, numbers: numbers, cells: func(_ *evaluator, a, b value.Cell) value.Cell {
		a, b = beside(a, b), beside(b, a)
		switch {
		case a.Kind == value.KindError:
			return a
		case b.Kind == value.KindError:
			return b
		case a.Kind == value.KindBlank || b.Kind == value.KindBlank:
			return value.Blank()
		case rank(a) == 0 && rank(b) == 0 && showAlike(a.Number, b.Number):
			return value.Bool(holds(0))
		}
		return value.Bool(holds(compare(a, b)))
	}}
}

// beside returns c as it is compared with other: a blank beside text is
// empty text, and text beside a date is a date.
func beside(c, other value.Cell) value.Cell {
	switch {
	case c.Kind == value.KindBlank && other.Kind == value.KindText:
		return value.Text("")
	case c.Kind == value.KindText && c.Text != "" && isDate(other):
		if date, ok := value.ParseDate(strings.TrimSpace(c.Text)); ok {
			return date
		}
		return value.Errorf(value.CodeValue, "a date compares only with text such as 2025-03-04, not %s", c.Quote()).Cell()
	}
	return c
}

// rank orders the kinds as Excel sorts them.
func rank(c value.Cell) int {
	return [...]int{value.KindNumber: 0, value.KindDate: 0, value.KindText: 1, value.KindBool: 2, value.KindError: 3, value.KindBlank: 4}[c.Kind]
}

func compare(a, b value.Cell) int {
	if rank(a) != rank(b) {
		return rank(a) - rank(b)
	}
	if a.Kind == value.KindText {
		return strings.Compare(strings.ToLower(a.Text), strings.ToLower(b.Text))
	}
	return cmp.Compare(a.Number, b.Number)
}

// shown returns x to the 15 digits that a spreadsheet shows.
func shown(x float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	if err != nil { // The largest numbers round out of range.
		return x
	}
	return rounded
}

// showAlike makes 0.1+0.2=0.3 true, as it is in a spreadsheet.
func showAlike(x, y float64) bool {
	return x == y || math.Abs(x-y) < 1e-14*math.Abs(x) && shown(x) == shown(y)
}

// join is the & operator.
func (e *evaluator) join(a, b value.Cell) value.Cell {
	const (
		longest  = 32767 // Characters in a spreadsheet's cell.
		overhead = 32    // Bytes that a table spends on each text.
	)
	text := ""
	for _, c := range [...]value.Cell{a, b} {
		if c.Kind == value.KindError || e.textIsFull() {
			return c
		}
		if c.Kind == value.KindNumber {
			c.Number = shown(c.Number)
		}
		text += c.String()
	}
	e.text += len(text) + overhead
	if len(text) > longest && utf8.RuneCountInString(text) > longest {
		return value.Errorf(value.CodeValue, "the text would be past the limit of %d characters", longest).Cell()
	}
	return value.Text(text)
}

// textIsFull reports whether & has made more bytes than the most cells would take.
func (e *evaluator) textIsFull() bool {
	const bytesPerCell, alwaysAllowed = 8, 16 << 20
	return e.text > alwaysAllowed && e.text/bytesPerCell > e.env.MaxCells
}
