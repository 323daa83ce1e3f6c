// Package kernel installs and runs abaco's two Jupyter kernels: one for formulas, and one for Go, which is gonb.
package kernel

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/kernel/internal/formulas"
	"example.com/abaco/kernel/internal/gokernel"
	"example.com/abaco/kernel/internal/jupyter"
)

// The kernels' names in Jupyter.
const (
	Formulas = "abaco"
	Go       = "abaco-go"
)

// Run is the named kernel, until Jupyter shuts it down or has gone, or until
// SIGTERM. It takes over SIGINT, which interrupts a cell. Ending ctx does not end it.
func Run(ctx context.Context, h *host.Host, name, connectionFile, version string) error {
	ctx, stop := signal.NotifyContext(context.WithoutCancel(ctx), syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	if os.Getenv("JPY_PARENT_PID") != "" { // Jupyter sets it for a kernel that should not outlive it.
		go watchParent(ctx, stop)
	}
	switch name {
	case Formulas:
		return jupyter.Serve(ctx, connectionFile, formulas.New(h, version), interrupts)
	case Go:
		if err := os.Setenv("PATH", searchPath(os.Getenv(toolsVariable))); err != nil {
			return err
		}
		return gokernel.Run(ctx, h, connectionFile, interrupts)
	}
	return fmt.Errorf("the kernel must be %s or %s, not %q", Formulas, Go, name)
}

// watchParent calls gone once init has adopted this process.
func watchParent(ctx context.Context, gone func()) {
	for parent := os.Getppid(); os.Getppid() == parent && ctx.Err() == nil; {
		time.Sleep(time.Second)
	}
	gone()
}
