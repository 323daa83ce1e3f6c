// Package pricing holds the models of packages options and exotics as programs for a device.
//
// A device flushes tiny numbers to zero and has no careful functions for the tails. So it takes the
// ordinary cases, and limits, extremes and errors are left to those packages.
package pricing

import (
	"math"

	"example.com/abaco/functions/options"
)

// The bounds of an ordinary case.
const (
	leastAmount, mostAmount = 1e-30, 1e30 // Of the spot and the strike.
	mostGrowth              = 30          // Of |rate × time| and |dividend × time|.
	leastMove               = 1e-6        // Of the log spot's standard deviation over one step.
	leastPrice              = 1e-200      // Far above anything that was flushed to zero.
)

// ordinary reports whether an option that is followed in so many steps is within the bounds.
func ordinary(o options.Option, steps int) bool {
	return min(o.Spot, o.Strike) > leastAmount && max(o.Spot, o.Strike) < mostAmount &&
		max(math.Abs(o.Rate), math.Abs(o.Dividend))*o.Time < mostGrowth && moveOf(o, steps) > leastMove
}

func moveOf(o options.Option, steps int) float64 { return o.Vol * math.Sqrt(o.Time/float64(steps)) }

// padded returns the first of the ascending sizes that holds n, or else the last.
func padded(n int, sizes []int) int {
	for _, size := range sizes {
		if size >= n {
			return size
		}
	}
	return sizes[len(sizes)-1]
}

// orNaN returns a price, or NaN for one that failed.
func orNaN(price float64, err error) float64 {
	if err != nil {
		return math.NaN()
	}
	return price
}
