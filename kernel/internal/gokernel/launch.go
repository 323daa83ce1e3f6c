// Package gokernel runs gonb beside a host, which its cells reach through the package abaco.
package gokernel

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// Run runs gonb on a connection file until it ends or ctx does, and passes interrupts on to it.
func Run(ctx context.Context, h *host.Host, connectionFile string, interrupts <-chan os.Signal) error {
	dir, err := prepare(ctx, h)
	defer os.RemoveAll(dir)
	if err != nil {
		return err
	}
	socket := filepath.Join(dir, "host")
	listener, err := net.Listen("unix", socket)
	if err != nil {
		return err
	}
	defer listener.Close()
	go serve(ctx, listener, h)

	gonb := exec.CommandContext(ctx, "gonb", "--kernel", connectionFile, "-go_work="+filepath.Join(dir, "abaco"))
	gonb.Env = append(environment(ctx), link.SocketVariable+"="+socket)
	gonb.Stdout, gonb.Stderr = os.Stdout, os.Stderr
	gonb.Cancel = func() error { return gonb.Process.Signal(syscall.SIGTERM) } // It then ends its cell and gopls.
	gonb.WaitDelay = 3 * time.Second
	return supervise(ctx, gonb, interrupts)
}

func supervise(ctx context.Context, gonb *exec.Cmd, interrupts <-chan os.Signal) error {
	runtime.LockOSThread() // Linux takes the thread that starts a process for its parent.
	defer runtime.UnlockOSThread()
	tie(gonb)
	if err := gonb.Start(); err != nil {
		return fmt.Errorf("%w; abaco doctor says how to mend it", err)
	}
	defer sweep(gonb.Process)
	ended := make(chan error, 1)
	go func() { ended <- gonb.Wait() }()
	for {
		select {
		case signal := <-interrupts:
			_ = gonb.Process.Signal(signal)
		case err := <-ended:
			if err != nil && ctx.Err() == nil {
				return fmt.Errorf("gonb: %w", err)
			}
			return nil
		}
	}
}

// prepare writes the cells' module in a new folder. Only the user can enter it, and so reach a socket in it.
func prepare(ctx context.Context, h *host.Host) (dir string, err error) {
	parent := os.TempDir()
	if len(parent) > 70 || strings.Contains(parent, ",") { // A socket's path is short, and -go_work splits at commas.
		parent = "/tmp"
	}
	if dir, err = os.MkdirTemp(parent, "abaco-go-"); err != nil {
		return "", err
	}
	return dir, writeModule(dir, h.Functions(ctx))
}

// environment is ours, less the settings of Go's that would break gonb's workspace.
func environment(ctx context.Context) []string {
	setting, _ := exec.CommandContext(ctx, "go", "env", "GOFLAGS").Output() // Without go, gonb says what is wrong.
	flags := slices.DeleteFunc(strings.Fields(string(setting)), func(flag string) bool {
		name, _, _ := strings.Cut(strings.TrimLeft(flag, "-"), "=")
		return name == "mod" || name == "modfile"
	})
	// An empty GOFLAGS would not override go env -w.
	return append(os.Environ(), "GOWORK=", "GO111MODULE=on", "GOFLAGS="+strings.Join(append(flags, "-buildvcs=false"), " "))
}

// Warm compiles what cells import, so that the first one does not wait for the standard library.
func Warm(ctx context.Context, h *host.Host) error {
	dir, err := prepare(ctx, h)
	defer os.RemoveAll(dir)
	if err != nil {
		return err
	}
	build := exec.CommandContext(ctx, "go", "build", ".", "flag")
	build.Dir, build.Env = filepath.Join(dir, "abaco"), append(environment(ctx), "GOWORK=off")
	if output, err := build.CombinedOutput(); err != nil {
		return errors.Join(fmt.Errorf("the package for Go cells does not compile: %w", err), errors.New(string(output)))
	}
	return nil
}
