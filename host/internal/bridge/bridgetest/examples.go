// Package bridgetest holds what the tests of the spreadsheet bridges share.
package bridgetest

import (
	"context"
	"testing"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/formula"
	"example.com/abaco/plugins/value"
)

// An Example is a function's declared example, as a call that a spreadsheet can make.
type Example struct {
	Function string
	Formula  string        // As declared, in abaco's syntax.
	Args     []value.Table // Evaluated. The zero Table is an argument that is left out.
	Want     value.Table   // What the host answers to that call.
}

// Examples returns the example of each of the host's functions.
func Examples(t testing.TB, h *host.Host) []Example {
	t.Helper()
	var examples []Example
	for _, f := range h.Functions(t.Context()) {
		example := Example{Function: f.Name, Formula: f.Example}
		formula.Eval(t.Context(), f.Example, formula.Env{Call: func(ctx context.Context, name string, args []value.Table) value.Result {
			result := h.Call(ctx, name, args...)
			if name == f.Name {
				example.Args, example.Want = args, result.Value
			}
			return result
		}})
		if err := example.Want.Err(); err != nil || example.Want.Len() == 0 {
			t.Fatalf("%s gives no value: %v", f.Example, err)
		}
		examples = append(examples, example)
	}
	return examples
}
