package exotics

// A BarrierType says on which side of the spot a barrier lies, and what touching it does.
type BarrierType int

// The types of barrier.
const (
	DownAndOut BarrierType = iota
	DownAndIn
	UpAndOut
	UpAndIn
)

// Up reports whether the barrier is touched from below.
func (t BarrierType) Up() bool { return t == UpAndOut || t == UpAndIn }

// In reports whether a touch brings the option to life.
func (t BarrierType) In() bool { return t == DownAndIn || t == UpAndIn }

// Touched reports whether spot is at the barrier or beyond it.
func (t BarrierType) Touched(spot, barrier float64) bool {
	if t.Up() {
		return spot >= barrier
	}
	return spot <= barrier
}
