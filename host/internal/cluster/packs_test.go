//go:build linux

package cluster_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/cluster"
	"example.com/abaco/plugins/sdk"
)

var (
	x      = sdk.Number("x", "A number.").AtLeast(0)
	gateIn = sdk.Text("gate", "A folder.")
	millis = sdk.Number("millis", "How long a row takes.").Default(0)
	victim = sdk.Text("victim", "Whom row 70 kills.")
	items  = sdk.List(sdk.Number("items", "Numbers."))
	note   = sdk.Text("note", "Any text.")
)

// Rows and parts from gateAt on wait at the gate, so that a fault is sure to come in mid-run.
const gateAt = 200

// wait returns once the gate is open. Until then a file shows whose pack stands there.
func wait(ctx context.Context, gate string, at float64) error {
	if at < gateAt || exists(gate+"/open") {
		return nil
	}
	sign, err := os.CreateTemp(gate, fmt.Sprint(os.Getppid(), "-"))
	if err != nil {
		return err
	}
	sign.Close()
	defer os.Remove(sign.Name())
	for !exists(gate+"/open") && ctx.Err() == nil {
		time.Sleep(20 * time.Millisecond)
	}
	return ctx.Err()
}

// A series is a sum whose rounding depends on the order of its parts.
type series struct{ gate string }

type total struct{ Sum, Parts float64 }

func (series) Parts() int { return 2000 }

func (s series) Part(ctx context.Context, i int) ([]float64, error) {
	return []float64{math.Tan(float64(i))}, wait(ctx, s.gate, float64(i))
}

func (series) Join(parts [][]float64) (t total, _ error) {
	for _, part := range parts {
		t.Sum, t.Parts = t.Sum+part[0], t.Parts+1
	}
	return t, nil
}

func declare(name string, params sdk.Params, body sdk.Body) sdk.Function {
	return sdk.Function{Name: name, Summary: "For tests.", Details: strings.Repeat("At length. ", 1000), Example: name + "(1)", Params: params, Body: body}
}

var desk = sdk.Pack{Name: "desk", Version: "1.0.0", Functions: []sdk.Function{
	declare("GATED", sdk.Params{x, gateIn}, sdk.Value(func(a *sdk.Args) (float64, error) {
		return math.Sin(x.Of(a)), wait(a.Context(), gateIn.Of(a), x.Of(a))
	})),
	declare("GATED_SERIES", sdk.Params{gateIn}, sdk.Parts("sum, parts", func(a *sdk.Args) (series, error) { return series{gateIn.Of(a)}, nil })),
	// WHERE gives the process of the host or the worker that ran it.
	declare("WHERE", sdk.Params{x, millis}, sdk.Value(func(a *sdk.Args) (float64, error) {
		time.Sleep(time.Duration(millis.Of(a)) * time.Millisecond)
		return float64(os.Getppid()), nil
	})),
	declare("DEADLY", sdk.Params{x, victim}, sdk.Value(func(a *sdk.Args) (float64, error) {
		if x.Of(a) == 70 {
			if victim.Of(a) == "worker" {
				_ = syscall.Kill(os.Getppid(), syscall.SIGKILL)
				time.Sleep(time.Minute)
			}
			os.Exit(3)
		}
		return x.Of(a), nil
	})),
	declare("WEIGHED", sdk.Params{x, items}, sdk.Value(func(a *sdk.Args) (sum float64, _ error) {
		for i, item := range items.Of(a) {
			sum += item / (x.Of(a) + float64(i+1))
		}
		return sum, nil
	})),
	declare("REPEATED", sdk.Params{x, note}, sdk.Value(func(a *sdk.Args) (string, error) {
		return strings.Repeat(note.Of(a), int(x.Of(a))), nil
	})),
}}

// TestMain lets the test binary be the standard pack, another team's pack and a worker.
func TestMain(m *testing.M) {
	host.ServePack(desk)
	switch append(os.Args, "")[1] {
	case "team":
		factor, _ := strconv.ParseFloat(os.Args[3], 64)
		model := sdk.Value(func(a *sdk.Args) (float64, error) {
			time.Sleep(time.Duration(millis.Of(a)) * time.Millisecond)
			return factor * x.Of(a), nil
		})
		sdk.Serve(sdk.Pack{Name: "team", Version: os.Args[2], Functions: []sdk.Function{declare("TEAM_MODEL", sdk.Params{x, millis}, model)}})
	case "worker":
		if name := os.Getenv("PRETEND"); name != "" {
			cluster.Pretend(name)
		}
		ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
		err := host.Work(ctx, host.Options{Packs: []sdk.Pack{desk}, NATS: host.NATS{URL: os.Args[2]}, PackDirs: os.Args[3:]}, os.Stderr)
		if stop(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
	default:
		home, _ := os.MkdirTemp("", "home")
		defer os.RemoveAll(home)
		os.Setenv("ABACO_HOME", home)
		_ = flag.Set("test.parallel", "8") // They mostly wait.
		m.Run()
	}
}
