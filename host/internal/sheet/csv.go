package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	blockSize    = 256 << 10
	longestField = 1 << 20
)

// readText streams CSV or TSV into a grid. The file's size, if known, lets columns be allocated once.
func readText(g *grid, file *bufio.Reader, size int64) error {
	r := fieldReader{source: decode(file)}
	if err := r.refill(); err != nil {
		return err
	}
	for bytes.HasPrefix(r.buffer, []byte("\uFEFF")) {
		r.buffer = r.buffer[len("\uFEFF"):]
	}
	if err := refuseForeign(r.buffer); err != nil {
		return err
	}
	if r.separator, r.at = cutSeparatorLine(r.buffer); r.at == 0 {
		r.separator = findSeparator(r.buffer)
	}
	g.commas = r.separator == ','
	for row, col := 0, 0; r.at < len(r.buffer) || !r.atEnd || col > 0; {
		row, col = r.numbers(g, row, col)
		text, _, ok := r.field()
		if !ok {
			if len(r.buffer)-r.at > 2*longestField {
				return fmt.Errorf("cell %s is past the limit of %d bytes", address(row, col), longestField)
			}
			g.expectRows = int(1.05 * float64(row) * float64(size) / float64(r.passed+int64(r.at)+1))
			if err := r.refill(); err != nil {
				return err
			}
			continue
		}
		if err := g.put(row, col, g.parse(text)); err != nil {
			return err
		}
		if col++; !r.passSeparator() {
			g.noteWidth(row, col)
			row, col = row+1, 0
		}
		if max(row, col) > g.maxCells { // Blanks take no memory, but a pipe of them need never end.
			return g.tooManyCells()
		}
	}
	return nil
}

// A fieldReader cuts a stream into fields, a block at a time. Unlike
// encoding/csv it keeps empty lines, takes any line end, makes no strings, and
// keeps a stray quote from swallowing the rows after it.
type fieldReader struct {
	source    io.Reader
	buffer    []byte
	at        int
	passed    int64 // Bytes before the buffer.
	atEnd     bool  // The buffer reaches the end of the stream.
	separator byte
}

// refill drops what has been read and adds a block.
func (r *fieldReader) refill() error {
	rest := r.buffer[r.at:]
	if cap(r.buffer) < len(rest)+blockSize {
		r.buffer = make([]byte, 0, 2*(len(rest)+blockSize))
	}
	r.buffer = append(r.buffer[:0], rest...)
	r.passed, r.at = r.passed+int64(r.at), 0
	n, err := io.ReadFull(r.source, r.buffer[len(rest):len(rest)+blockSize])
	r.buffer = r.buffer[:len(rest)+n]
	if r.atEnd = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); r.atEnd {
		return nil
	}
	return err
}

// numbers is the fast path. From a row and a column on, it stores plain numbers
// for as long as their columns have room, and returns the place of the next field.
func (r *fieldReader) numbers(g *grid, row, col int) (int, int) {
	rest, comma := r.buffer[r.at:], r.separator != ','
	for col < len(g.columns) && g.stored < g.maxCells {
		c := &g.columns[col]
		cell, n := scanNumber(rest, comma)
		if n == 0 || n+longestLineEnd > len(rest) || !r.ends(rest[n]) || row != len(c.forms) || row >= min(cap(c.forms), cap(c.numbers)) {
			break
		}
		c.numbers, c.forms = c.numbers[:row+1], c.forms[:row+1]
		c.numbers[row], c.forms[row] = cell.number, cell.form
		g.stored++
		if col++; rest[n] != '\n' && rest[n] != '\r' {
			rest = rest[n+1:]
			continue
		}
		g.noteWidth(row, col)
		rest, row, col = rest[n+lineEnd(rest[n:]):], row+1, 0
	}
	r.at = len(r.buffer) - len(rest)
	return row, col
}

func (r *fieldReader) ends(b byte) bool { return b == r.separator || b == '\n' || b == '\r' }

// field returns the text of the next field, which is valid until the next block.
// It reports false, and stays where it is, if it needs that block.
func (r *fieldReader) field() (text []byte, quoted, ok bool) {
	rest := r.buffer[r.at:]
	text, size, quoted := r.quoted(rest)
	if !quoted && (r.atEnd || size < len(rest)) {
		for size = 0; size < len(rest) && !r.ends(rest[size]); {
			size++
		}
		text = rest[:size]
	}
	if !r.atEnd && size+longestLineEnd > len(rest) {
		return nil, false, false
	}
	r.at += size
	return text, quoted, true
}

// quoted reads a field in quotes, if rest starts with a whole one. The size is how far it looked.
func (r *fieldReader) quoted(rest []byte) (text []byte, size int, ok bool) {
	skipSpaces := func() {
		for size < len(rest) && rest[size] == ' ' && r.separator != ' ' {
			size++
		}
	}
	if skipSpaces(); size == len(rest) || rest[size] != '"' {
		return nil, 0, false
	}
	start, doubled := size+1, false
	for size = start; ; size, doubled = size+1, true {
		window := rest[size:max(size, min(len(rest), longestField))]
		n := bytes.IndexByte(window, '"')
		if n < 0 {
			return nil, size + len(window), false
		}
		if size += n + 1; size == len(rest) || rest[size] != '"' {
			break
		}
	}
	if text = rest[start : size-1]; doubled {
		text = bytes.ReplaceAll(text, []byte(`""`), []byte(`"`))
	}
	skipSpaces()
	return text, size, size == len(rest) || r.ends(rest[size])
}

// passSeparator passes over what ends a field, and reports whether the row goes on.
func (r *fieldReader) passSeparator() bool {
	if r.at < len(r.buffer) && r.buffer[r.at] == r.separator && r.separator != noSeparator {
		r.at++
		return true
	}
	r.at += lineEnd(r.buffer[r.at:])
	return false
}

const longestLineEnd = len("\r\r\n") // What comes of writing \r\n in text mode on Windows.

// lineEnd returns the length of the line end that text starts with.
func lineEnd(text []byte) int {
	switch {
	case len(text) < 2 || text[0] == '\n':
		return min(len(text), 1)
	case text[1] == '\n':
		return 2
	case bytes.HasPrefix(text, []byte("\r\r\n")):
		return longestLineEnd
	}
	return 1
}
