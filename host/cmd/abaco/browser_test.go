package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/bridge/bridgetest"
	"example.com/abaco/host/internal/server"
	"example.com/abaco/plugins/value"
)

// lacking skips a test that needs something outside Go, but fails it in CI.
func lacking(t *testing.T, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatal("this test needs", what)
	}
	t.Skip("this test needs", what)
}

// A tab is a page in a headless Chromium that can reach only this machine.
type tab struct{ ctx context.Context }

func openTab(t *testing.T, options ...chromedp.ExecAllocatorOption) tab {
	t.Helper()
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		found, _ := exec.LookPath(name)
		path = cmp.Or(path, found)
	}
	if path == "" {
		lacking(t, "Chromium")
	}
	options = append(options, chromedp.DefaultExecAllocatorOptions[:]...)
	options = append(options, chromedp.ExecPath(path), chromedp.NoSandbox, chromedp.DisableGPU, chromedp.StartTimeout(2*time.Minute),
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"))
	ctx, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, free := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); free(); stop() })
	return tab{ctx}
}

func (b tab) do(t *testing.T, steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		t.Fatal(err)
	}
}

// run returns the value of a script, as JSON would give it, once any promise has settled.
func (b tab) run(t *testing.T, script string) any {
	t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[[]any]("(async () => [await ("+script+")])()", chromedp.EvalAwaitPromise))
	if err != nil {
		t.Fatalf("%.200s: %v", script, err)
	}
	return got[0]
}

// expect checks a script's value against JSON.
func (b tab) expect(t *testing.T, script, want string) {
	t.Helper()
	var parsed any
	if err := json.Unmarshal([]byte(want), &parsed); err != nil {
		t.Fatal(err)
	}
	if got := b.run(t, script); !reflect.DeepEqual(got, parsed) {
		t.Errorf("%.300s\n got %.600s\nwant %.600s", script, asJSON(got), want)
	}
}

// await waits until a script's value, as text, has want in it.
func (b tab) await(t *testing.T, script, want string) {
	t.Helper()
	var got string
	if !eventually(func() bool { got = fmt.Sprint(b.run(t, script)); return strings.Contains(got, want) }) {
		t.Fatalf("%s is %.600q, without %q", script, got, want)
	}
}

func eventually(holds func() bool) bool {
	for deadline := time.Now().Add(40 * time.Second); time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		if holds() {
			return true
		}
	}
	return false
}

func asJSON(x any) string {
	text, _ := json.Marshal(x)
	return string(text)
}

func readTestdata(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A watchedServer is the real server over the standard packs. It counts what it is posted, and can play full.
type watchedServer struct {
	host                      *host.Host
	handler                   http.Handler
	posts, atWork, toTurnAway atomic.Int64
}

func newWatchedServer(t *testing.T, token string) *watchedServer {
	t.Helper()
	t.Setenv("ABACO_HOME", t.TempDir())
	h, err := host.New(host.Options{Packs: standardPacks(), Timeout: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return &watchedServer{host: h, handler: server.Handler(h, server.Options{Token: token})}
}

func (s *watchedServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodPost {
		s.posts.Add(1)
		if s.toTurnAway.Load() > 0 {
			s.toTurnAway.Add(-1)
			w.Header().Set("Retry-After", "1")
			http.Error(w, `{"detail":"the server is full"}`, http.StatusServiceUnavailable)
			return
		}
		s.atWork.Add(1)
		defer s.atWork.Add(-1)
	}
	s.handler.ServeHTTP(w, r)
}

func (s *watchedServer) awaitAtWork(t *testing.T, want int64) {
	t.Helper()
	if !eventually(func() bool { return s.atWork.Load() == want }) {
		t.Fatalf("%d requests are at work, not %d", s.atWork.Load(), want)
	}
}

// expectExamples makes every function's declared example through a stand-in's call(name, args),
// and wants exactly what the formula gives. A date is written as the program holds it.
func (s *watchedServer) expectExamples(t *testing.T, b tab, date func(value.Cell) any) {
	t.Helper()
	rows := func(table value.Table) (rows [][]any) {
		for i := range table.Len() {
			if i%table.Cols() == 0 {
				rows = append(rows, nil)
			}
			c := table.Cell(i)
			cell := map[value.Kind]any{value.KindNumber: c.Number, value.KindBool: c.Number != 0, value.KindText: c.Text, value.KindBlank: ""}[c.Kind]
			if c.Kind == value.KindDate {
				cell = date(c)
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], cell)
		}
		return rows
	}
	examples := bridgetest.Examples(t, s.host)
	var calls []any
	for _, e := range examples {
		args := []any{}
		for _, arg := range e.Args {
			if arg.Len() == 1 && arg.Cell(0).Kind == value.KindText {
				if day, ok := value.ParseDate(arg.Cell(0).Text); ok {
					arg = value.Scalar(day) // As a user would have it in a cell.
				}
			}
			args = append(args, rows(arg))
		}
		calls = append(calls, []any{e.Function, args})
	}
	results := b.run(t, "Promise.all("+asJSON(calls)+".map(([name, args]) => call(name, args)))").([]any)
	for i, e := range examples {
		want := asJSON(rows(s.host.NewSession().Eval(t.Context(), e.Formula).Value))
		if got := asJSON(results[i]); got != want {
			t.Errorf("%s\n got %.400s\nwant %.400s", e.Formula, got, want)
		}
	}
}
