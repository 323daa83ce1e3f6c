package supervisor

import (
	"bytes"
	"os"
	"slices"
	"sync"

	"example.com/abaco/plugins/wire"
)

const (
	regionSize  = pieceBytes + pieceBytes/4
	regionCount = 256 // Only those in use take memory.
	mostInUse   = 16
)

// sharedMemory carries long columns to a process and back, which saves gRPC's several copies.
// It is only a short cut: whatever does not fit crosses inside its message.
type sharedMemory struct {
	file *os.File // Nil if the system has no such memory.

	mu     sync.Mutex
	memory []byte
	idle   []*wire.Region
	made   int
	inUse  int
	closed bool
}

// A loan is a region that one request has to itself.
type loan struct {
	from   *sharedMemory
	region *wire.Region
	bytes  []byte
}

// lend moves the long columns of a lone call into a region. It returns nil if it did not.
func (s *sharedMemory) lend(request *wire.CallRequest) *loan {
	calls := request.GetCalls()
	if len(calls) != 1 || !slices.ContainsFunc(calls[0].GetArgs(), (*wire.Table).WorthSharing) {
		return nil
	}
	l := s.take()
	if l == nil {
		return nil
	}
	request.Shared = l.region
	free := 0
	for _, arg := range calls[0].GetArgs() {
		free = arg.MoveTo(l.bytes, free)
	}
	return l
}

func (s *sharedMemory) take() *loan {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.idle) == 0 && s.made < regionCount {
		s.idle, s.made = append(s.idle, &wire.Region{Offset: uint64(s.made) * regionSize, Size: regionSize}), s.made+1
	}
	if s.closed || s.memory == nil || s.inUse == mostInUse || len(s.idle) == 0 {
		return nil
	}
	region := s.idle[len(s.idle)-1] // The warmest.
	s.idle, s.inUse = s.idle[:len(s.idle)-1], s.inUse+1
	return &loan{from: s, region: region, bytes: region.In(s.memory)}
}

// collect copies a result's numbers out of the region, where the pack could still change them.
func (l *loan) collect(result *wire.Result) {
	if result.GetValue().Resolve(l.bytes) {
		result.Value.Numbers = bytes.Clone(result.GetValue().GetNumbers())
	}
}

// end returns the region. Unless the pack has finished with it, it may yet write there, so it is never lent again.
func (l *loan) end(finished bool) {
	s := l.from
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.inUse--; finished {
		s.idle = append(s.idle, l.region)
	} else {
		discard(l.bytes)
	}
	s.unmapIfDone()
}

func (s *sharedMemory) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	s.unmapIfDone()
}

func (s *sharedMemory) unmapIfDone() {
	if s.closed && s.inUse == 0 && s.memory != nil {
		unmap(s.memory)
		s.file.Close()
		s.memory = nil
	}
}
