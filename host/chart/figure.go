package chart

import (
	"fmt"
	"image/color"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	ink   = color.Gray{Y: 0x22}
	faint = color.Gray{Y: 0x88}
	rule  = color.Gray{Y: 0xe4}
	// The first six are Okabe and Ito's, which colour-blind readers can tell apart.
	colors = []color.NRGBA{
		{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
		{0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x55, 0x55, 0x55, 0xff}, {0x7b, 0x4f, 0xb0, 0xff},
	}
)

// A figure is a chart's parts, ready to lay out.
type figure struct {
	title  string
	notes  []string
	legend []entry
	body   func(draw.Canvas)
}

// An entry of the legend.
type entry struct {
	name  string
	color color.Color
}

func (f figure) draw(c draw.Canvas) {
	const margin = 10
	c.SetColor(color.White)
	c.Fill(c.Path())
	c = draw.Crop(c, margin, -2*margin, margin/2, -margin)
	c.FillText(style(13, ink, text.XLeft, text.YTop), vg.Point{X: c.Min.X, Y: c.Max.Y}, label(f.title, 76))
	c.Max.Y = drawLegend(draw.Crop(c, 0, 0, 0, -28), f.legend) - 14
	for _, note := range f.notes {
		c.FillText(style(8, colors[1], text.XLeft, text.YBottom), c.Min, note)
		c.Min.Y += 11
	}
	f.body(c)
}

// drawLegend sets the entries in rows from the top, and returns the height of the last row.
func drawLegend(c draw.Canvas, entries []entry) vg.Length {
	if most := len(colors); len(entries) > most {
		entries = append(entries[:most:most], entry{fmt.Sprintf("and %d more", len(entries)-most), color.White})
	}
	words, at := style(9, ink, text.XLeft, text.YCenter), vg.Point{X: c.Min.X, Y: c.Max.Y}
	for _, e := range entries {
		name := label(e.name, 50)
		room := 1.15*words.Width(name) + 22 // A reader of the SVG may have a wider font.
		if at.X+room > c.Max.X {
			at = vg.Point{X: c.Min.X, Y: at.Y - 13}
		}
		c.StrokeLine2(draw.LineStyle{Color: e.color, Width: 5}, at.X, at.Y, at.X+10, at.Y)
		c.FillText(words, vg.Point{X: at.X + 14, Y: at.Y}, name)
		at.X += room
	}
	return at.Y
}

func style(size vg.Length, c color.Color, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler}
}

// label returns text on one line, cut to a length, and without the characters that XML forbids.
func label(s string, most int) string {
	runes := []rune(strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) }), " "))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}

// brief is like label, but leaves out all the arguments of a formula that is too long.
func brief(s string, most int) string {
	if name, _, found := strings.Cut(s, "("); found && len(s) > most && name != "" && !strings.Contains(name, " ") {
		s = name + "(…)"
	}
	return label(s, most)
}

// A painter draws on a plot, given the function that places a point of the data.
type painter func(c draw.Canvas, place func(x, y float64) vg.Point)

// Plot implements [plot.Plotter].
func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	paint(c, func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} })
}

// newPlot returns a plot with those axes.
func newPlot(x, y axis) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	for to, from := range map[*plot.Axis]axis{&p.X: x, &p.Y: y} {
		to.Min, to.Max, to.Padding = from.low, from.high, 0
		to.Label.Text, to.Label.Padding = brief(from.name, 44), 5
		to.Label.TextStyle.Font, to.Label.TextStyle.Color = style(10, ink, 0, 0).Font, ink
		to.Tick.Label.Font, to.Tick.Label.Color = style(9, ink, 0, 0).Font, ink
		to.Color, to.Tick.Color, to.Tick.Length = faint, faint, 4
		to.Tick.Marker = plot.ConstantTicks(from.ticks)
	}
	return p
}

func dot(c draw.Canvas, at vg.Point, radius vg.Length, fill color.Color) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: fill, Radius: radius, Shape: draw.CircleGlyph{}}, at)
}
