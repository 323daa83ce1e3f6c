//go:build linux

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/abaco/functions/dates"
	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/host/internal/formula"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// twin is what testdata/twin.py must be like.
func twin() sdk.Pack {
	type echo struct {
		Day  dates.Date
		Flag bool
		Side string
		Note *string
	}
	var (
		x, n      = sdk.Number("x", "x").Above(0).AtMost(100).Decimal(10), sdk.Integer("n", "n").Default(2)
		day, flag = sdk.Date[dates.Date]("day", "day"), sdk.Bool("flag", "flag").Default(true)
		side      = sdk.Keyword("side", "side", sdk.Word("long call", "long call"), sdk.Word("put", "put")).Default("put")
		note, xs  = sdk.Text("note", "note").Optional(), sdk.List(x)
		table     = sdk.Table("table", "table", func(t value.Table) (value.Table, error) { return t, nil })
	)
	return sdk.Pack{Name: "twin", Version: "1", Functions: []sdk.Function{
		{Name: "TWIN_SUM", Params: sdk.Params{x, n}, Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			switch x.Of(a) {
			case 13:
				return 0, errors.New("unlucky")
			case 7:
				a.Warn(n, "lucky")
			}
			return cmp.Or(map[float64]float64{4: math.NaN(), 5: math.Inf(1)}[x.Of(a)], x.Of(a)+float64(n.Of(a))), nil
		})},
		{Name: "TWIN_ECHO", Params: sdk.Params{day, flag, side, note}, Body: sdk.Row("day, flag, side, note", func(a *sdk.Args) (echo, error) {
			return echo{day.Of(a) + 1, flag.Of(a), side.Of(a), map[bool]*string{true: new(note.Of(a))}[note.Given(a)]}, nil
		})},
		{Name: "TWIN_LIST", Params: sdk.Params{xs}, Body: sdk.Rows("x", func(a *sdk.Args) ([]float64, error) { return xs.Of(a), nil })},
		{Name: "TWIN_SHAPE", Params: sdk.Params{table}, Body: sdk.Value(func(a *sdk.Args) (int, error) {
			if table.Of(a).Cell(0).Text == "none" {
				return 0, value.Errorf(value.CodeNA, "no such result")
			}
			return 10*table.Of(a).Rows() + table.Of(a).Cols(), nil
		})},
	}}
}

// twinDir returns a folder with the Python twin in it.
func twinDir(t *testing.T) string {
	source, dir := t.TempDir(), t.TempDir()
	run(t, "cp", "-r", shortrate+"/abaco_pack", source)
	run(t, "cp", "testdata/twin.py", source+"/__main__.py")
	zipapp(t, source, filepath.Join(dir, "abaco-pack-twin"))
	return dir
}

func TestThePythonHelper(t *testing.T) {
	dir := twinDir(t)
	t.Setenv("ABACO_HOME", t.TempDir())
	h, err := host.New(host.Options{PackDirs: []string{dir}})
	if err != nil {
		t.Fatal(err)
	}
	defer h.Close()
	t.Run("answers as the SDK does", func(t *testing.T) { compareTwins(t, h) })
	t.Run("survives its functions", func(t *testing.T) { playTricks(t, h) })
	t.Run("ends with its host", func(t *testing.T) { orphan(t, filepath.Join(dir, "abaco-pack-twin")) })
}

func TestThePythonHelperReadsNumPy(t *testing.T) {
	need(t, "python3", "-c", "import grpc, google.protobuf, numpy")
	t.Chdir(shortrate)
	run(t, "python3", "-B", "-c", `
import datetime, unittest
import numpy as np
from abaco_pack.cells import cell_of
check = unittest.TestCase()
check.assertEqual(cell_of(np.datetime64("2025-03-04T23:59", "ns")), datetime.date(2025, 3, 4))
check.assertEqual(cell_of(np.datetime64("NaT", "ns")).code, "#NUM!")
check.assertIsNone(cell_of(np.ma.masked))
check.assertIs(cell_of(np.True_), True)
check.assertEqual([cell_of(x) for x in (np.int64(3), np.longdouble(3), np.array([3.0]))], [3, 3, 3])
check.assertRaises(TypeError, cell_of, np.timedelta64(3, "ns"))
check.assertRaises(TypeError, cell_of, np.array([1.0, 2.0]))`)
}

func compareTwins(t *testing.T, h *host.Host) {
	env := formula.Env{Call: func(ctx context.Context, name string, args []value.Table) value.Result {
		return twin().Call(ctx, name, args...)
	}}
	for text := range strings.SplitSeq(`TWIN_SUM(1)|TWIN_SUM({1,2,3}, {10;20})|TWIN_SUM({1,2;3,6}, {1,2;3,4})|TWIN_SUM({1,2}, {1,2,3})
		|TWIN_SUM({1;"";0;20;101;"one";TRUE;13;4;5})|TWIN_SUM({1;"";""}, {"";"";1})|TWIN_SUM(1, {1;"";1.5;1E300;"x"})|TWIN_SUM("")|TWIN_SUM()
		|TWIN_SUM(1/{1;0})|TWIN_SUM(20, 1/0)|TWIN_SUM({20;30;7})|TWIN_SUM(20, "x")|TWIN_SUM(1, 0.07*100)|TWIN_SUM(SEQUENCE(3000)/100)
		|TWIN_ECHO("2025-03-04")|TWIN_ECHO(45000.7, 0, "Long_Call", "né")|TWIN_ECHO({45000,"",3,"soon","2025-02-30"})|TWIN_ECHO(DATE(2024,2,28), "false")
		|TWIN_ECHO(45000, {1;2;"yes";""})|TWIN_ECHO(45000, , {"PUT";"call";1})|TWIN_ECHO(45000, , , 5)|TWIN_ECHO("")|TWIN_ECHO(2025)
		|TWIN_LIST({1,2,"",""})|TWIN_LIST({1;"";2})|TWIN_LIST({1,2;3,4})|TWIN_LIST({1,0})|TWIN_LIST({1,20})|TWIN_LIST(1/{1,0})|TWIN_LIST("")
		|TWIN_SHAPE({1,"a","";"",2,"";"","",""})|TWIN_SHAPE(1/{1,0})|TWIN_SHAPE("none")|TWIN_SHAPE({"",""})`, "|") {
		var got, want strings.Builder
		_ = display.JSON(&got, h.NewSession().Eval(t.Context(), text).Result)
		_ = display.JSON(&want, formula.Eval(t.Context(), text, env).Result)
		if got.String() != want.String() || strings.Contains(want.String(), "expected") {
			t.Errorf("%s\nPython: %.600s\nGo:     %.600s", text, &got, &want)
		}
	}
}

func playTricks(t *testing.T, h *host.Host) {
	trick := func(text string) host.Call {
		return host.Call{Function: "TWIN_TRICK", Args: []value.Table{value.Scalar(value.Text(text))}}
	}
	pid := func() value.Cell { return h.Batch(t.Context(), []host.Call{trick("pid")})[0].Value.Cell(0) }
	first, gate := pid(), filepath.Join(t.TempDir(), "gate")
	// The first call ends only if it does not hold up the last.
	for i, result := range h.Batch(t.Context(), []host.Call{trick("wait " + gate), trick("raise"), trick("exit"), trick("open " + gate)}) {
		if got, faulty := result.Value.Cell(0), i == 1 || i == 2; faulty != strings.Contains(got.Text, "has a fault") || !faulty && got != first {
			t.Errorf("call %d gave %+v", i, got)
		}
	}
	cancel := func(text string) {
		ctx, stop := context.WithTimeout(t.Context(), 500*time.Millisecond)
		defer stop()
		h.Batch(ctx, []host.Call{trick(text), trick("pid")})
	}
	cancel("wait for ever")
	if time.Sleep(2500 * time.Millisecond); pid() != first {
		t.Error("the pack was replaced although it stopped the call")
	}
	waitUntil(t, "the pack that hangs is replaced", func() bool { cancel("hang"); return pid() != first })
}

// orphan starts the pack under a shell, since on Linux a real host also has the kernel end it.
func orphan(t *testing.T, program string) {
	shell := exec.Command("sh", "-c", `mkfifo said; "$0" >said 2>&1 & read -r _ <said; echo $!`, program)
	shell.Dir = t.TempDir()
	shell.Env = append(os.Environ(), "ABACO_PACK=columns, not cells", "PLUGIN_UNIX_SOCKET_DIR=.")
	output, _ := shell.Output()
	pid, err := strconv.Atoi(strings.TrimSpace(string(output)))
	if _, missing := os.Stat(filepath.Join(shell.Dir, "pack")); err != nil || missing != nil {
		t.Fatal("the pack did not start:", err, missing)
	}
	waitUntil(t, "the pack has ended", func() bool {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		return err != nil || strings.Contains(string(stat), ") Z ")
	})
}

func waitUntil(t *testing.T, what string, done func() bool) {
	t.Helper()
	for start := time.Now(); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatal("gave up waiting until", what)
		}
	}
}
