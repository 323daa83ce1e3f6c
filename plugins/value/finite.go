package value

import "math"

// Finite turns each NaN and infinity among the numbers of t into #NUM!, in place, and returns t.
func (t Table) Finite() Table {
	for i, x := range t.numbers {
		if !(math.Abs(x) <= math.MaxFloat64) {
			t.Set(i, Number(x))
		}
	}
	return t
}
