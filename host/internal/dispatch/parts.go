package dispatch

import (
	"context"
	"maps"
	"slices"
	"sync"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// shares is the finest cut of a call in parts. Only the pack knows how many parts it has.
const shares = 4096

// A partCall is one value whose work is run in shares, and then joined by the pack.
type partCall struct {
	Dispatcher
	task
	stop context.CancelFunc

	mu      sync.Mutex
	parts   map[int]value.Table // By their first share.
	failure *value.Result
}

func (d Dispatcher) runParts(ctx context.Context, t task) {
	ctx, cancel := context.WithTimeoutCause(ctx, d.Timeout, d.tooSlow())
	defer cancel()
	p := &partCall{Dispatcher: d, task: t, stop: cancel, parts: map[int]value.Table{}}
	c := cutter{Dispatcher: d, function: t.Signature.Name, units: shares, first: firstPiece, least: 1, most: shares / 4}
	c.retrier.send = func(from, to int, alone bool) error { return p.send(ctx, from, to, alone) }
	c.retrier.fail = func(_, _ int, err error) { p.fail(value.Failure(err)) }
	if c.run(ctx); p.failure == nil {
		c.retrier.send = func(_, _ int, alone bool) error { return p.join(ctx, alone) }
		c.retrier.run(ctx, 0, 1)
	}
	if p.failure != nil {
		*t.result = *p.failure
	}
}

func (p *partCall) send(ctx context.Context, from, to int, alone bool) error {
	call := encode(p.Signature.Name, p.Args)
	call.Share = &wire.Share{From: uint32(from), To: uint32(to), Of: shares}
	answer, err := p.ask(ctx, p.task, call, alone)
	if err != nil {
		return err
	}
	result, err := answer.Decode()
	if err != nil {
		return err
	}
	if failedWhole(result) {
		p.fail(result)
	} else if result.Value.Len() > 0 {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.parts[from] = result.Value
	}
	return nil
}

func (p *partCall) fail(result value.Result) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.failure == nil {
		p.failure = &result
		p.stop()
	}
}

func (p *partCall) join(ctx context.Context, alone bool) error {
	rows, cells := 0, 0
	for _, part := range p.parts {
		rows, cells = rows+part.Rows(), cells+part.Len()
	}
	all, at := value.New(rows, cells/max(rows, 1)), 0
	for _, from := range slices.Sorted(maps.Keys(p.parts)) {
		if p.parts[from].Cols() != all.Cols() {
			return value.Errorf(value.CodeNA, "%s has a fault: its parts differ in length", p.Signature.Name)
		}
		all.Paste(at, p.parts[from])
		at += p.parts[from].Len()
	}
	call := encode(p.Signature.Name, p.Args)
	call.Parts = wire.Encode(all)
	answer, err := p.ask(ctx, p.task, call, alone)
	if err == nil {
		*p.result = p.accept(p.task, answer)
	}
	return err
}
