package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/abaco/host/internal/bridge/calc"
	"example.com/abaco/host/internal/bridge/calc/calctest"
	"example.com/abaco/host/internal/server"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// serveProbePack is a team's pack. Its function sorts before all others, and its parameter is a keyword of UNO's IDL.
func serveProbePack() {
	sdk.Serve(sdk.Pack{Name: "probe", Version: "1", Functions: []sdk.Function{{
		Name: "A_HOST_PID", Summary: `The host's process <"id">.`, Example: "A_HOST_PID()",
		Params: sdk.Params{sdk.Number("in", "Not used.").Default(1)},
		Body:   sdk.Value(func(*sdk.Args) (float64, error) { return float64(os.Getppid()), nil }),
	}}})
}

// linkProgram gives one of the test's programs a second name, in a new folder.
func linkProgram(t *testing.T, name string) string {
	program, err := exec.LookPath(name)
	link := filepath.Join(t.TempDir(), name)
	if err == nil {
		err = os.Link(program, link)
	}
	if err != nil {
		t.Fatal(err)
	}
	return link
}

const atTheMoney = "BS_CALL(100, 100, 1, 5%, 20%)"

func TestCalcWithItsOwnHost(t *testing.T) {
	h, profile := newCalcHost(t), calctest.NewProfile(t)
	abaco, packs := linkProgram(t, "abaco"), filepath.Dir(linkProgram(t, "abaco-pack-probe"))
	for _, variable := range append(profile.Variables, "PATH=/usr/bin:/bin") { // On this path there is no other abaco.
		name, setting, _ := strings.Cut(variable, "=")
		t.Setenv(name, setting)
	}
	finds := func(detail string, installed, healthy bool) {
		t.Helper()
		if f := calc.Check(t.Context(), h.Functions(t.Context())); !strings.Contains(f.Detail, detail) || f.Installed != installed || (f.Remedy == "") != healthy {
			t.Errorf("the check gives %+v, want %q", f, detail)
		}
	}
	finds("not installed", false, false)
	profile.Run(t, abaco, "bridge", "calc", "--install")
	finds("answered by "+abaco, true, true)

	c := calcCheck{t, profile.Start(t), h}
	c.Enter("A1", inCalcSyntax(atTheMoney))
	files := []string{filepath.Join(t.TempDir(), "old.ods"), filepath.Join(t.TempDir(), "old.xlsx")}
	for _, path := range files {
		c.Do("save", path)
	}
	c.Close()

	profile.Run(t, abaco, "bridge", "calc", "--install", "--pack-dir", packs)
	finds("are not the", true, false)
	c.Calc = profile.Start(t)
	for _, path := range files {
		c.Do("open", path)
		c.Do("recalculate")
		c.equals("A1", atTheMoney)
	}

	signal := func(name string) {
		pid := c.Ask("=A_HOST_PID()")
		if pid.Number <= 1 || exec.Command("kill", name, pid.String()).Run() != nil {
			t.Fatalf("kill %s %s failed", name, pid.Quote())
		}
	}
	for _, name := range []string{"-KILL", "-STOP"} {
		signal(name)
		c.Do("recalculate")
		c.equals("A1", atTheMoney)
	}

	if err := os.Rename(abaco, abaco+".away"); err != nil {
		t.Fatal(err)
	}
	signal("-KILL")
	c.Do("recalculate")
	c.fails("A1", value.CodeNA, "it is missing")
	finds("missing", true, false)
	if err := os.Rename(abaco+".away", abaco); err != nil {
		t.Fatal(err)
	}
	c.recovers("A1", atTheMoney)

	last := fmt.Sprintf("/proc/%s/exe", c.Ask("=A_HOST_PID()"))
	if _, err := os.Readlink(last); err != nil {
		t.Fatal(err)
	}
	c.Close()
	waitUntil(t, "the host ends with Calc", func() bool {
		_, err := os.Readlink(last)
		return err != nil
	})
	profile.Run(t, abaco, "bridge", "calc", "--uninstall")
	finds("not installed", false, false)
}

// recovers allows for the moment in which the add-in does not try a host again.
func (c calcCheck) recovers(address, formula string) {
	c.Helper()
	waitUntil(c.T, "a recalculation mends "+address, func() bool {
		c.Do("recalculate")
		return c.Read(address).Err() == nil
	})
	c.equals(address, formula)
}

func TestCalcWithAServer(t *testing.T) {
	const token = "the-test's-token"
	h, profile := newCalcHost(t), calctest.NewProfile(t)
	var (
		handler  atomic.Value
		requests atomic.Int32
	)
	serve := func(f http.HandlerFunc) { handler.Store(f) }
	withToken := func(token string) http.HandlerFunc {
		return server.Handler(h, server.Options{Token: token, MaxRequestBytes: 1 << 20, MaxRequests: 4}).ServeHTTP
	}
	serve(withToken(token))
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		handler.Load().(http.HandlerFunc)(w, r)
	}))
	defer site.Close()
	t.Setenv("ABACO_TOKEN", token)
	profile.Run(t, "abaco", "bridge", "calc", "--install", "--url", site.URL+"/")
	t.Setenv("ABACO_TOKEN", "")
	if info, err := os.Stat(filepath.Join(os.Getenv("ABACO_HOME"), "calc-token")); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the token's file is %v (%v)", info, err)
	}

	c := calcCheck{t, profile.Start(t), h}
	c.gives(`=ADD_TENOR("2025-01-31";"1M")`, `ADD_TENOR("2025-01-31", "1M")`)
	c.gives(`=TABLE_COLUMN({"a"|"2025-03-04"};"a")`, `"2025-03-04"`)
	for row := 1; row <= 100; row++ {
		c.Enter(fmt.Sprint("A", row), inCalcSyntax(atTheMoney))
	}
	site.CloseClientConnections()
	c.Do("recalculate")
	c.equals("A1", atTheMoney)

	serve(withToken("another"))
	c.Do("recalculate")
	c.fails("A100", value.CodeNA, "needs its token")
	serve(withToken(token))
	c.recovers("A1:A2", "BS_CALL({100;100}, 100, 1, 5%, 20%)")

	resume := make(chan struct{})
	serve(func(http.ResponseWriter, *http.Request) { <-resume })
	requests.Store(0)
	c.Do("recalculate")
	if n := requests.Load(); n > 10 {
		t.Errorf("100 cells made %d requests of a server that hangs", n)
	}
	if got := c.Read("A100").Cell(0); got.Code != value.CodeNA {
		t.Errorf("with a server that hangs, a cell shows %s", got)
	}
	close(resume)
	serve(withToken(token))
	c.recovers("A1", atTheMoney)

	site.Close()
	c.Do("recalculate")
	c.fails("A1", value.CodeNA, site.URL+" does not answer")
}
