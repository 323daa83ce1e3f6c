// Package display shows results as JSON, CSV, a terminal's table or HTML, and reads arguments from JSON.
package display

import (
	"encoding/json"
	"io"
	"strings"

	"example.com/abaco/plugins/value"
)

// JSON writes a result as one line, with its line end:
//
//	{"value":10.45}
//	{"value":[["price",null],[10.44,"2025-03-04"]],"warnings":["…"]}
//	{"error":"#NUM!","message":"vol must be at least 0, not -0.2"}
func JSON(w io.Writer, result value.Result) error { return writeJSON(w, result, appendJSON) }

// TaggedJSON is [JSON] for a reader that must tell dates from text. A date is {"date":"2025-03-04"}.
func TaggedJSON(w io.Writer, result value.Result) error {
	return writeJSON(w, result, func(to []byte, c value.Cell) []byte {
		if c.Kind == value.KindDate {
			return append(appendJSON(append(to, `{"date":`...), c), '}')
		}
		return appendJSON(to, c)
	})
}

func writeJSON(w io.Writer, result value.Result, appendCell func([]byte, value.Cell) []byte) error {
	out, t := stream{w: w}, result.Value
	switch {
	case t.Len() == 0:
		out.add(`{"value":null`)
	case t.Len() > 1:
		out.add(`{"value":[[`)
		out.cells(t, syntax{",", "],[", appendCell})
		out.add("]]")
	case t.Cell(0).Kind == value.KindError:
		out.buffer = appendErrorFields(append(out.buffer, '{'), t.Cell(0))
	default:
		out.buffer = appendCell(append(out.buffer, `{"value":`...), t.Cell(0))
	}
	if len(result.Warnings) > 0 {
		before := `,"warnings":[`
		for _, warning := range result.Warnings {
			out.buffer, before = appendString(append(out.buffer, before...), warning), ","
		}
		out.add("]")
	}
	out.add("}\n")
	return out.flush()
}

func appendJSON(to []byte, c value.Cell) []byte {
	switch c.Kind {
	case value.KindNumber:
		return value.AppendNumber(to, c.Number)
	case value.KindBlank:
		return append(to, "null"...)
	case value.KindBool:
		if c.Number != 0 {
			return append(to, "true"...)
		}
		return append(to, "false"...)
	case value.KindError:
		return append(appendErrorFields(append(to, '{'), c), '}')
	default:
		return appendString(to, c.String())
	}
}

func appendErrorFields(to []byte, c value.Cell) []byte {
	to = appendString(append(to, `"error":`...), string(c.Code))
	return appendString(append(to, `,"message":`...), c.Text)
}

func appendString(to []byte, s string) []byte {
	if strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		quoted, _ := json.Marshal(s) //nolint:errchkjson // A string always encodes.
		// Some readers of lines take U+0085 for a line end.
		return append(to, strings.ReplaceAll(string(quoted), "\u0085", `\u0085`)...)
	}
	return append(append(append(to, '"'), s...), '"')
}
