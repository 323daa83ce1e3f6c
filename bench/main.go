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

	"example.com/abaco/host"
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
	host.ServePack(benchPacks()...)
	flag.Usage = func() {
		fmt.Fprintf(os.Stderr, "Usage: go run ./bench [flags] [WORKLOAD…]\nWorkloads: %s\n", strings.Join(allNames(), ", "))
		flag.PrintDefaults()
	}
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.Contains(allNames(), name) {
			fmt.Fprintf(os.Stderr, "no workload %q; choose from %s\n", name, strings.Join(allNames(), ", "))
			os.Exit(2)
		}
	}
	if err := run(func(name string) bool { return flag.NArg() > 0 && !slices.Contains(flag.Args(), name) }); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func allNames() []string {
	var names []string
	for _, w := range workloads {
		names = append(names, w.name)
	}
	for _, c := range comparisons() {
		names = append(names, c.name)
	}
	return names
}

func run(skip func(name string) bool) error {
	place, err := pin()
	if err != nil {
		return fmt.Errorf("pinning to one core: %w", err)
	}
	fmt.Println(place)
	var faults []error
	for i, w := range slices.DeleteFunc(slices.Clone(workloads), func(w workload) bool { return skip(w.name) }) {
		if i == 0 {
			fmt.Print("\n", tableHeader)
		}
		results, err := w.measure()
		if err == nil {
			err = w.report(os.Stdout, results)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", w.name, err))
		}
	}
	if chosen := slices.DeleteFunc(comparisons(), func(c comparison) bool { return skip(c.name) }); len(chosen) > 0 {
		faults = append(faults, compare(os.Stdout, chosen))
	}
	return errors.Join(faults...)
}
