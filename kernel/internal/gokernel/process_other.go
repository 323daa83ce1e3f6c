//go:build !linux

package gokernel

import (
	"os"
	"os/exec"
)

// Here gonb and its cells stay in our process group, which Jupyter ends as a whole.

func tie(*exec.Cmd)     {}
func sweep(*os.Process) {}
