package wire

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"
	"unsafe"

	"example.com/abaco/plugins/value"
)

const numberSize = 8

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

// Encode returns t as the protocol carries it, which shares t's cells.
func Encode(t value.Table) *Table {
	const fewNotes = 16
	if len(t.Notes()) > max(t.Len(), fewNotes) { // A piece of a long column must not carry the text of all of it.
		whole := t
		t = value.New(t.Rows(), t.Cols())
		t.Paste(0, whole)
	}
	numbers, kinds := t.Numbers()
	encoded := &Table{Rows: uint32(t.Rows()), Cols: uint32(t.Cols()), Numbers: bytesOf(numbers)}
	kindBytes := unsafe.Slice((*byte)(unsafe.SliceData(kinds)), len(kinds))
	if bytes.Count(kindBytes, []byte{byte(value.KindNumber)}) == len(kinds) {
		return encoded
	}
	encoded.Kinds = kindBytes
	notes := make([]Note, len(t.Notes())) // One allocation for all.
	encoded.Notes = make([]*Note, len(notes))
	for i, note := range t.Notes() {
		notes[i].Text, notes[i].Code, encoded.Notes[i] = validText(note.Text), validText(string(note.Code)), &notes[i]
	}
	return encoded
}

// validText mends what protobuf would refuse a whole batch for.
func validText(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }

// Decode returns the table that x carries, which takes over x's bytes. It trusts nothing
// in x: a table that contradicts itself is an error, and NaN and infinity become #NUM!.
func (x *Table) Decode() (value.Table, error) {
	if len(x.GetNumbers())%numberSize != 0 {
		return value.Table{}, malformed("its numbers take %d bytes", len(x.GetNumbers()))
	}
	notes := make([]value.Note, len(x.GetNotes()))
	for i, note := range x.GetNotes() {
		if notes[i] = (value.Note{Code: value.Code(note.GetCode()), Text: note.GetText()}); note.GetCode() != "" && note.GetCode()[0] != '#' {
			return value.Table{}, malformed("an error has the code %.20q", note.GetCode())
		}
	}
	kinds := unsafe.Slice((*value.Kind)(unsafe.SliceData(x.GetKinds())), len(x.GetKinds()))
	t, err := value.Assemble(int(x.GetRows()), int(x.GetCols()), numbersOf(x.GetNumbers()), kinds, notes)
	if err != nil {
		return t, malformed("%v", err)
	}
	return t, nil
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
	if littleEndian && len(encoded) > 0 && uintptr(start)%numberSize == 0 {
		return unsafe.Slice((*float64)(start), len(encoded)/numberSize)
	}
	numbers := make([]float64, len(encoded)/numberSize)
	for i := range numbers {
		numbers[i] = math.Float64frombits(binary.LittleEndian.Uint64(encoded[i*numberSize:]))
	}
	return numbers
}
