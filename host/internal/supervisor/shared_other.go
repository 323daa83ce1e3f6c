//go:build !linux

package supervisor

func newSharedMemory() *sharedMemory { return &sharedMemory{} }

func discard([]byte) {}
func unmap([]byte)   {}
