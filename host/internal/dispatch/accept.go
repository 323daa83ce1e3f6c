package dispatch

import (
	"slices"
	"strings"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

const numberSize = 8

// accept returns a pack's answer if it has the shape that the declaration promises, and else an error.
func (d Dispatcher) accept(t task, answer *wire.Result) value.Result {
	result, err := answer.Decode()
	if err != nil {
		return value.Failure(err)
	}
	got := result.Value
	rows, cols := t.resultShape()
	switch {
	case failedWhole(result):
	case t.Signature.Result.Shape == sdk.ShapeTable:
		if got.Len() == 0 || got.Len()-got.Cols() > d.Limits.Cells {
			return value.Failure(value.Errorf(value.CodeNA, "%s has a fault: it gave a table of %s cells", t.Signature.Name, got.Shape()))
		}
	case got.Rows() != rows || got.Cols() != cols:
		return value.Failure(value.Errorf(value.CodeNA, "%s has a fault: it gave %s cells where the shape should be %d×%d", t.Signature.Name, got.Shape(), rows, cols))
	}
	return result
}

// resultShape returns the size of a result that is a value or a row for each position.
func (t task) resultShape() (rows, cols int) {
	if t.Signature.Result.Shape == sdk.ShapeRow {
		return 1 + t.positions(), len(t.Signature.Result.Columns)
	}
	return t.layout.Rows, t.layout.Cols
}

func failedWhole(r value.Result) bool { return r.Value.Len() == 1 && r.Value.Err() != nil }

func unanswered(pack string) error {
	return value.Errorf(value.CodeNA, "the %s pack has a fault: it left the call unanswered", pack)
}

// warnings keeps, for each parameter, the warning of the earliest piece.
type warnings map[string]placedWarning

type placedWarning struct {
	from int
	text string
}

func (w warnings) add(from int, texts []string) {
	for _, text := range texts {
		param, _, _ := strings.Cut(text, ":")
		if earlier, ok := w[param]; !ok || from < earlier.from {
			w[param] = placedWarning{from, text}
		}
	}
}

// list returns them in the order of the parameters, as a pack does.
func (w warnings) list(s *sdk.Signature) []string {
	var known, others []string
	for _, p := range s.Params {
		if warning, ok := w[p.Name]; ok {
			known = append(known, warning.text)
		}
	}
	for _, warning := range w {
		if !slices.Contains(known, warning.text) {
			others = append(others, warning.text)
		}
	}
	slices.Sort(others)
	return append(known, others...)
}
