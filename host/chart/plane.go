package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/abaco/plugins/value"
)

// plane makes a line, scatter or payoff chart.
func (c Chart) plane(kind Kind) (figure, error) {
	x, series, err := split(c.Data)
	if err != nil {
		return figure{}, err
	}
	var names []string
	for _, s := range series {
		names = append(names, brief(s.name, 24))
	}
	yName := "value"
	if len(series) == 1 {
		yName = series[0].name
	}
	low, high := extent(series...)
	if kind == Payoff {
		low, high = min(low, 0), max(high, 0)
	}
	yAxis := numberAxis(cmp.Or(c.YLabel, yName), low, high, 0.06)
	if isCurve(c.Data) {
		yAxis.name = cmp.Or(c.YLabel, "rate")
		yAxis = yAxis.percent()
	}
	xAxis, x := axisFor(x, cmp.Or(c.XLabel, x.name), 0.02)
	if kind == Auto && !x.ordered() {
		kind = Scatter
	}

	f := figure{title: label(strings.Join(names[:min(len(names), 30)], ", "), 42) + " against " + brief(xAxis.name, 18)}
	p := newPlot(xAxis, yAxis)
	p.Add(gridLines(xAxis, yAxis))
	if kind == Payoff {
		p.Add(shading(x, series[0], xAxis))
	}
	for i, s := range series {
		hue := colors[i%len(colors)]
		f.legend = append(f.legend, entry{s.name, hue})
		switch {
		case kind == Scatter:
			p.Add(dots(x, s, hue))
		case isCurve(c.Data) && strings.EqualFold(s.name, "forward"):
			p.Add(stairs(x, s, hue))
		default:
			p.Add(line(x, s, hue, len(series) > len(colors)))
		}
	}
	f.body = p.Draw
	return f, nil
}

// isCurve reports whether the data is a discount curve, whose rates are what a reader wants to see.
func isCurve(data []Data) bool { return hasHeaders(data, "time", "discount", "zero", "forward") }

// split returns the column along x and the series.
func split(data []Data) (x column, series []column, err error) {
	const mostSeries = 1000
	var columns []column
	for _, d := range data {
		if t := d.Table; t.Rows() > 1 && len(columns)+t.Cols() > mostSeries+1 {
			return x, nil, value.Errorf(value.CodeNum, "a chart takes at most %d series, and a table of %s is past that", mostSeries, t.Shape())
		}
		columns = append(columns, d.columns()...)
	}
	if isCurve(data) {
		columns = []column{find(columns, "time"), find(columns, "zero"), find(columns, "forward")}
	}
	if len(columns) == 1 {
		if columns[0].length == 1 {
			return x, nil, refuse("a chart needs a range of values, not just one")
		}
		columns = slices.Insert(columns, 0, counting("position", columns[0].length))
	}
	x = columns[0]
	x.name = cmp.Or(x.name, "x")
	for _, s := range columns[1:] {
		if s.name = cmp.Or(s.name, "y"); s.length == 1 { // One value is a level line.
			s.stride, s.length = 0, x.length
		}
		if s.length != x.length {
			return x, nil, refuse("a chart's columns must be equally long, but %s has %d values and %s has %d", label(x.name, 40), x.length, label(s.name, 40), s.length)
		}
		if s.has(value.KindNumber) || s.has(value.KindError) {
			series = append(series, s)
		}
	}
	if low, high := extent(series...); low > high {
		return x, nil, refuse("a chart needs a column of numbers to draw against %s", label(x.name, 40))
	}
	return x, series, nil
}

func gridLines(x, y axis) painter {
	return func(c draw.Canvas, place func(x, y float64) vg.Point) {
		pen := draw.LineStyle{Color: rule, Width: 0.5}
		for _, tick := range x.ticks {
			c.StrokeLines(pen, []vg.Point{place(tick.Value, y.low), place(tick.Value, y.high)})
		}
		for _, tick := range y.ticks {
			c.StrokeLines(pen, []vg.Point{place(x.low, tick.Value), place(x.high, tick.Value)})
		}
	}
}

// runs returns the unbroken stretches of a series. Of the points that share a
// quarter of a point's width it keeps the lowest and the highest, so a million rows make a small file.
func runs(x, y column, place func(x, y float64) vg.Point) [][]vg.Point {
	var (
		all         [][]vg.Point
		run, sliver []vg.Point
	)
	byHeight := func(a, b vg.Point) int { return cmp.Compare(a.Y, b.Y) }
	flush := func() {
		if len(sliver) > 4 {
			sliver = []vg.Point{sliver[0], slices.MinFunc(sliver, byHeight), slices.MaxFunc(sliver, byHeight), sliver[len(sliver)-1]}
		}
		run, sliver = append(run, sliver...), sliver[:0]
	}
	for i := 0; i <= x.length; i++ {
		if i == x.length || math.IsNaN(x.at(i)+y.at(i)) {
			if flush(); len(run) > 0 {
				all, run = append(all, run), nil
			}
			continue
		}
		point := place(x.at(i), y.at(i))
		if len(sliver) > 0 && math.Abs(float64(point.X-sliver[0].X)) > 0.25 {
			flush()
		}
		sliver = append(sliver, point)
	}
	return all
}

func line(x, y column, hue color.Color, crowded bool) painter {
	pen := draw.LineStyle{Color: hue, Width: 1.6}
	if crowded || x.length > 500 {
		pen.Width = 0.7
	}
	return func(c draw.Canvas, place func(x, y float64) vg.Point) {
		for _, run := range runs(x, y, place) {
			c.StrokeLines(pen, run)
			if len(run) == 1 || x.length <= 16 && !crowded && y.stride > 0 {
				for _, point := range run {
					dot(c, point, 2.2, hue)
				}
			}
		}
	}
}

// stairs draws each value level from the previous x to its own, which is the period of a curve's forward rate.
func stairs(x, y column, hue color.Color) painter {
	return func(c draw.Canvas, place func(x, y float64) vg.Point) {
		for _, run := range runs(x, y, place) {
			c.StrokeLines(draw.LineStyle{Color: hue, Width: 1.6}, withCorners(run))
			dot(c, run[0], 2.2, hue)
		}
	}
}

func withCorners(run []vg.Point) []vg.Point {
	path := []vg.Point{run[0]}
	for i, point := range run[1:] {
		path = append(path, vg.Point{X: run[i].X, Y: point.Y}, point)
	}
	return path
}

// dots draws a point once where several would hide each other.
func dots(x, y column, hue color.Color) painter {
	radius := vg.Length(2.6)
	if x.length > 300 {
		radius = 1.5
	}
	return func(c draw.Canvas, place func(x, y float64) vg.Point) {
		drawn := map[[2]int]bool{}
		for i := range x.length {
			if math.IsNaN(x.at(i) + y.at(i)) {
				continue
			}
			point := place(x.at(i), y.at(i))
			if spot := [2]int{int(point.X / 1.5), int(point.Y / 1.5)}; !drawn[spot] {
				drawn[spot] = true
				dot(c, point, radius, hue)
			}
		}
	}
}
