package host

import (
	"context"
	"maps"
	"slices"
	"strings"

	"example.com/abaco/host/internal/formula"
	"example.com/abaco/host/internal/sheet"
	"example.com/abaco/plugins/value"
)

type (
	// An Outcome is a formula's result, and the part of its text that the first error came from.
	Outcome = formula.Outcome
	// A Helper describes a function of the formula language itself, such as SUM.
	Helper = formula.Helper
)

// Helpers lists the functions of the formula language itself.
func Helpers() []Helper { return formula.Helpers() }

// A Session evaluates formulas over a data file and some named values.
// Eval is safe for concurrent use, as long as neither of those changes.
type Session struct {
	host *Host
	env  formula.Env
}

// NewSession returns a session with no data and no names.
func (h *Host) NewSession() *Session {
	return &Session{host: h, env: formula.Env{
		Call: func(ctx context.Context, name string, args []value.Table) value.Result {
			return h.Call(ctx, name, args...)
		},
		Names:    map[string]value.Table{},
		MaxCells: h.options.Limits.Cells,
		MaxDepth: h.options.MaxDepth,
	}}
}

// DataOptions say what a data file cannot. The zero value works everything out.
type DataOptions struct {
	Sheet   string // A workbook's sheet, by name.
	Dates   string // The order of a date's parts: dmy, mdy or ymd.
	Decimal string // The decimal mark: . or ,
}

// Load makes a CSV, TSV or xlsx file the session's data. If it fails, the earlier data stays.
func (s *Session) Load(path string, options DataOptions) error {
	data, err := sheet.Open(path, sheet.Options{
		Sheet: options.Sheet, Dates: options.Dates, Decimal: options.Decimal,
		MaxBytes: s.host.options.MaxFileBytes, MaxCells: s.env.MaxCells,
	})
	if err == nil {
		s.env.Data = data
	}
	return err
}

// Headers lists the data's headers.
func (s *Session) Headers() []string {
	if s.env.Data == nil {
		return nil
	}
	return s.env.Data.Headers()
}

// Define gives a value a name, which later formulas may use in any letter case.
func (s *Session) Define(name string, t value.Table) { s.env.Names[strings.ToUpper(name)] = t }

// Names lists the defined names, in capitals.
func (s *Session) Names() []string { return slices.Sorted(maps.Keys(s.env.Names)) }

// Eval evaluates a formula. The result is only for reading.
func (s *Session) Eval(ctx context.Context, text string) Outcome {
	return formula.Eval(ctx, text, s.env)
}
