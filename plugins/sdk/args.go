package sdk

import (
	"context"
	"fmt"
	"slices"
)

// Args gives a body its arguments: see [Param.Of]. It must not be kept once the body returns.
type Args struct {
	ctx   context.Context
	call  *call
	slots []slot

	from, size int     // The block of positions that is loaded.
	failures   []error // By position in the block; empty while there are none.
	at, length int     // The positions in the block that the body is on.
}

// Context is cancelled when nobody wants the result any more. Long work should watch it.
func (a *Args) Context() context.Context { return a.ctx }

// Limits returns the host's limits.
func (a *Args) Limits() Limits { return a.call.limits }

// Reserve returns an error if a result of that size is past the host's limit.
// A body whose result can be large calls it before it takes the memory.
func (a *Args) Reserve(rows, cols int) error { return a.call.limits.checkCells("a result", rows, cols) }

// Warn sends a warning about a parameter beside the result. Only the first for each parameter is kept.
func (a *Args) Warn(about AnyParam, format string, args ...any) {
	a.call.warn(a.from+a.at, about.describe().Name, fmt.Sprintf(format, args...))
}

// Of returns the parameter's value, or T's zero for an optional one that was not given.
func (p *Param[T]) Of(a *Args) T {
	s := p.slotIn(a)
	if s.isRange {
		return s.values[a.at]
	}
	return s.one.value
}

// Given reports whether the parameter has a value, which a default counts as.
func (p *Param[T]) Given(a *Args) bool {
	s := p.slotIn(a)
	if s.isRange {
		return len(s.absent) == 0 || !s.absent[a.at]
	}
	return !s.one.absent
}

// Places returns where each item of a list stood in its argument, from 1.
// They skip the items that [Param.QuotesFor] has dropped.
func (p *Param[T]) Places(a *Args) []int {
	s := p.slotIn(a)
	var places []int
	for i := range filledLength(s.arg) {
		if s.drop == nil || !s.drop[i] {
			places = append(places, i+1)
		}
	}
	return places
}

// Column returns the parameter's value at each of the positions that
// [Function.Columns] is to fill. It must not be changed.
func (p *Param[T]) Column(a *Args) []T {
	s := p.slotIn(a)
	if s.isRange {
		return s.values[a.at : a.at+a.length]
	}
	if len(s.buffer) < a.length {
		s.buffer = slices.Repeat([]T{s.one.value}, a.length)
	}
	return s.buffer[:a.length]
}

func (p *Param[T]) slotIn(a *Args) *typedSlot[T] {
	if i := slices.Index(a.call.function.keys, p.key); i >= 0 {
		if s, ok := a.slots[i].(*typedSlot[T]); ok {
			return s
		}
	}
	panic(fmt.Sprintf("the body reads %s, which is not among its parameters", p.info.Name))
}

// fail records the first error of a position in the block.
func (a *Args) fail(at int, err error) {
	if len(a.failures) == 0 {
		a.failures = append(a.failures, make([]error, a.size)...)
	}
	if a.failures[at] == nil {
		a.failures[at] = err
	}
}

func (a *Args) failure(at int) error {
	if len(a.failures) == 0 {
		return nil
	}
	return a.failures[at]
}

// explain adds to err that an argument is of an unusual size, as a percentage is.
func (a *Args) explain(err error) error {
	if isPassed(err) {
		return err
	}
	for i, s := range a.slots {
		if hint := s.hint(a); hint != "" {
			return fmt.Errorf("%w (%s: %s)", err, a.call.function.signature.Params[i].Name, hint)
		}
	}
	return err
}
