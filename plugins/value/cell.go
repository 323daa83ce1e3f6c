// Package value holds what a formula works on: cells, tables of cells, and errors.
package value

import (
	"math"
	"strconv"
)

// Kind says what a cell holds. The numbering is part of the pack protocol.
type Kind uint8

// The kinds of cell.
const (
	KindNumber Kind = iota
	KindBlank
	KindText
	KindBool
	KindDate
	KindError
)

// A Cell is one value. The zero Cell is the number 0.
type Cell struct {
	Kind Kind
	// Number is the number, a date's serial, or 1 and 0 for true and false.
	Number float64
	// Text is the text, or an error's sentence.
	Text string
	// Code is an error's code.
	Code Code
}

// Number returns a cell that holds x, or #NUM! when x is NaN or infinite.
func Number(x float64) Cell {
	switch {
	case math.IsNaN(x):
		return Errorf(CodeNum, "the result is undefined for these inputs").Cell()
	case math.IsInf(x, 0):
		return Errorf(CodeNum, "the result is too large to hold (beyond 1.8e308)").Cell()
	case x == 0:
		return Cell{} // A spreadsheet has no negative zero.
	}
	return Cell{Number: x}
}

// Blank returns an empty cell.
func Blank() Cell { return Cell{Kind: KindBlank} }

// Text returns a cell that holds s.
func Text(s string) Cell { return Cell{Kind: KindText, Text: s} }

// Bool returns a cell that holds b.
func Bool(b bool) Cell {
	if b {
		return Cell{Kind: KindBool, Number: 1}
	}
	return Cell{Kind: KindBool}
}

// Err returns the error that c holds, or nil.
func (c Cell) Err() error {
	if c.Kind != KindError {
		return nil
	}
	return &Error{Code: c.Code, Message: c.Text}
}

// String returns c as a spreadsheet shows it, with a number in its shortest
// exact form, a date as ISO text and an error as its code.
func (c Cell) String() string {
	switch c.Kind {
	case KindNumber:
		return string(AppendNumber(nil, c.Number))
	case KindText:
		return c.Text
	case KindBool:
		if c.Number != 0 {
			return "TRUE"
		}
		return "FALSE"
	case KindDate:
		return c.Time().Format(isoDate)
	case KindError:
		return string(c.Code)
	default:
		return ""
	}
}

// Quote returns c as a message cites it: text in quotes and cut short, and a blank by name.
func (c Cell) Quote() string {
	const longest = 60
	switch c.Kind {
	case KindBlank:
		return "a blank"
	case KindText:
		characters := 0
		for at := range c.Text {
			if characters++; characters > longest {
				return strconv.Quote(c.Text[:at] + "…")
			}
		}
		return strconv.Quote(c.Text)
	default:
		return c.String()
	}
}

// AppendNumber appends the shortest text that reads back as exactly x.
func AppendNumber(to []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(to, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(to, x, 'f', -1, 64)
}
