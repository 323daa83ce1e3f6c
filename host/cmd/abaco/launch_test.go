//go:build linux

package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/spf13/cobra"

	"example.com/abaco/host/internal/bridge/calc/calctest"
)

func TestALaunchWorksFromAnyFolder(t *testing.T) {
	dir, parent, cmd := t.TempDir(), &cobra.Command{}, &cobra.Command{}
	t.Chdir(dir)
	new(settings).declare(parent.PersistentFlags())
	parent.AddCommand(cmd)
	paths := []string{"--nats-ca=", "--nats-cert=", "--nats-creds=", "--nats-key=", "--nats-nkey=", "--pack-dir="}
	given, want := []string{"--nats=nats://desk:sesame@grid"}, []string{}
	for _, flag := range paths {
		given, want = append(given, flag+"here"), append(want, flag+filepath.Join(dir, "here"))
	}
	if err := cmd.ParseFlags(given); err != nil {
		t.Fatal(err)
	}
	if l, err := newLaunch(cmd); err != nil || !slices.Equal(l.flags, want) || l.variables["ABACO_NATS"] != "nats://desk:sesame@grid" {
		t.Errorf("got %+v (%v), want the flags %q", l, err, want)
	}
}

// startUntilReady starts a program that ends with the test, and returns what it has said.
func startUntilReady(t *testing.T, program string, args ...string) (said string) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	cmd := exec.Command(program, args...)
	if cmd.Stderr = log; cmd.Start() != nil {
		t.Fatal(program, "did not start")
	}
	t.Cleanup(func() { _ = cmd.Process.Signal(syscall.SIGTERM); _ = cmd.Wait() })
	waitUntil(t, program+" is ready", func() bool {
		text, _ := os.ReadFile(log.Name())
		said = string(text)
		return strings.Contains(said, "is ready")
	})
	return said
}

// wantPrivate fails unless the file has the password, and only its owner may read it.
func wantPrivate(t *testing.T, path string) {
	t.Helper()
	text, _ := os.ReadFile(path)
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 || !strings.Contains(string(text), "sesame") {
		t.Errorf("%s is %v (%v), and has %s", path, info, err, text)
	}
}

func TestAGridWithAPassword(t *testing.T) {
	need(t, "nats-server", "--version")
	t.Setenv("ABACO_HOME", t.TempDir())
	said := startUntilReady(t, "nats-server", "--addr", "127.0.0.1", "--port", "-1", "--user", "desk", "--pass", "sesame")
	grid := "--nats=nats://desk:sesame@" + regexp.MustCompile(`client connections on (\S+)`).FindStringSubmatch(said)[1]
	probe := linkProgram(t, "abaco-pack-probe")
	said = startUntilReady(t, "abaco", "worker", grid, "--pack-dir", filepath.Dir(probe))
	worker := regexp.MustCompile(`/(\d+) is ready`).FindStringSubmatch(said)[1]

	t.Run("a pack that the workers have can be installed", func(t *testing.T) {
		script := filepath.Join(t.TempDir(), "built") // The test's own program knows what to be only by its name.
		if err := os.WriteFile(script, []byte("#!/bin/sh\nexec '"+probe+"'\n"), 0o700); err != nil {
			t.Fatal(err)
		}
		run(t, "abaco", "packs", "install", grid, script)
		run(t, "abaco", "packs", "remove", "probe")
	})
	t.Run("a kernel keeps it private", func(t *testing.T) {
		abaco, prefix := linkProgram(t, "abaco"), t.TempDir()
		t.Setenv("PATH", "") // With gonb in sight, this would compile for a minute.
		run(t, abaco, "kernel", "install", "--prefix", prefix)
		run(t, abaco, "kernel", "install", "--prefix", prefix, grid)
		wantPrivate(t, filepath.Join(prefix, "share/jupyter/kernels/abaco/kernel.json"))
	})
	t.Run("an extension lacks it", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "abaco.oxt")
		warning := run(t, "abaco", "bridge", "calc", "--out", path, grid)
		extension, err := zip.OpenReader(path)
		if err != nil {
			t.Fatal(err)
		}
		defer extension.Close()
		if text, err := fs.ReadFile(extension, "settings.json"); err != nil || strings.Contains(warning+string(text), "sesame") || !strings.Contains(warning, "ABACO_NATS") {
			t.Errorf("it said %q, and wrote %.300s (%v)", warning, text, err)
		}
	})
	t.Run("Calc reaches the workers", func(t *testing.T) {
		profile := calctest.Install(t, "abaco", grid)
		wantPrivate(t, filepath.Join(os.Getenv("ABACO_HOME"), "calc-nats"))
		if got := profile.Start(t).Ask("=A_HOST_PID()"); got.String() != worker {
			t.Errorf("the answer is %+v, and not from the worker %s", got, worker)
		}
	})
}
