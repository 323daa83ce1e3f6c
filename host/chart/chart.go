// Package chart draws tables as SVG or PNG pictures, with a title, labelled axes and a legend.
package chart

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"example.com/abaco/plugins/value"
)

// Kind is a way of drawing.
type Kind string

// The kinds of chart. Line, Scatter and Payoff draw the data's first column
// along x, and each other column of numbers as a series.
const (
	Auto    Kind = "auto" // Chosen from the data's headers and shape, as the empty Kind is.
	Line    Kind = "line"
	Scatter Kind = "scatter"
	Payoff  Kind = "payoff"  // Lines, with the first one's gains and losses shaded and its zeros marked.
	Surface Kind = "surface" // A grid, alone or after the two lists that it was made from.
	Tree    Kind = "tree"    // A table with the columns step, ups and value, and perhaps spot and exercise.
)

// Data is a table, and what to call it if it has no header row.
type Data struct {
	Name  string
	Table value.Table
}

// A Chart is what to draw. Labels that are left empty come from the data.
// Blanks and errors leave gaps, and a note on the chart counts the errors.
type Chart struct {
	Kind           Kind
	Title          string
	XLabel, YLabel string
	Data           []Data
}

const (
	width  vg.Length = 540
	height vg.Length = 330
)

// SVG writes the chart as an SVG document, in which all text is escaped.
// If the data cannot be drawn it writes nothing, and the error says why.
func (c Chart) SVG(w io.Writer) error {
	canvas := vgsvg.New(width, height)
	if err := c.draw(canvas); err != nil {
		return err
	}
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few readers have Liberation Sans, but Arial and Helvetica share its widths.
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(`"font-family:Liberation Sans;`), []byte(`"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`)))
	return err
}

// PNG is like [Chart.SVG], for an image of 1080 by 660 pixels.
func (c Chart) PNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))
	if err := c.draw(canvas); err != nil {
		return err
	}
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

func (c Chart) draw(canvas vg.CanvasSizer) error {
	failed, err := c.check()
	if err != nil {
		return err
	}
	f, err := c.figure()
	if err != nil {
		return err
	}
	f.title = cmp.Or(c.Title, f.title)
	if failed > 0 {
		f.notes = append(f.notes, fmt.Sprintf("Cells that are errors, and not drawn: %d", failed))
	}
	f.draw(draw.New(canvas))
	return nil
}

// check counts the cells that are errors, and refuses what no axis can hold.
func (c Chart) check() (failed int, err error) {
	const largest = 1e150
	if len(c.Data) == 0 {
		return 0, refuse("a chart needs data")
	}
	for _, d := range c.Data {
		if d.Table.Len() == 0 {
			return 0, refuse("a chart's data cannot be empty")
		}
		if err := d.Table.Err(); err != nil && d.Table.Len() == 1 {
			return 0, err
		}
		for i := range d.Table.Len() {
			if cell := d.Table.Cell(i); cell.Kind == value.KindError {
				failed++
			} else if !(cell.Number >= -largest && cell.Number <= largest) {
				return 0, value.Errorf(value.CodeNum, "a chart's numbers must be within ±1e150, not %g", cell.Number)
			}
		}
	}
	return failed, nil
}

func (c Chart) figure() (figure, error) {
	kind := cmp.Or(c.Kind, Auto)
	switch {
	case kind == Surface || kind == Auto && isSurface(c.Data):
		return c.surface()
	case kind == Tree || kind == Auto && hasHeaders(c.Data, "step", "ups", "value"):
		return c.tree()
	case slices.Contains([]Kind{Auto, Line, Scatter, Payoff}, kind):
		return c.plane(kind)
	}
	return figure{}, refuse("the kind of chart must be auto, line, scatter, payoff, surface or tree, not %q", kind)
}

func refuse(format string, args ...any) error { return value.Errorf(value.CodeValue, format, args...) }
