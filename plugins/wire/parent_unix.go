//go:build !windows

package wire

import (
	"os"
	"time"
)

// waitForParent returns once the process that started this one has ended, and init has adopted it.
func waitForParent() {
	for parent := os.Getppid(); os.Getppid() == parent; {
		time.Sleep(250 * time.Millisecond)
	}
}
