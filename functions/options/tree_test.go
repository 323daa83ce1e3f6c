package options_test

import (
	"math"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
)

// converged returns the value that trees and grids should approach.
func converged(o options.Option, exercise options.Exercise) (float64, error) {
	if exercise == options.American {
		return o.AmericanPrice()
	}
	return o.Price()
}

var bothExercises = []options.Exercise{options.European, options.American}

func TestTreesMatchQuantLib(t *testing.T) {
	o := terms(options.Put, 105, 1, 0.05, 0.3, 0.02)
	// Version 1.44, American, with 51 steps.
	for method, want := range map[options.TreeMethod]float64{
		options.LeisenReimer: 13.226790284314196, options.JarrowRudd: 13.268925329569697, options.Tian: 13.261120932558004,
	} {
		if got := valued(t, o)(o.TreePrice(t.Context(), options.American, 51, method)); math.Abs(got-want) > 1e-10 {
			t.Errorf("method %d: got %v, want %v", method, got, want)
		}
	}
}

func TestEveryTreeConverges(t *testing.T) {
	for i, o := range americanBook(20) {
		if i%2 == 0 {
			o.Type, o.Rate, o.Dividend = options.Call, o.Dividend-0.01, o.Rate
		}
		must := valued(t, o)
		for _, exercise := range bothExercises {
			for method := options.LeisenReimer; method <= options.Trinomial; method++ {
				got, want := must(o.TreePrice(t.Context(), exercise, 1000, method)), must(converged(o, exercise))
				if math.Abs(got-want) > 0.015 {
					t.Errorf("%+v, exercise %d, method %d: got %v, want %v", o, exercise, method, got, want)
				}
			}
		}
	}
}

func TestLeisenReimerHoldsOverTheWholeDomain(t *testing.T) {
	for _, o := range wideOptions(300, 30, 3) {
		must := valued(t, o)
		got, want := must(o.TreePrice(t.Context(), options.European, 500, options.LeisenReimer)), must(o.Price())
		if math.Abs(got-want) > 1e-6*max(o.Strike, want) {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}

func TestATreeSaysHowManyStepsItNeeds(t *testing.T) {
	o := terms(options.Put, 100, 1, 0.1, 0.01, 0)
	if _, err := o.TreePrice(t.Context(), options.American, 49, options.Trinomial); err == nil || !strings.Contains(err.Error(), "at least 50") {
		t.Errorf("got %v", err)
	}
	valued(t, o)(o.TreePrice(t.Context(), options.American, 50, options.Trinomial))
}
