// Package lanes compiles straight-line arithmetic on one row into AVX-512, AVX2 and plain Go.
//
// Every operation rounds the same way in all three, so they give the same bits. Wherever an
// operand has type any, it may be a value of the receiver's type or a Go number.
package lanes

import (
	"fmt"
	"math"
	"sync/atomic"
)

// A Float is one float64 in each row.
type Float struct{ *node }

// Bits is one uint64 in each row.
type Bits struct{ *node }

// A Cond is a comparison for [If]. It is false where either side is NaN.
type Cond struct {
	test comparison
	a, b *node
}

type node struct {
	op      op
	args    []*node
	integer bool
	imm     uint64 // A constant's bits, a shift count or a comparison.
	name    string // Of a parameter.
	serial  int64  // Instructions keep the order in which they were written.
}

var serials atomic.Int64

func newNode(n node) *node {
	n.serial = serials.Add(1)
	return &n
}

func float(o op, operands ...any) Float {
	args := make([]*node, len(operands))
	for i, x := range operands {
		args[i] = Of(x).node
	}
	return Float{newNode(node{op: o, args: args})}
}

func (x Bits) with(o op, y any) Bits {
	return Bits{newNode(node{op: o, args: []*node{x.node, BitsOf(y).node}, integer: true})}
}

func (x Bits) shift(o op, count uint64) Bits {
	return Bits{newNode(node{op: o, args: []*node{x.node}, integer: true, imm: count})}
}

// Of returns a Float, a float64 or an int as a Float.
func Of(x any) Float {
	switch x := x.(type) {
	case Float:
		return x
	case int:
		return Of(float64(x))
	case float64:
		return Float{newNode(node{op: opConst, imm: math.Float64bits(x)})}
	}
	panic(fmt.Sprintf("lanes: %T is not a Float", x))
}

// BitsOf returns Bits, a uint64 or an int as Bits.
func BitsOf(x any) Bits {
	switch x := x.(type) {
	case Bits:
		return x
	case int:
		return BitsOf(uint64(x))
	case uint64:
		return Bits{newNode(node{op: opConst, imm: x, integer: true})}
	}
	panic(fmt.Sprintf("lanes: %T is not Bits", x))
}

// Add returns x + y.
func (x Float) Add(y any) Float { return float(opAdd, x, y) }

// Sub returns x − y.
func (x Float) Sub(y any) Float { return float(opSub, x, y) }

// Mul returns x·y.
func (x Float) Mul(y any) Float { return float(opMul, x, y) }

// Div returns x/y.
func (x Float) Div(y any) Float { return float(opDiv, x, y) }

// MulAdd returns x·y + z, rounded once.
func (x Float) MulAdd(y, z any) Float { return float(opMulAdd, x, y, z) }

// SubMul returns x − y·z, rounded once.
func (x Float) SubMul(y, z any) Float { return float(opSubMul, y, z, x) }

// Sqrt returns √x.
func (x Float) Sqrt() Float { return float(opSqrt, x) }

// Min returns x if x < y, and otherwise y. So only a NaN in y passes through.
func (x Float) Min(y any) Float { return float(opMin, x, y) }

// Max returns x if x > y, and otherwise y. So only a NaN in y passes through.
func (x Float) Max(y any) Float { return float(opMax, x, y) }

// Clamp limits x to the range from lo to hi, and lets NaN through.
func (x Float) Clamp(lo, hi any) Float { return Of(hi).Min(Of(lo).Max(x)) }

const signBit = uint64(1) << 63

// Abs returns |x|.
func (x Float) Abs() Float { return x.Bits().And(^signBit).Float() }

// Neg returns −x.
func (x Float) Neg() Float { return x.Bits().Xor(signBit).Float() }

// Poly returns c[0] + c[1]·x + c[2]·x² + …, by Horner's rule.
func (x Float) Poly(c ...float64) Float {
	sum := Of(c[len(c)-1])
	for i := len(c) - 2; i >= 0; i-- {
		sum = sum.MulAdd(x, c[i])
	}
	return sum
}

// Less is the condition x < y.
func (x Float) Less(y any) Cond { return Cond{less, x.node, Of(y).node} }

// AtMost is the condition x ≤ y.
func (x Float) AtMost(y any) Cond { return Cond{atMost, x.node, Of(y).node} }

// Greater is the condition x > y.
func (x Float) Greater(y any) Cond { return Cond{greater, x.node, Of(y).node} }

// AtLeast is the condition x ≥ y.
func (x Float) AtLeast(y any) Cond { return Cond{atLeast, x.node, Of(y).node} }

// If returns yes in the rows where c holds and no in the others. Both are always computed.
func If(c Cond, yes, no any) Float {
	return Float{newNode(node{op: opIf, args: []*node{c.a, c.b, Of(yes).node, Of(no).node}, imm: uint64(c.test)})}
}

// Bits returns the IEEE 754 form of x.
func (x Float) Bits() Bits {
	return Bits{newNode(node{op: opCast, args: []*node{x.node}, integer: true})}
}

// Float returns the number whose IEEE 754 form is x.
func (x Bits) Float() Float { return Float{newNode(node{op: opCast, args: []*node{x.node}})} }

// Add returns x + y, modulo 2⁶⁴.
func (x Bits) Add(y any) Bits { return x.with(opAddBits, y) }

// Sub returns x − y, modulo 2⁶⁴.
func (x Bits) Sub(y any) Bits { return x.with(opSubBits, y) }

// Mul32 returns the 64-bit product of the low halves of x and y.
func (x Bits) Mul32(y any) Bits { return x.with(opMul32, y) }

// And returns x & y.
func (x Bits) And(y any) Bits { return x.with(opAnd, y) }

// Or returns x | y.
func (x Bits) Or(y any) Bits { return x.with(opOr, y) }

// Xor returns x ^ y.
func (x Bits) Xor(y any) Bits { return x.with(opXor, y) }

// Shl returns x << count.
func (x Bits) Shl(count uint64) Bits { return x.shift(opShl, count) }

// Shr returns x >> count.
func (x Bits) Shr(count uint64) Bits { return x.shift(opShr, count) }

// Rotate returns x rotated left by count, from 1 to 63.
func (x Bits) Rotate(count uint64) Bits { return x.shift(opRotate, count) }
