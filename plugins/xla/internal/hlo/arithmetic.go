package hlo

import "fmt"

// An Operand is a [Value], an int or a float64. The operand with fewer dimensions
// is repeated along the other's leading ones, so a number goes with anything.
type Operand any

// Add returns v + w.
func (v Value) Add(w Operand) Value { return v.apply("stablehlo.add", w) }

// Sub returns v − w.
func (v Value) Sub(w Operand) Value { return v.apply("stablehlo.subtract", w) }

// Mul returns v × w.
func (v Value) Mul(w Operand) Value { return v.apply("stablehlo.multiply", w) }

// Div returns v / w.
func (v Value) Div(w Operand) Value { return v.apply("stablehlo.divide", w) }

// Min returns the lesser of v and w, or NaN if either is.
func (v Value) Min(w Operand) Value { return v.apply("stablehlo.minimum", w) }

// Max returns the greater of v and w, or NaN if either is.
func (v Value) Max(w Operand) Value { return v.apply("stablehlo.maximum", w) }

// And returns whether both conditions hold.
func (v Value) And(w Value) Value { return v.apply("stablehlo.and", w) }

// ShiftRight drops the lowest n bits.
func (v Value) ShiftRight(n int) Value { return v.apply("stablehlo.shift_right_logical", n) }

// Neg returns −v.
func (v Value) Neg() Value { return v.apply("stablehlo.negate") }

// Abs returns |v|.
func (v Value) Abs() Value { return v.apply("stablehlo.abs") }

// Sqrt returns √v.
func (v Value) Sqrt() Value { return v.apply("stablehlo.sqrt") }

// Exp returns e^v.
func (v Value) Exp() Value { return v.apply("stablehlo.exponential") }

// Log returns ln v.
func (v Value) Log() Value { return v.apply("stablehlo.log") }

// Erfc returns the complementary error function.
func (v Value) Erfc() Value { return v.apply("chlo.erfc") }

// ErfInv returns the inverse of the error function.
func (v Value) ErfInv() Value { return v.apply("chlo.erf_inv") }

// As converts each item to another type.
func (v Value) As(element Element) Value {
	return v.in.define(v.in.value(element, v.dims...), "stablehlo.convert", "", v)
}

// Less returns the condition v < w, which is false for NaN.
func (v Value) Less(w Operand) Value { return v.compare("LT", w) }

// Greater returns the condition v > w, which is false for NaN.
func (v Value) Greater(w Operand) Value { return v.compare("GT", w) }

// Where returns v where the condition holds, and otherwise elsewhere.
func (v Value) Where(condition Value, otherwise Operand) Value {
	operands := v.align(condition, otherwise)
	return v.in.define(v.in.value(v.element, operands[0].dims...), "stablehlo.select", "", operands[1], operands[0], operands[2])
}

func (v Value) compare(direction string, w Operand) Value {
	operands := v.align(w)
	details := fmt.Sprintf("{comparison_direction = #stablehlo<comparison_direction %s>}", direction)
	return v.in.define(v.in.value(truth, operands[0].dims...), "stablehlo.compare", details, operands...)
}

func (v Value) apply(op string, others ...Operand) Value {
	operands := v.align(others...)
	return v.in.define(v.in.value(v.element, operands[0].dims...), op, "", operands...)
}

// align returns v and the others as values of one shape.
func (v Value) align(others ...Operand) []Value {
	values, dims := []Value{v}, v.dims
	for _, other := range others {
		w := v.operand(other)
		if values = append(values, w); len(w.dims) > len(dims) {
			dims = w.dims
		}
	}
	for i, w := range values {
		values[i] = w.Repeat(dims...)
	}
	return values
}

func (v Value) operand(w Operand) Value {
	switch w := w.(type) {
	case int:
		return v.Constant(float64(w))
	case float64:
		return v.Constant(w)
	}
	return w.(Value)
}

// Constant returns a scalar of v's element type.
func (v Value) Constant(x float64) Value { return v.in.constant(v.element, x) }
