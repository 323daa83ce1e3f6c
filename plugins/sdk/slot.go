package sdk

import (
	"math"
	"slices"

	"example.com/abaco/plugins/value"
)

// A slot holds one parameter's checked values for a block of positions.
type slot interface {
	// fork returns a slot for another goroutine.
	fork() slot
	// load reads the block that a is on, and tells a of the positions that fail.
	load(a *Args)
	// hint says that the argument is of an unusual size at a's position, or is "".
	hint(a *Args) string
}

type typedSlot[T any] struct {
	param   Param[T]
	arg     value.Table
	isRange bool
	isWhole bool
	drop    []bool // The items of a paired list that are left out.

	one reading[T] // The value of an argument that is not a range.

	values []T // The block's values: the buffer, or the argument's own numbers.
	absent []bool
	buffer []T
	words  []*T // By note, so that a column of keywords is parsed once a word.
}

type reading[T any] struct {
	value  T
	absent bool
	err    error
}

// bind returns an error only if the whole call fails.
func (p Param[T]) bind(c *call, arg value.Table, drop []bool) (slot, error) {
	if p.domain.isSteps {
		p.domain.maxSteps = c.limits.Steps
	}
	s := &typedSlot[T]{param: p, arg: arg, isWhole: !p.info.broadcasts(arg), drop: drop}
	switch {
	case s.isWhole && filledLength(arg) > 0:
		x, err := p.parseWhole(arg, drop, &s.param.domain)
		if err != nil {
			return nil, blame(p.info.Name, err)
		}
		s.one.value = x
		c.warn(0, p.info.Name, s.warning(x, s.firstSizeHint()))
	case s.isWhole:
		s.one = s.blank()
		return s, s.one.err
	case arg.Len() > 1:
		s.isRange = true
	case arg.Len() == 1:
		s.one = s.read(c, 0, arg.Cell(0))
	default:
		s.one = s.blank()
	}
	return s, nil
}

func (s *typedSlot[T]) fork() slot {
	return &typedSlot[T]{param: s.param, arg: s.arg, isRange: s.isRange, isWhole: s.isWhole, drop: s.drop, one: s.one}
}

func (s *typedSlot[T]) blank() reading[T] {
	p := &s.param
	switch {
	case !p.info.Optional:
		return reading[T]{err: value.Errorf(value.CodeValue, "%s is blank, but is needed", p.info.Name)}
	case p.fallback.Kind == value.KindBlank:
		return reading[T]{absent: true}
	case p.parse == nil:
		x, err := p.parseWhole(value.Scalar(p.fallback), nil, &p.domain)
		return reading[T]{value: x, err: blame(p.info.Name, err)}
	}
	x, err := p.Parse(p.fallback)
	return reading[T]{value: x, err: err}
}

func (s *typedSlot[T]) read(c *call, position int, cell value.Cell) reading[T] {
	if isBlank(cell) {
		return s.blank()
	}
	p := &s.param
	x, err := p.read(cell, &p.domain)
	if err != nil {
		return reading[T]{err: blame(p.info.Name, err)}
	}
	if p.warn != nil || p.domain.looksOdd(cell) {
		c.warn(position, p.info.Name, s.warning(x, p.domain.sizeHint(cell)))
	}
	return reading[T]{value: x}
}

func (s *typedSlot[T]) warning(x T, sizeHint string) string {
	if sizeHint == "" && s.param.warn != nil {
		return s.param.warn(x)
	}
	return sizeHint
}

func (s *typedSlot[T]) load(a *Args) {
	if !s.isRange {
		for i := 0; s.one.err != nil && i < a.size; i++ {
			a.fail(i, s.one.err)
		}
		return
	}
	s.absent = s.absent[:0]
	if s.values = s.atAGlance(a); s.values != nil {
		return
	}
	s.values = s.room(a.size)
	for i := s.loadKnownWords(a, 0); i < a.size; i = s.loadKnownWords(a, i+1) {
		at := a.call.indexIn(s.arg, a.from+i)
		r := s.read(a.call, a.from+i, s.arg.Cell(at))
		s.keep(a, i, r)
		if numbers, kinds := s.arg.Numbers(); kinds != nil && kinds[at] == value.KindText && r.err == nil && !r.absent {
			s.learn(int(numbers[at]), r.value)
		}
	}
}

// loadKnownWords fills the block from i for as long as its cells are words that were read before, and returns where it stopped.
func (s *typedSlot[T]) loadKnownWords(a *Args, i int) int {
	if s.words == nil {
		return i
	}
	numbers, kinds := s.arg.Numbers()
	words, values, spread := s.words, s.values, len(numbers) != a.call.positions()
	for ; i < len(values); i++ {
		at := a.from + i
		if spread {
			at = a.call.indexIn(s.arg, at)
		}
		if kinds[at] != value.KindText || words[int(numbers[at])] == nil {
			break
		}
		values[i] = *words[int(numbers[at])]
	}
	return i
}

func (s *typedSlot[T]) learn(note int, meaning T) {
	if notes := len(s.arg.Notes()); s.words == nil && notes <= mostWords {
		s.words = make([]*T, notes)
	}
	if s.words != nil {
		s.words[note] = new(meaning)
	}
}

// mostWords is how many different texts a column may have and still be taken for keywords.
const mostWords = 256

func (s *typedSlot[T]) keep(a *Args, i int, r reading[T]) {
	if s.values[i] = r.value; r.err != nil {
		a.fail(i, r.err)
	}
	if r.absent {
		if len(s.absent) == 0 {
			s.absent = append(s.absent, make([]bool, a.size)...)
		}
		s.absent[i] = true
	}
}

// atAGlance returns the block's values if none of its cells needs reading by itself, and else nil.
func (s *typedSlot[T]) atAGlance(a *Args) []T {
	if s.param.parseBlock == nil || s.arg.Len() != a.call.positions() {
		return nil
	}
	numbers, kinds := s.arg.Reshape(s.arg.Len(), 1).Slice(a.from, a.from+a.size).Numbers()
	if !s.param.domain.ordinary(numbers) {
		return nil
	}
	return s.param.parseBlock(numbers, kinds, s.room)
}

func (s *typedSlot[T]) room(size int) []T {
	s.buffer = slices.Grow(s.buffer[:0], size)[:size]
	return s.buffer
}

func (s *typedSlot[T]) hint(a *Args) string {
	if s.isRange {
		return s.param.domain.sizeHint(a.call.cellAt(s.arg, a.from+a.at))
	}
	return s.firstSizeHint()
}

func (s *typedSlot[T]) firstSizeHint() string {
	for i := 0; i < s.arg.Len() && !math.IsInf(s.param.domain.usual, 1); i++ {
		if hint := s.param.domain.sizeHint(s.arg.Cell(i)); hint != "" {
			return hint
		}
	}
	return ""
}
