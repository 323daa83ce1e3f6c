package hlo

import (
	"fmt"
	"math"
	"slices"
)

// Repeat returns v repeated to a shape that ends in v's own.
func (v Value) Repeat(dims ...int) Value {
	if len(dims) == len(v.dims) {
		return v
	}
	axes := make([]int, len(v.dims))
	for i := range axes {
		axes[i] = len(dims) - len(axes) + i
	}
	return v.in.define(v.in.value(v.element, dims...), "stablehlo.broadcast_in_dim", "{broadcast_dimensions = "+array(axes)+"}", v)
}

// Index returns a tensor of v's element type in which each item is its own index along the first axis.
func (v Value) Index(dims ...int) Value {
	return v.in.define(v.in.value(v.element, dims...), "stablehlo.iota", "{iota_dimension = 0 : i64}")
}

// Reshape returns the same items in another shape.
func (v Value) Reshape(dims ...int) Value {
	return v.in.define(v.in.value(v.element, dims...), "stablehlo.reshape", "", v)
}

// Slice returns the items from one index up to another along the first axis.
func (v Value) Slice(from, to int) Value {
	start, limit := make([]int, len(v.dims)), slices.Clone(v.dims)
	start[0], limit[0] = from, to
	details := fmt.Sprintf("{start_indices = %s, limit_indices = %s, strides = %s}", array(start), array(limit), array(slices.Repeat([]int{1}, len(start))))
	return v.in.define(v.in.value(v.element, v.resized(to-from)...), "stablehlo.slice", details, v)
}

// At returns the item at an index along the first axis.
func (v Value) At(index int) Value { return v.Slice(index, index+1).Reshape(v.dims[1:]...) }

// Append returns v followed by w along the first axis.
func (v Value) Append(w Value) Value {
	return v.in.define(v.in.value(v.element, v.resized(v.dims[0]+w.dims[0])...), "stablehlo.concatenate", "{dimension = 0 : i64}", v, w)
}

// Vector returns a vector of the scalars.
func Vector(first Value, rest ...Value) Value {
	vector := first.Reshape(1)
	for _, scalar := range rest {
		vector = vector.Append(scalar.Reshape(1))
	}
	return vector
}

// Sum returns the sum of a vector.
func (v Value) Sum() Value { return v.reduce(0, Value.Add) }

// Least returns the least item of a vector.
func (v Value) Least() Value { return v.reduce(math.Inf(1), Value.Min) }

// Greatest returns the greatest item of a vector.
func (v Value) Greatest() Value { return v.reduce(math.Inf(-1), Value.Max) }

func (v Value) reduce(identity float64, combine func(Value, Operand) Value) Value {
	start := v.Constant(identity)
	body := v.in.region([]Value{start, start}, func(pair []Value) []Value { return []Value{combine(pair[0], pair[1])} })
	return v.in.define(v.in.value(v.element), "stablehlo.reduce", "("+body+") {dimensions = array<i64: 0>}", v, start)
}

// RandomBits returns a vector of random [Bits] by the Threefry generator, and the generator's
// next state. The state is a key and a counter, which each item advances by one.
func RandomBits(state Value, length int) (bits, next Value) {
	f := state.in
	results := f.emit([]Value{f.value(Bits, 2), f.value(Bits, length)}, "stablehlo.rng_bit_generator", "{rng_algorithm = #stablehlo<rng_algorithm THREE_FRY>}", state)
	return results[1], results[0]
}

// resized returns v's shape with another length along the first axis.
func (v Value) resized(length int) []int { return slices.Concat([]int{length}, v.dims[1:]) }

func array(items []int) string {
	text, separator := "array<i64", ": "
	for _, item := range items {
		text, separator = fmt.Sprint(text, separator, item), ", "
	}
	return text + ">"
}
