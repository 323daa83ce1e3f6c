package supervisor

import (
	"os"

	"golang.org/x/sys/unix"
)

func newSharedMemory() *sharedMemory {
	const size = regionCount * regionSize
	descriptor, err := unix.MemfdCreate("abaco", unix.MFD_CLOEXEC|unix.MFD_ALLOW_SEALING)
	if err != nil {
		return &sharedMemory{}
	}
	s := &sharedMemory{file: os.NewFile(uintptr(descriptor), "shared memory")}
	if err = s.file.Truncate(size); err == nil {
		// A pack that shrank the file would crash the host.
		_, err = unix.FcntlInt(s.file.Fd(), unix.F_ADD_SEALS, unix.F_SEAL_SHRINK|unix.F_SEAL_GROW|unix.F_SEAL_SEAL)
	}
	if err == nil {
		s.memory, err = unix.Mmap(descriptor, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED)
	}
	if err != nil {
		s.file.Close()
		return &sharedMemory{}
	}
	return s
}

func discard(region []byte) { _ = unix.Madvise(region, unix.MADV_REMOVE) }
func unmap(memory []byte)   { _ = unix.Munmap(memory) }
