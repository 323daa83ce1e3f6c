package wire_test

import (
	"math"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

func mixed() value.Table {
	return value.FromCells(4, 2, []value.Cell{
		value.Text("first"), value.Number(0.1),
		value.Blank(), value.Bool(true),
		value.Date(45658), value.Text("año"),
		value.Errorf(value.CodeNum, "too low").Cell(), value.Text("año"),
	})
}

func travel(tb testing.TB, t value.Table) []byte {
	tb.Helper()
	encoded, err := proto.Marshal(wire.Encode(t))
	if err != nil {
		tb.Fatal(err)
	}
	return encoded
}

func decode(encoded []byte) (value.Table, error) {
	var message wire.Table
	if err := proto.Unmarshal(encoded, &message); err != nil {
		return value.Table{}, err
	}
	return message.Decode()
}

func same(a, b value.Table) bool {
	for i := range min(a.Len(), b.Len()) {
		if a.Cell(i) != b.Cell(i) {
			return false
		}
	}
	return a.Shape() == b.Shape()
}

func TestTablesCrossUnchanged(t *testing.T) {
	for _, want := range []value.Table{{}, mixed(), mixed().Slice(2, 4), value.FromNumbers(1, 2, []float64{5e-324, -math.MaxFloat64})} {
		if got, err := decode(travel(t, want)); err != nil || !same(got, want) {
			t.Errorf("a %s table came back as %v, %v", want.Shape(), got, err)
		}
	}
}

func TestNaNAndBrokenTextDoNotCross(t *testing.T) {
	sent := value.FromNumbers(1, 3, []float64{math.NaN(), math.Inf(1), 0})
	sent.Set(2, value.Text("a\xffb"))
	got, err := decode(travel(t, sent))
	if err != nil || got.Cell(0).Code != value.CodeNum || got.Cell(1).Code != value.CodeNum || got.Cell(2).Text != "a\uFFFDb" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestContradictionsAreRefused(t *testing.T) {
	for name, message := range map[string]*wire.Table{
		"too few numbers":   {Rows: 2, Cols: 1, Numbers: make([]byte, 8)},
		"size wraps around": {Rows: 1 << 31, Cols: 1 << 30},
		"too many kinds":    {Rows: 1, Cols: 1, Numbers: make([]byte, 8), Kinds: []byte{0, 0}},
		"missing note":      {Rows: 1, Cols: 1, Numbers: make([]byte, 8), Kinds: []byte{2}},
		"unknown kind":      {Rows: 1, Cols: 1, Numbers: make([]byte, 8), Kinds: []byte{9}},
		"error with no code": {
			Rows: 1, Cols: 1, Numbers: make([]byte, 8), Kinds: []byte{5}, Notes: []*wire.Note{{Text: "why"}},
		},
	} {
		if _, err := message.Decode(); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(travel(f, mixed()))
	f.Add(travel(f, value.New(2, 2)))
	f.Fuzz(func(t *testing.T, encoded []byte) {
		first, err := decode(encoded)
		if err != nil {
			return
		}
		// A NaN would differ from itself here.
		if second, err := decode(travel(t, first)); err != nil || !same(first, second) {
			t.Errorf("%v came back as %v, %v", first, second, err)
		}
	})
}

func TestOnlyWhatIsNotFiniteBecomesAnError(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		for _, good := range []float64{1, math.MaxFloat64} {
			for at := range 19 {
				numbers := slices.Repeat([]float64{good}, 19)
				numbers[at] = bad
				got, err := wire.Encode(value.FromNumbers(19, 1, numbers)).Decode()
				if err != nil || got.Cell(at).Code != value.CodeNum || got.Cell((at+1)%19) != value.Number(good) {
					t.Fatalf("%v at %d among %v gives %v, %v", bad, at, good, got, err)
				}
			}
		}
	}
}
