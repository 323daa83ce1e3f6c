// Package show makes what both kernels display, in each of its forms by MIME type.
package show

import (
	"cmp"
	"encoding/base64"
	"errors"
	"strings"
	"unicode"

	"example.com/abaco/host/chart"
	"example.com/abaco/host/display"
	"example.com/abaco/plugins/value"
)

// Table returns a table as text and, unless it is one value, as HTML. A long one shows its head and tail.
func Table(t value.Table) map[string]string {
	const maxRows = 20
	var text, page strings.Builder // Writing to these cannot fail.
	_ = display.Text(&text, t, maxRows)
	forms := map[string]string{"text/plain": strings.TrimSuffix(text.String(), "\n")}
	if t.Len() > 1 {
		_ = display.HTML(&page, t, maxRows)
		// Jupyter would typeset the text between two dollar signs.
		forms["text/html"] = `<div class="tex2jax_ignore mathjax_ignore">` + strings.ReplaceAll(page.String(), "$", "<span>$</span>") + "</div>"
	}
	return forms
}

// Chart returns a chart as SVG, or as PNG if it is so detailed that that is much smaller.
func Chart(c chart.Chart) (map[string]string, error) {
	const largestSVG = 300 << 10
	var picture strings.Builder
	if err := c.SVG(&picture); err != nil {
		return nil, err
	}
	forms := map[string]string{"text/plain": "[chart] " + Printable(cmp.Or(c.Title, string(c.Kind)))}
	if picture.Len() <= largestSVG {
		forms["image/svg+xml"] = picture.String()
		return forms, nil
	}
	picture.Reset()
	encoder := base64.NewEncoder(base64.StdEncoding, &picture)
	err := errors.Join(c.PNG(encoder), encoder.Close())
	forms["image/png"] = picture.String()
	return forms, err
}

// Columns sets lists side by side, each under its name. One value is repeated all the way down.
func Columns(data []chart.Data, maxCells int) (value.Table, error) {
	rows := 0
	for _, d := range data {
		rows = max(rows, d.Table.Len())
	}
	if (rows+1)*len(data) > maxCells {
		return value.Table{}, value.Errorf(value.CodeNum, "the table is past the limit of %d cells", maxCells)
	}
	t := value.New(rows+1, len(data))
	for col, d := range data {
		if d.Table.Rows() > 1 && d.Table.Cols() > 1 || d.Table.Len() != 1 && d.Table.Len() != rows {
			return value.Table{}, value.Errorf(value.CodeValue, "each column must be one value or a list as long as the others, but %s is %s", d.Name, d.Table.Shape())
		}
		t.Set(col, value.Text(d.Name))
		for row := range rows {
			t.Set((row+1)*len(data)+col, d.Table.Cell(row%d.Table.Len()))
		}
	}
	return t, nil
}

// Printable replaces the characters with which text from a file or a pack could colour or reorder a line.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, text)
}
