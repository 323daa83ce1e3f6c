package wire

import "os"

// waitForParent returns once the process that started this one has ended.
// Windows lets any process wait for another.
func waitForParent() {
	if parent, err := os.FindProcess(os.Getppid()); err == nil {
		_, _ = parent.Wait()
	}
}
