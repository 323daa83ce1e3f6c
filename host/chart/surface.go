package chart

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/abaco/plugins/value"
)

func isGrid(t value.Table) bool { return t.Rows() > 1 && t.Cols() > 1 && !hasHeader(t) }

// isSurface reports whether the data is a row, a column and their grid, or a
// grid that does not look like a few series beside their x.
func isSurface(data []Data) bool {
	grid := data[len(data)-1].Table
	if !isGrid(grid) {
		return false
	}
	if len(data) == 3 {
		return (data[0].Table.Rows() == 1) != (data[1].Table.Rows() == 1) && !isGrid(data[0].Table) && !isGrid(data[1].Table)
	}
	first := column{"", grid, 0, grid.Cols(), grid.Rows()}
	isX := grid.Rows() > 2 && first.even() || first.has(value.KindDate) || first.has(value.KindText)
	return len(data) == 1 && grid.Cols() > 2 && grid.Rows() <= 4*grid.Cols() && !isX
}

// A relief is a height at each pair of an x and a y.
type relief struct {
	x, y    column
	height  func(i, j int) float64
	u, v, w axis // Of x, y and the height.
}

const mostLines = 60 // Of the mesh, each way.

func (c Chart) surface() (figure, error) {
	r, err := newRelief(c.Data)
	if err != nil {
		return figure{}, err
	}
	grid := c.Data[len(c.Data)-1]
	cells := column{"", grid.Table, 0, 1, grid.Table.Len()}
	low, high := extent(cells)
	if low > high {
		return figure{}, refuse("a surface needs numbers in its grid")
	}
	r.u, r.x = axisFor(r.x, cmp.Or(c.XLabel, r.x.name, "x"), 0)
	r.v, r.y = axisFor(r.y, cmp.Or(c.YLabel, r.y.name, "y"), 0)
	r.w = numberAxis(cmp.Or(grid.Name, "value"), low, high, 0)
	f := figure{title: fmt.Sprintf("%s by %s and %s", brief(r.w.name, 30), brief(r.u.name, 18), brief(r.v.name, 18)), body: r.draw}
	shade := shades()
	for _, tick := range r.w.ticks[:min(len(r.w.ticks), len(colors))] {
		f.legend = append(f.legend, entry{tick.Label, shade(r.w.share(tick.Value))})
	}
	if max(r.x.length, r.y.length) > mostLines {
		f.notes = []string{fmt.Sprintf("Drawn through at most %d of the values each way", mostLines)}
	}
	return f, nil
}

func newRelief(data []Data) (relief, error) {
	grid := data[len(data)-1].Table
	if !isGrid(grid) || len(data) != 1 && len(data) != 3 {
		return relief{}, refuse("a surface needs a grid of at least 2×2, alone or after its x and its y; a row against a column gives one")
	}
	cells := column{"", grid, 0, 1, grid.Len()}
	r := relief{x: counting("column", grid.Cols()), y: counting("row", grid.Rows())}
	r.height = func(i, j int) float64 { return cells.at(j*grid.Cols() + i) }
	if len(data) == 1 {
		return r, nil
	}
	r.x, r.y = data[0].columns()[0], data[1].columns()[0]
	across := r.x.length == grid.Cols() && r.y.length == grid.Rows()
	down := r.x.length == grid.Rows() && r.y.length == grid.Cols()
	// On a square grid, the list that is a row runs across. Of two columns, x runs down.
	if down && (!across || data[0].Table.Rows() > 1) {
		r.height = func(i, j int) float64 { return cells.at(i*grid.Cols() + j) }
	} else if !across {
		return r, refuse("a surface's x and y must be as long as the sides of its %s grid, not %d and %d", grid.Shape(), r.x.length, r.y.length)
	}
	return r, nil
}

// shades returns the colour of each height from 0 to 1.
func shades() func(float64) color.Color {
	scale := moreland.SmoothBlueRed()
	scale.SetMax(1)
	return func(share float64) color.Color {
		c, _ := scale.At(min(max(share, 0), 1)) // It fails only outside the range.
		return c
	}
}

func (a axis) share(x float64) float64 { return (x - a.low) / (a.high - a.low) }

// mesh returns the positions of the column's numbers, greatest first, thinned out if there are many.
func mesh(c column) []int {
	var order []int
	for i := range c.length {
		if !math.IsNaN(c.at(i)) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(c.at(j), c.at(i)) })
	if n := len(order); n > mostLines {
		for i := range mostLines {
			order[i] = order[i*(n-1)/(mostLines-1)]
		}
		return order[:mostLines]
	}
	return order
}

// draw looks down from over the corner where x and y are least, and paints from the back to the front.
func (r relief) draw(c draw.Canvas) {
	c = draw.Crop(c, 70, -30, 24, 0)
	place := func(u, v, w float64) vg.Point {
		return vg.Point{X: c.X(0.42 + 0.58*u - 0.42*v), Y: c.Y(0.2*u + 0.27*v + 0.53*w)}
	}
	r.frame(c, place)
	xs, ys, shade := mesh(r.x), mesh(r.y), shades()
	for j := 1; j < len(ys); j++ {
		for i := 1; i < len(xs); i++ {
			var corners []vg.Point
			mean := 0.0
			for _, at := range [][2]int{{xs[i-1], ys[j-1]}, {xs[i], ys[j-1]}, {xs[i], ys[j]}, {xs[i-1], ys[j]}} {
				w := r.w.share(r.height(at[0], at[1]))
				corners, mean = append(corners, place(r.u.share(r.x.at(at[0])), r.v.share(r.y.at(at[1])), w)), mean+w/4
			}
			if !math.IsNaN(mean) {
				c.FillPolygon(shade(mean), corners)
				c.StrokeLines(draw.LineStyle{Color: color.Gray{Y: 0x60}, Width: 0.25}, append(corners, corners[0]))
			}
		}
	}
}

// frame draws the floor, the two far walls and the axes' labels.
func (r relief) frame(c draw.Canvas, place func(u, v, w float64) vg.Point) {
	pen := draw.LineStyle{Color: rule, Width: 0.6}
	for _, tick := range r.u.ticks {
		u := r.u.share(tick.Value)
		c.StrokeLines(pen, []vg.Point{place(u, 0, 0), place(u, 1, 0), place(u, 1, 1)})
		c.FillText(style(8, ink, text.XLeft, text.YTop), place(u, -0.015, 0), tick.Label)
	}
	for _, tick := range r.v.ticks {
		v := r.v.share(tick.Value)
		c.StrokeLines(pen, []vg.Point{place(0, v, 0), place(1, v, 0), place(1, v, 1)})
		c.FillText(style(8, ink, text.XRight, text.YTop), place(-0.015, v, 0), tick.Label)
	}
	for _, tick := range r.w.ticks {
		w := r.w.share(tick.Value)
		c.StrokeLines(pen, []vg.Point{place(0, 1, w), place(1, 1, w), place(1, 0, w)})
		c.FillText(style(8, ink, text.XRight, text.YBottom), place(0, 1, w), tick.Label+"  ")
	}
	c.StrokeLines(draw.LineStyle{Color: faint, Width: 0.6}, []vg.Point{place(1, 0, 0), place(0, 0, 0), place(0, 1, 0), place(0, 1, 1)})
	c.FillText(style(10, ink, text.XLeft, text.YTop), place(0.5, -0.17, 0), brief(r.u.name, 24))
	c.FillText(style(10, ink, text.XRight, text.YTop), place(-0.16, 0.5, 0), brief(r.v.name, 20))
	upright := style(10, ink, text.XCenter, text.YBottom)
	upright.Rotation = math.Pi / 2
	c.FillText(upright, place(0, 1, 0.5).Sub(vg.Point{X: 48}), brief(r.w.name, 30))
}
