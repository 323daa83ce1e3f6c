package display

import (
	"html"
	"io"

	"example.com/abaco/plugins/value"
)

// HTML writes what [Text] shows as a fragment of a page, with every text
// escaped. Pointing at a number shows all its digits, and at an error its sentence.
func HTML(w io.Writer, t value.Table, maxRows int) error {
	v, out := newView(t, maxRows), stream{w: w}
	out.add(`<div class="abaco">`)
	if t.Len() > 1 || t.Len() == 1 && t.Err() == nil {
		out.add("<table>")
		cols := v.cols()
		if v.first > 0 {
			out.add("<thead><tr>")
			for _, col := range cols {
				out.add("<th>" + html.EscapeString(v.show(0, col)) + "</th>")
			}
			out.add("</tr></thead>")
		}
		out.add("<tbody>\n")
		for row := range v.rows() {
			out.add("<tr>")
			for _, col := range cols {
				out.add("<td" + v.attributes(row, col) + ">" + html.EscapeString(v.show(row, col)) + "</td>")
			}
			out.add("</tr>\n")
			out.spill()
		}
		out.add("</tbody></table>")
	}
	if size := v.size(); size != "" {
		out.add(`<p class="size">` + size + "</p>")
	}
	for _, line := range v.errors() {
		out.add(`<p class="error">` + html.EscapeString(line) + "</p>")
	}
	out.add("</div>\n")
	return out.flush()
}

func (v view) attributes(row, col int) string {
	if row == gap || col == gap {
		return ""
	}
	switch c := v.At(row, col); c.Kind {
	case value.KindNumber:
		return ` class="number" title="` + c.String() + `"`
	case value.KindError:
		return ` class="error" title="` + html.EscapeString(harmless(c.Text)) + `"`
	default:
		return ""
	}
}
