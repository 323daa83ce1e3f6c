//go:build !linux

package sdk

// mapSharedFile returns nil: here numbers cross inside their messages.
func mapSharedFile() []byte { return nil }
