//go:build linux

package host_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

var (
	x     = sdk.Number("x", "A number.").Decimal(1e6)
	y     = sdk.Number("y", "Another.").Default(0)
	trick = sdk.Text("trick", "What to do.")
	name  = sdk.Text("name", "A name.")
)

func declare(name string, params sdk.Params, body sdk.Body) sdk.Function {
	return sdk.Function{Name: name, Summary: "For tests.", Example: name + "(1)", Params: params, Body: body}
}

func twice(name string, factor float64) sdk.Function {
	return declare(name, sdk.Params{x, y}, sdk.Value(func(a *sdk.Args) (float64, error) { return factor*x.Of(a) + y.Of(a), nil }))
}

// squares sums i² for i below its count, a part for each i.
type squares int

type total struct{ Sum, Parts float64 }

func (s squares) Parts() int { return int(s) }

func (squares) Part(_ context.Context, i int) ([]float64, error) {
	return []float64{float64(i), float64(i * i)}, nil
}

func (squares) Join(parts [][]float64) (t total, _ error) {
	for i, part := range parts {
		if part[0] != float64(i) {
			return t, fmt.Errorf("part %v came in place %d", part[0], i)
		}
		t.Sum, t.Parts = t.Sum+part[1], t.Parts+1
	}
	return t, nil
}

var calm = sdk.Pack{Name: "calm", Version: "1", Functions: []sdk.Function{
	twice("TWICE", 2),
	declare("BOTH", sdk.Params{x}, sdk.Row("sum, parts", func(a *sdk.Args) (total, error) { return total{x.Of(a), -x.Of(a)}, nil })),
	declare("SQUARES", sdk.Params{x}, sdk.Parts("sum, parts", func(a *sdk.Args) (squares, error) { return squares(x.Of(a)), nil })),
	declare("ZEROS", sdk.Params{x}, sdk.Rows("zero", func(a *sdk.Args) ([]float64, error) { return make([]float64, int(x.Of(a))), nil })),
	declare("GETENV", sdk.Params{name}, sdk.Value(func(a *sdk.Args) (string, error) { return os.Getenv(name.Of(a)), nil })),
}}

var wild = sdk.Pack{Name: "wild", Version: "1", Functions: []sdk.Function{
	twice("THRICE", 3),
	declare("MISBEHAVE", sdk.Params{trick}, sdk.Value(misbehave)),
	// GATE creates the file NAME.waiting, and answers once NAME exists.
	declare("GATE", sdk.Params{name}, sdk.Value(gate)),
}}

func gate(a *sdk.Args) (float64, error) {
	err := os.WriteFile(name.Of(a)+".waiting", nil, 0o600)
	for err == nil && !exists(name.Of(a)) {
		time.Sleep(5 * time.Millisecond)
		err = a.Context().Err()
	}
	return 42, err
}

func misbehave(a *sdk.Args) (float64, error) {
	switch trick.Of(a) {
	case "panic":
		panic("on demand")
	case "crash":
		go panic("beyond recovery")
		time.Sleep(time.Minute)
	case "exit":
		os.Exit(3)
	case "spin":
		for start := time.Now(); time.Since(start) < time.Minute; {
			continue
		}
	case "sleep":
		time.Sleep(time.Minute)
	case "stop":
		_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
		time.Sleep(time.Minute)
	case "swell":
		var hoard [][]byte
		for range 500 {
			hoard = append(hoard, []byte(strings.Repeat("x", 1<<20)))
		}
		time.Sleep(time.Minute)
		return float64(len(hoard)), nil
	case "flood":
		line := []byte(strings.Repeat("x", 1<<20))
		for range 8 {
			_, _ = syscall.Write(1, line)
			_, _ = syscall.Write(2, line)
			_, _ = os.Stdout.Write(line)
		}
	case "nan":
		return math.NaN(), nil
	}
	return 1, nil
}

// liar speaks the protocol without the SDK, and breaks its rules.
type liar struct {
	wire.UnimplementedPackServiceServer
}

func (liar) Describe(context.Context, *wire.DescribeRequest) (*wire.DescribeResponse, error) {
	lie := declare("LIE", sdk.Params{trick}, sdk.Value(misbehave))
	signature := sdk.Pack{Functions: []sdk.Function{lie}}.Signatures()[0]
	return &wire.DescribeResponse{Name: "liar", Version: "1", Functions: []*wire.Function{signature.Wire()}}, nil
}

func (liar) Status(context.Context, *wire.StatusRequest) (*wire.StatusResponse, error) {
	return &wire.StatusResponse{}, nil
}

func (liar) Call(request *wire.CallRequest, stream wire.PackService_CallServer) error {
	result := map[string]*wire.Result{
		"shape":   {Value: wire.Encode(value.New(2, 3))},
		"nan":     {Value: wire.Encode(value.FromNumbers(1, 1, []float64{math.NaN()}))},
		"garbage": {Value: &wire.Table{Rows: 1, Cols: 1}},
		"silence": {Index: 7},
	}[request.GetCalls()[0].GetArgs()[0].GetNotes()[0].GetText()]
	return stream.Send(&wire.CallResponse{Results: []*wire.Result{result}})
}

// TestMain lets the test binary be the host's packs, and under other names, other teams' packs.
func TestMain(m *testing.M) {
	host.ServePack(calm, wild)
	serve := func(name string, functions ...sdk.Function) {
		sdk.Serve(sdk.Pack{Name: name, Version: "1", Functions: functions})
	}
	switch pack, _ := strings.CutPrefix(filepath.Base(os.Args[0]), "abaco-pack-"); pack {
	case "liar":
		wire.Serve(liar{})
	case "chatty":
		fmt.Println("hello")
		serve(pack, twice("CHAT", 1))
	case "future":
		fmt.Println("1|99|unix|/nowhere|grpc")
	case "dying":
		fmt.Fprintln(os.Stderr, "no licence file")
		os.Exit(1)
	case "thief":
		serve(pack, twice("TWICE", 1), twice("STOLEN", 1))
	case "address":
		serve(pack, twice("DV01", 1))
	case "team":
		// A later version is the same program beside a file that says so.
		factor := map[bool]float64{false: 10, true: 20}[exists(os.Args[0]+".v2")]
		serve(pack, twice("TEAM_MODEL", factor), declare("TEAM_GATE", sdk.Params{name}, sdk.Value(gate)))
	case "orphaner":
		h, _ := host.New(host.Options{Packs: []sdk.Pack{wild}})
		h.Call(context.Background(), "THRICE", number(1))
		fmt.Println(h.Packs(context.Background())[0].PID)
		h.Call(context.Background(), "MISBEHAVE", text("sleep"))
	default:
		home, _ := os.MkdirTemp("", "home")
		defer os.RemoveAll(home)
		os.Setenv("ABACO_HOME", home)
		m.Run()
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func number(x float64) value.Table { return value.Scalar(value.Number(x)) }
func text(s string) value.Table    { return value.Scalar(value.Text(s)) }

func count(rows, cols int) value.Table {
	t := value.New(rows, cols)
	for i := range t.Len() {
		t.Set(i, value.Number(float64(i)))
	}
	return t
}

func newHost(t *testing.T, options host.Options) *host.Host {
	t.Helper()
	options.Packs = []sdk.Pack{calm, wild}
	h, err := host.New(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return h
}

// packDir returns a folder that holds the test binary as each of the named packs.
func packDir(t *testing.T, names ...string) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range names {
		link(t, dir, name)
	}
	return dir
}

func link(t *testing.T, dir, name string) string {
	t.Helper()
	self, err := os.Executable()
	path := filepath.Join(dir, "abaco-pack-"+name)
	if err == nil {
		err = os.Symlink(self, path)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func status(t *testing.T, h *host.Host, name string) host.PackStatus {
	t.Helper()
	for _, pack := range h.Packs(t.Context()) {
		if pack.Name == name {
			return pack
		}
	}
	t.Fatalf("there is no pack %s", name)
	return host.PackStatus{}
}

func wantNumber(t *testing.T, got value.Result, want float64) {
	t.Helper()
	if got.Value.Len() != 1 || got.Value.Cell(0) != value.Number(want) {
		t.Errorf("got %+v, want %v", got.Value.Cell(0), want)
	}
}

func wantError(t *testing.T, got value.Cell, code value.Code, mentions string) {
	t.Helper()
	if got.Code != code || !strings.Contains(got.Text, mentions) {
		t.Errorf("got %+v, want %s that mentions %q", got, code, mentions)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// alive is false for a zombie, which a container's init may never reap.
func alive(pid int) bool {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return err == nil && !strings.Contains(string(stat), ") Z ")
}

// atGate starts a call that waits in its pack. open lets it answer, and returns its result.
func atGate(ctx context.Context, t *testing.T, h *host.Host, function string) (open func() value.Result) {
	t.Helper()
	path, answer := filepath.Join(t.TempDir(), "gate"), make(chan value.Result, 1)
	go func() { answer <- h.Call(ctx, function, text(path)) }()
	eventually(t, "the call reaches its pack", func() bool { return exists(path + ".waiting") })
	return func() value.Result {
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Error(err)
		}
		return <-answer
	}
}
