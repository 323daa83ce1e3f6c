package sdk

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"unique"

	"example.com/abaco/plugins/value"
)

// A Function is the one declaration from which a function's checks, help,
// completion, wrappers and spreadsheet entries all derive.
type Function struct {
	Name    string // In capitals, such as BS_CALL.
	Summary string // One sentence.
	Details string // Optional: conventions and limits, for help and the reference.
	Params  Params
	Example string // A formula that calls the function. Tests run it.
	Body    Body

	// Columns is an optional second body, for a [Value] or a [Row] of numbers,
	// which is where vector code plugs in. It reads [Param.Column] and fills
	// out, row by row. Single values go through it too, so a result does not
	// depend on its neighbours. Body redoes each position that it leaves NaN,
	// and all of them if it returns an error.
	Columns func(a *Args, out []float64) error
	// Block, if above 0, is how many positions Columns is given at a time, for a
	// device that wants many. A bad or blank position, or the last, ends a block early.
	Block int
}

// A Pack is a set of functions that run in one process.
type Pack struct {
	Name      string // In small letters, such as credit.
	Version   string // Change it whenever a result may change.
	Functions []Function
}

// Signatures describes the pack's functions.
func (p Pack) Signatures() []Signature {
	signatures := make([]Signature, len(p.Functions))
	for i, f := range p.Functions {
		signatures[i] = f.describe(p.Name)
	}
	return signatures
}

// Check returns what is wrong with the pack's declarations, or nil.
func (p Pack) Check() error {
	var faults []error
	if !lowerName.MatchString(p.Name) || p.Version == "" {
		faults = append(faults, fmt.Errorf("pack %q needs a version, and a name of small letters, digits and single underscores", p.Name))
	}
	for i, f := range p.Functions {
		if f.Body.fault != nil {
			faults = append(faults, fmt.Errorf("function %q: %w", f.Name, f.Body.fault))
			continue
		}
		if slices.ContainsFunc(p.Functions[:i], func(g Function) bool { return g.Name == f.Name }) {
			faults = append(faults, fmt.Errorf("function %q is declared twice", f.Name))
		}
		faults = append(faults, f.describe(p.Name).Check())
	}
	return errors.Join(faults...)
}

// Call runs a function in this process, as a test does, under the default limits.
func (p Pack) Call(ctx context.Context, name string, args ...value.Table) value.Result {
	i := slices.IndexFunc(p.Functions, func(f Function) bool { return f.Name == name })
	if i < 0 {
		return value.Failure(noSuchFunction(p.Name, name))
	}
	c := call{function: p.Functions[i].prepare(p.Name), args: args, limits: Limits{}.Filled()}
	return c.run(ctx)
}

func noSuchFunction(pack, name string) error {
	return value.Errorf(value.CodeName, "the %s pack has no function %s", pack, name)
}

// A function is a Function with what every call of it would work out again.
type function struct {
	Function
	signature Signature
	keys      []key
	groups    [][]int
}

func (f Function) prepare(pack string) *function {
	prepared := &function{Function: f, signature: f.describe(pack), groups: pairedGroups(f.Params)}
	for _, p := range prepared.signature.Params {
		prepared.keys = append(prepared.keys, unique.Make(p.Name))
	}
	return prepared
}

func (f Function) describe(pack string) Signature {
	params := make([]ParamInfo, len(f.Params))
	for i, p := range f.Params {
		params[i] = p.describe()
	}
	return Signature{Name: f.Name, Pack: pack, Summary: f.Summary, Details: f.Details, Params: params, Result: f.Body.result, Example: f.Example}
}
