package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns a file as UTF-8 or Windows-1252, which are told apart cell by cell.
func decode(file *bufio.Reader) io.Reader {
	start, _ := file.Peek(1024) // Reading reports any error.
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	var wide encoding.Encoding
	switch has := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }; {
	case has("\xFF\xFE\x00\x00") || has("\x00\x00\xFE\xFF"):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	// Without a mark, UTF-16 shows in the zero half of every ASCII character.
	case has("\xFF\xFE") || has("\xFE\xFF") || zeros[1] > len(start)/4 && zeros[0] < zeros[1]/8+1:
		wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(start)/4 && zeros[1] < zeros[0]/8+1:
		wide = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return file
	}
	return wide.NewDecoder().Reader(file)
}

// refuseForeign names the format of a file that is no table of text.
func refuseForeign(start []byte) error {
	text := strings.ToLower(strings.TrimSpace(string(start[:min(len(start), 200)])))
	switch has := func(mark string) bool { return strings.HasPrefix(text, mark) }; {
	case bytes.HasPrefix(start, []byte("\xD0\xCF\x11\xE0")):
		return errors.New("this is an old .xls workbook, or one with a password; save it as plain xlsx or CSV")
	case bytes.HasPrefix(start, []byte("\x1F\x8B")):
		return errors.New("this is a gzip archive; unpack it first")
	case has("<!doctype") || has("<html") || has("<?xml") || has("<table"):
		return errors.New("this is HTML or XML; save it as xlsx or CSV")
	case has("%pdf-") || bytes.Count(start[:min(len(start), 4096)], []byte{0}) > 4: // Text may have a stray NUL.
		return errors.New("this is a binary file, not CSV, TSV or xlsx")
	}
	return nil
}

// noSeparator stands for the separator of a file of one column. It ends a field anyway.
const noSeparator = '\n'

// cutSeparatorLine reads a first line such as sep=; which Excel obeys and hides.
func cutSeparatorLine(start []byte) (separator byte, size int) {
	line := start
	if end := bytes.IndexAny(start, "\r\n"); end >= 0 {
		line, size = start[:end], end+lineEnd(start[end:])
	}
	line = bytes.TrimPrefix(line, []byte(`"`))
	if n := len("sep="); len(line) > n && bytes.EqualFold(line[:n], []byte("sep=")) && line[n] != '"' && line[n] < 0x80 {
		return line[n], size
	}
	return 0, 0
}

// separators are the usual ones. The rarer one is in text, the earlier it is here, and so wins a tie.
const separators = "\t;|,"

// findSeparator returns the separator that cuts most lines of a sample into clean cells.
func findSeparator(sample []byte) byte {
	best, bestScore := byte(noSeparator), 0
	for _, separator := range []byte(separators) {
		if score := scoreSeparator(sample, separator); score > bestScore {
			best, bestScore = separator, score
		}
	}
	if best == ',' && oneColumnWithCommas(sample) {
		return noSeparator
	}
	return best
}

func scoreSeparator(sample []byte, separator byte) int {
	const mostLines = 200
	if bytes.IndexByte(sample, separator) < 0 {
		return 0
	}
	r := fieldReader{buffer: sample, separator: separator, atEnd: true}
	score := 0
	for line := 0; line < mostLines && r.at < len(sample); line++ {
		fields, clean, values := 0, true, false
		for more := true; more; fields++ {
			text, quoted, _ := r.field()
			clean = clean && (quoted || !straddles(text))
			values = values || spellsValue(string(text))
			more = r.passSeparator()
		}
		switch {
		case fields == 1:
		case !clean:
			score++
		case !values: // It may be a title with a comma in it.
			score += 2
		default:
			score += 8
		}
	}
	return score
}

// straddles reports whether a field looks like parts of two cells, as 5;2 does.
func straddles(field []byte) bool {
	for i, b := range field {
		if strings.IndexByte(separators, b) >= 0 && bytes.ContainsAny(field[max(i-1, 0):min(i+2, len(field))], `0123456789"`) {
			return !spellsValue(string(field))
		}
	}
	return false
}

func spellsValue(text string) bool {
	_, ok := parseValue(strings.TrimSpace(text))
	return ok
}

// oneColumnWithCommas reports whether a header without a comma stands over lines such as 1,5.
func oneColumnWithCommas(sample []byte) bool {
	lines := bytes.FieldsFunc(sample, func(r rune) bool { return r == '\n' || r == '\r' })
	headed, values, others := false, 0, 0
	for _, line := range lines[:min(len(lines), 200)] {
		comma := bytes.IndexByte(line, ',') >= 0
		switch {
		case spellsValue(string(line)):
			values++
		case values == 0:
			headed = !comma
		case comma:
			others++
		}
	}
	return headed && values > 2*others
}
