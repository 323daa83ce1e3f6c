package dispatch

import (
	"context"
	"slices"
	"sync"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// A rowCall is a long broadcast call, whose result is put together from pieces of rows.
type rowCall struct {
	Dispatcher
	task
	stop   context.CancelFunc
	header int // Rows of the result before the first position's.

	mu       sync.Mutex
	table    value.Table
	warnings warnings
	refusal  *value.Result // The pack refused the call as a whole.
}

func (d Dispatcher) runRows(ctx context.Context, t task) {
	ctx, cancel := context.WithTimeoutCause(ctx, d.Timeout, d.tooSlow())
	defer cancel()
	r := &rowCall{Dispatcher: d, task: t.upright(), stop: cancel, warnings: warnings{}}
	r.table = value.New(r.resultShape())
	if info := t.Signature.Result; info.Shape == sdk.ShapeRow {
		r.header = 1
		r.table.Paste(0, info.Header())
	}
	c := cutter{
		Dispatcher: d, function: t.Signature.Name, units: r.layout.Rows,
		first: firstPiece / r.layout.Cols, least: 2, most: d.Runner.Capacity().PieceBytes / r.rowBytes(),
	}
	c.retrier.send = func(from, to int, alone bool) error { return r.send(ctx, from, to, alone) }
	c.retrier.fail = r.fail
	c.run(ctx)
	if r.refusal != nil {
		*t.result = *r.refusal
		return
	}
	*t.result = value.Result{Value: r.table.Reshape(t.resultShape()), Warnings: r.warnings.list(t.Signature)}
}

// upright turns ranges that lie in one row into columns, so that pieces are always rows.
func (t task) upright() task {
	if t.layout.Rows > 1 {
		return t
	}
	t.layout.Rows, t.layout.Cols, t.Args = t.layout.Cols, 1, slices.Clone(t.Args)
	for _, i := range t.layout.Ranges {
		t.Args[i] = t.Args[i].Reshape(t.layout.Rows, 1)
	}
	return t
}

// rowBytes returns the size of one row's arguments or of its result, whichever is larger.
func (r *rowCall) rowBytes() int {
	cells := 0
	for _, i := range r.layout.Ranges {
		if arg := r.Args[i]; arg.Rows() > 1 {
			cells += arg.Cols()
		}
	}
	return numberSize * max(cells, r.table.Cols())
}

// piece returns the call on some of the rows. A single row goes twice, since
// a range of one cell would be one value, for which blanks have other rules.
func (r *rowCall) piece(from, to int) task {
	piece := r.task
	piece.Args, piece.layout.Rows = slices.Clone(r.Args), max(to-from, 2)
	for _, i := range r.layout.Ranges {
		arg := r.Args[i]
		if arg.Rows() == 1 {
			continue
		}
		if piece.Args[i] = arg.Slice(from, to); to-from == 1 {
			twice := value.New(2, arg.Cols())
			twice.Paste(0, piece.Args[i])
			twice.Paste(arg.Cols(), piece.Args[i])
			piece.Args[i] = twice
		}
	}
	return piece
}

func (r *rowCall) send(ctx context.Context, from, to int, alone bool) error {
	piece := r.piece(from, to)
	answer, err := r.ask(ctx, piece, encode(piece.Signature.Name, piece.Args), alone)
	if err != nil {
		return err
	}
	result := r.accept(piece, answer)
	r.mu.Lock()
	defer r.mu.Unlock()
	if failedWhole(result) {
		r.refusal = &result
		r.stop()
		return nil
	}
	r.table.Paste((r.header+from)*r.table.Cols(), result.Value.Slice(r.header, r.header+to-from))
	r.warnings.add(from, result.Warnings)
	return nil
}

// fail spoils the rows that have no answer, and keeps the others.
func (r *rowCall) fail(from, to int, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.refusal != nil {
		return
	}
	cell, width := value.FromError(err), r.table.Cols()
	for i := (r.header + from) * width; i < (r.header+to)*width; i++ {
		r.table.Set(i, cell)
	}
}
