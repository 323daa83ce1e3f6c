// Package hlo writes programs in StableHLO, the text that XLA compiles (https://openxla.org/stablehlo/spec).
// It has only the operations that the pack needs, and leaves the checking of shapes to the compiler.
package hlo

import (
	"fmt"
	"math"
	"strings"
)

// An Element is the type of a tensor's items.
type Element string

// The elements.
const (
	Float Element = "f64"
	Bits  Element = "ui64"
	truth Element = "i1"
)

// A Value is a tensor in a program that is being written.
type Value struct {
	in      *function
	name    string
	element Element
	dims    []int
}

// Program returns the text of a program from one vector of float64, of the given length, to another.
func Program(length int, body func(input Value) Value) string {
	f := &function{}
	input := f.value(Float, length)
	output := body(input)
	return fmt.Sprintf("func.func @main(%s: %s) -> %s {\n%sreturn %s : %[3]s\n}\n", input.name, input.tensor(), output.tensor(), &f.text, output.name)
}

// While returns the state once it no longer meets the condition, having applied step to it until then.
func While(state []Value, condition func(state []Value) Value, step func(state []Value) []Value) []Value {
	f := state[0].in
	test := f.region(state, func(state []Value) []Value { return []Value{condition(state)} })
	return f.emit(f.like(state), "stablehlo.while", fmt.Sprintf("(%s, %s)", test, f.region(state, step)), state...)
}

type function struct {
	text   strings.Builder
	values int
}

// value returns a value with a new name.
func (f *function) value(element Element, dims ...int) Value {
	f.values++
	return Value{in: f, name: fmt.Sprintf("%%v%d", f.values), element: element, dims: dims}
}

// like returns new values of the same types.
func (f *function) like(values []Value) []Value {
	fresh := make([]Value, len(values))
	for i, v := range values {
		fresh[i] = f.value(v.element, v.dims...)
	}
	return fresh
}

// emit writes an operation in MLIR's generic form. Its details are regions and attributes.
func (f *function) emit(results []Value, op, details string, operands ...Value) []Value {
	if len(results) > 0 {
		f.text.WriteString(list(results, nameOf) + " = ")
	}
	fmt.Fprintf(&f.text, "%q(%s) %s : (%s) -> (%s)\n", op, list(operands, nameOf), details, list(operands, Value.tensor), list(results, Value.tensor))
	return results
}

// define writes an operation with one result, and returns that.
func (f *function) define(result Value, op, details string, operands ...Value) Value {
	return f.emit([]Value{result}, op, details, operands...)[0]
}

// region returns the text of a nested function whose parameters have the types of the given values.
func (f *function) region(types []Value, body func([]Value) []Value) string {
	outer, params := f.text.String(), f.like(types)
	f.text.Reset()
	f.emit(nil, "stablehlo.return", "", body(params)...)
	inner := f.text.String()
	f.text.Reset()
	f.text.WriteString(outer)
	return fmt.Sprintf("{\n^bb0(%s):\n%s}", list(params, func(v Value) string { return v.name + ": " + v.tensor() }), inner)
}

// constant returns a scalar. A float is written as its bits, which is exact and allows NaN and infinity.
func (f *function) constant(element Element, x float64) Value {
	literal := fmt.Sprintf("0x%016X", math.Float64bits(x))
	if element == Bits {
		literal = fmt.Sprint(uint64(x))
	}
	result := f.value(element)
	return f.define(result, "stablehlo.constant", fmt.Sprintf("{value = dense<%s> : %s}", literal, result.tensor()))
}

func (v Value) tensor() string {
	text := "tensor<"
	for _, size := range v.dims {
		text += fmt.Sprintf("%dx", size)
	}
	return text + string(v.element) + ">"
}

func nameOf(v Value) string { return v.name }

func list(values []Value, text func(Value) string) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = text(v)
	}
	return strings.Join(texts, ", ")
}
