package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"sync"

	"example.com/abaco/plugins/value"
)

// walk calls visit for each tag of a large part.
func (w *workbook) walk(name string, visit func(t *tag) error) error {
	part, err := w.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	tags := newTagReader(part)
	for {
		t, err := tags.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return damaged(name, err)
		}
		if err := visit(t); err != nil {
			return err
		}
	}
}

// A richText gathers the runs of a string, without their phonetic guides.
type richText struct {
	text     []byte
	phonetic bool
}

func (r *richText) add(t *tag) error {
	switch string(t.name) {
	case "rPh":
		r.phonetic = !t.closes
	case "t", "v":
		if t.closes && !r.phonetic {
			r.text = append(r.text, t.text...)
		}
	}
	if len(r.text) > longestField {
		return fmt.Errorf("a cell is past the limit of %d bytes", longestField)
	}
	return nil
}

// escapedCharacter matches the way that a workbook writes what XML cannot hold.
var escapedCharacter = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`) })

func (r *richText) bytes() []byte {
	if !bytes.Contains(r.text, []byte("_x")) {
		return r.text
	}
	return escapedCharacter().ReplaceAllFunc(r.text, func(escape []byte) []byte {
		code, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // The pattern has checked it.
		return []byte(string(rune(code)))
	})
}

func (w *workbook) readStrings(name string) error {
	if name == "" {
		return nil
	}
	var item richText
	return w.walk(name, func(t *tag) error {
		if string(t.name) != "si" || !t.closes {
			return item.add(t)
		}
		w.strings, item.text = append(w.strings, w.g.parse(item.bytes())), item.text[:0]
		if w.g.textBytes += 16; w.g.textBytes > w.g.maxBytes {
			return w.g.tooMuchText()
		}
		return nil
	})
}

// A cellReader follows the tags of a worksheet.
type cellReader struct {
	*workbook
	richText
	row, col          int
	kind              []byte
	style             int
	formula, hasValue bool
}

func (w *workbook) readSheet(name string) error {
	r := cellReader{workbook: w, row: -1}
	return w.walk(name, r.visit)
}

func (r *cellReader) visit(t *tag) error {
	switch string(t.name) {
	case "row":
		if t.opens {
			r.row, r.col = r.row+1, -1
			if n, ok := wholeNumber(t.attribute("r")); ok {
				r.row = n - 1
			}
		}
	case "c":
		if t.opens {
			r.start(t)
		}
		if t.closes {
			return r.finish()
		}
	case "f":
		r.formula = true
	case "v", "is":
		r.hasValue = true
	case "mergeCell":
		r.merge(t.attribute("ref"))
	}
	return r.add(t)
}

func (r *cellReader) start(t *tag) {
	r.col++
	if place := t.attribute("r"); len(place) > 0 {
		r.row, r.col = parseAddress(place)
	}
	r.style, _ = wholeNumber(t.attribute("s"))
	r.kind = append(r.kind[:0], t.attribute("t")...)
	r.text, r.formula, r.hasValue = r.text[:0], false, false
}

// parseAddress returns the row and the column of a cell such as B2, from 0. A part that is missing is -1.
func parseAddress(place []byte) (row, col int) {
	letters := len(place) - len(bytes.TrimLeft(place, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	row, _ = wholeNumber(place[letters:])
	for _, letter := range place[:min(letters, 4)] {
		col = col*26 + int(letter-'A') + 1
	}
	return row - 1, col - 1
}

// merge notes a range such as B2:B4. The first few are enough to warn of.
func (r *cellReader) merge(ref []byte) {
	const most = 10_000
	from, to, _ := bytes.Cut(ref, []byte(":"))
	var a area
	a.row1, a.col1 = parseAddress(from)
	if a.row2, a.col2 = parseAddress(to); min(a.row1, a.col1, a.row2, a.col2) >= 0 && len(r.g.merged) < most {
		r.g.merged = append(r.g.merged, a)
	}
}

func (r *cellReader) finish() error {
	if r.row < 0 || r.col < 0 {
		return errors.New("the workbook is damaged: a cell has no address")
	}
	return r.g.put(r.row, r.col, r.cell())
}

func (r *cellReader) cell() raw {
	switch kind := string(r.kind); {
	case r.formula && len(r.text) == 0 && (kind != "str" || !r.hasValue):
		return r.failure("is a formula that was saved without its value; open the workbook in a spreadsheet and save it again")
	case len(r.text) == 0:
		return raw{}
	case kind == "s":
		if i, ok := wholeNumber(r.text); ok && i < len(r.strings) {
			return r.strings[i]
		}
	case kind == "b":
		if truth := string(r.text); truth == "1" || truth == "true" {
			return raw{1, formBool}
		}
		return raw{0, formBool}
	case kind == "e":
		return r.g.keepError(string(r.text))
	case kind != "" && kind != "n":
		return r.g.parse(r.bytes())
	default:
		if x, err := strconv.ParseFloat(string(bytes.TrimSpace(r.text)), 64); err == nil && !math.IsInf(x, 0) && !math.IsNaN(x) {
			return r.number(x)
		}
	}
	return r.failure("is damaged")
}

func (r *cellReader) failure(reason string) raw {
	return r.g.keep(formError, value.Errorf(value.CodeValue, "%s", reason).Cell())
}

func (r *cellReader) number(x float64) raw {
	const hair = 1e-8 // A computed midnight can fall that short of its day.
	style := formNumber
	if r.style < len(r.styles) {
		style = r.styles[r.style]
	}
	if style == formDate {
		if date := value.Date(x + r.epoch + hair); date.Kind == value.KindDate && x+r.epoch-date.Number > hair {
			return raw{date.Number, formDate | flagClock}
		} else if date.Kind == value.KindDate {
			return raw{date.Number, formDate}
		}
	}
	return raw{unsignedZero(x), formNumber | style&flagPercent}
}

func wholeNumber(digits []byte) (int, bool) {
	n := 0
	for _, digit := range digits {
		if digit-'0' > 9 || n >= 1e8 {
			return 0, false
		}
		n = n*10 + int(digit-'0')
	}
	return n, len(digits) > 0
}
