package wire

// SharedFileVariable names the variable that gives a pack the descriptor of the file that it may map.
const SharedFileVariable = "ABACO_SHARED_FD"

// worthSharing is the size in bytes below which numbers cross as quickly inside the message.
const worthSharing = 4 << 10

// In returns the region's bytes within the shared file's, or nil if it lies outside them.
func (x *Region) In(file []byte) []byte {
	offset, size := x.GetOffset(), x.GetSize()
	if offset > uint64(len(file)) || size > uint64(len(file))-offset {
		return nil
	}
	return file[offset:][:size:size]
}

// WorthSharing reports whether the table is large enough to gain from [Table.MoveTo].
func (x *Table) WorthSharing() bool { return len(x.GetNumbers()) >= worthSharing }

// MoveTo moves the numbers out of the message and into the region at a byte offset,
// if they are many and fit. It returns the offset at which the region is still free.
func (x *Table) MoveTo(region []byte, at int) (free int) {
	if !x.WorthSharing() || len(x.GetNumbers()) > len(region)-at {
		return at
	}
	free = at + copy(region[at:], x.GetNumbers())
	x.Numbers, x.SharedAt = nil, new(uint64(at))
	return free
}

// Resolve undoes [Table.MoveTo] without a copy, and reports whether there was anything to undo.
// Numbers that lie outside the region stay missing, which [Table.Decode] refuses.
func (x *Table) Resolve(region []byte) bool {
	if x == nil || x.SharedAt == nil {
		return false
	}
	place := Region{Offset: x.GetSharedAt(), Size: uint64(x.GetRows()) * uint64(x.GetCols()) * numberSize}
	x.Numbers, x.SharedAt = place.In(region), nil
	return true
}
