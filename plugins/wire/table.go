package wire

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"unsafe"

	"example.com/abaco/plugins/value"
)

const numberSize = 8

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

// Encode returns t as the protocol carries it. Numbers are not copied unless there is text among them.
func Encode(t value.Table) *Table {
	numbers, kinds := t.Numbers()
	encoded := &Table{Rows: uint32(t.Rows()), Cols: uint32(t.Cols())}
	if len(kinds) == 0 || slices.Max(kinds) == value.KindNumber {
		encoded.Numbers = bytesOf(numbers)
		return encoded
	}
	numbers, encoded.Kinds = slices.Clone(numbers), make([]byte, len(kinds))
	indexes := map[float64]int{} // From the table's own index of a note, which a slice of it may not use.
	for i, kind := range kinds {
		if encoded.Kinds[i] = byte(kind); kind != value.KindText && kind != value.KindError {
			continue
		}
		index, ok := indexes[numbers[i]]
		if !ok {
			c := t.Cell(i)
			index, indexes[numbers[i]] = len(encoded.Notes), len(encoded.Notes)
			encoded.Notes = append(encoded.Notes, &Note{Text: validText(c.Text), Code: validText(string(c.Code))})
		}
		numbers[i] = float64(index)
	}
	encoded.Numbers = bytesOf(numbers)
	return encoded
}

// validText mends what protobuf would refuse a whole batch for.
func validText(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }

// Decode returns the table that x carries, which takes over x's bytes. It trusts nothing
// in x: a table that contradicts itself is an error, and NaN and infinity become #NUM!.
func (x *Table) Decode() (value.Table, error) {
	cells := uint64(x.GetRows()) * uint64(x.GetCols())
	if size := uint64(len(x.GetNumbers())); size%numberSize != 0 || size/numberSize != cells || len(x.GetKinds()) > 0 && uint64(len(x.GetKinds())) != cells {
		return value.Table{}, malformed("%d×%d cells came with %d bytes of numbers and %d kinds", x.GetRows(), x.GetCols(), size, len(x.GetKinds()))
	}
	if cells == 0 {
		return value.Table{}, nil
	}
	numbers := numbersOf(x.GetNumbers())
	t := value.FromNumbers(int(x.GetRows()), int(x.GetCols()), numbers)
	for i, kind := range x.GetKinds() {
		if value.Kind(kind) == value.KindNumber {
			continue
		}
		c, err := x.cell(value.Kind(kind), numbers[i])
		if err != nil {
			return value.Table{}, err
		}
		t.Set(i, c)
	}
	return t.Finite(), nil
}

func (x *Table) cell(kind value.Kind, number float64) (value.Cell, error) {
	switch kind {
	case value.KindBlank:
		return value.Blank(), nil
	case value.KindBool:
		return value.Bool(number != 0), nil
	case value.KindDate:
		return value.Date(number), nil
	case value.KindText, value.KindError:
		if !(number >= 0 && number < float64(len(x.GetNotes()))) {
			return value.Cell{}, malformed("a cell points to note %g of %d", number, len(x.GetNotes()))
		}
		note := x.GetNotes()[int(number)]
		if kind == value.KindText {
			return value.Text(note.GetText()), nil
		}
		if !strings.HasPrefix(note.GetCode(), "#") {
			return value.Cell{}, malformed("an error has the code %q", note.GetCode())
		}
		return value.Cell{Kind: kind, Code: value.Code(note.GetCode()), Text: note.GetText()}, nil
	default:
		return value.Cell{}, malformed("a cell has the unknown kind %d", kind)
	}
}

func malformed(format string, args ...any) error {
	return value.Errorf(value.CodeNA, "a malformed table crossed the wire: "+format, args...)
}

// EncodeResult returns r as the protocol carries it.
func EncodeResult(r value.Result) *Result {
	encoded := &Result{Value: Encode(r.Value)}
	for _, warning := range r.Warnings {
		encoded.Warnings = append(encoded.Warnings, validText(warning))
	}
	return encoded
}

// Decode is the inverse of [EncodeResult].
func (x *Result) Decode() (value.Result, error) {
	t, err := x.GetValue().Decode()
	return value.Result{Value: t, Warnings: x.GetWarnings()}, err
}

func bytesOf(numbers []float64) []byte {
	if littleEndian {
		return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), len(numbers)*numberSize)
	}
	encoded, _ := binary.Append(nil, binary.LittleEndian, numbers)
	return encoded
}

func numbersOf(encoded []byte) []float64 {
	start := unsafe.Pointer(unsafe.SliceData(encoded))
	if littleEndian && uintptr(start)%numberSize == 0 {
		return unsafe.Slice((*float64)(start), len(encoded)/numberSize)
	}
	numbers := make([]float64, len(encoded)/numberSize)
	for i := range numbers {
		numbers[i] = math.Float64frombits(binary.LittleEndian.Uint64(encoded[i*numberSize:]))
	}
	return numbers
}
