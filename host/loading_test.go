//go:build linux

package host_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/abaco/host"
	"example.com/abaco/plugins/value"
)

func TestFaultyPacksSayWhyAndHarmNoOther(t *testing.T) {
	h := newHost(t, host.Options{PackDirs: []string{packDir(t, "team", "chatty", "future", "dying", "thief", "address")}})
	wantNumber(t, h.Call(t.Context(), "TEAM_MODEL", number(1)), 10)
	wantNumber(t, h.Call(t.Context(), "TWICE", number(1)), 2)
	for pack, want := range map[string]string{
		"chatty":  `failed: the chatty pack printed "hello" before its handshake`,
		"future":  "failed: the future pack speaks protocol 99 and this abaco speaks 1; upgrade abaco",
		"dying":   "failed: the dying pack ended (exit status 1): no licence file",
		"thief":   "is refused: its function TWICE is also in the calm pack",
		"address": "is refused: a spreadsheet would read its function DV01 as the address of a cell",
	} {
		if got := status(t, h, pack); !strings.Contains(got.State+": "+got.Problem, want) {
			t.Errorf("got %+v, want %s", got, want)
		}
	}
	wantError(t, h.Call(t.Context(), "STOLEN", number(1)).Value.Cell(0), value.CodeNA, "also in the calm pack")
	wantError(t, h.Call(t.Context(), "CHAT", number(1)).Value.Cell(0), value.CodeNA, "before its handshake")
}

func TestPacksNeverLoadFromTheWorkingFolder(t *testing.T) {
	t.Chdir(packDir(t, "team"))
	wantError(t, newHost(t, host.Options{PackDirs: []string{""}}).Call(t.Context(), "TEAM_MODEL", number(1)).Value.Cell(0), value.CodeName, "no function")
}

func TestNewAndReplacedPacksDropNoCall(t *testing.T) {
	dir := t.TempDir()
	h := newHost(t, host.Options{PackDirs: []string{dir}})
	model := func() value.Result { return h.Call(t.Context(), "TEAM_MODEL", number(1)) }
	wantError(t, model().Value.Cell(0), value.CodeName, "no function")

	path := link(t, dir, "team")
	wantNumber(t, model(), 10)
	open, first := atGate(t.Context(), t, h, "TEAM_GATE"), status(t, h, "team").PID

	program, err := os.ReadFile(path)
	next := filepath.Join(dir, "next")
	for _, step := range []error{err, os.WriteFile(path+".v2", nil, 0o600), os.WriteFile(next, program, 0o700), os.Rename(next, path)} {
		if step != nil {
			t.Fatal(step)
		}
	}
	eventually(t, "the new version answers", func() bool {
		got := model().Value.Cell(0)
		if got.Kind == value.KindError {
			t.Fatal(got.Text)
		}
		return got.Number == 20
	})
	if !alive(first) {
		t.Error("the old version ended with a call in flight")
	}
	wantNumber(t, open(), 42)
	eventually(t, "the old version has gone", func() bool { return !alive(first) })

	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	eventually(t, "the pack is forgotten", func() bool { return model().Value.Cell(0).Code == value.CodeName })
}
