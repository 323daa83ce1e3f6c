//go:build linux

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/abaco/host/internal/bridge/calc/calctest"
)

func TestTheGuideToAPackInGo(t *testing.T) {
	need(t, "curl", "--version")
	need(t, "jupyter", "run", "--version")
	// The profile moves HOME, under which Go keeps its caches.
	caches := strings.Split(run(t, "go", "env", "GOCACHE", "GOMODCACHE"), "\n")
	// With gonb in sight, installing the kernels would compile for a minute.
	path := slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(dir string) bool {
		_, err := exec.LookPath(filepath.Join(dir, "gonb"))
		return err == nil
	})
	// LibreOffice takes its Python's library from the first python3 on the PATH, which must be the system's.
	if path = slices.Insert(path, 0, t.TempDir()); os.Symlink("/usr/bin/python3", path[0]+"/python3") != nil {
		t.Fatal("python3 could not be linked")
	}
	variables := calctest.NewProfile(t).Variables
	variables = append(variables, "GOCACHE="+caches[0], "GOMODCACHE="+caches[1], "GOPROXY=off",
		"PATH="+strings.Join(path, ":"), "JUPYTER_DATA_DIR="+t.TempDir(), "ABACO_TOKEN=", "no_proxy=127.0.0.1")
	followGuide(t, "A pack in Go", 5, variables)
}

func TestTheGuideToAPackInPython(t *testing.T) {
	need(t, "python", "-c", "import grpc, google.protobuf")
	followGuide(t, "A pack in Python", 1, nil)
}

// followGuide runs a section's sh blocks in one shell, in an empty folder. A text block is among the lines that the block before it prints.
func followGuide(t *testing.T, heading string, answers int, variables []string) {
	const mark = "<end of block>"
	var script string
	var wants []string
	for _, block := range regexp.MustCompile("(?s)```(sh|text)\n(.*?)```").FindAllStringSubmatch(guideSection(t, heading), -1) {
		if block[1] == "sh" {
			script, wants = script+block[2]+"echo '"+mark+"'\n", append(wants, "")
		} else {
			wants[len(wants)-1] = strings.TrimSpace(block[2])
			answers--
		}
	}
	if answers != 0 {
		t.Fatal("the guide no longer shows each of its answers")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute)
	defer cancel()
	shell := exec.CommandContext(ctx, "sh", "-ec", script)
	shell.Dir, shell.Env = t.TempDir(), slices.Concat(os.Environ(), variables, []string{"ABACO_HOME=" + t.TempDir()})
	shell.SysProcAttr, shell.WaitDelay = &syscall.SysProcAttr{Setpgid: true}, 5*time.Second
	output, err := shell.CombinedOutput()
	if err != nil {
		if shell.Process != nil {
			_ = syscall.Kill(-shell.Process.Pid, syscall.SIGKILL) // The guide's server may still run.
		}
		t.Fatalf("%v\n%s", err, output)
	}
	for i, printed := range strings.Split(string(output), mark)[:len(wants)] {
		if !strings.Contains("\n"+printed+"\n", "\n"+wants[i]+"\n") {
			t.Errorf("block %d printed %s, and not %s", i+1, printed, wants[i])
		}
	}
}

func guideSection(t *testing.T, heading string) string {
	page, err := os.ReadFile("../../../docs/packs.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	return section
}
