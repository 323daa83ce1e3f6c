package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	gain = color.NRGBA{0x00, 0x9e, 0x73, 0x30}
	loss = color.NRGBA{0xd5, 0x5e, 0x00, 0x30}
)

// shading colours a series' gains and losses, and marks where it breaks even.
func shading(x, y column, along axis) painter {
	return func(c draw.Canvas, place func(x, y float64) vg.Point) {
		zero := place(along.low, 0).Y
		above, below := c, c
		above.Min.Y, below.Max.Y = zero, zero
		for _, run := range runs(x, y, place) {
			area := slices.Concat(run, []vg.Point{{X: run[len(run)-1].X, Y: zero}, {X: run[0].X, Y: zero}})
			c.FillPolygon(gain, above.ClipPolygonY(area))
			c.FillPolygon(loss, below.ClipPolygonY(area))
		}
		c.StrokeLine2(draw.LineStyle{Color: faint, Width: 0.8}, c.Min.X, zero, c.Max.X, zero)
		if crossings := breakEvens(x, y); len(crossings) <= 6 {
			for _, at := range crossings {
				point := place(at.x, 0)
				dot(c, point, 2.6, ink)
				words := style(9, ink, text.XLeft, text.YBottom) // On the side that the line leaves free.
				if at.rising {
					words.XAlign = text.XRight
				}
				c.FillText(words, point.Add(vg.Point{Y: 3}), " ≈"+figures(at.x, 4)+" ")
			}
		}
	}
}

type crossing struct {
	x      float64
	rising bool
}

// breakEvens interpolates the places where a series changes sign.
func breakEvens(x, y column) (crossings []crossing) {
	for i := 1; i < x.length; i++ {
		x0, x1, y0, y1 := x.at(i-1), x.at(i), y.at(i-1), y.at(i)
		switch {
		case math.IsNaN(x0 + x1):
		case y0*y1 < 0:
			crossings = append(crossings, crossing{x0 + (x1-x0)*(y0/(y0-y1)), (y1 > 0) == (x1 > x0)})
		case y1 == 0 && i+1 < x.length && y0*y.at(i+1) < 0:
			crossings = append(crossings, crossing{x1, (y0 < 0) == (x1 > x0)})
		}
	}
	return crossings
}
