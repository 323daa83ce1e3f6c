// Package devicetest gives tests a real device.
package devicetest

import (
	"os"
	"sync"
	"testing"

	"example.com/abaco/plugins/xla/internal/device"
)

var open = sync.OnceValues(device.Open)

// Need returns the device. With no plugin it skips the test, or fails it when CI=true.
func Need(t testing.TB) *device.Device {
	t.Helper()
	d, err := open()
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skip(err)
	}
	return d
}
