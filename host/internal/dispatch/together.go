package dispatch

import (
	"context"
	"time"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// runTogether sends small calls in one request, or in several if they are many megabytes.
func (d Dispatcher) runTogether(ctx context.Context, tasks []task) {
	const mostBytes = 32 << 20
	for room := d.Limits.Cells; len(tasks) > 0; {
		n, bytes := 0, 0
		for ; n < len(tasks) && bytes < mostBytes; n++ {
			for _, arg := range tasks[n].Args {
				bytes += numberSize * arg.Len()
			}
		}
		b := batch{Dispatcher: d, tasks: tasks[:n], room: room}
		b.run(ctx)
		tasks, room = tasks[n:], b.room
	}
}

type batch struct {
	Dispatcher
	tasks []task
	done  int
	room  int // Cells left for whole tables, whose size is known only once they come.
}

func (t task) answered() bool { return t.result.Value.Len() > 0 }

func (b *batch) run(ctx context.Context) {
	r := retrier{
		send: func(from, to int, alone bool) error { return b.send(ctx, b.tasks[from:to], alone) },
		fail: func(from, to int, err error) {
			for _, t := range b.tasks[from:to] {
				if !t.answered() {
					*t.result = value.Failure(err)
				}
			}
		},
	}
	r.run(ctx, 0, len(b.tasks))
}

// send runs those of the tasks that have no answer yet.
func (b *batch) send(ctx context.Context, tasks []task, alone bool) error {
	var (
		waiting []task
		calls   []*wire.Call
	)
	for _, t := range tasks {
		if !t.answered() {
			waiting, calls = append(waiting, t), append(calls, encode(t.Signature.Name, t.Args))
		}
	}
	if len(waiting) == 0 {
		return nil
	}
	// The limit is on a call, not on a batch, so the clock starts again at each answer.
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	clock := time.AfterFunc(b.Timeout, func() { cancel(b.tooSlow()) })
	defer clock.Stop()

	b.progress(waiting[0].Signature.Name, b.done, len(b.tasks))
	left := len(waiting)
	err := b.Runner.Run(ctx, b.request(calls...), alone, func(answer *wire.Result) {
		if int(answer.GetIndex()) >= len(waiting) || waiting[answer.GetIndex()].answered() {
			return
		}
		t := waiting[answer.GetIndex()]
		if *t.result = b.accept(t, answer); t.Signature.Result.Shape == sdk.ShapeTable {
			table := t.result.Value
			if b.room -= table.Len() - table.Cols(); b.room < 0 {
				*t.result = value.Failure(b.tooMany())
			}
		}
		left--
		b.done++
		clock.Reset(b.Timeout)
		b.progress(t.Signature.Name, b.done, len(b.tasks))
	})
	if err == nil && left > 0 {
		return unanswered(waiting[0].Signature.Pack)
	}
	return reason(ctx, err)
}
