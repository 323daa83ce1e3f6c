package dispatch

import (
	"context"
	"slices"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// A family is the calls of one function on single values, with the same arguments left out.
type family struct {
	signature *sdk.Signature
	given     uint64 // A bit for each argument.
}

// runSingles answers each large family as one call on columns, which is what a spreadsheet's
// cells would have been as an array formula. It returns the calls that still need an answer.
func (d Dispatcher) runSingles(ctx context.Context, calls []Call, results []value.Result) (rest []int) {
	const worthJoining = 32
	families := map[family][]int{}
	for i, call := range calls {
		if f, ok := familyOf(call); ok && len(calls) >= worthJoining {
			families[f] = append(families[f], i)
		}
	}
	for _, members := range families {
		if len(members) >= worthJoining {
			d.runFamily(ctx, calls, members, results)
		}
	}
	for i, result := range results {
		if result.Value.Len() == 0 {
			rest = append(rest, i)
		}
	}
	return rest
}

// familyOf leaves out calls with a blank, for which a range has other rules.
func familyOf(call Call) (family, bool) {
	f, s := family{signature: call.Signature}, call.Signature
	if s.Result.Shape != sdk.ShapeValue || len(call.Args) > min(len(s.Params), 64) {
		return f, false
	}
	for i := range call.Args {
		arg := &call.Args[i]
		if arg.Len() == 0 {
			continue
		}
		if arg.Len() > 1 || s.Params[i].Shape != sdk.ShapeValue {
			return f, false
		}
		if _, kinds := arg.Numbers(); kinds != nil && allBlank(*arg) {
			return f, false
		}
		f.given |= 1 << i
	}
	return f, f.given != 0
}

// runFamily leaves a call unanswered where the joined call cannot speak for it: a
// warning names no row, and #N/A may be the fault of a neighbour or of the time that they all took.
func (d Dispatcher) runFamily(ctx context.Context, calls []Call, members []int, results []value.Result) {
	first := calls[members[0]]
	joined := Call{Signature: first.Signature, Args: slices.Clone(first.Args)}
	for arg := range joined.Args {
		if joined.Args[arg].Len() == 0 {
			continue
		}
		column := value.New(len(members), 1)
		for row, i := range members {
			column.Paste(row, calls[i].Args[arg])
		}
		joined.Args[arg] = column
	}
	result := d.Run(ctx, []Call{joined})[0]
	if len(result.Warnings) > 0 || failedWhole(result) {
		return
	}
	for row, i := range members {
		if result.Value.Cell(row).Code != value.CodeNA {
			results[i].Value = result.Value.Slice(row, row+1)
		}
	}
}
