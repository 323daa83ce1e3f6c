package options_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/abaco/functions/options"
)

func randomBinomials(count int) []options.Binomial {
	rng := rand.New(rand.NewPCG(6, 6))
	book := make([]options.Binomial, count)
	for i := range book {
		rate := 0.15*rng.Float64() - 0.05
		book[i] = options.Binomial{
			Type: options.Type(2*rng.IntN(2) - 1), Exercise: options.Exercise(rng.IntN(2)), Spot: 100, Strike: 60 + 80*rng.Float64(),
			Up: (1 + rate) * (1.01 + rng.Float64()/2), Down: (1 + rate) * (0.99 - rng.Float64()/2), PeriodRate: rate,
		}
	}
	return book
}

func TestTheHedgeFinancesItself(t *testing.T) {
	for _, b := range randomBinomials(200) {
		nodes, err := b.HedgePath(t.Context(), "UDDudUUDDD")
		if err != nil {
			t.Fatal(b, err)
		}
		wealth := valued(t, b)(b.Price(t.Context(), 10))
		for i, n := range nodes[:10] {
			cash := wealth - n.Consumption - n.Delta*n.Spot
			if math.Abs(cash-n.Cash) > 1e-9 || n.Consumption < 0 {
				t.Fatalf("%+v: the cash at %+v should be %v", b, n, cash)
			}
			wealth = n.Delta*nodes[i+1].Spot + cash*(1+b.PeriodRate)
		}
		if want := b.Type.Payoff(100*math.Pow(b.Up, 4)*math.Pow(b.Down, 6), b.Strike); math.Abs(wealth-want) > 1e-9 {
			t.Errorf("%+v: the hedge ends with %v, not %v", b, wealth, want)
		}
	}
}

func TestStoppingWhereTheTreeSaysGivesItsPrice(t *testing.T) {
	const steps = 6
	for _, b := range randomBinomials(100) {
		nodes, err := b.Nodes(t.Context(), steps)
		if err != nil {
			t.Fatal(b, err)
		}
		var stops []string
		for paths := []string{""}; len(paths[0]) <= steps; paths = append(paths[1:], paths[0]+"U", paths[0]+"D") {
			if step := len(paths[0]); nodes[step*(step+1)/2+strings.Count(paths[0], "U")].Exercise {
				stops = append(stops, paths[0], paths[0])
			}
		}
		must := valued(t, b)
		if got, want := must(b.StoppingValue(t.Context(), steps, stops)), must(b.Price(t.Context(), steps)); math.Abs(got-want) > 1e-10 {
			t.Errorf("%+v: got %v, want %v", b, got, want)
		}
	}
}

func TestBinomialInputIsChecked(t *testing.T) {
	b, lending := randomBinomials(1)[0], randomBinomials(1)[0]
	lending.PeriodRate = lending.Up
	failure := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"arbitrage":       failure(lending.Price(t.Context(), 3)),
		"letters U and D": failure(b.HedgePath(t.Context(), "UXD")),
		"no longer":       failure(b.StoppingValue(t.Context(), 2, []string{"UDD"})),
		"BINOMIAL_PRICE":  failure(b.Nodes(t.Context(), 50_000)),
		"steps must":      failure(b.Price(t.Context(), -1)),
		"probability":     failure(options.BinomialExpectation([]float64{1, 2}, 1.5, 0)),
		"values must":     failure(options.BinomialExpectation(nil, 0.5, 0)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Over 2000 steps the strike is discounted to nothing, so a call is worth the share, though its value lies in nodes that overflow.
func TestACallOnALongTreeIsWorthTheShare(t *testing.T) {
	for _, exercise := range []options.Exercise{options.European, options.American} {
		b := options.Binomial{Type: options.Call, Exercise: exercise, Spot: 100, Strike: 100, Up: 2, Down: 0.5, PeriodRate: 0.25}
		nodes, err := b.HedgePath(t.Context(), strings.Repeat("UD", 1000))
		if err != nil || math.Abs(nodes[0].Value-100) > 1e-9 || math.Abs(nodes[0].Delta-1) > 1e-9 {
			t.Fatalf("%+v: got %+v, %v", b, nodes[:min(len(nodes), 1)], err)
		}
		// A fall stops it for nothing, and a rise leaves a share of 200.
		if got := valued(t, b)(b.StoppingValue(t.Context(), 2000, []string{"D"})); math.Abs(got-0.5*200/1.25) > 1e-9 {
			t.Errorf("%+v: stopped after a fall, got %v", b, got)
		}
	}
}
