// Package excel makes the add-in that gives Excel the functions: its manifest,
// its certificate for localhost, and the files that Excel loads from the server.
package excel

import (
	"fmt"
	"strings"

	"example.com/abaco/host/display"
	"example.com/abaco/plugins/sdk"
)

// metadata is Microsoft's description of custom functions.
type metadata struct {
	AllowErrors    bool       `json:"allowErrorForDataTypeAny"`
	AllowDataTypes bool       `json:"allowCustomDataForDataTypeAny"` // For numbers that are formatted as dates.
	Functions      []function `json:"functions"`
}

type function struct {
	ID          string          `json:"id"`
	Name        string          `json:"name"`
	Description string          `json:"description"`
	Parameters  []parameter     `json:"parameters"`
	Result      shape           `json:"result"`
	Options     map[string]bool `json:"options"`
}

type parameter struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	shape
	Optional bool `json:"optional,omitempty"`
}

type shape struct {
	Type           string `json:"type"`
	Dimensionality string `json:"dimensionality"`
}

// anyRange is every parameter and result: ranges broadcast, and only the host judges a cell's kind.
var anyRange = shape{Type: "any", Dimensionality: "matrix"}

// Microsoft's limits. One function past them could spoil the whole list.
const (
	shortestName     = 3
	longestName      = 64
	mostParameters   = 128
	longestSummary   = 1024
	longestParamHelp = 512
)

func describe(signatures []sdk.Signature) metadata {
	m, widest := metadata{AllowErrors: true, AllowDataTypes: true}, 0
	for _, s := range signatures {
		if len(s.Name) >= shortestName && len(s.Name) <= longestName && len(s.Params) < mostParameters {
			m.Functions, widest = append(m.Functions, describeFunction(s)), max(widest, len(s.Params))
		}
	}
	m.Functions = append(m.Functions, describeFunction(explainSignature(widest)))
	return m
}

func describeFunction(s sdk.Signature) function {
	f := function{
		ID: s.Name, Name: s.Name, Description: cut(s.Summary, longestSummary), Parameters: []parameter{}, Result: anyRange,
		Options: map[string]bool{"cancelable": true, "requiresAddress": true, "requiresParameterAddresses": true},
	}
	// Excel counts arguments, so whatever follows an optional one must be optional too. The host asks for what is missing.
	optional := false
	for _, p := range s.Params {
		optional = optional || p.Optional
		f.Parameters = append(f.Parameters, parameter{cut(p.Name, longestName), cut(display.ParamHelp(p), longestParamHelp), anyRange, optional})
	}
	return f
}

// explainSignature spells its arguments out, since each needs an address of its own for its blanks to be found.
func explainSignature(arguments int) sdk.Signature {
	s := sdk.Signature{
		Name: "ABACO_EXPLAIN", Summary: "The sentences of a call's errors and warnings, or empty text.",
		Params: []sdk.ParamInfo{{Name: "function", Help: `The function's name, such as "BS_CALL".`}},
	}
	for i := range arguments {
		s.Params = append(s.Params, sdk.ParamInfo{Name: fmt.Sprint("argument", i+1), Help: "As the function takes it.", Optional: true})
	}
	return s
}

func cut(text string, longest int) string {
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest-len("…")], "") + "…"
}
