package display

import (
	"io"
	"strings"

	"example.com/abaco/plugins/value"
)

// CSV writes a table as UTF-8, with numbers in their shortest exact form, dates
// as ISO text and errors as their codes. Text that a spreadsheet would run as
// a formula gets a ' before it.
func CSV(w io.Writer, t value.Table) error {
	if t.Len() == 0 {
		return nil
	}
	out := stream{w: w}
	out.cells(t, syntax{",", "\n", func(to []byte, c value.Cell) []byte {
		text := c.String()
		if trimmed := strings.TrimLeft(text, " \t\r\n"); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
			text = "'" + text
		}
		// Many readers skip an empty line, and the rows after it would be out of step.
		if strings.ContainsAny(text, "\",;\t\r\n") || text == "" && t.Cols() == 1 && t.Rows() > 1 {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		return append(to, text...)
	}})
	out.add("\n")
	return out.flush()
}
