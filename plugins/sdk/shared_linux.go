package sdk

import (
	"os"
	"strconv"
	"syscall"

	"example.com/abaco/plugins/wire"
)

// mapSharedFile returns the memory that the host shares with this process, or nil.
func mapSharedFile() []byte {
	descriptor, err := strconv.Atoi(os.Getenv(wire.SharedFileVariable))
	var stat syscall.Stat_t
	if err != nil || syscall.Fstat(descriptor, &stat) != nil {
		return nil
	}
	syscall.CloseOnExec(descriptor)
	memory, _ := syscall.Mmap(descriptor, 0, int(stat.Size), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_SHARED)
	return memory
}
