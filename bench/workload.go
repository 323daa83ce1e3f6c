package main

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"time"
)

// A workload is one job, with one answer for each row of its input columns.
type workload struct {
	name        string
	must, goal  float64 // How many times faster than the first peer.
	itemsPerRow float64 // Times are shown per item; a row is one item unless this is set.
	inputs      func() columns
	// prepare does what is not timed, and returns the work, which fills out.
	prepare func(in columns) func(out []float64) error
	peers   []peer
	// reference, if set, gives the answers that everyone is held to; otherwise they are held to ours.
	reference *peer
}

// columns are a workload's inputs, all of one length.
type columns [][]float64

func (c columns) rows() int { return len(c[0]) }

// A result is what one contender did.
type result struct {
	name       string
	perItem    float64 // Seconds.
	difference float64 // The worst, from the answers that it is held to.
	tolerance  float64
	err        error // Why a peer did not run.
}

// measure returns our result, then each peer's.
func (w workload) measure() ([]result, error) {
	in, items := w.inputs(), cmp.Or(w.itemsPerRow, 1)
	work, ours := w.prepare(in), make([]float64, in.rows())
	seconds, err := bestTime(func() error { return work(ours) })
	if err != nil {
		return nil, err
	}
	results := []result{{name: "abaco", perItem: seconds / float64(len(ours)) / items}}
	truth := ours
	if w.reference != nil {
		if _, truth, err = w.reference.run(w.name, in); err != nil {
			return nil, fmt.Errorf("the reference: %w", err)
		}
		results[0].tolerance = w.reference.tolerance
	}
	results[0].difference = worstDifference(ours, truth)
	for _, p := range w.peers {
		seconds, answers, err := p.run(w.name, in)
		results = append(results, result{
			name: p.name, perItem: seconds / float64(len(answers)) / items,
			difference: worstDifference(answers, truth), tolerance: p.tolerance, err: err,
		})
	}
	return results, nil
}

// bestTime returns the least CPU time of at least three runs that fill half a second, as each peer does.
func bestTime(work func() error) (float64, error) {
	runtime.GC()
	best, total := time.Duration(math.MaxInt64), time.Duration(0)
	for run := 0; run < 3 || total < time.Second/2; run++ {
		start := cpuTime()
		if err := work(); err != nil {
			return 0, err
		}
		spent := cpuTime() - start
		best, total = min(best, spent), total+spent
	}
	return best.Seconds(), nil
}

// worstDifference compares the rows that both have. It is NaN if any of them is.
func worstDifference(a, b []float64) (worst float64) {
	for i := range min(len(a), len(b)) {
		worst = max(worst, math.Abs(a[i]-b[i]))
	}
	return worst
}
