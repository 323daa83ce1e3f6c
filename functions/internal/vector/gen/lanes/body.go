package lanes

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"
)

// A value is a node's result for one of the vectors in flight.
type value struct {
	*node
	vector int
}

// valueOf sees through casts, which cost nothing in a vector register.
func valueOf(n *node, vector int) value {
	switch n.op {
	case opCast:
		return valueOf(n.args[0], vector)
	case opConst, opUniform:
		return value{n, 0}
	}
	return value{n, vector}
}

func (v value) operands() []value {
	operands := make([]value, len(v.args))
	for i, arg := range v.args {
		operands[i] = valueOf(arg, v.vector)
	}
	return operands
}

// A body is the inside of a loop: a program's steps, interleaved over some vectors.
type body struct {
	*allocator
	vectors int
	order   []value
}

func newBody(f *function, vectors int) body {
	b := body{allocator: newAllocator(f), vectors: vectors}
	for _, n := range f.steps {
		if len(n.args) == 0 || n.op == opCast {
			continue
		}
		for vector := range vectors {
			b.order = append(b.order, value{n, vector})
			b.plan(value{n, vector}.operands()...)
		}
	}
	for _, out := range f.outputs {
		for vector := range vectors {
			b.plan(valueOf(out.value, vector))
		}
	}
	return b
}

func (b body) write() {
	for _, v := range b.order {
		b.compute(v)
		b.advance()
	}
	for _, out := range b.outputs {
		for vector := range b.vectors {
			source := b.inRegister(valueOf(out.value, vector))
			b.VMOVUPD(source, b.column(out.name, vector))
			b.advance()
		}
	}
}

func (b body) compute(v value) {
	args, spelling := v.operands(), spellings[v.op]
	switch v.op {
	case opIf:
		b.choose(v, args)
	case opMulAdd, opSubMul:
		b.fuse(v, args[0], args[1], args[2])
	case opSqrt:
		b.emit(spelling.asm, b.inRegister(args[0]), b.result(v))
	case opShl, opShr, opRotate:
		b.shift(v, b.inRegister(args[0]))
	default:
		x, y := args[0], args[1]
		if spelling.commutes && b.inMemory(x) {
			x, y = y, x
		}
		left := b.inRegister(x)
		b.emit(spelling.asm, b.anywhere(y), left, b.result(v))
	}
}

func (b body) shift(v value, x reg.Physical) {
	result := b.result(v)
	if v.op != opRotate || b.wide() {
		b.emit(spellings[v.op].asm, operand.U8(v.imm), x, result)
		return
	}
	b.VPSRLQ(operand.U8(64-v.imm), x, b.scratch())
	b.VPSLLQ(operand.U8(v.imm), x, result)
	b.VPOR(b.scratch(), result, result)
}

func (b body) choose(v value, args []value) {
	left, no := b.inRegister(args[0]), b.inRegister(args[3])
	right, yes := b.anywhere(args[1]), b.anywhere(args[2])
	if b.wide() {
		b.emit(x86.VCMPPD, operand.U8(v.imm), right, left, reg.K1)
		b.emit(x86.VBLENDMPD, yes, no, reg.K1, b.result(v))
		return
	}
	b.VCMPPD(operand.U8(v.imm), right, left, b.scratch())
	b.VBLENDVPD(b.scratch(), yes, no, b.result(v))
}

// fuse writes ±x·y + z. The instruction overwrites an operand, by choice one that is not needed again.
func (b body) fuse(v, x, y, z value) {
	if b.expendable(y) || !b.expendable(x) && b.inMemory(y) {
		x, y = y, x
	}
	if b.expendable(z) && !b.expendable(x) {
		factor := b.inRegister(y)
		b.emit(fusedForms[v.op].overAddend, b.anywhere(x), factor, b.overwrite(z, v))
		return
	}
	factor := b.inRegister(y)
	b.emit(fusedForms[v.op].overFactor, b.anywhere(z), factor, b.overwrite(x, v))
}
