package main

import (
	"errors"
	"fmt"
	"io"
)

const tableHeader = `| Workload          | Who              |  Per item | Worst diff | abaco is | Must, goal
|-------------------|------------------|----------:|-----------:|---------:|---
`

// report writes a workload's rows of the table, and returns what fell short.
func (w workload) report(out io.Writer, results []result) error {
	var faults []error
	for i, r := range results {
		row := func(perItem, difference, ratio, note string) {
			fmt.Fprintf(out, "| %-17s | %-16s | %9s | %10s | %8s | %s\n", w.name, r.name, perItem, difference, ratio, note)
		}
		setsTarget, ratio, note := i == 1, r.perItem/results[0].perItem, ""
		switch {
		case r.err != nil:
			row("", "", "", "not run: "+r.err.Error())
			if setsTarget || !errors.Is(r.err, errNotInstalled) {
				faults = append(faults, fmt.Errorf("%s: %w", r.name, r.err))
			}
			continue
		case !(r.difference <= r.tolerance):
			note = "ANSWERS DIFFER"
			faults = append(faults, fmt.Errorf("%s is off by %.2g, where %.2g is allowed", r.name, r.difference, r.tolerance))
		case setsTarget:
			note = fmt.Sprintf("%g×, %g×: %s", w.must, w.goal, w.verdict(ratio))
			if ratio < w.must {
				faults = append(faults, fmt.Errorf("%.3g× is short of the %g× that it must reach", ratio, w.must))
			}
		}
		row(duration(r.perItem), fmt.Sprintf("%.2g", r.difference), figure(ratio)+"×", note)
	}
	return errors.Join(faults...)
}

func (w workload) verdict(ratio float64) string {
	switch {
	case ratio >= w.goal:
		return "goal met"
	case ratio >= w.must:
		return "must met"
	}
	return "MISSED"
}

func duration(seconds float64) string {
	switch {
	case seconds < 1e-6:
		return figure(seconds*1e9) + " ns"
	case seconds < 1e-3:
		return figure(seconds*1e6) + " µs"
	}
	return figure(seconds*1e3) + " ms"
}

// figure writes x to about three digits, without an exponent.
func figure(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}
