package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/registry"
)

const shortrate = "../../../plugins/examples/shortrate/src"

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, output)
	}
	return string(output)
}

func refused(t *testing.T, want string, args ...string) {
	t.Helper()
	if output, err := exec.CommandContext(t.Context(), "abaco", args...).CombinedOutput(); err == nil || !strings.Contains(string(output), want) {
		t.Errorf("abaco %q: got %v and %s, want a failure with %q", args, err, output, want)
	}
}

// need skips the test unless the command succeeds. In CI it fails instead.
func need(t *testing.T, command ...string) {
	t.Helper()
	if err := exec.Command(command[0], command[1:]...).Run(); err != nil {
		stop := map[bool]func(string, ...any){false: t.Skipf, true: t.Fatalf}[os.Getenv("CI") == "true"]
		stop("this test needs %q to work: %v", command, err)
	}
}

func zipapp(t *testing.T, source, program string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("a Python pack needs Linux or macOS")
	}
	need(t, "python3", "-c", "import grpc, google.protobuf")
	run(t, "python3", "-m", "zipapp", source, "-p", "/usr/bin/env python3", "-o", program)
}

func wantValues(t *testing.T, tolerance float64, values map[string]float64) {
	t.Helper()
	for formula, want := range values {
		var got struct{ Value float64 }
		if err := json.Unmarshal([]byte(run(t, "abaco", "eval", "--format", "json", formula)), &got); err != nil || math.Abs(got.Value-want) > tolerance {
			t.Errorf("%s: got %v (%v), want %v", formula, got.Value, err, want)
		}
	}
}

func TestStandardPacksMeetTheRulesForNames(t *testing.T) {
	var others []*registry.Pack
	for _, p := range standardPacks() {
		pack := &registry.Pack{Name: p.Name, Signatures: p.Signatures()}
		if err := registry.Clash(pack, others, nil); err != nil {
			t.Error(err)
		}
		others = append(others, pack)
	}
}

func TestTheLifeOfTheCreditPack(t *testing.T) {
	home, program := t.TempDir(), filepath.Join(t.TempDir(), "my build.exe")
	t.Setenv("ABACO_HOME", home)
	run(t, "go", "build", "-o", program, "../../../plugins/examples/credit")
	run(t, "abaco", "packs", "test", program)
	run(t, "abaco", "packs", "install", program)
	wantValues(t, 1e-14, map[string]float64{`CDS_SPREAD(2%, 5, ZERO_CURVE({1,9}, {5,5}%, "continuous"), 40%, 1)`: 0.012300257615399175}) // QuantLib's.

	installed, _ := filepath.Glob(filepath.Join(home, "packs", "*", "*"))
	if len(installed) != 1 || os.WriteFile(installed[0], []byte("changed"), 0o600) != nil {
		t.Fatal(installed)
	}
	refused(t, "no longer has the checksum", "eval", "CREDIT_SURVIVAL(0, 1)")
	refused(t, "abaco packs remove credit", "doctor")
	run(t, "abaco", "packs", "install", program)
	wantValues(t, 0, map[string]float64{"CREDIT_SURVIVAL(0, 1)": 1})

	if runtime.GOOS == "linux" { // Elsewhere a byte at its end may spoil the program's signature.
		replaceUnderAHost(t, program)
	}

	run(t, "abaco", "packs", "remove", "credit")
	refused(t, "no function CREDIT_SURVIVAL", "eval", "CREDIT_SURVIVAL(0, 1)")
	refused(t, `no pack "credit" is installed`, "packs", "remove", "credit")
}

// replaceUnderAHost installs another build of the credit pack while a host calls it.
func replaceUnderAHost(t *testing.T, program string) {
	h, err := host.New(host.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer h.Close()
	installed := func() string { return h.Packs(t.Context())[0].Path }
	first, install := installed(), exec.CommandContext(t.Context(), "abaco", "packs", "install", program)
	built, err := os.ReadFile(program)
	if err = errors.Join(err, os.WriteFile(program, append(built, 0), 0o600), install.Start()); err != nil {
		t.Fatal(err)
	}
	for start := time.Now(); installed() == first; time.Sleep(5 * time.Millisecond) {
		if err := h.NewSession().Eval(t.Context(), "CREDIT_SURVIVAL(0, 1)").Value.Err(); err != nil || time.Since(start) > 2*time.Minute {
			t.Fatal("a call was dropped, or the new build never came:", err)
		}
	}
	if err := install.Wait(); err != nil {
		t.Error(err)
	}
}

func TestANewPackCanImportAllThatItWasGiven(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("GOPROXY", "off")
	run(t, "abaco", "packs", "new", "desk", "--dir", dir)
	// By name, since a pattern needs the whole module graph, which a new machine's cache lacks.
	args, source := []string{"list", "-C", dir, "-deps"}, os.DirFS(filepath.Join(dir, "abaco-sdk"))
	err := fs.WalkDir(source, ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".go" {
			args = append(args, path.Join("example.com/abaco", path.Dir(name)))
		}
		return err
	})
	if got := run(t, "go", args...); err != nil || !strings.Contains(got, "example.com/abaco/functions/swaps") {
		t.Error(got, err)
	}
}

// The prices are those of QuantLib 1.44's Vasicek. The fit is where mpmath finds the likelihood's gradient to be zero.
func TestTheShortRatePack(t *testing.T) {
	program := filepath.Join(t.TempDir(), "model.pyz")
	t.Setenv("ABACO_HOME", t.TempDir())
	zipapp(t, shortrate, program)
	run(t, "abaco", "packs", "test", program)
	run(t, "abaco", "packs", "install", program)
	wantValues(t, 1e-13, map[string]float64{
		"VASICEK_DISCOUNT(5, 3%, 0.2, 4%, 1%)":                    0.845909074752323,
		"VASICEK_DISCOUNT(5, 3%, 0.05, 4%, 1%)":                   0.8572500218936712,
		"VASICEK_DISCOUNT(5, 3%, 0, 4%, 1%)":                      math.Exp(-0.15 + 1e-4*125/6), // Merton's model.
		"VASICEK_BOND_OPTION(0.88, 1, 5, 3%, 0.2, 4%, 1%)":        0.005318853761719644,
		`VASICEK_BOND_OPTION(0.88, 1, 5, 3%, 0.2, 4%, 1%, "put")`: 0.012614699846712818,
		"SUM(VASICEK_FIT({5,4.6,4.5,4.1,4.2,3.9,4,3.8}%, 1/12))":  5.285337924050294 + 0.038473684210526316 + 0.006388205782451195,
	})
}

func TestARefusedInstallChangesNothing(t *testing.T) {
	home, source := t.TempDir(), t.TempDir()
	t.Setenv("ABACO_HOME", home)
	build := func(pack, function string) string {
		code := fmt.Sprintf("from abaco_pack import Pack\npack = Pack(%q, '1')\n@pack.function(example='%s()')\ndef %[2]s() -> int:\n 'One.'\n return 1\npack.serve()\n", pack, function)
		program := filepath.Join(t.TempDir(), "built")
		if err := os.WriteFile(filepath.Join(source, "__main__.py"), []byte(code), 0o600); err != nil {
			t.Fatal(err)
		}
		zipapp(t, source, program)
		return program
	}
	if err := os.CopyFS(source, os.DirFS(shortrate)); err != nil {
		t.Fatal(err)
	}
	run(t, "abaco", "packs", "install", build("desk", "DESK_ONE"))
	for _, c := range [][3]string{
		{"other", "DESK_ONE", "its function DESK_ONE is also in the desk pack"},
		{"desk", "BS_CALL", "its function BS_CALL is also in the options pack"},
		{"desk", "TABLE_COLUMN", "its function TABLE_COLUMN is also in the host pack"},
		{"desk", "YIELD", "would shadow the built-in YIELD of Excel and Calc"},
		{"rates", "DESK_TWO", "there is already a rates pack (part of abaco)"},
		{"desk/two", "DESK_TWO", "a name of small letters"},
	} {
		refused(t, c[2], "packs", "install", build(c[0], c[1]))
	}
	refused(t, "FAIL  declarations", "packs", "test", build("desk", "DV01"))
	wantValues(t, 0, map[string]float64{"DESK_ONE()": 1})
	if entries, _ := os.ReadDir(filepath.Join(home, "packs")); len(entries) != 1 {
		t.Errorf("the pack folder has %v", entries)
	}
}
