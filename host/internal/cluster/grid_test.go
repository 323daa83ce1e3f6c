//go:build linux

package cluster_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

func TestNothingIsTooLargeForAMessage(t *testing.T) {
	g := newGrid(t, "max_payload: 4096")
	g.worker()
	g.worker()
	calls := []host.Call{
		{Function: "WEIGHED", Args: []value.Table{count(20_000), count(3)}},
		{Function: "WEIGHED", Args: []value.Table{number(1), count(50_000)}},
		{Function: "REPEATED", Args: []value.Table{count(40), text(strings.Repeat("é", 300))}},
	}
	for i := range 300 {
		calls = append(calls, host.Call{Function: "WEIGHED", Args: []value.Table{count(2 + i%5), count(1 + i)}})
	}
	wantLocal(t, calls, g.host().Batch(t.Context(), calls))
}

func TestOnlyDearCallsLeave(t *testing.T) {
	g := newGrid(t, "")
	first, second := g.worker(), g.worker()
	h := newHost(t, host.NATS{URL: g.url})
	awaitWorkers(t, h, "desk", 2)
	// On a loaded machine any call may be slow once.
	eventually(t, "a cheap call stays here", func() bool {
		return tally(h.Call(t.Context(), "WHERE", count(10_000)).Value)[value.Number(float64(os.Getpid()))] == 10_000
	})

	var (
		mu       sync.Mutex
		progress []host.Progress
	)
	ctx := host.WithProgress(t.Context(), func(p host.Progress) {
		mu.Lock()
		defer mu.Unlock()
		progress = append(progress, p)
	})
	ran := tally(h.Call(ctx, "WHERE", count(400), number(20)).Value)
	if ran[first.pid()] == 0 || ran[second.pid()] == 0 || len(ran) != 2 {
		t.Errorf("the rows ran in %v", ran)
	}
	if last := (host.Progress{Function: "WHERE", Done: 400, Total: 400}); len(progress) < 10 || progress[len(progress)-1] != last {
		t.Errorf("the progress was %v", progress)
	}
}

func TestADistantServerDoesNotShrinkThePieces(t *testing.T) {
	g := newGrid(t, "")
	g.worker()
	cable := g.cable()
	h := newHost(t, host.NATS{URL: cable.url, All: true})
	cable.lag.Store(int64(40 * time.Millisecond))
	var pieces atomic.Int32
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = host.WithProgress(ctx, func(host.Progress) {
		if pieces.Add(1) == 100 {
			cancel()
		}
	})
	calls := []host.Call{{Function: "WEIGHED", Args: []value.Table{count(50_000), count(3)}}}
	wantLocal(t, calls, h.Batch(ctx, calls))
}

func TestABusyWorkerGetsNothing(t *testing.T) {
	g := newGrid(t, "")
	busy, h := g.worker(), g.host()
	gate := gate(t.TempDir())
	var held sync.WaitGroup
	for range 2 {
		held.Go(func() { h.Call(t.Context(), "GATED", number(gateAt), text(string(gate))) })
	}
	eventually(t, "both slots are taken", func() bool { return gate.holds(busy) == 2 })
	free := g.worker()
	for range 20 {
		if got := h.Call(t.Context(), "WHERE", number(1)).Value.Cell(0); got != free.pid() {
			t.Errorf("got %+v", got)
		}
	}
	gate.open(t)
	held.Wait()
}

func TestNoWorkers(t *testing.T) {
	g := newGrid(t, "")
	all, some := g.host(), newHost(t, host.NATS{URL: g.url})
	wantUnavailable(t, all.Call(t.Context(), "WHERE", number(1)).Value.Cell(0), "no workers are on NATS at "+g.address)
	wantUnavailable(t, some.Call(t.Context(), "GATED", number(gateAt), text(t.TempDir())).Value.Cell(0), "no workers")
	if got := some.Call(t.Context(), "WHERE", number(1)).Value.Cell(0); got != value.Number(float64(os.Getpid())) {
		t.Errorf("a cheap call gave %+v", got)
	}
	if got := some.Call(t.Context(), "TEAM_MODEL", number(1)).Value.Cell(0); got.Code != value.CodeName || !strings.Contains(got.Text, "no workers") {
		t.Errorf("an unknown function gave %+v", got)
	}
	worker := g.worker()
	if got := all.Call(t.Context(), "WHERE", number(1)).Value.Cell(0); got != worker.pid() {
		t.Errorf("with a worker, got %+v", got)
	}
}

// wantModel checks that a long column is all of one model, and returns its warnings.
func wantModel(t *testing.T, h *host.Host, factor float64) []string {
	t.Helper()
	result := h.Call(t.Context(), "TEAM_MODEL", count(300), number(5))
	for i := range 300 {
		if got := result.Value.Cell(i); got != value.Number(factor*float64(i)) {
			t.Fatalf("row %d is %+v, want %v times that", i, got, factor)
		}
	}
	return result.Warnings
}

func TestAColumnHasOneModel(t *testing.T) {
	g := newGrid(t, "")
	ours := team(t, t.TempDir(), "1.9.0", 10)
	g.worker(team(t, t.TempDir(), "1.10.0", 20))
	g.worker(team(t, t.TempDir(), "1.9.0", 30))
	g.workerAt(g.url, "plan9/mips", team(t, t.TempDir(), "1.8.0", 40))
	h := g.host(ours)
	awaitWorkers(t, h, "team", 3)
	wantUnavailable(t, h.Call(t.Context(), "TEAM_MODEL", number(1)).Value.Cell(0), "they have 1.10.0")
	if slices.ContainsFunc(workersOf(t, h, "team"), func(w host.WorkerStatus) bool { return w.Matches }) {
		t.Error("a worker is listed as matching")
	}

	// Another platform may stand in, but then the host's own pack has no share in the column.
	g.workerAt(g.url, "plan9/mips", team(t, t.TempDir(), "1.9.0", 50))
	h = newHost(t, host.NATS{URL: g.url}, ours)
	awaitWorkers(t, h, "team", 4)
	wantModel(t, h, 50)

	g.worker(ours)
	awaitWorkers(t, h, "team", 5)
	wantModel(t, h, 10)

	bare := g.host()
	awaitWorkers(t, bare, "team", 5)
	if warnings := wantModel(t, bare, 20); len(warnings) != 1 || !strings.Contains(warnings[0], "this is from 1.10.0") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestAPackThatOnlyWorkersHave(t *testing.T) {
	g := newGrid(t, "max_payload: 4096")
	dir := team(t, t.TempDir(), "1.0.0", 10)
	g.worker(dir)
	h := newHost(t, host.NATS{URL: g.url})
	if warnings := wantModel(t, h, 10); len(warnings) > 0 {
		t.Errorf("the warnings are %q", warnings)
	}
	if pack := h.Packs(t.Context())[1]; pack.Name != "team" || pack.State != "remote" || pack.Version != "1.0.0" || !pack.Workers[0].Matches {
		t.Errorf("it is listed as %+v", pack)
	}
	if !slices.ContainsFunc(h.Functions(t.Context()), func(s sdk.Signature) bool { return s.Name == "TEAM_MODEL" && len(s.Details) == 11_000 }) {
		t.Error("its function is not listed in full")
	}

	team(t, dir, "2.0.0", 20)
	eventually(t, "the worker offers the new version", func() bool {
		workers := workersOf(t, h, "team")
		return len(workers) == 1 && workers[0].Version == "2.0.0"
	})
	wantModel(t, h, 20)
}
