//go:build linux

package host_test

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/plugins/value"
)

func TestOnlyTheGuiltyCallFails(t *testing.T) {
	for trick, want := range map[string]struct {
		code     value.Code
		mentions string
		replaced bool
	}{
		"panic": {value.CodeNA, "panic: on demand", false},
		"nan":   {value.CodeNum, "undefined", false},
		"flood": {"", "", false},
		"crash": {value.CodeNA, "the wild pack ended (exit status 2): panic: beyond recovery", true},
		"exit":  {value.CodeNA, "the wild pack ended (exit status 3)", true},
		"stop":  {value.CodeNA, "the wild pack was stopped by a signal", true},
		"swell": {value.CodeNA, "its 200 MiB of memory", true},
		"spin":  {value.CodeNA, "cancelled", true},
		"sleep": {value.CodeNA, "cancelled", true},
	} {
		t.Run(trick, func(t *testing.T) {
			t.Parallel()
			h := newHost(t, host.Options{PackMemory: 200 << 20})
			wantNumber(t, h.Call(t.Context(), "TWICE", number(1)), 2)
			open := atGate(t.Context(), t, h, "GATE")
			bystander, first := status(t, h, "calm"), status(t, h, "wild").PID

			ctx := t.Context()
			if want.mentions == "cancelled" {
				var cancel context.CancelFunc
				ctx, cancel = context.WithTimeout(ctx, time.Second)
				defer cancel()
			}
			wantError(t, h.Call(ctx, "MISBEHAVE", text(trick)).Value.Cell(0), want.code, want.mentions)
			if want.replaced {
				eventually(t, "the process has gone", func() bool { return !alive(first) })
			}
			wantNumber(t, open(), 42)
			wantNumber(t, h.Call(t.Context(), "THRICE", number(2)), 6)
			if now := status(t, h, "wild"); (now.PID != first) != want.replaced || (now.Restarts > 0) != want.replaced {
				t.Errorf("the pack was %d and is %+v", first, now)
			}
			if now := status(t, h, "calm"); now.PID != bystander.PID || now.Problem != "" {
				t.Errorf("the other pack was %+v and is %+v", bystander, now)
			}
		})
	}
}

func TestKilledPacksCallIsRetried(t *testing.T) {
	h := newHost(t, host.Options{})
	open := atGate(t.Context(), t, h, "GATE")
	if err := syscall.Kill(status(t, h, "wild").PID, syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	wantNumber(t, open(), 42)
	if now := status(t, h, "wild"); now.Restarts != 1 || !strings.Contains(now.Problem, "killed") {
		t.Errorf("the pack is %+v", now)
	}
}

func TestCancelledCallLeavesAWillingPackRunning(t *testing.T) {
	t.Parallel()
	h := newHost(t, host.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	open := atGate(ctx, t, h, "GATE")
	before := status(t, h, "wild")
	cancel()
	time.Sleep(2500 * time.Millisecond) // Past the grace that a cancelled call gets.
	wantError(t, open().Value.Cell(0), value.CodeNA, "cancelled")
	if now := status(t, h, "wild"); now.PID != before.PID || now.Problem != "" {
		t.Errorf("the pack was %+v and is %+v", before, now)
	}
}

func TestDeadlyRowSpoilsOnlyItself(t *testing.T) {
	t.Parallel()
	tricks := value.New(200, 1)
	for i := range tricks.Len() {
		tricks.Set(i, value.Text(map[bool]string{true: "exit", false: "none"}[i == 123]))
	}
	got := newHost(t, host.Options{}).Call(t.Context(), "MISBEHAVE", tricks).Value
	for i := range tricks.Len() {
		if i == 123 {
			wantError(t, got.Cell(i), value.CodeNA, "exit status 3")
		} else if got.Cell(i) != value.Number(1) {
			t.Errorf("row %d is %v", i, got.Cell(i))
		}
	}
}

func TestGuiltyCallsInABatchFailAlone(t *testing.T) {
	for trick, mentions := range map[string]string{"exit": "exit status 3", "sleep": "limit of 3s for a call; --timeout"} {
		t.Run(trick, func(t *testing.T) {
			t.Parallel()
			calls := make([]host.Call, 50)
			guilty := func(i int) bool { return i < 3 || i == 30 }
			for i := range calls {
				if calls[i] = (host.Call{Function: "THRICE", Args: []value.Table{number(float64(i))}}); guilty(i) {
					calls[i] = host.Call{Function: "MISBEHAVE", Args: []value.Table{text(trick)}}
				}
			}
			for i, result := range newHost(t, host.Options{Timeout: 3 * time.Second}).Batch(t.Context(), calls) {
				if guilty(i) {
					wantError(t, result.Value.Cell(0), value.CodeNA, mentions)
				} else {
					wantNumber(t, result, float64(3*i))
				}
			}
		})
	}
}

func TestAnswersThatBreakTheProtocolAreRefused(t *testing.T) {
	h := newHost(t, host.Options{PackDirs: []string{packDir(t, "liar")}})
	wantError(t, h.Call(t.Context(), "LIE", text("shape")).Value.Cell(0), value.CodeNA, "2×3 cells where the shape should be 1×1")
	wantError(t, h.Call(t.Context(), "LIE", text("nan")).Value.Cell(0), value.CodeNum, "undefined")
	wantError(t, h.Call(t.Context(), "LIE", text("garbage")).Value.Cell(0), value.CodeNA, "malformed")
	wantError(t, h.Call(t.Context(), "LIE", text("silence")).Value.Cell(0), value.CodeNA, "unanswered")
}

func TestPackDoesNotOutliveAKilledHost(t *testing.T) {
	temp := shortTempDir(t)
	cmd := exec.Command(link(t, t.TempDir(), "orphaner"))
	cmd.Env = append(os.Environ(), "TMPDIR="+temp)
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	pid, _ := strconv.Atoi(strings.TrimSpace(line))
	if !alive(pid) {
		t.Errorf("the host printed %q, which is not a live pack", line)
	}
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
	eventually(t, "the pack has gone", func() bool { return !alive(pid) })
	if left, _ := os.ReadDir(temp); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

// shortTempDir leaves room for a socket's name, which t.TempDir may not.
func shortTempDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "t")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	return dir
}
