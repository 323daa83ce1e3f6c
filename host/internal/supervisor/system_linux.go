package supervisor

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// detach puts the pack in a group of its own, out of reach of Ctrl-C, and has the kernel kill it if the host dies.
func detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// inspect reads fields 3 and 24 of proc_pid_stat(5).
func inspect(pid int) (resident int64, stopped bool) {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
	if len(fields) < 22 {
		return 0, false
	}
	pages, _ := strconv.ParseInt(string(fields[21]), 10, 64)
	return pages * int64(os.Getpagesize()), string(fields[0]) == "T"
}
