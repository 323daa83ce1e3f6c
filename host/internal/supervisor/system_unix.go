//go:build !windows

package supervisor

import (
	"os"
	"syscall"
)

// killTree kills the pack and whatever it started.
func killTree(p *os.Process) {
	_ = syscall.Kill(-p.Pid, syscall.SIGKILL)
	_ = p.Kill() // In case it left its group.
}
