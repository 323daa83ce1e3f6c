package lanes

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/x86"
)

type op int

const (
	opConst op = iota
	opColumn
	opUniform
	opRow
	opCast
	opIf
	opMulAdd
	opSubMul
	opSqrt
	opShl
	opShr
	opRotate
	opAdd
	opSub
	opMul
	opDiv
	opMin
	opMax
	opAddBits
	opSubBits
	opMul32
	opAnd
	opOr
	opXor
)

// An instruction is one of avo's constructors, which checks its operands.
type instruction func(...operand.Op) (*ir.Instruction, error)

// A spelling is how an operation is written in Go and in assembly.
type spelling struct {
	format   string // Of the operands, then any shift count.
	asm      instruction
	commutes bool
}

// The conversion around a product keeps Go from fusing it into a later sum.
var spellings = map[op]spelling{
	opMulAdd:  {format: "math.FMA(%s, %s, %s)"},
	opSubMul:  {format: "math.FMA(-(%s), %s, %s)"},
	opSqrt:    {format: "math.Sqrt(%s)", asm: x86.VSQRTPD},
	opShl:     {format: "%s << %d", asm: x86.VPSLLQ},
	opShr:     {format: "%s >> %d", asm: x86.VPSRLQ},
	opRotate:  {format: "%[1]s<<%[2]d | %[1]s>>(64-%[2]d)", asm: x86.VPROLQ},
	opAdd:     {"%s + %s", x86.VADDPD, true},
	opSub:     {"%s - %s", x86.VSUBPD, false},
	opMul:     {"float64(%s * %s)", x86.VMULPD, true},
	opDiv:     {"float64(%s / %s)", x86.VDIVPD, false},
	opMin:     {"pick(%[1]s < %[2]s, %[1]s, %[2]s)", x86.VMINPD, false},
	opMax:     {"pick(%[1]s > %[2]s, %[1]s, %[2]s)", x86.VMAXPD, false},
	opAddBits: {"%s + %s", x86.VPADDQ, true},
	opSubBits: {"%s - %s", x86.VPSUBQ, false},
	opMul32:   {"(%s & 0xffffffff) * (%s & 0xffffffff)", x86.VPMULUDQ, true},
	opAnd:     {"%s & %s", x86.VANDPD, true},
	opOr:      {"%s | %s", x86.VORPD, true},
	opXor:     {"%s ^ %s", x86.VXORPD, true},
}

// fusedForms holds each fused operation's two forms: one overwrites a factor, the other the addend.
var fusedForms = map[op]struct{ overFactor, overAddend instruction }{
	opMulAdd: {x86.VFMADD213PD, x86.VFMADD231PD},
	opSubMul: {x86.VFNMADD213PD, x86.VFNMADD231PD},
}

// A comparison is a predicate of VCMPPD: ordered, and quiet.
type comparison uint8

const (
	less    comparison = 0x11
	atMost  comparison = 0x12
	atLeast comparison = 0x1d
	greater comparison = 0x1e
)

var comparisonSigns = map[comparison]string{less: "<", atMost: "<=", atLeast: ">=", greater: ">"}
