package options

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// textbookCRR visits every node, and shares no code with the lattice.
func textbookCRR(o Option, exercise Exercise, steps int) float64 {
	dt := o.Time / float64(steps)
	move := o.Vol * math.Sqrt(dt)
	p := (math.Exp((o.Rate-o.Dividend)*dt) - math.Exp(-move)) / (math.Exp(move) - math.Exp(-move))
	payoffs, values, discount := make([]float64, 2*steps+1), make([]float64, steps+2), math.Exp(-o.Rate*dt)
	for level := range payoffs {
		payoffs[level] = o.Type.Payoff(o.Spot*math.Exp(move*float64(level-steps)), o.Strike)
	}
	for step := steps; step >= 0; step-- {
		for ups := 0; ups <= step; ups++ {
			values[ups] = discount * (p*values[ups+1] + (1-p)*values[ups])
			if step == steps || exercise == American {
				values[ups] = max(values[ups], payoffs[steps-step+2*ups])
			}
		}
	}
	return values[0]
}

func TestCRRMatchesTheTextbookTree(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	forDraws(1500, drawUsual, func(o Option) {
		o.Strike *= math.Exp(random.NormFloat64() / 2)
		o.Rate, o.Dividend = 0.05*float64(random.IntN(4)-1), 0.04*float64(random.IntN(4)-1)
		steps, exercise := 10+random.IntN(500), Exercise(random.IntN(2))
		got, err := o.TreePrice(t.Context(), exercise, steps, CoxRossRubinstein)
		if want := textbookCRR(o, exercise, steps); err != nil || !(math.Abs(got-want) <= 1e-10*want+1e-280) {
			t.Fatalf("%+v, exercise %d, %d steps: got %v, %v, want %v", o, exercise, steps, got, err, want)
		}
	})
}

func TestALongCRRTreeConverges(t *testing.T) {
	o := Option{Call, 100, 110, 2, 0.05, 0.3, 0.02}
	if got, err := o.TreePrice(t.Context(), European, 100_000, CoxRossRubinstein); err != nil || math.Abs(got-priceOf(t, o)) > 1e-4 {
		t.Errorf("got %v, %v, want nearly %v", got, err, priceOf(t, o))
	}
}

func TestCRRNamesTheStepsThatItNeeds(t *testing.T) {
	o := Option{Put, 100, 100, 1, 0.1, 0.01, 0}
	if _, err := o.TreePrice(t.Context(), American, 99, CoxRossRubinstein); err == nil || !strings.Contains(err.Error(), "at least 100 ") {
		t.Errorf("99 steps gave %v", err)
	}
	if p, err := o.CRRParams(100); err != nil || math.Abs(p.Probability-1) > 1e-14 {
		t.Errorf("100 steps gave %+v, %v", p, err)
	}
}

func TestCRRAtTheEdgesIsWithinItsBoundsOrAnError(t *testing.T) {
	forDraws(20_000, drawEdge, func(o Option) {
		value, err := o.TreePrice(t.Context(), American, 40, CoxRossRubinstein)
		most := o.Spot * max(1, math.Exp(-o.Dividend*o.Time))
		if o.Type == Put {
			most = o.Strike * max(1, math.Exp(-o.Rate*o.Time))
		}
		if err == nil && (!(value >= o.Type.Payoff(o.Spot, o.Strike)*(1-1e-12)) || value > most*(1+1e-12)+1e-300 || math.IsInf(value, 0)) {
			t.Fatalf("%+v: got %v", o, value)
		}
		if p, err := o.CRRParams(40); err == nil && !(p.Probability >= 0 && p.Probability <= 1 && p.Down <= p.Up) {
			t.Fatalf("%+v: got %+v", o, p)
		}
	})
}
