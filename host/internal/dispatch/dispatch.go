// Package dispatch turns calls into requests for a pack, and the answers into results.
//
// Small calls travel together. A long range is cut into pieces of rows, and a
// simulation into shares of its parts, sized by what they prove to cost. Functions
// are pure, so whatever is lost with a process is sent again.
package dispatch

import (
	"context"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// A Runner takes requests to a pack.
type Runner interface {
	// Run uses up a request. It delivers the results as they come, one at a time, and none once it has
	// returned. With alone set the request has been lost twice, and must run
	// where it can harm no other.
	Run(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error
	// Capacity says how to feed the runner. It may change during a call.
	Capacity() Capacity
}

// Capacity says how to feed a [Runner].
type Capacity struct {
	InFlight   int           // Pieces of one call at a time.
	PieceBytes int           // The most in a piece, or in its result.
	PieceTime  time.Duration // How long a piece should take, where a tenth of a second is too little.
}

// Lost is the error of a request whose process died. It may be sent again.
type Lost struct{ Reason string }

func (l Lost) Error() string { return l.Reason }

// Unavailable makes it #N/A.
func (Lost) Unavailable() bool { return true }

// A Call is a function and its arguments.
type Call struct {
	Signature *sdk.Signature
	Args      []value.Table
}

// withEmptyDatesAsBlank keeps an empty range of holidays from broadcasting. A pack cannot
// decide that, since it may see only a blank piece of a column of calendars' names.
func (c Call) withEmptyDatesAsBlank() Call {
	for i, arg := range c.Args[:min(len(c.Args), len(c.Signature.Params))] {
		if c.Signature.Params[i].Shape == sdk.ShapeValueOrDates && arg.Len() > 1 && allBlank(arg) {
			c.Args = slices.Clone(c.Args)
			c.Args[i] = value.Scalar(value.Blank())
		}
	}
	return c
}

func allBlank(arg value.Table) bool {
	for i := range arg.Len() {
		if strings.TrimSpace(arg.Cell(i).String()) != "" {
			return false
		}
	}
	return true
}

// A Dispatcher runs calls on one pack.
type Dispatcher struct {
	Runner   Runner
	Limits   sdk.Limits
	Timeout  time.Duration                          // For each call.
	Progress func(function string, done, total int) // May be nil. Called from any goroutine.
}

// A task is a call whose arguments fit together, and the place for its result.
type task struct {
	Call
	layout sdk.Layout
	result *value.Result
}

func (t task) positions() int { return t.layout.Rows * t.layout.Cols }

// Run returns a result for each call.
func (d Dispatcher) Run(ctx context.Context, calls []Call) []value.Result {
	// A lone call is cut early, to show progress. Among many, round trips count for more.
	small := 1024
	if len(calls) == 1 {
		small = firstPiece
	}
	d.Limits = d.Limits.Filled()
	results := make([]value.Result, len(calls))
	var (
		together []task
		group    errgroup.Group
		room     = d.Limits.Cells
	)
	group.SetLimit(max(d.Runner.Capacity().InFlight, mostCallsAtOnce))
	for _, i := range d.runSingles(ctx, calls, results) {
		call := calls[i].withEmptyDatesAsBlank()
		layout, err := call.Signature.Layout(call.Args, d.Limits)
		t := task{Call: call, layout: layout, result: &results[i]}
		if room -= t.positions(); room < 0 && err == nil {
			room += t.positions()
			err = d.tooMany()
		}
		switch {
		case err != nil:
			results[i] = value.Failure(err)
		case t.positions() > small:
			group.Go(func() error { d.runRows(ctx, t); return nil })
		case t.positions() == 1 && call.Signature.Result.InParts:
			group.Go(func() error { d.runParts(ctx, t); return nil })
		default:
			together = append(together, t)
		}
	}
	if len(together) > 0 {
		d.runTogether(ctx, together)
	}
	_ = group.Wait()
	return results
}

// mostCallsAtOnce is how many long calls of one batch run side by side.
const mostCallsAtOnce = 8

func (d Dispatcher) progress(function string, done, total int) {
	if d.Progress != nil {
		d.Progress(function, done, total)
	}
}

func (d Dispatcher) request(calls ...*wire.Call) *wire.CallRequest {
	return &wire.CallRequest{Calls: calls, MaxCells: int64(d.Limits.Cells), MaxSteps: int64(d.Limits.Steps)}
}

func encode(function string, args []value.Table) *wire.Call {
	call := &wire.Call{Function: function, Args: make([]*wire.Table, len(args))}
	for i, arg := range args {
		call.Args[i] = wire.Encode(arg)
	}
	return call
}

func (d Dispatcher) tooMany() error {
	return value.Errorf(value.CodeNum, "the results of this batch are past the limit of %d cells; split it, or raise --max-cells", d.Limits.Cells)
}

// tooSlow is the cause of a context whose call ran out of time.
func (d Dispatcher) tooSlow() error {
	return value.Errorf(value.CodeNA, "no answer within the limit of %s for a call; --timeout raises it", d.Timeout)
}

// reason returns why a request failed, in the user's terms.
func reason(ctx context.Context, err error) error {
	if ctx.Err() == nil {
		return err
	}
	if cause, ok := context.Cause(ctx).(*value.Error); ok { //nolint:errorlint // The cause is never wrapped.
		return cause
	}
	return value.Errorf(value.CodeNA, "the call was cancelled")
}
