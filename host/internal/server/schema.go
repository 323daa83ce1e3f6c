package server

import (
	"encoding/json"

	"github.com/danielgtaylor/huma/v2"
)

// An argument stays undecoded until display.ParseJSON turns it straight into a table.
type argument struct{ json.RawMessage }

// Schema describes an argument to huma.
func (argument) Schema(huma.Registry) *huma.Schema { return valueSchema() }

func valueSchema(moreCells ...*huma.Schema) *huma.Schema {
	text := &huma.Schema{Type: huma.TypeString}
	cell := &huma.Schema{AnyOf: []*huma.Schema{
		{Type: huma.TypeNumber}, {Type: huma.TypeBoolean}, {Type: "null"},
		{Type: huma.TypeString, Description: "Text, or a date as YYYY-MM-DD."},
		{Type: huma.TypeObject, Required: []string{"error"}, Properties: map[string]*huma.Schema{"error": text, "message": text}},
	}}
	cell.AnyOf = append(cell.AnyOf, moreCells...)
	row := &huma.Schema{Type: huma.TypeArray, Items: cell}
	return &huma.Schema{
		Description: "A cell, a column as an array of cells, or a table as an array of rows. null is a blank, or alone an argument that is left out.",
		AnyOf:       []*huma.Schema{cell, row, {Type: huma.TypeArray, Items: row}},
	}
}

func resultsResponse() map[string]*huma.Response {
	text := &huma.Schema{Type: huma.TypeString}
	date := &huma.Schema{Type: huma.TypeObject, Description: "A date, with tag_dates.", Required: []string{"date"}, Properties: map[string]*huma.Schema{"date": text}}
	result := &huma.Schema{Type: huma.TypeObject, Properties: map[string]*huma.Schema{
		"value":    valueSchema(date),
		"error":    {Type: huma.TypeString, Description: "In place of value, a code such as #NUM!."},
		"message":  {Type: huma.TypeString, Description: "The error's cause."},
		"warnings": {Type: huma.TypeArray, Items: text},
	}}
	body := &huma.Schema{Type: huma.TypeObject, Required: []string{"results"}, Properties: map[string]*huma.Schema{
		"results": {Type: huma.TypeArray, Items: result},
	}}
	return map[string]*huma.Response{"200": {
		Description: "A result for each, in order. A failed call is a result.",
		Content:     map[string]*huma.MediaType{"application/json": {Schema: body}},
	}}
}

func svgResponse() map[string]*huma.Response {
	return map[string]*huma.Response{"200": {
		Description: "The chart. Data that cannot be drawn gets status 422.",
		Content:     map[string]*huma.MediaType{"image/svg+xml": {Schema: &huma.Schema{Type: huma.TypeString}}},
	}}
}
