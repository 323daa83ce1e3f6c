package options_test

import (
	"math"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
)

func TestPDEKeepsItsPromiseAtTheDefaults(t *testing.T) {
	long := []options.Option{
		terms(options.Put, 101, 145, 0.046, 0.27, 0.27),
		terms(options.Put, 88, 80, 0.3, 2, 0.01),
		terms(options.Put, 110, 85, 0.088, 0.44, 0.24),
		terms(options.Put, 141, 69, 0.186, 0.97, 0.08),
		terms(options.Call, 393, 95, 0, 0.69, 0.15),
		terms(options.Put, 751, 11, 0, 0.9, 0),
		terms(options.Put, 60, 85, -0.019, 0.45, -0.019),
		terms(options.Put, 178, 2.5, 1e-7, 2.4, 0.025),
	}
	for exercise, tolerance := range map[options.Exercise]float64{options.European: 2e-5, options.American: 4e-5} {
		for _, o := range append(wideOptions(30, 50, 3), long...) {
			must := valued(t, o)
			got := must(o.PDEPrice(t.Context(), exercise, options.Grid{TimeSteps: 400, SpaceSteps: 800}))
			if want := must(converged(o, exercise)); math.Abs(got-want) > tolerance*o.Spot {
				t.Errorf("%+v, exercise %d: got %v, want %v", o, exercise, got, want)
			}
		}
	}
}

func TestFirstOrderSchemesConverge(t *testing.T) {
	for _, o := range americanBook(5) {
		must := valued(t, o)
		for _, exercise := range bothExercises {
			for _, scheme := range []options.Scheme{options.Implicit, options.Explicit} {
				got := must(o.PDEPrice(t.Context(), exercise, options.Grid{Scheme: scheme, TimeSteps: 2000, SpaceSteps: 200}))
				if want := must(converged(o, exercise)); math.Abs(got-want) > 0.01 {
					t.Errorf("%+v, exercise %d, scheme %d: got %v, want %v", o, exercise, scheme, got, want)
				}
			}
		}
	}
}

func TestAnUnstableSchemeIsRefused(t *testing.T) {
	o, grid := terms(options.Put, 100, 1, 0.05, 0.2, 0), options.Grid{Scheme: options.Explicit, TimeSteps: 400, SpaceSteps: 800}
	if _, err := o.PDEPrice(t.Context(), options.European, grid); err == nil || !strings.Contains(err.Error(), "time_steps is at least 59") {
		t.Errorf("got %v", err)
	}
}
