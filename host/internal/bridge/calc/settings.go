package calc

import (
	"fmt"
	"slices"
	"strings"

	"example.com/abaco/plugins/sdk"
)

// settings are what the add-in's Python reads when Calc starts.
type (
	settings struct {
		Host      Host       `json:"host"`
		Functions []function `json:"functions"`
	}
	function struct {
		Name    string  `json:"name"`
		Summary string  `json:"summary"`
		Params  []param `json:"params"`
		Dated   bool    `json:"dated"` // A date may go in or come out.
	}
	param struct {
		Name          string `json:"name"`
		Help          string `json:"help"`
		Dates         string `json:"dates"`
		ZeroByDefault bool   `json:"zero_by_default"` // A blank and a zero then mean the same.
	}
)

var messageFunction = function{
	Name:    "ABACO_MESSAGE",
	Summary: "The sentences behind the errors of abaco's functions in some cells, and their warnings. Empty text if all is well.",
	Params:  []param{{Name: "cells", Help: "A reference to the cell or the range that holds the formulas."}},
}

func describe(signatures []sdk.Signature) []function {
	functions := []function{messageFunction}
	for _, s := range signatures {
		f := function{Name: s.Name, Summary: s.Summary, Params: []param{}}
		if s.Result.Shape != sdk.ShapeValue && s.Pack != "host" {
			f.Summary += " It gives a table: enter it with Ctrl+Shift+Enter."
		}
		for _, p := range s.Params {
			f.Params = append(f.Params, param{Name: p.Name, Help: helpOf(p), Dates: datesIn(p), ZeroByDefault: p.Default == "0"})
		}
		takesDates := slices.ContainsFunc(f.Params, func(p param) bool { return p.Dates != "" })
		// The host's own functions hand cells back as they came.
		f.Dated = s.Pack != "host" && (takesDates || s.Result.Kind == sdk.KindDate || s.Result.Kind == sdk.KindAny)
		functions = append(functions, f)
	}
	return functions
}

func helpOf(p sdk.ParamInfo) string {
	help := p.Help
	if len(p.Keywords) > 0 {
		help += fmt.Sprintf(" Keywords: %s.", strings.Join(p.Keywords, ", "))
	}
	if p.Default != "" {
		help += fmt.Sprintf(" Default: %s.", p.Default)
	}
	return help
}

// datesIn says which of an argument's numbers are dates: all, those too large to be years, those in a table's date columns, or none.
func datesIn(p sdk.ParamInfo) string {
	switch {
	case p.Kind == sdk.KindDate || p.Shape == sdk.ShapeValueOrDates:
		return "all"
	case p.Kind != sdk.KindAny || len(p.Keywords) > 0:
		return ""
	case p.Shape == sdk.ShapeTable:
		return "columns"
	}
	return "terms"
}
