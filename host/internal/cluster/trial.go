package cluster

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

const (
	cheapCall = 50 * time.Millisecond // Nobody waits for less.
	cheapCell = 160 * time.Nanosecond // What it takes to carry a cell to or from a worker, at 50 MB/s.
	// lastChance is how long a dear call may go on here if there is no worker, so that a busy moment is no error.
	lastChance = time.Second
)

var errMoved = errors.New("moved to the workers")

// runCheapHere starts the calls on the local pack. If they prove dear they start
// again on the workers, whose results are thus never mixed with local ones.
func (g *Grid) runCheapHere(ctx context.Context, d dispatch.Dispatcher, pack *registry.Pack, calls []dispatch.Call) []value.Result {
	here, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	m := &meter{Pack: pack.Process}
	var chosen atomic.Pointer[choice]
	go func() {
		if !m.provesDear(here) {
			return
		}
		c := g.choose(here, pack)
		if here.Err() != nil {
			return
		}
		if chosen.Store(&c); c.err == nil {
			stop(errMoved)
		} else if pause(here, lastChance) {
			stop(c.err)
		}
	}()
	local := d
	local.Runner = m
	results := local.Run(here, calls)
	switch c := chosen.Load(); {
	case errors.Is(context.Cause(here), errMoved):
		return g.runThere(ctx, d, *c, calls)
	case c != nil && c.err != nil && here.Err() == nil:
		return warn(results, "this ran locally, since "+value.FromError(c.err).Text)
	}
	return results
}

// A meter counts the cells that cross to a local pack and back.
type meter struct {
	*supervisor.Pack
	cells atomic.Int64
}

func (m *meter) Run(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error {
	for _, call := range request.GetCalls() {
		for _, arg := range call.GetArgs() {
			m.count(arg)
		}
	}
	return m.Pack.Run(ctx, request, alone, func(result *wire.Result) {
		m.count(result.GetValue())
		deliver(result)
	})
}

func (m *meter) count(t *wire.Table) { m.cells.Add(int64(t.GetRows()) * int64(t.GetCols())) }

// provesDear waits until the work has taken longer than sending it away would have. The pack's start does not count.
func (m *meter) provesDear(ctx context.Context) bool {
	const step = cheapCall / 5
	for spent := time.Duration(0); spent < max(cheapCall, cheapCell*time.Duration(m.cells.Load())); {
		if !pause(ctx, step) {
			return false
		}
		if m.Status().State == supervisor.Running {
			spent += step
		}
	}
	return true
}
