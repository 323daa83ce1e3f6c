package chart

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/abaco/plugins/value"
)

// A lattice is the columns of a binomial tree. Those of spot and exercise may be empty.
type lattice struct {
	step, ups, spot, worth, exercise column
	steps                            float64
}

const (
	mostSteps    = 60
	mostLabelled = 8 // Steps, past which the nodes' numbers would overlap.
)

func (c Chart) tree() (figure, error) {
	if !hasHeaders(c.Data, "step", "ups", "value") {
		return figure{}, refuse("a tree chart needs one table with the columns step, ups and value, such as BINOMIAL_TREE gives")
	}
	all := c.Data[0].columns()
	l := lattice{step: find(all, "step"), ups: find(all, "ups"), spot: find(all, "spot"), worth: find(all, "value"), exercise: find(all, "exercise")}
	for i := range l.step.length {
		if step, ups := l.step.at(i), l.ups.at(i); !(ups >= 0 && ups <= step) {
			return figure{}, refuse("in a tree ups must be from 0 to step, but row %d has step %s and ups %s", i+1, l.step.cell(i).Quote(), l.ups.cell(i).Quote())
		}
	}
	if _, l.steps = extent(l.step); l.steps > mostSteps {
		return figure{}, value.Errorf(value.CodeNum, "a tree chart takes at most %d steps, not %g", mostSteps, l.steps)
	}
	whole := func(x float64) string { return figures(x, 3) }
	p := newPlot(
		wholeAxis(cmp.Or(c.XLabel, "step"), 0, l.steps, 0.3+l.steps/50, whole),
		wholeAxis(cmp.Or(c.YLabel, "ups less downs"), -l.steps, l.steps, 0.3+l.steps/7, whole))
	p.Add(painter(l.branches), painter(l.nodes))
	return figure{title: "Binomial tree", legend: l.legend(), body: p.Draw}, nil
}

func (l lattice) legend() []entry {
	entries := []entry{{"node", colors[0]}}
	if l.exercise.length > 0 {
		entries = []entry{{"hold", colors[0]}, {"exercise", colors[1]}}
	}
	if l.steps > mostLabelled {
		return entries
	}
	if l.spot.length > 0 {
		entries = append(entries, entry{"spot, above the node", faint})
	}
	return append(entries, entry{"value, below the node", ink})
}

func (l lattice) branches(c draw.Canvas, place func(x, y float64) vg.Point) {
	pen := draw.LineStyle{Color: rule, Width: 1.2}
	for i := range l.step.length {
		if x, y := l.step.at(i), 2*l.ups.at(i)-l.step.at(i); x < l.steps {
			c.StrokeLines(pen, []vg.Point{place(x+1, y+1), place(x, y), place(x+1, y-1)})
		}
	}
}

func (l lattice) nodes(c draw.Canvas, place func(x, y float64) vg.Point) {
	size := vg.Length(min(10, 12.5-0.7*l.steps))
	radius := vg.Length(min(3.5, 2+10/(l.steps+1), 90/(l.steps+1)))
	for i := range l.step.length {
		at, hue := place(l.step.at(i), 2*l.ups.at(i)-l.step.at(i)), colors[0]
		if l.exercise.length > 0 && l.exercise.cell(i) == value.Bool(true) {
			hue = colors[1]
		}
		if dot(c, at, radius, hue); l.steps > mostLabelled {
			continue
		}
		if l.spot.length > 0 {
			c.FillText(style(size, faint, text.XCenter, text.YBottom), at.Add(vg.Point{Y: radius}), short(l.spot, i))
		}
		c.FillText(style(size, ink, text.XCenter, text.YTop), at.Sub(vg.Point{Y: radius}), short(l.worth, i))
	}
}

func short(c column, i int) string {
	if x := c.at(i); !math.IsNaN(x) {
		return figures(x, 5)
	}
	return label(c.cell(i).String(), 8)
}
