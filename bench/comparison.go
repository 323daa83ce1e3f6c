package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"time"

	"example.com/abaco/host"
)

// A comparison sets two measurements of the whole system side by side.
type comparison struct {
	name, against string
	measure       func(*rig) (ours, other float64, err error)
	must, goal    float64 // For ours to be that many times smaller; or if atMost, no more than that many times the other.
	atMost        bool
	allowance     float64 // Set for bytes: what does not count toward the ratio.
}

func comparisons() []comparison {
	all := []comparison{{name: "plugin_black_scholes", against: "QuantLib C++", measure: blackScholesThroughPlugin, must: 1, goal: 3}}
	for _, t := range otherTrips {
		measure := func(r *rig) (float64, float64, error) { return t.measure(r.host) }
		all = append(all, comparison{name: "plugin_" + t.workload.name, against: "our library", measure: measure, must: 1.2, goal: 1.05, atMost: true})
	}
	return append(all, []comparison{
		{name: "batch", against: "one by one", measure: batchOfSingles, must: 20, goal: 100},
		{name: "cold_start", against: "import QuantLib", measure: coldStart, must: 1, goal: 5},
		{name: "two_cores_trees", against: "one core", must: 1.7, goal: 1.95, measure: twoCores("SUM(CRR_PUT_AMER(100, 70+SEQUENCE(120000)/2000, 1, 0.05, 0.3, 1000))")},
		{name: "two_cores_paths", against: "one core", must: 1.7, goal: 1.95, measure: twoCores(`MC_EXOTIC("asian", "call", 100, 100, 1, 0.05, 0.2, 252, , , 6000000)`)},
		{name: "two_workers", against: "one worker", must: 1.7, goal: 1.95, measure: twoWorkers},
		{name: "one_worker", against: "no NATS", must: 1.15, goal: 1.05, atMost: true, measure: oneWorker},
		{name: "memory_1m", against: "the numbers", measure: peakMemory(1_000_000), must: 3, goal: 1.5, atMost: true, allowance: 150e6},
		{name: "memory_10m", against: "the numbers", measure: peakMemory(10_000_000), must: 3, goal: 1.5, atMost: true, allowance: 150e6},
		{name: "ten_times_rows", against: "a million rows", measure: tenTimesTheRows, must: 12, goal: 10, atMost: true},
		{name: "ten_times_file", against: "a million rows", measure: tenTimesTheFile, must: 12, goal: 10, atMost: true},
		{name: "file_to_file", against: "pandas, QuantLib", measure: fileBesidePandas, must: 1, goal: 10},
		{name: "slowest_example", against: "50 ms", measure: slowestExample, must: 1, goal: 1, atMost: true},
	}...)
}

func compare(out io.Writer, chosen []comparison) error {
	dir, err := os.MkdirTemp("", "abaco-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	h, err := host.New(host.Options{Packs: benchPacks()})
	if err != nil {
		return err
	}
	defer h.Close()
	const row = "| %-24s | %9s | %-16s | %9s | %14s | %s\n"
	fmt.Fprintf(out, "\n"+row+"|---|--:|---|--:|--:|---\n", "Comparison", "abaco", "Against", "Which is", "abaco is", "Must, goal")
	var faults []error
	for _, c := range chosen {
		ours, other, err := c.measure(&rig{host: h, dir: dir})
		if err == nil {
			var ratio, verdict string
			ratio, verdict, err = c.judge(ours, other)
			fmt.Fprintf(out, row, c.name, c.show(ours), c.against, c.show(other), ratio, fmt.Sprintf("%g×, %g×: %s", c.must, c.goal, verdict))
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", c.name, err))
		}
	}
	return errors.Join(faults...)
}

func (c comparison) judge(ours, other float64) (ratio, verdict string, err error) {
	targets, score := workload{must: c.must, goal: c.goal}, other/max(ours-c.allowance, 0)
	if ratio = figure(score) + "× faster"; c.atMost {
		targets, ratio = workload{must: 1 / c.must, goal: 1 / c.goal}, figure(1/score)+"× that"
	}
	if !(score >= targets.must) {
		err = fmt.Errorf("%s misses the %g× that it must reach", ratio, c.must)
	}
	return ratio, targets.verdict(score), err
}

func (c comparison) show(x float64) string {
	if c.allowance > 0 {
		return figure(x/1e6) + " MB"
	}
	return duration(x)
}

// bestWallTimes returns each work's least time by the wall clock, which counts the pack's
// process too. They take turns, for at least three rounds that fill two seconds.
func bestWallTimes(works ...func() error) ([]float64, error) {
	best := make([]float64, len(works))
	for i := range best {
		best[i] = math.Inf(1)
	}
	for round, began := 0, time.Now(); round < 3 || time.Since(began) < 2*time.Second; round++ {
		for i, work := range works {
			runtime.GC()
			start := time.Now()
			if err := work(); err != nil {
				return best, err
			}
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	return best, nil
}
