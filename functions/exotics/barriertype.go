package exotics

import "fmt"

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

func (t BarrierType) check() error {
	if t < DownAndOut || t > UpAndIn {
		return fmt.Errorf("barrier_type must be down-and-out, down-and-in, up-and-out or up-and-in, not %d", int(t))
	}
	return nil
}
