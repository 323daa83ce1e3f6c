package main

import (
	"errors"
	"io"
	"math"
	"testing"
)

func TestTheReportFailsOnlyWhenItShould(t *testing.T) {
	w, ours := workload{name: "w", must: 5, goal: 10}, result{perItem: 1}
	for name, c := range map[string]struct {
		results []result
		fails   bool
	}{
		"must met":              {[]result{ours, {perItem: 6}}, false},
		"must missed":           {[]result{ours, {perItem: 4}}, true},
		"answers differ":        {[]result{ours, {perItem: 6}, {perItem: 1, difference: 2, tolerance: 1}}, true},
		"a NaN":                 {[]result{ours, {perItem: 6, difference: worstDifference([]float64{math.NaN(), 1}, []float64{1, 1})}}, true},
		"we miss the reference": {[]result{{perItem: 1, difference: 2, tolerance: 1}, {perItem: 6}}, true},
		"no first peer":         {[]result{ours, {err: errNotInstalled}}, true},
		"no second peer":        {[]result{ours, {perItem: 6}, {err: errNotInstalled}}, false},
		"a peer crashes":        {[]result{ours, {perItem: 6}, {err: errors.New("crashed")}}, true},
	} {
		if err := w.report(io.Discard, c.results); (err != nil) != c.fails {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestOurSideOfEveryWorkloadRuns(t *testing.T) {
	for _, w := range workloads {
		in := w.inputs()
		for i := range in {
			in[i] = in[i][:min(len(in[i]), 10)]
		}
		out := make([]float64, in.rows())
		if err := w.prepare(in)(out); err != nil || !(out[0] > 0) {
			t.Errorf("%s gave %v, %v", w.name, out, err)
		}
	}
}
