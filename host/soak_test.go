//go:build linux

package host_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/plugins/value"
)

// Sixty-four clients call while packs are killed at random. Every call must come
// back with the right answer, and the host must end as small as it began.
func TestSoak(t *testing.T) {
	const clients, rounds, killsPerRound = 64, 3, 12
	temp := shortTempDir(t)
	t.Setenv("TMPDIR", temp)
	goroutines := runtime.NumGoroutine()
	h := newHost(t, host.Options{})
	var (
		answered atomic.Int64
		heap     []uint64
	)
	for round := range uint64(rounds) {
		busy, stop := context.WithCancel(t.Context())
		var group sync.WaitGroup
		for client := range uint64(clients) {
			group.Go(func() {
				for random := rand.New(rand.NewPCG(round, client)); busy.Err() == nil && !t.Failed(); answered.Add(1) {
					checkRandomCall(t, h, random)
				}
			})
		}
		for random, kills := rand.New(rand.NewPCG(round, clients)), 0; kills < killsPerRound && !t.Failed(); {
			time.Sleep(time.Duration(20+random.IntN(100)) * time.Millisecond)
			if pid := h.Packs(busy)[random.IntN(2)].PID; pid > 0 && syscall.Kill(pid, syscall.SIGKILL) == nil {
				kills++
			}
		}
		stop()
		group.Wait()
		heap = append(heap, liveHeap())
	}
	h.Close()
	t.Logf("%d calls, %d kills, live heap after each round %v", answered.Load(), rounds*killsPerRound, heap)
	if heap[rounds-1] > heap[0]+4<<20 {
		t.Errorf("the live heap grew: %v", heap)
	}
	if left, _ := os.ReadDir(temp); len(left) > 0 || children() != "" {
		t.Errorf("left behind: files %v, processes %q", left, children())
	}
	eventually(t, "the goroutines have ended", func() bool { return runtime.NumGoroutine() <= goroutines })
}

func checkRandomCall(t *testing.T, h *host.Host, random *rand.Rand) {
	factor, rows, offset := 2+random.IntN(2), []int{1, 1, 10, 3000}[random.IntN(4)], float64(random.IntN(1e6))
	got := h.Call(t.Context(), []string{2: "TWICE", 3: "THRICE"}[factor], count(rows, 1), number(offset)).Value
	for i := range rows {
		if got.Len() != rows || got.Cell(i) != value.Number(float64(factor*i)+offset) {
			t.Errorf("row %d of %d is %+v", i, rows, got.Cell(min(i, got.Len()-1)))
			return
		}
	}
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // The second empties the pools.
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// children lists this process's own, zombies too.
func children() (pids string) {
	paths, _ := filepath.Glob("/proc/[0-9]*/status")
	for _, path := range paths {
		if status, _ := os.ReadFile(path); strings.Contains(string(status), fmt.Sprintf("\nPPid:\t%d\n", os.Getpid())) {
			pids += filepath.Base(filepath.Dir(path)) + " "
		}
	}
	return pids
}
