package supervisor

import (
	"os"
	"os/exec"
	"syscall"
)

// detach puts the pack in a group of its own, out of reach of Ctrl-C.
func detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killTree(p *os.Process) { _ = p.Kill() }

// inspect knows nothing here: there is no memory cap, and a suspended pack meets its call's deadline.
func inspect(int) (resident int64, stopped bool) { return 0, false }
