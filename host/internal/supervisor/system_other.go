//go:build !linux && !windows

package supervisor

import (
	"os/exec"
	"syscall"
)

// detach puts the pack in a group of its own, out of reach of Ctrl-C.
func detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

// inspect knows nothing here: there is no memory cap, and a stopped pack meets its call's deadline.
func inspect(int) (resident int64, stopped bool) { return 0, false }
