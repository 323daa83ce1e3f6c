//go:build unix

package kernel_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/abaco/kernel"
)

func TestInstallWithoutGonb(t *testing.T) {
	program, prefix := abaco(t), t.TempDir()
	t.Setenv("PATH", t.TempDir())
	t.Setenv("ABACO_TIMEOUT", "5m")
	t.Setenv("ABACO_TOKEN", "secret")
	said := run(t, scratch, program, "kernel", "install", "--prefix", prefix, "--pack-dir", "packs")
	wantIn(t, said, "Installed the kernel abaco formulas", "Go (abaco) was not installed", "go install github.com/janpfeifer/gonb@v0.11.4")

	kernels := filepath.Join(prefix, "share", "jupyter", "kernels")
	spec, err := os.ReadFile(filepath.Join(kernels, "abaco", "kernel.json"))
	if err != nil {
		t.Fatal(err)
	}
	wantIn(t, string(spec), `"--pack-dir=/`, `/packs"`, `"--timeout=5m0s"`, os.Getenv("ABACO_HOME"))
	if strings.Contains(string(spec), "secret") {
		t.Error("the token was written down")
	}
	if _, err := os.Stat(filepath.Join(kernels, "abaco-go")); err == nil {
		t.Error("the Go kernel was installed without gonb")
	}
}

func TestCheck(t *testing.T) {
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	t.Setenv("JUPYTER_PATH", os.Getenv("JUPYTER_DATA_DIR"))
	t.Setenv("PATH", "")
	self, _ := os.Executable()
	for program, want := range map[string]string{self: "installed in", "/bin/sh": "not this abaco", "/no/abaco": "has gone"} {
		if err := (kernel.Installation{Command: []string{program}}).Install(t.Context(), nil, io.Discard); err != nil {
			t.Fatal(err)
		}
		got := kernel.Check()[0]
		if !got.Installed || !strings.Contains(got.Detail, want) || (got.Remedy == "") != (program == self) {
			t.Errorf("%s: got %+v, want %q", program, got, want)
		}
	}
}

func TestInstallFromGoRun(t *testing.T) {
	t.Setenv("PATH", "")
	var said strings.Builder
	in := kernel.Installation{Prefix: t.TempDir(), Command: []string{"/tmp/go-build123/b001/exe/abaco"}}
	if err := in.Install(t.Context(), nil, &said); err != nil {
		t.Fatal(err)
	}
	wantIn(t, said.String(), "temporary program of go run's")
}
