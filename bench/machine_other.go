//go:build !linux

package main

import (
	"fmt"
	"runtime"
	"time"
)

var started = time.Now()

// pin keeps Go to one thread at a time, which is all that can be done portably.
func pin() (string, error) {
	runtime.GOMAXPROCS(1)
	return fmt.Sprintf("%s/%s, not pinned, abaco by the wall clock, %s", runtime.GOOS, runtime.GOARCH, runtime.Version()), nil
}

func cpuTime() time.Duration { return time.Since(started) }
