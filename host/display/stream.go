package display

import (
	"io"
	"runtime"
	"slices"
	"sync"

	"example.com/abaco/plugins/value"
)

// A stream is a buffered writer that can be appended to. It keeps the first error.
type stream struct {
	w      io.Writer
	buffer []byte
	err    error
}

func (s *stream) add(text string) { s.buffer = append(s.buffer, text...) }

func (s *stream) flush() error {
	if s.err == nil && len(s.buffer) > 0 {
		_, s.err = s.w.Write(s.buffer)
	}
	s.buffer = s.buffer[:0]
	return s.err
}

// spill writes the buffer out if it is full.
func (s *stream) spill() {
	const full = 64 << 10
	if len(s.buffer) >= full {
		_ = s.flush() // The last flush reports it.
	}
}

// A syntax is how a format writes cells.
type syntax struct {
	betweenCells, betweenRows string
	appendCell                func([]byte, value.Cell) []byte // For all but numbers.
}

// cells adds the cells of t. Finding a number's shortest digits takes longer
// than pricing an option, so a large table is formatted on every core.
func (s *stream) cells(t value.Table, format syntax) {
	step := 16 << 10
	if _, kinds := t.Numbers(); slices.Contains(kinds[min(t.Cols(), len(kinds)):], value.KindText) {
		step = 1 << 10 // Text can be long.
	}
	if t.Len() <= step {
		s.buffer = format.appendCells(s.buffer, t, 0, t.Len())
		return
	}
	parts := make([][]byte, runtime.GOMAXPROCS(0))
	for from := 0; from < t.Len() && s.flush() == nil; from += step * len(parts) {
		var working sync.WaitGroup
		for i := range parts {
			working.Go(func() { parts[i] = format.appendCells(parts[i][:0], t, from+i*step, min(from+(i+1)*step, t.Len())) })
		}
		working.Wait()
		for _, part := range parts {
			s.buffer = append(s.buffer, part...)
		}
	}
}

// appendCells appends the cells of t from one index up to another.
func (f syntax) appendCells(to []byte, t value.Table, from, end int) []byte {
	numbers, kinds := t.Numbers()
	for i, col := from, from%t.Cols(); i < end; i++ {
		if col > 0 {
			to = append(to, f.betweenCells...)
		} else if i > 0 {
			to = append(to, f.betweenRows...)
		}
		if kinds == nil || kinds[i] == value.KindNumber {
			to = value.AppendNumber(to, numbers[i])
		} else {
			to = f.appendCell(to, t.Cell(i))
		}
		if col++; col == t.Cols() {
			col = 0
		}
	}
	return to
}
