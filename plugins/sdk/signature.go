package sdk

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/abaco/plugins/value"
)

// Kind is the kind of value that a parameter takes or a result holds.
type Kind string

// The kinds of value.
const (
	KindNumber  Kind = "number"
	KindInteger Kind = "integer"
	KindBool    Kind = "boolean"
	KindText    Kind = "text"
	KindDate    Kind = "date"
	KindAny     Kind = "any"
)

// Shape is the extent of a parameter or a result.
type Shape string

// The shapes.
const (
	ShapeValue        Shape = "value"          // One value, or as many as a range has.
	ShapeValueOrDates Shape = "value or dates" // A parameter like ShapeValue, but a range of dates is one argument.
	ShapeList         Shape = "list"           // A parameter that takes a row or a column.
	ShapeRow          Shape = "row"            // A result of one row under a header, or as many as a range has.
	ShapeTable        Shape = "table"          // Any number of rows.
)

// A Signature is all that a client knows of a function.
type Signature struct {
	Name    string      `json:"name"`
	Pack    string      `json:"pack"`
	Summary string      `json:"summary"`
	Details string      `json:"details,omitempty"`
	Params  []ParamInfo `json:"params"`
	Result  ResultInfo  `json:"result"`
	Example string      `json:"example"`
}

// ParamInfo describes a parameter.
type ParamInfo struct {
	Name     string   `json:"name"`
	Help     string   `json:"help"`
	Kind     Kind     `json:"kind"`
	Shape    Shape    `json:"shape"`
	Optional bool     `json:"optional"`
	Default  string   `json:"default,omitempty"` // As a formula would give it.
	Domain   string   `json:"domain,omitempty"`  // Such as "at least 0".
	Keywords []string `json:"keywords,omitempty"`
}

// ResultInfo describes a result.
type ResultInfo struct {
	Shape   Shape    `json:"shape"`
	Kind    Kind     `json:"kind"`
	Columns []Column `json:"columns,omitempty"`
	InParts bool     `json:"in_parts,omitempty"` // One value's work can be shared out: see [Parts].
}

// A Column describes one column of a result that is a table.
type Column struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
}

// String returns the call with its parameters, such as CF_IRR(amounts[], times[]?, compounding="annual").
func (s Signature) String() string {
	params := make([]string, len(s.Params))
	for i, p := range s.Params {
		params[i] = p.String()
	}
	return s.Name + "(" + strings.Join(params, ", ") + ")"
}

// String returns the name, marked [] for a list, [][] for a table, and =x or ? if it is optional.
func (p ParamInfo) String() string {
	text := p.Name + map[Shape]string{ShapeList: "[]", ShapeTable: "[][]"}[p.Shape]
	switch {
	case p.Default != "":
		return text + "=" + p.Default
	case p.Optional:
		return text + "?"
	}
	return text
}

// Header returns the names of the result's columns as a row.
func (r ResultInfo) Header() value.Table {
	header := value.New(1, len(r.Columns))
	for i, column := range r.Columns {
		header.Set(i, value.Text(column.Name))
	}
	return header
}

// Calc refuses to install names with a doubled or a trailing underscore.
var (
	functionName = regexp.MustCompile(`^[A-Z][A-Z0-9]*(_[A-Z0-9]+)*$`)
	lowerName    = regexp.MustCompile(`^[a-z][a-z0-9]*(_[a-z0-9]+)*$`)
)

// Check returns what is wrong with the declaration, or nil.
func (s Signature) Check() error {
	var faults []error
	need := func(ok bool, format string, args ...any) {
		if !ok {
			faults = append(faults, fmt.Errorf("function %q: %s", s.Name, fmt.Sprintf(format, args...)))
		}
	}
	need(functionName.MatchString(s.Name), "a name must be words of capitals and digits, joined by single underscores")
	need(s.Summary != "", "it needs a summary")
	need(strings.Contains(s.Example, s.Name+"("), "it needs an example that calls it")
	need(slices.Contains([]Shape{ShapeValue, ShapeRow, ShapeTable}, s.Result.Shape), "it needs a body whose result is a value, a row or a table")
	need(s.Result.Shape != ShapeRow || len(s.Result.Columns) > 0, "a result that is a row needs columns")
	for i, p := range s.Params {
		need(lowerName.MatchString(p.Name), "parameter %q must be words of small letters and digits, joined by single underscores", p.Name)
		need(p.Help != "", "parameter %q needs help", p.Name)
		need(slices.Contains([]Shape{ShapeValue, ShapeValueOrDates, ShapeList, ShapeTable}, p.Shape), "parameter %q has the unknown shape %q", p.Name, p.Shape)
		need(!slices.ContainsFunc(s.Params[:i], func(q ParamInfo) bool { return q.Name == p.Name }), "parameter %q is declared twice", p.Name)
	}
	return errors.Join(faults...)
}
