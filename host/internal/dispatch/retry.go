package dispatch

import (
	"context"
	"errors"
	"sync/atomic"
)

const (
	// sharedTries is how often a request runs beside others. Any of them may have been what killed the pack.
	sharedTries = 2
	// mostDeaths bounds the processes that one call or batch may kill while its guilty rows are sought.
	mostDeaths = 64
)

// A retrier sees a span of work, such as rows or calls, through the deaths of packs.
type retrier struct {
	send   func(from, to int, alone bool) error
	fail   func(from, to int, err error) // Gets each span that has no answer.
	deaths atomic.Int32
}

// run sends a span until it is answered. If it kills a process that runs nothing
// else, it is halved again and again, so that only the guilty items fail.
func (r *retrier) run(ctx context.Context, from, to int) {
	for range sharedTries {
		if err := r.send(from, to, false); !isLost(ctx, err) {
			r.settle(ctx, from, to, err)
			return
		}
	}
	r.isolate(ctx, from, to)
}

func (r *retrier) isolate(ctx context.Context, from, to int) {
	err := r.send(from, to, true)
	if !isLost(ctx, err) || r.deaths.Add(1) > mostDeaths || to-from == 1 {
		r.settle(ctx, from, to, err)
		return
	}
	middle := from + (to-from)/2
	r.isolate(ctx, from, middle)
	r.isolate(ctx, middle, to)
}

func (r *retrier) settle(ctx context.Context, from, to int, err error) {
	if err != nil {
		r.fail(from, to, reason(ctx, err))
	}
}

// hopeless reports whether so many processes have died that what is left should fail untried.
func (r *retrier) hopeless() bool { return r.deaths.Load() > mostDeaths }

func isLost(ctx context.Context, err error) bool {
	return ctx.Err() == nil && errors.As(err, new(Lost))
}
