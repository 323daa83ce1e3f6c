//go:build linux

package cluster_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// BenchmarkPiece gives the CPU time that one piece costs each party, beyond the pack's own.
// The large piece is a megabyte of arguments.
func BenchmarkPiece(b *testing.B) {
	for _, cells := range []int{1, 125_000} {
		b.Run(fmt.Sprint(cells, "_cells"), func(b *testing.B) {
			g := newGrid(b, "")
			worker, h, items := g.worker(), g.host(), count(cells)
			parties := map[string]int{"host": os.Getpid(), "server": g.server.Process.Pid, "worker": worker.Process.Pid}
			before := map[string]time.Duration{}
			awaitWorkers(b, h, "desk", 1)
			for name, pid := range parties {
				before[name] = cpuTime(pid)
			}
			for b.Loop() {
				if err := h.Call(b.Context(), "WEIGHED", number(1), items).Value.Err(); err != nil {
					b.Fatal(err)
				}
			}
			for name, pid := range parties {
				b.ReportMetric(float64((cpuTime(pid)-before[name]).Microseconds())/float64(b.N), name+"-µs/op")
			}
		})
	}
}

func cpuTime(pid int) (total time.Duration) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", pid))
	for _, path := range threads {
		var ran time.Duration
		text, _ := os.ReadFile(path)
		_, _ = fmt.Sscan(string(text), &ran)
		total += ran
	}
	return total
}
