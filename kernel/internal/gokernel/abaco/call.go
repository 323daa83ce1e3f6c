package abaco

import (
	"fmt"
	"os"
	"time"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// An Error is a spreadsheet's code, such as #NUM!, and a sentence that names the cause.
type Error struct {
	Code    string
	Message string
}

// Error returns the code and the sentence.
func (e *Error) Error() string { return e.Code + " " + e.Message }

func misuse(format string, args ...any) error {
	return &Error{Code: "#VALUE!", Message: fmt.Sprintf(format, args...)}
}

// Must returns the value or, if there is an error, shows it and ends the cell.
func Must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// Date returns a day as the functions take and give it: midnight UTC.
func Date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// An Option is an argument given by name. [With] makes one, and so does
// a typed function for each optional parameter, such as WithDividend.
type Option struct {
	name  string
	value any
}

// With gives a value to a function's parameter, or to a name in a formula.
func With(name string, value any) Option { return Option{name, value} }

// Call answers a function by its name, such as BS_CALL.
//
// An argument is a number, a string, a bool, a [time.Time], a slice of them (a
// column), a slice of slices or of structs (rows), a [Table] or an [Option].
// Nil leaves an argument out, and in a slice it is a blank.
// If only some cells fail, the table comes with the first of their errors.
func Call(function string, args ...any) (Table, error) { return invoke(function, nil, args...) }

// Eval answers a formula, written as in a spreadsheet. [With] gives values to the names in it.
func Eval(formula string, names ...Option) (Table, error) {
	return send(link.Eval, formula, names, nil)
}

func invoke(function string, options []Option, args ...any) (Table, error) {
	return send(link.Call, function, options, args)
}

func send(action link.Action, text string, options []Option, values []any) (Table, error) {
	args, err := arguments(options, values)
	if err != nil {
		return Table{}, err
	}
	reply, err := ask(link.Request{Action: action, Text: text, Args: args})
	return Table{reply.Table}, err
}

func arguments(options []Option, values []any) ([]link.Argument, error) {
	values = values[:len(values):len(values)]
	for _, option := range options {
		values = append(values, option)
	}
	args := make([]link.Argument, len(values))
	for i, v := range values {
		about := fmt.Sprintf("argument %d", i+1)
		if option, ok := v.(Option); ok {
			args[i].Name, about, v = option.name, option.name, option.value
		}
		t, err := convert(v)
		if err != nil {
			return nil, misuse("%s %v", about, err)
		}
		args[i].Table = t
	}
	return args, nil
}
