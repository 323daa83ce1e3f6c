package server

import (
	"bytes"
	"context"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"example.com/abaco/host/chart"
	"example.com/abaco/host/display"
	"example.com/abaco/host/internal/sheet"
	"example.com/abaco/plugins/value"
)

// The routes that the web page needs beyond calls and formulas.

type (
	chartRequest struct {
		Kind  chart.Kind `json:"kind,omitempty" enum:"auto,line,scatter,payoff,surface,tree"`
		Title string     `json:"title,omitempty" maxLength:"200"`
		Data  []series   `json:"data" minItems:"1" maxItems:"16" nullable:"false"`
	}
	series struct {
		Name    string `json:"name,omitempty" maxLength:"200" doc:"What to call it, if it has no header row."`
		Formula string `json:"formula" example:"ZERO_CURVE({1, 2, 5}, {3%, 3.5%, 4%})"`
	}
	chartResponse struct {
		ContentType string `header:"Content-Type"`
		Body        []byte
	}
	rangeRequest struct {
		Text    string `json:"text" doc:"Cells as a spreadsheet copies them: tabs between columns, a line for each row."`
		Dates   string `json:"dates,omitempty" enum:"dmy,mdy,ymd"`
		Decimal string `json:"decimal,omitempty" doc:"The decimal mark: a point or a comma."`
	}
)

func (s *server) chart(ctx context.Context, request *body[chartRequest]) (*chartResponse, error) {
	c, session, cells := chart.Chart{Kind: request.Body.Kind, Title: request.Body.Title}, s.host.NewSession(), 0
	for _, d := range request.Body.Data {
		table := session.Eval(ctx, d.Formula).Value
		if cells += table.Len(); cells > s.host.Limits().Cells {
			return nil, huma.Error422UnprocessableEntity("the chart's data is past the limit of --max-cells")
		}
		c.Data = append(c.Data, chart.Data{Name: d.Name, Table: table})
	}
	var svg bytes.Buffer
	if err := c.SVG(&svg); err != nil {
		return nil, huma.Error422UnprocessableEntity(err.Error())
	}
	return &chartResponse{"image/svg+xml", svg.Bytes()}, nil
}

func (s *server) readRange(_ context.Context, request *body[rangeRequest]) (*huma.StreamResponse, error) {
	r := request.Body
	result, err := sheet.ReadPasted(r.Text, sheet.Options{Dates: r.Dates, Decimal: r.Decimal, MaxCells: s.host.Limits().Cells})
	if err != nil {
		return nil, huma.Error422UnprocessableEntity(err.Error())
	}
	return s.respond(display.JSON, slices.Values([]value.Result{result})), nil
}
