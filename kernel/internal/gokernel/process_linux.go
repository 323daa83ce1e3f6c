package gokernel

import (
	"os"
	"os/exec"
	"syscall"
)

// tie has gonb told to stop if we die. In a group of its own it outlives
// Jupyter's SIGKILL to ours, for long enough to end gopls, which is in neither.
func tie(gonb *exec.Cmd) {
	gonb.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGTERM}
}

// sweep ends what gonb's cells have left running.
func sweep(gonb *os.Process) { _ = syscall.Kill(-gonb.Pid, syscall.SIGKILL) }
