package example

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

// Number formats.
const (
	general = ""
	money   = "#,##0.00"
	whole   = "#,##0"
	precise = "0.0000"
	percent = "0.00%"
	fine    = "0.000%"
	isoDate = "yyyy-mm-dd"
)

// A role is what a cell is for.
type role int

const (
	plain role = iota
	label
	input
	heading
	remark
	alert
	band   // Over a list.
	header // Over a column.
)

type style struct {
	role   role
	format string
}

const (
	navy = "1F3A5F"
	grey = "5F6B7A"
)

func (s style) look() *excelize.Style {
	look := &excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11}, Alignment: &excelize.Alignment{Vertical: "center"}}
	if s.format != general {
		look.CustomNumFmt = &s.format
	}
	if s.role == plain || s.role == input || s.role == header {
		look.Alignment.Horizontal = "right"
	}
	switch s.role {
	case input:
		look.Font.Color, look.Fill = "0B4FCC", solid("FFF8E1")
	case heading:
		look.Font.Size, look.Font.Bold, look.Font.Color = 16, true, navy
	case remark:
		look.Font.Color = grey
	case alert:
		look.Font.Color = "B3261E"
	case band, header:
		look.Font.Bold, look.Font.Color, look.Fill = true, "FFFFFF", solid(navy)
	default:
	}
	return look
}

func solid(color string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
}

// chart draws columns, each with its header in its first cell, against the cells of x.
func (p *page) chart(at string, kind excelize.ChartType, title, format, x string, columns ...string) {
	colors := []string{navy, "E08A1E", "2A9D8F"}
	chart := excelize.Chart{
		Type: kind, Title: excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: title, Font: &excelize.Font{Bold: true, Size: 12, Color: navy}}}},
		Dimension: excelize.ChartDimension{Width: 560, Height: 340}, Legend: excelize.ChartLegend{Position: "bottom"},
		VaryColors: new(false), ShowBlanksAs: "gap",
		XAxis: excelize.ChartAxis{Font: excelize.Font{Color: grey}},
		YAxis: excelize.ChartAxis{Font: excelize.Font{Color: grey}, MajorGridLines: true, NumFmt: excelize.ChartNumFmt{CustomNumFmt: format}},
	}
	for i, column := range columns {
		head, foot, _ := strings.Cut(column, ":")
		chart.Series = append(chart.Series, excelize.ChartSeries{
			Name: p.name + "!" + head, Categories: p.name + "!" + x, Values: p.name + "!" + p.beside(head, 1, 0) + ":" + foot,
			Fill: solid(colors[i]), Line: excelize.LineOptions{Type: excelize.LineSolid, Width: 2, Fill: solid(colors[i])},
			Marker: excelize.ChartMarker{Symbol: "none"},
		})
	}
	p.check(p.book.AddChart(p.name, at, &chart))
}
