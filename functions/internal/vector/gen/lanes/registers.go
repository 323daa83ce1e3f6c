package lanes

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An allocator keeps values in vector registers. Unlike avo's own, it spills: when none is free,
// the value whose next use is furthest away gives up its register.
type allocator struct {
	*function
	now, planned int
	uses         map[value][]int // The steps that have yet to read each value.
	held         []value         // By register; the zero value marks a free one.
	stacked      []value         // By stack slot, likewise.
}

func newAllocator(f *function) *allocator {
	a := &allocator{function: f, uses: map[value][]int{}, held: make([]value, f.registers-1)}
	for _, n := range f.uniforms {
		a.stacked = append(a.stacked, value{n, 0})
	}
	copy(a.held, a.stacked[:len(f.residents())])
	return a
}

// scratch returns the register that is kept out of allocation.
func (a *allocator) scratch() reg.Physical { return a.register(a.registers - 1) }

// plan records what the next step will read. All steps are planned before the first is written.
func (a *allocator) plan(reads ...value) {
	for _, v := range reads {
		if !slices.Contains(a.uses[v], a.planned) {
			a.uses[v] = append(a.uses[v], a.planned)
		}
	}
	a.planned++
}

// advance ends a step, and frees the places of the values that it was the last to read.
func (a *allocator) advance() {
	for v, uses := range a.uses {
		if len(uses) > 0 && uses[0] == a.now {
			a.uses[v] = uses[1:]
		}
	}
	for _, places := range [][]value{a.held[len(a.residents()):], a.stacked[len(a.uniforms):]} {
		for i, v := range places {
			if len(a.uses[v]) == 0 {
				places[i] = value{}
			}
		}
	}
	a.now++
}

// expendable reports whether v is in a register that no later step reads.
func (a *allocator) expendable(v value) bool {
	return len(a.uses[v]) == 1 && a.uses[v][0] == a.now && slices.Index(a.held, v) >= len(a.residents())
}

// inMemory reports whether v is in no register, but at an address that an instruction can read.
func (a *allocator) inMemory(v value) bool {
	return !slices.Contains(a.held, v) && (v.op == opConst || slices.Contains(a.stacked, v))
}

// anywhere returns v's register or its address.
func (a *allocator) anywhere(v value) operand.Op {
	switch {
	case !a.inMemory(v):
		return a.inRegister(v)
	case v.op == opConst:
		return a.constant(v.imm)
	}
	return slot(slices.Index(a.stacked, v))
}

func (a *allocator) inRegister(v value) reg.Physical {
	if i := slices.Index(a.held, v); i >= 0 {
		return a.register(i)
	}
	return a.copyAs(v, v)
}

// result returns the register for the current step's result, which may be that of an operand.
func (a *allocator) result(v value) reg.Physical {
	i := slices.IndexFunc(a.held, a.expendable)
	if i < 0 {
		i = a.vacate()
	}
	a.held[i] = v
	return a.register(i)
}

// overwrite returns a register that holds old, and in which the current step may leave v.
func (a *allocator) overwrite(old, v value) reg.Physical {
	if !a.expendable(old) {
		return a.copyAs(old, v)
	}
	i := slices.Index(a.held, old)
	a.held[i] = v
	return a.register(i)
}

// copyAs copies v to a new register, which then belongs to owner.
func (a *allocator) copyAs(v, owner value) reg.Physical {
	i := a.vacate()
	r := a.register(i)
	switch {
	case slices.Contains(a.held, v) || slices.Contains(a.stacked, v):
		a.VMOVUPD(a.anywhere(v), r)
	case v.op == opConst:
		a.VBROADCASTSD(a.constant(v.imm), r)
	case v.op == opColumn:
		a.VMOVUPD(a.column(v.name, v.vector), r)
	default:
		a.maxUnroll = max(a.maxUnroll, a.Unroll)
		low := reg.Vector.Lookup(a.scratch().PhysicalIndex(), reg.S128)
		a.VMOVQ(rowIndex, low)
		a.VPBROADCASTQ(low, r)
		a.VPADDQ(table("counting", 8*a.width*v.vector), r, r)
	}
	a.held[i] = owner
	return r
}

// vacate returns the index of a free register, spilling if it must.
func (a *allocator) vacate() int {
	furthest := len(a.residents())
	for i := furthest; i < len(a.held); i++ {
		v := a.held[i]
		if v.node == nil {
			return i
		}
		if a.uses[v][0] > a.uses[a.held[furthest]][0] {
			furthest = i
		}
	}
	// A column is spilled too, since an output may have overwritten it by the time it is read again.
	if v := a.held[furthest]; v.op != opConst && !slices.Contains(a.stacked, v) {
		if !slices.Contains(a.stacked, value{}) {
			a.stacked = append(a.stacked, value{})
		}
		i := slices.Index(a.stacked, value{})
		a.stacked[i], a.slots = v, max(a.slots, i+1)
		a.VMOVUPD(a.register(furthest), slot(i))
	}
	a.held[furthest] = value{}
	return furthest
}
