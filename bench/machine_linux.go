package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"time"

	"golang.org/x/sys/cpu"
	"golang.org/x/sys/unix"
)

// pin confines this process, and so its children, to its last core, and describes the place.
func pin() (string, error) {
	var allowed, one unix.CPUSet
	if err := unix.SchedGetaffinity(0, &allowed); err != nil {
		return "", err
	}
	core := -1
	for seen := 0; seen < allowed.Count(); {
		if core++; allowed.IsSet(core) {
			seen++
		}
	}
	one.Set(core)
	runtime.GOMAXPROCS(1)
	threads, err := os.ReadDir("/proc/self/task")
	if err != nil {
		return "", err
	}
	for _, thread := range threads {
		id, _ := strconv.Atoi(thread.Name()) // The kernel names them by number.
		if err := unix.SchedSetaffinity(id, &one); err != nil && !errors.Is(err, unix.ESRCH) {
			return "", err
		}
	}
	return fmt.Sprintf("%s (AVX2 %t, AVX-512 %t), pinned to core %d, CPU time, %s, ABACO_CPU=%s",
		processor(), cpu.X86.HasAVX2, cpu.X86.HasAVX512F, core, runtime.Version(), cmp.Or(os.Getenv("ABACO_CPU"), "(unset)")), nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // Without it, the architecture will do.
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		return string(match[1])
	}
	return runtime.GOARCH
}

// cpuTime returns the time that all this process's threads have run, garbage collection included.
func cpuTime() time.Duration {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &now) // Linux always has this clock.
	return time.Duration(now.Nano())
}
