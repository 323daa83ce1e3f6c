package display

import (
	"io"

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

// cells adds the cells of t with separators between cells and between rows.
func (s *stream) cells(t value.Table, betweenCells, betweenRows string, appendCell func([]byte, value.Cell) []byte) {
	numbers, kinds := t.Numbers()
	for i, col := 0, 0; i < len(numbers) && s.err == nil; i, col = i+1, col+1 {
		if col == t.Cols() {
			s.add(betweenRows)
			col = 0
		} else if col > 0 {
			s.add(betweenCells)
		}
		if kinds == nil || kinds[i] == value.KindNumber {
			s.buffer = value.AppendNumber(s.buffer, numbers[i])
		} else {
			s.buffer = appendCell(s.buffer, t.Cell(i))
		}
		s.spill()
	}
}
