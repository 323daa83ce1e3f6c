// Bench times abaco beside its peers, on one core and the same inputs, and checks that they agree.
//
//	go run ./bench [-python PATH] [WORKLOAD…]
//
// It exits with 1 if an answer differs, a peer that sets a target is missing, or a "must" is not met.
// See docs/performance.md for the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
)

// workloads are run in this order.
var workloads = []workload{
	blackScholes,
	impliedVol,
	crrAmerican,
	monteCarloStep,
	bondYield,
	swapCurve,
	americanAccurate,
}

var pythonPath = flag.String("python", "python3", "the `interpreter` that has bench/peers/requirements.txt")

func main() {
	flag.Usage = func() {
		fmt.Fprintf(os.Stderr, "Usage: go run ./bench [flags] [WORKLOAD…]\nWorkloads: %s\n", strings.Join(workloadNames(), ", "))
		flag.PrintDefaults()
	}
	flag.Parse()
	chosen, err := choose(flag.Args())
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	if err := run(chosen); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func workloadNames() []string {
	var names []string
	for _, w := range workloads {
		names = append(names, w.name)
	}
	return names
}

func choose(names []string) ([]workload, error) {
	if len(names) == 0 {
		return workloads, nil
	}
	var chosen []workload
	for _, name := range names {
		i := slices.Index(workloadNames(), name)
		if i < 0 {
			return nil, fmt.Errorf("no workload %q; choose from %s", name, strings.Join(workloadNames(), ", "))
		}
		chosen = append(chosen, workloads[i])
	}
	return chosen, nil
}

func run(chosen []workload) error {
	place, err := pin()
	if err != nil {
		return fmt.Errorf("pinning to one core: %w", err)
	}
	fmt.Printf("%s\n\n%s", place, tableHeader)
	var faults []error
	for _, w := range chosen {
		results, err := w.measure()
		if err == nil {
			err = w.report(os.Stdout, results)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", w.name, err))
		}
	}
	return errors.Join(faults...)
}
