package lanes

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"
)

// A target is a vector instruction set.
type target struct {
	name      string
	width     int // Rows in a vector.
	registers int
	size      reg.Spec
}

var targets = []target{{"AVX512", 8, 32, reg.S512}, {"AVX2", 4, 16, reg.S256}}

func (t target) wide() bool { return t.width == 8 }

func (t target) register(i int) reg.Physical { return reg.Vector.Lookup(reg.Index(i), t.size) }

// The general registers.
var (
	bases    = []reg.Physical{reg.RSI, reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13} // Of the first columns.
	pointer  = reg.RAX                                                                              // Of any other column, while it is read or written.
	rowIndex = reg.RCX
	lastRow  = reg.RDX // The last at which the current loop may start.
	slotBase = reg.RBX // Of the stack slots, aligned to a cache line.
)

const slotSize = 64

// A file is the assembly of a group of kernels, which share one table of constants.
type file struct {
	*build.Context
	constants []uint64
	maxUnroll int // Of the kernels that count rows.
}

func assemble(programs []*program) ([]byte, error) {
	f := &file{Context: build.NewContext()}
	for _, p := range programs {
		for _, t := range targets {
			(&function{file: f, program: p, target: t}).write()
		}
	}
	f.writeTables()
	result, err := f.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.Compile.Execute(result); err != nil {
		return nil, err
	}
	return printer.NewGoAsm(printer.Config{Name: "gen"}).Print(result)
}

// constant returns the address of four copies of a constant: AVX2 reads all, AVX-512 broadcasts one.
func (f *file) constant(bits uint64) operand.Mem {
	if !slices.Contains(f.constants, bits) {
		f.constants = append(f.constants, bits)
	}
	return table("constants", 32*slices.Index(f.constants, bits))
}

func table(name string, offset int) operand.Mem {
	return operand.NewDataAddr(operand.NewStaticSymbol(name), offset)
}

func (f *file) writeTables() {
	write := func(name string, count int, item func(int) uint64) {
		if count == 0 {
			return
		}
		f.StaticGlobal(name)
		f.DataAttributes(attr.RODATA | attr.NOPTR)
		for i := range count {
			f.AppendDatum(operand.U64(item(i)))
		}
	}
	write("constants", 4*len(f.constants), func(i int) uint64 { return f.constants[i/4] })
	write("counting", 8*f.maxUnroll, func(i int) uint64 { return uint64(i) })
}

// A function is one kernel for one target.
type function struct {
	*file
	*program
	target
	slots int // The most stack slots in use; the uniform values hold the first.
}

// residents returns the uniform values that stay in the first registers: all, if they fill no more than a quarter.
func (f *function) residents() []*node {
	if 4*len(f.uniforms) > f.registers {
		return nil
	}
	return f.uniforms
}

func (f *function) write() {
	f.Function(f.private(f.name))
	f.SignatureExpr("func" + f.asmSignature())
	f.LEAQ(operand.NewStackAddr(slotSize-1), slotBase)
	f.ANDQ(operand.I8(-slotSize), slotBase)
	for i, n := range f.uniforms {
		if f.residents() != nil {
			f.VBROADCASTSD(f.argument(n.name), f.register(i))
			continue
		}
		f.VBROADCASTSD(f.argument(n.name), f.register(0))
		f.VMOVUPD(f.register(0), slot(i))
	}
	for i, p := range f.params()[:min(len(f.outputs)+len(f.columns), len(bases))] {
		f.MOVQ(f.argument(p.name), bases[i])
	}
	f.slots = len(f.uniforms)
	f.XORQ(rowIndex, rowIndex)
	if f.Unroll > 1 {
		f.loop(f.Unroll)
	}
	f.loop(1)
	f.VZEROUPPER()
	f.RET()
	f.AllocLocal(slotSize * (f.slots + 1))
}

// loop works through the rows, the given number of vectors at a time, while that many remain.
func (f *function) loop(vectors int) {
	start, end := fmt.Sprint("by", vectors), fmt.Sprint("after", vectors)
	stride := operand.U32(vectors * f.width)
	f.MOVQ(f.argument("rows"), lastRow)
	f.SUBQ(stride, lastRow)
	f.CMPQ(rowIndex, lastRow)
	f.JG(operand.LabelRef(end))
	f.Label(start)
	newBody(f, vectors).write()
	f.ADDQ(stride, rowIndex)
	f.CMPQ(rowIndex, lastRow)
	f.JLE(operand.LabelRef(start))
	f.Label(end)
}

// argument returns the address of a parameter. Each is one word, and rows is the last.
func (f *function) argument(name string) operand.Mem {
	params := append(f.params(), param{name: "rows"})
	return operand.NewParamAddr(name, 8*slices.IndexFunc(params, func(p param) bool { return p.name == name }))
}

// column returns the address of the current vector in a column, or of one that follows it.
func (f *function) column(name string, vector int) operand.Mem {
	base := reg.Physical(pointer)
	if i := f.argument(name).Disp / 8; i < len(bases) {
		base = bases[i]
	} else {
		f.MOVQ(f.argument(name), pointer)
	}
	return operand.Mem{Base: base, Index: rowIndex, Scale: 8, Disp: 8 * f.width * vector}
}

func slot(i int) operand.Mem { return operand.Mem{Base: slotBase, Disp: slotSize * i} }

// emit adds an instruction, marking a constant among its operands for broadcast under AVX-512.
func (f *function) emit(construct instruction, operands ...operand.Op) {
	i, err := construct(operands...)
	if err != nil {
		panic(fmt.Sprintf("lanes: %s: %v in %v", f.Name, err, operands))
	}
	if f.wide() && slices.ContainsFunc(operands, isConstant) {
		i.Suffixes = []string{"BCST"}
	}
	f.Instruction(i)
}

func isConstant(o operand.Op) bool {
	m, ok := o.(operand.Mem)
	return ok && m.Symbol.Name == "constants"
}
