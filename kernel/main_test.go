//go:build unix

package kernel_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"example.com/abaco/plugins/sdk"
)

// scratch holds abaco, and this program again as a team's pack.
var scratch string

func TestMain(m *testing.M) {
	if os.Getenv("KERNEL_TEST_PACK") != "" { // A host has started us.
		sdk.Serve(deskPack())
		return
	}
	var err error
	if scratch, err = os.MkdirTemp("", "kernel"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// deskPack has names that clash with Go's and with the cell package's, and help that tries to leave its comment.
func deskPack() sdk.Pack {
	type row struct {
		First  float64
		Second *float64
		Third  string
	}
	type tally struct {
		Total float64
		Count *int
	}
	marker := sdk.Text("marker", "File that exists while the work runs.")
	fn, invoke, a := sdk.Number("func", "One.\n*/ \uFEFF oops"), sdk.Number("invoke", "Two."), sdk.Number("float64", "Three.")
	scale := sdk.Number("scale", "Before a required one.").Default(1)
	return sdk.Pack{Name: "desk", Version: "1", Functions: []sdk.Function{{
		Name: "DESK_WAIT", Summary: "Works until it is stopped.", Params: sdk.Params{marker}, Example: `DESK_WAIT("x")`,
		Body: sdk.Value(func(args *sdk.Args) (float64, error) {
			if err := os.WriteFile(marker.Of(args), nil, 0o600); err != nil {
				return 0, err
			}
			<-args.Context().Done()
			return 0, os.Remove(marker.Of(args))
		}),
	}, {
		Name: "SHOW", Summary: "Clashes.\nfunc init() { panic(1) }", Params: sdk.Params{fn, scale, invoke, a}, Example: "SHOW(1, 1, 2, 3)",
		Body: sdk.Row("first, second, third", func(args *sdk.Args) (row, error) {
			return row{First: scale.Of(args) * (fn.Of(args) + invoke.Of(args) + a.Of(args)), Third: "<script>$x$"}, nil
		}),
	}, {
		Name: "TALLY", Summary: "Has no count.", Params: sdk.Params{a}, Example: "TALLY(1)",
		Body: sdk.Row("total, count", func(args *sdk.Args) (tally, error) { return tally{Total: a.Of(args)}, nil }),
	}}}
}

var build = sync.OnceValue(func() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if out, err := exec.Command("go", "build", "-ldflags=-s", "-o", filepath.Join(scratch, "abaco"), "../host/cmd/abaco").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	if err := os.Mkdir(filepath.Join(scratch, "packs"), 0o700); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(scratch, "packs", "abaco-pack-desk"), fmt.Appendf(nil, "#!/bin/sh\nKERNEL_TEST_PACK=1 exec '%s'\n", self), 0o700)
})

// abaco returns the program, and keeps the test out of the user's own folders.
func abaco(t *testing.T) string {
	t.Helper()
	if err := build(); err != nil {
		t.Fatal(err)
	}
	for _, variable := range []string{"ABACO_HOME", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"} {
		t.Setenv(variable, t.TempDir())
	}
	t.Setenv("JUPYTER_PATH", os.Getenv("JUPYTER_DATA_DIR")) // Ahead of a Python environment's own kernels.
	return filepath.Join(scratch, "abaco")
}

func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}

func wantIn(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}
