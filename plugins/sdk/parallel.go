package sdk

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// onAllCores runs work, which takes its tasks from a shared queue, and runs it
// on the other cores too once it has lasted longer than waking them would.
func onAllCores(work func()) {
	const worthWaking = 100 * time.Microsecond
	var others sync.WaitGroup
	others.Add(1)
	timer := time.AfterFunc(worthWaking, func() {
		defer others.Done()
		for range runtime.GOMAXPROCS(0) - 1 {
			others.Go(work)
		}
	})
	work()
	if timer.Stop() {
		others.Done()
	}
	others.Wait()
}

// forEach calls do for each index below n, in parallel.
func forEach(n int, do func(i int)) {
	if n == 1 {
		do(0)
		return
	}
	var next atomic.Int64
	onAllCores(func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(i)
		}
	})
}
