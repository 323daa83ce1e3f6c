// Package link holds what a cell and its kernel's host say to each other, in gob, over a Unix socket.
// Both ends come from one build of abaco, so it is no contract.
package link

// SocketVariable names the environment variable that holds the socket's path.
const SocketVariable = "ABACO_KERNEL_SOCKET"

// An Action is what a request asks for.
type Action int

// The actions, with the meaning of their Text and their Args.
const (
	Call    Action = iota // A function, and its arguments by position or by name.
	Eval                  // A formula, and the values of its names.
	Load                  // A file for this connection's formulas, and how to read it. The reply is its headers.
	Columns               // Lists to set side by side.
	Show                  // One table, to give in Forms.
	Draw                  // A kind of chart, and its data, to give in Forms.
)

// A Request is answered by any number of replies about progress, and then one more.
type Request struct {
	Action Action
	Text   string
	Args   []Argument

	Title, YLabel string // Of a chart.
}

// An Argument is a table, with or without a name.
type Argument struct {
	Name  string
	Table Table
}

// A Reply that failed as a whole has a Table of one error.
type Reply struct {
	Table    Table
	Warnings []string
	Forms    map[string]string // What to display, by MIME type.
	Progress bool
}

// The kinds of cell, numbered as in the pack protocol.
const (
	Number byte = iota
	Blank
	Text
	Bool
	Date
	Error
)

// A Cell is one value. A date is a serial number, and an error's Text is its code, a space and its sentence.
type Cell struct {
	Kind   byte
	Number float64
	Text   string
}

// A Table holds cells row by row. Kinds and Texts stop at the last cell that needs them.
type Table struct {
	Rows, Cols int
	Numbers    []float64
	Kinds      []byte
	Texts      []string
}

// Append adds a cell, and leaves the shape to the caller.
func (t *Table) Append(c Cell) {
	if c.Kind != Number {
		t.Kinds = append(append(t.Kinds, make([]byte, len(t.Numbers)-len(t.Kinds))...), c.Kind)
	}
	if c.Text != "" {
		t.Texts = append(append(t.Texts, make([]string, len(t.Numbers)-len(t.Texts))...), c.Text)
	}
	t.Numbers = append(t.Numbers, c.Number)
}

// Cell returns the i-th cell.
func (t Table) Cell(i int) Cell {
	c := Cell{Number: t.Numbers[i]}
	if i < len(t.Kinds) {
		c.Kind = t.Kinds[i]
	}
	if i < len(t.Texts) {
		c.Text = t.Texts[i]
	}
	return c
}
