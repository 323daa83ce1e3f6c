//go:build linux

package cluster_test

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// A process is a server or a worker that ends with its test.
type process struct {
	*exec.Cmd
	log   string
	ended chan struct{}
}

// start returns once the program says that it is ready.
func start(t testing.TB, cmd *exec.Cmd) *process {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	defer log.Close()
	p := &process{Cmd: cmd, log: log.Name(), ended: make(chan struct{})}
	cmd.Stderr = log
	must(t, cmd.Start())
	go func() { _ = cmd.Wait(); close(p.ended) }()
	t.Cleanup(func() {
		if p.kill(); t.Failed() {
			t.Logf("%v:\n%s", cmd.Args[1:], p.said())
		}
	})
	p.await(t, "is ready")
	return p
}

func (p *process) said() string {
	text, _ := os.ReadFile(p.log)
	return string(text)
}

func (p *process) await(t testing.TB, words string) {
	t.Helper()
	eventually(t, "the log says "+words, func() bool { return strings.Contains(p.said(), words) })
}

func (p *process) signal(s syscall.Signal) { _ = p.Process.Signal(s) }

func (p *process) kill() {
	p.signal(syscall.SIGKILL)
	<-p.ended
}

func (p *process) pid() value.Cell { return value.Number(float64(p.Process.Pid)) }

// A grid is a real NATS server on loopback.
type grid struct {
	t       testing.TB
	server  *process
	config  string
	address string
	url     string
}

var grids atomic.Int32

func newGrid(t testing.TB, config string) *grid {
	t.Helper()
	if _, err := exec.LookPath("nats-server"); err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("needs nats-server: see .ci/tools.txt")
	}
	if t, ok := t.(*testing.T); ok {
		t.Parallel()
	}
	// With a loopback address of its own, no connection can take the port during a restart.
	g := &grid{t: t, config: write(t, t.TempDir(), "nats.conf", config), address: fmt.Sprintf("127.0.0.%d:-1", 2+grids.Add(1)%250)}
	g.startServer()
	g.address = regexp.MustCompile(`client connections on (\S+)`).FindStringSubmatch(g.server.said())[1]
	g.url = "nats://" + g.address
	return g
}

func (g *grid) startServer() {
	address, port, _ := strings.Cut(g.address, ":")
	g.server = start(g.t, exec.Command("nats-server", "--config", g.config, "--addr", address, "--port", port))
}

// worker starts one with one core, and so with two slots.
func (g *grid) worker(packDirs ...string) *process { return g.workerAt(g.url, "", packDirs...) }

func (g *grid) workerAt(url, platform string, packDirs ...string) *process {
	cmd := exec.Command(self(g.t), append([]string{"worker", url}, packDirs...)...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1", "PRETEND="+platform)
	return start(g.t, cmd)
}

// host returns one that sends everything to the workers.
func (g *grid) host(packDirs ...string) *host.Host {
	return newHost(g.t, host.NATS{URL: g.url, All: true}, packDirs...)
}

func newHost(t testing.TB, nats host.NATS, packDirs ...string) *host.Host {
	t.Helper()
	h, err := host.New(host.Options{Packs: []sdk.Pack{desk}, NATS: nats, PackDirs: packDirs, Timeout: 3 * time.Minute})
	must(t, err)
	t.Cleanup(h.Close)
	return h
}

func workersOf(t testing.TB, h *host.Host, pack string) []host.WorkerStatus {
	packs := h.Packs(t.Context())
	if i := slices.IndexFunc(packs, func(p host.PackStatus) bool { return p.Name == pack }); i >= 0 {
		return packs[i].Workers
	}
	return nil
}

func awaitWorkers(t testing.TB, h *host.Host, pack string, n int) {
	t.Helper()
	eventually(t, fmt.Sprint(n, " workers have ", pack), func() bool { return len(workersOf(t, h, pack)) == n })
}

// team writes a build of another team's pack into a folder, and returns the folder.
func team(t testing.TB, dir, version string, factor float64) string {
	t.Helper()
	// While a fork has a file open for writing, it cannot be run.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	fresh := write(t, dir, "fresh", fmt.Sprintf("#!/bin/sh\nexec '%s' team %s %v\n", self(t), version, factor))
	must(t, os.Rename(fresh, filepath.Join(dir, "abaco-pack-team")))
	return dir
}

// A cable carries connections to the server until it is cut. Then it swallows them, and closes none.
type cable struct {
	url string
	cut atomic.Bool
	lag atomic.Int64 // Each way.
}

func (g *grid) cable() *cable {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(g.t, err)
	g.t.Cleanup(func() { listener.Close() })
	c := &cable{url: "nats://" + listener.Addr().String()}
	go func() {
		for near, err := listener.Accept(); err == nil; near, err = listener.Accept() {
			if far, err := net.Dial("tcp", g.address); err == nil {
				go c.carry(near, far)
				go c.carry(far, near)
			}
		}
	}()
	return c
}

func (c *cable) carry(from, to net.Conn) {
	defer from.Close()
	buffer, out := make([]byte, 1<<16), io.Writer(to)
	for n, err := from.Read(buffer); err == nil; n, err = from.Read(buffer) {
		if c.cut.Load() {
			out = io.Discard
		}
		time.Sleep(time.Duration(c.lag.Load()))
		_, _ = out.Write(buffer[:n])
	}
	if !c.cut.Load() {
		to.Close()
	}
}

// A gate is a folder at which rows and parts wait.
type gate string

// holds returns how many rows of a worker stand at the gate.
func (g gate) holds(worker *process) int {
	signs, _ := filepath.Glob(fmt.Sprintf("%s/%d-*", g, worker.Process.Pid))
	return len(signs)
}

func (g gate) await(t testing.TB, workers ...*process) {
	t.Helper()
	for _, worker := range workers {
		eventually(t, "a worker reaches the gate", func() bool { return g.holds(worker) > 0 })
	}
}

func (g gate) open(t testing.TB) { write(t, string(g), "open", "") }

func self(t testing.TB) string {
	path, err := os.Executable()
	must(t, err)
	return path
}

func write(t testing.TB, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	must(t, os.WriteFile(path, []byte(content), 0o700))
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

func number(x float64) value.Table { return value.Scalar(value.Number(x)) }
func text(s string) value.Table    { return value.Scalar(value.Text(s)) }

func count(rows int) value.Table {
	t := value.New(rows, 1)
	for i := range rows {
		t.Set(i, value.Number(float64(i)))
	}
	return t
}

// wantLocal compares every cell with that of a host without NATS.
func wantLocal(t testing.TB, calls []host.Call, results []value.Result) {
	t.Helper()
	for i, want := range newHost(t, host.NATS{}).Batch(t.Context(), calls) {
		got := results[i]
		if want.Value.Cell(0).Kind == value.KindError {
			t.Fatalf("call %d fails locally: %+v", i, want.Value.Cell(0))
		}
		if got.Value.Shape() != want.Value.Shape() || !slices.Equal(got.Warnings, want.Warnings) {
			t.Fatalf("call %d gave %s cells from %+v with warnings %q, want %s", i, got.Value.Shape(), got.Value.Cell(0), got.Warnings, want.Value.Shape())
		}
		for at := range want.Value.Len() {
			if got.Value.Cell(at) != want.Value.Cell(at) {
				t.Fatalf("cell %d of call %d is %+v, want %+v", at, i, got.Value.Cell(at), want.Value.Cell(at))
			}
		}
	}
}

func wantUnavailable(t testing.TB, got value.Cell, mentions string) {
	t.Helper()
	if got.Code != value.CodeNA || !strings.Contains(got.Text, mentions) {
		t.Errorf("got %+v, want #N/A that mentions %q", got, mentions)
	}
}

func tally(t value.Table) map[value.Cell]int {
	counts := map[value.Cell]int{}
	for i := range t.Len() {
		counts[t.Cell(i)]++
	}
	return counts
}
