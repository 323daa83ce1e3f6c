package conformance

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.com/abaco/host/internal/registry"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	x     = sdk.Number("x", "A number.").Decimal(10)
	y     = sdk.Number("y", "Another.").Default(2)
	count atomic.Int64
)

func declare(name, args string, body func(x float64) (float64, error)) sdk.Function {
	return sdk.Function{
		Name: name, Summary: "For tests.", Params: sdk.Params{x, y}, Example: name + args,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			result, err := body(x.Of(a))
			return result + y.Of(a), err
		}),
	}
}

func identity(x float64) (float64, error) { return x, nil }

var (
	faulty = sdk.Pack{Name: "faulty", Version: "1", Functions: []sdk.Function{
		declare("SOUND", "({1,2})", identity),
		declare("FAILS", "(1)", func(float64) (float64, error) { return 0, errors.New("no solution") }),
		declare("WARNS", "(20)", identity),
		declare("PANICS", "(1)", func(x float64) (float64, error) { return []float64{0, 1}[int(x)], nil }),
		declare("EXITS", "(1)", func(x float64) (float64, error) {
			if x == 1e9 {
				os.Exit(3)
			}
			return x, nil
		}),
		declare("COUNTS", "(1)", func(float64) (float64, error) { return float64(count.Add(1)), nil }),
		declare("LAX", "(1)", identity),
	}}
	deaf = sdk.Pack{Name: "deaf", Version: "1", Functions: []sdk.Function{
		declare("SOUND", "(1)", identity),
		declare("SLEEPS", "(1)", func(x float64) (float64, error) { time.Sleep(time.Minute); return x, nil }),
	}}
)

func TestMain(m *testing.M) {
	for _, pack := range []sdk.Pack{faulty, deaf} {
		if len(os.Args) == 2 && os.Args[1] == pack.Name {
			sdk.Serve(pack)
			return
		}
	}
	m.Run()
}

func suiteOf(t *testing.T, pack sdk.Pack) Suite {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return Suite{
		Pack:    &registry.Pack{Name: pack.Name, Signatures: pack.Signatures()},
		Command: supervisor.Command{Name: pack.Name, Path: self, Args: []string{pack.Name}},
		Timeout: time.Minute,
	}
}

func TestEachFaultIsFound(t *testing.T) {
	t.Parallel()
	suite := suiteOf(t, faulty)
	// A pack in another language can declare what it does not do.
	lax := suite.Pack.Signatures[len(faulty.Functions)-1].Params
	lax[0].Domain, lax[1].Default = "at least 0 and below 5", "3"
	var report string
	if err := suite.Run(t.Context(), func(f Finding) {
		for _, fault := range f.Faults {
			report += fmt.Sprintf("%s: %v\n", f.Check, fault)
		}
	}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"examples: FAILS: FAILS(1) gives #NUM! (no solution)",
		"examples: WARNS: WARNS(20) gives the warning: x: 20 means",
		"blanks: LAX: a blank y gives 3, but its default of 3 gives 4",
		`wrong kinds: COUNTS: with "no such thing" under it in x, the example gives`,
		"extremes: PANICS: with x = -1, PANICS has a fault",
		"extremes: EXITS: with x = 1000000000, the faulty pack ended (exit status 3)",
		"extremes: LAX: with x = -1, which must be at least 0 and below 5, it gives 1 and no error",
		"determinism: COUNTS: the example gave",
	} {
		if !strings.Contains(report, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	if t.Failed() || strings.Contains(report, "SOUND") {
		t.Error(report)
	}
}

func TestOnlyTheFunctionThatIgnoresCancellationIsBlamed(t *testing.T) {
	t.Parallel()
	suite := suiteOf(t, deaf)
	var subjects []*subject
	for i := range suite.Pack.Signatures {
		subjects = append(subjects, &subject{Signature: &suite.Pack.Signatures[i], args: []value.Table{column(value.Number(1)), {}}})
	}
	trial := &trial{Suite: suite, process: supervisor.New(suite.Command)}
	defer func() { trial.process.Close() }()
	if got := fmt.Sprint(trial.cancellation(t.Context(), subjects)); got != "[SLEEPS: the deaf pack would not stop a cancelled call]" {
		t.Error(got)
	}
}
