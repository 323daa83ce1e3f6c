package chart

import (
	"math"
	"strconv"
	"time"

	"gonum.org/v1/plot"

	"example.com/abaco/plugins/value"
)

// An axis is a range, with its name and its marks.
type axis struct {
	name      string
	low, high float64
	ticks     []plot.Tick
}

// extent returns the least and the greatest number. With no numbers, low is above high.
func extent(columns ...column) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, c := range columns {
		for i := range c.length {
			if x := c.at(i); !math.IsNaN(x) {
				low, high = min(low, x), max(high, x)
			}
		}
	}
	return low, high
}

// numberAxis covers a range, and that share of it again at each end, with marks at round numbers.
func numberAxis(name string, low, high, spare float64) axis {
	room := (high - low) * spare
	if size := max(-low, high); high-low <= 1e-11*size || size < 1e-290 {
		// Rounding is not worth magnifying.
		if room = size / 10; size < 1e-290 {
			room = 1
		}
	}
	a := axis{name: name, low: low - room, high: high + room}
	step := roundStep((a.high - a.low) / 8)
	for i := math.Ceil(a.low/step - 1e-9); i <= a.high/step+1e-9; i++ {
		a.ticks = append(a.ticks, plot.Tick{Value: min(max(i*step, a.low), a.high), Label: figures(i*step, 14)})
	}
	return a
}

// roundStep returns the first of 1, 2, 5, 10, 20… (or their tenths, and so on) that is at least x.
func roundStep(x float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, step := range []float64{1, 2, 5} {
		if step*unit >= x {
			return step * unit
		}
	}
	return 10 * unit
}

// figures writes x to so many significant figures.
func figures(x float64, count int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', count-1, 64), 64)
	if math.Abs(x) >= 1e10 {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return value.Number(x).String()
}

// percent returns the axis with its marks as percentages.
func (a axis) percent() axis {
	for i, tick := range a.ticks {
		a.ticks[i].Label = figures(100*tick.Value, 12) + "%"
	}
	return a
}

// wholeAxis has marks at whole numbers only.
func wholeAxis(name string, low, high, room float64, write func(float64) string) axis {
	a := axis{name: name, low: low - room, high: high + room}
	step := max(1, roundStep(max(high-low, 1)/14))
	for x := math.Ceil(low/step) * step; x <= high; x += step {
		a.ticks = append(a.ticks, plot.Tick{Value: x, Label: write(x)})
	}
	return a
}

// dateAxis has marks at the starts of years, months or days.
func dateAxis(name string, low, high float64) axis {
	room := max((high-low)/50, 0.5)
	a := axis{name: name, low: low - room, high: high + room}
	first := value.Date(low).Time()
	at, layout := first, time.DateOnly
	months, days := 0, int(math.Ceil(max(high-low, 1)/6))
	if span := (high - low) / 365; span > 0.3 {
		at, days = time.Date(first.Year(), 1, 1, 0, 0, 0, 0, time.UTC), 0
		if months, layout = 12*int(max(1, roundStep(span/10))), "2006"; span < 4 {
			months, layout = []int{2, 3, 6, 6}[int(span)], "2006-01"
		}
	}
	for ; ; at = at.AddDate(0, months, days) {
		x := low + float64(at.Unix()-first.Unix())/86400
		if x > a.high {
			return a
		}
		if x >= a.low {
			a.ticks = append(a.ticks, plot.Tick{Value: x, Label: at.Format(layout)})
		}
	}
}

// axisFor returns an axis for a column, and the column's places on it: words stand at 1, 2, 3…
func axisFor(c column, name string, spare float64) (axis, column) {
	low, high := extent(c)
	switch {
	case low > high:
		return wholeAxis(name, 1, float64(c.length), 10*spare, func(x float64) string { return label(c.cell(int(x)-1).String(), 10) }), counting(name, c.length)
	case c.has(value.KindDate) && !c.has(value.KindNumber):
		return dateAxis(name, low, high), c
	case high-low < 8 && high > low && low == math.Floor(low) && c.even() && c.at(1)-c.at(0) == 1:
		return wholeAxis(name, low, high, (high-low)*spare, func(x float64) string { return figures(x, 16) }), c
	}
	return numberAxis(name, low, high, spare), c
}
