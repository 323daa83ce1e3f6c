package sdk

import (
	"cmp"
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"example.com/abaco/plugins/wire"
)

// A batch is many calls, answered on all cores and sent back as they finish.
type batch struct {
	size   int
	answer func(i int) *wire.Result

	next     atomic.Int64
	mu       sync.Mutex
	finished []*wire.Result
}

// run returns once every call has, even if send fails.
func (b *batch) run(send func([]*wire.Result) error) error {
	const (
		flushEvery  = 20 * time.Millisecond
		mostWorkers = 64
	)
	if b.size == 1 {
		return send([]*wire.Result{b.answer(0)})
	}
	workers, ended := min(runtime.GOMAXPROCS(0), b.size), make(chan struct{})
	for range workers {
		go b.work(ended)
	}
	ticker := time.NewTicker(flushEvery)
	defer ticker.Stop()
	var err error
	for silent := uint(0); workers > 0; {
		select {
		case <-ended:
			workers--
		case <-ticker.C:
			if results := b.take(); len(results) > 0 {
				err, silent = cmp.Or(err, send(results)), 0
				continue
			}
			// Those at work may be stuck, and the calls behind them must not wait for that. They
			// may also just be long, so another joins them only each time that the silence doubles.
			if silent++; bits.OnesCount(silent) == 1 && workers < mostWorkers && int(b.next.Load()) < b.size {
				workers++
				go b.work(ended)
			}
		}
	}
	return cmp.Or(err, send(b.take()))
}

func (b *batch) work(ended chan<- struct{}) {
	for i := int(b.next.Add(1)) - 1; i < b.size; i = int(b.next.Add(1)) - 1 {
		result := b.answer(i)
		b.mu.Lock()
		b.finished = append(b.finished, result)
		b.mu.Unlock()
	}
	ended <- struct{}{}
}

func (b *batch) take() []*wire.Result {
	b.mu.Lock()
	defer b.mu.Unlock()
	results := b.finished
	b.finished = nil
	return results
}
