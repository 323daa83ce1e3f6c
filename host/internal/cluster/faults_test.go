//go:build linux

package cluster_test

import (
	"context"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/plugins/value"
)

// A run is a column and a simulation, each held up at a gate in mid-run.
type run struct {
	gate
	calls   []host.Call
	results chan []value.Result
}

func begin(ctx context.Context, t *testing.T, h *host.Host) *run {
	r := &run{gate: gate(t.TempDir()), results: make(chan []value.Result, 1)}
	column := count(5000)
	column.Set(3000, value.Blank())
	column.Set(3001, value.Text("a word"))
	column.Set(3002, value.Number(-1))
	r.calls = []host.Call{
		{Function: "GATED", Args: []value.Table{column, text(string(r.gate))}},
		{Function: "GATED_SERIES", Args: []value.Table{text(string(r.gate))}},
	}
	go func() { r.results <- h.Batch(ctx, r.calls) }()
	return r
}

func (r *run) finish(t *testing.T) {
	t.Helper()
	r.open(t)
	wantLocal(t, r.calls, <-r.results)
}

func TestEveryCellSurvives(t *testing.T) {
	t.Parallel()
	type scene struct {
		*grid
		*run
		t             *testing.T
		first, second *process
		cable         *cable // The first worker's.
	}
	for name, fault := range map[string]func(scene){
		"a killed worker":          func(s scene) { s.first.kill() },
		"a stopped worker":         func(s scene) { s.first.signal(syscall.SIGSTOP) },
		"a worker that is cut off": func(s scene) { s.cable.cut.Store(true) },
		"a restart of the server": func(s scene) {
			s.server.kill()
			s.first.await(s.t, "lost NATS")
			s.startServer()
		},
		"a stalled server": func(s scene) {
			s.server.signal(syscall.SIGSTOP)
			eventually(s.t, "the workers let go", func() bool { return s.holds(s.first)+s.holds(s.second) == 0 })
			s.server.signal(syscall.SIGCONT)
		},
		"a late answer": func(s scene) {
			s.first.signal(syscall.SIGSTOP)
			time.Sleep(6 * time.Second) // The host gives it up, and the gate keeps the run going.
			s.first.signal(syscall.SIGCONT)
		},
		"new workers in place of all": func(s scene) {
			spare := s.worker()
			s.first.kill()
			s.second.kill()
			s.await(s.t, spare)
		},
		"a worker that drains": func(s scene) {
			s.first.signal(syscall.SIGTERM)
			s.first.await(s.t, "draining")
			time.Sleep(time.Second)
			if s.holds(s.first) == 0 {
				s.t.Error("it let go of its work")
			}
			s.open(s.t)
			if <-s.first.ended; !s.first.ProcessState.Success() {
				s.t.Errorf("it ended with %v", s.first.ProcessState)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := scene{t: t, grid: newGrid(t, "")}
			s.cable = s.grid.cable()
			s.first, s.second = s.workerAt(s.cable.url, ""), s.worker()
			h := s.host()
			awaitWorkers(t, h, "desk", 2)
			s.run = begin(t.Context(), t, h)
			s.await(t, s.first, s.second)
			fault(s)
			s.finish(t)
		})
	}
}

func TestAWorkerThatJoinsGetsWork(t *testing.T) {
	g := newGrid(t, "")
	first, h := g.worker(), g.host()
	r := begin(t.Context(), t, h)
	r.await(t, first)
	r.await(t, g.worker())
	r.finish(t)
}

func TestALongPieceIsNoStall(t *testing.T) {
	g := newGrid(t, "")
	worker := g.worker()
	if got := g.host().Call(t.Context(), "WHERE", number(1), number(7000)).Value.Cell(0); got != worker.pid() {
		t.Errorf("got %+v", got)
	}
}

func TestCancellingFreesTheWorkers(t *testing.T) {
	g := newGrid(t, "")
	worker, h := g.worker(), g.host()
	ctx, cancel := context.WithCancel(t.Context())
	r := begin(ctx, t, h)
	r.await(t, worker)
	cancel()
	results := <-r.results
	wantUnavailable(t, results[0].Value.Cell(4999), "cancelled")
	wantUnavailable(t, results[1].Value.Cell(0), "cancelled")
	eventually(t, "the worker is free", func() bool {
		workers := workersOf(t, h, "desk")
		return r.holds(worker) == 0 && len(workers) == 1 && workers[0].Busy == 0
	})
}

func TestAHostThatVanishesFreesTheWorkers(t *testing.T) {
	g := newGrid(t, "")
	worker, cable := g.worker(), g.cable()
	r := begin(t.Context(), t, newHost(t, host.NATS{URL: cable.url, All: true}))
	r.await(t, worker)
	cable.cut.Store(true)
	eventually(t, "the worker is free", func() bool { return r.holds(worker) == 0 })
}

func TestARunThatLosesAllWorkersKeepsWhatItHas(t *testing.T) {
	g := newGrid(t, "")
	worker, gate, result := g.worker(), gate(t.TempDir()), make(chan value.Result)
	h := g.host()
	go func() { result <- h.Call(t.Context(), "GATED", count(5000), text(string(gate))) }()
	gate.await(t, worker)
	worker.kill()
	column := (<-result).Value
	if column.Cell(0) != value.Number(0) {
		t.Errorf("the first cell is %+v", column.Cell(0))
	}
	wantUnavailable(t, column.Cell(4999), "no worker with the desk pack 1.0.0")
}

func TestARowThatKillsItsPackFailsAlone(t *testing.T) {
	g := newGrid(t, "")
	g.worker()
	column := g.host().Call(t.Context(), "DEADLY", count(100), text("pack")).Value
	wantUnavailable(t, column.Cell(70), "exit status 3")
	for i := range column.Len() {
		if i != 70 && column.Cell(i) != value.Number(float64(i)) {
			t.Fatalf("cell %d is %+v", i, column.Cell(i))
		}
	}
}

func TestAPieceThatKillsEachWorkerFailsAfterThree(t *testing.T) {
	g := newGrid(t, "")
	workers, h := []*process{g.worker(), g.worker(), g.worker(), g.worker()}, g.host()
	awaitWorkers(t, h, "desk", 4)
	// Eight slots take the whole column at once, in first pieces of 16 rows.
	column := h.Call(t.Context(), "DEADLY", count(100), text("worker")).Value
	for i := range column.Len() {
		if got := column.Cell(i); i/16 == 70/16 {
			wantUnavailable(t, got, "three times")
		} else if got != value.Number(float64(i)) {
			t.Errorf("cell %d is %+v", i, got)
		}
	}
	survivor := h.Call(t.Context(), "WHERE", number(1)).Value.Cell(0)
	for _, worker := range workers {
		if worker.pid() == survivor {
			return
		}
	}
	t.Errorf("no worker is left: %+v", survivor)
}
