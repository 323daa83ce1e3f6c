package value

import (
	"errors"
	"fmt"
)

// Code is the short form of an error that a spreadsheet shows.
type Code string

// The error codes.
const (
	CodeValue Code = "#VALUE!" // Wrong kind, shape or keyword, or a needed argument left out.
	CodeNum   Code = "#NUM!"   // Outside the domain, past a limit, or no solution.
	CodeNA    Code = "#N/A"    // No such result, or the pack is unavailable.
	CodeName  Code = "#NAME?"  // No such function or name.
	CodeDiv0  Code = "#DIV/0!" // Division by zero.
	CodeRef   Code = "#REF!"   // A position outside a table.
)

// An Error is a code and a sentence that names the cause.
type Error struct {
	Code    Code
	Message string
}

// Errorf returns an Error with a formatted sentence.
func Errorf(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// Error returns the sentence.
func (e *Error) Error() string { return e.Message }

// Cell returns the cell that holds e.
func (e *Error) Cell() Cell { return Cell{Kind: KindError, Code: e.Code, Text: e.Message} }

// FromError returns the cell that holds err. The code is that of an [Error] in
// err's chain. So that plain maths need not import this package, an error with
// a method Unavailable() bool or Malformed() bool that returns true is #N/A or
// #VALUE!. Any other is #NUM!.
func FromError(err error) Cell {
	var (
		coded       *Error
		unavailable interface{ Unavailable() bool }
		malformed   interface{ Malformed() bool }
	)
	code := CodeNum
	switch {
	case errors.As(err, &coded):
		code = coded.Code
	case errors.As(err, &unavailable) && unavailable.Unavailable():
		code = CodeNA
	case errors.As(err, &malformed) && malformed.Malformed():
		code = CodeValue
	}
	return Cell{Kind: KindError, Code: code, Text: err.Error()}
}
