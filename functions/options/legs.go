package options

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/internal/fault"
)

// An Instrument is what a leg of a strategy holds.
type Instrument string

// The instruments. Options are European.
const (
	CallLeg    Instrument = "call"
	PutLeg     Instrument = "put"
	StockLeg   Instrument = "stock"
	ForwardLeg Instrument = "forward" // The duty to buy at the strike.
)

// A Leg is a holding of one instrument.
type Leg struct {
	Quantity   float64 // Negative if sold.
	Instrument Instrument
	Strike     float64  // Not read for stock.
	Time       *float64 // To expiry. If nil, the market's time serves. Not read for stock.
	Premium    *float64 // Paid for one unit. If nil, the model's price serves.
}

// A Strategy is a portfolio on one asset.
type Strategy []Leg

// A legPattern is a leg whose strike and expiry are indexes into ascending lists.
type legPattern struct {
	quantity     float64
	instrument   Instrument
	strike, time int
}

var strategyPatterns = map[string][]legPattern{
	"covered call":     {{1, StockLeg, 0, 0}, {-1, CallLeg, 0, 0}},
	"protective put":   {{1, StockLeg, 0, 0}, {1, PutLeg, 0, 0}},
	"collar":           {{1, StockLeg, 0, 0}, {1, PutLeg, 0, 0}, {-1, CallLeg, 1, 0}},
	"bull call spread": {{1, CallLeg, 0, 0}, {-1, CallLeg, 1, 0}},
	"bear call spread": {{-1, CallLeg, 0, 0}, {1, CallLeg, 1, 0}},
	"bull put spread":  {{1, PutLeg, 0, 0}, {-1, PutLeg, 1, 0}},
	"bear put spread":  {{-1, PutLeg, 0, 0}, {1, PutLeg, 1, 0}},
	"butterfly":        {{1, CallLeg, 0, 0}, {-2, CallLeg, 1, 0}, {1, CallLeg, 2, 0}},
	"put butterfly":    {{1, PutLeg, 0, 0}, {-2, PutLeg, 1, 0}, {1, PutLeg, 2, 0}},
	"condor":           {{1, CallLeg, 0, 0}, {-1, CallLeg, 1, 0}, {-1, CallLeg, 2, 0}, {1, CallLeg, 3, 0}},
	"iron condor":      {{1, PutLeg, 0, 0}, {-1, PutLeg, 1, 0}, {-1, CallLeg, 2, 0}, {1, CallLeg, 3, 0}},
	"straddle":         {{1, CallLeg, 0, 0}, {1, PutLeg, 0, 0}},
	"strangle":         {{1, PutLeg, 0, 0}, {1, CallLeg, 1, 0}},
	"strip":            {{1, CallLeg, 0, 0}, {2, PutLeg, 0, 0}},
	"strap":            {{2, CallLeg, 0, 0}, {1, PutLeg, 0, 0}},
	"calendar call":    {{-1, CallLeg, 0, 0}, {1, CallLeg, 0, 1}},
	"calendar put":     {{-1, PutLeg, 0, 0}, {1, PutLeg, 0, 1}},
}

// StrategyNames returns the names that [NewStrategy] knows, in alphabetical order.
func StrategyNames() []string { return slices.Sorted(maps.Keys(strategyPatterns)) }

// NewStrategy returns the legs of a named strategy. The strikes may come in any order.
// A calendar spread needs two times; the others take one or none.
func NewStrategy(name string, strikes, times []float64) (Strategy, error) {
	patterns, ok := strategyPatterns[name]
	if !ok {
		return nil, fault.Malformed("name must be one of %s, not %q", strings.Join(StrategyNames(), ", "), name)
	}
	last := patterns[len(patterns)-1]
	if err := cmp.Or(checkEach("strikes", strikes, 0, atLeastZero), checkEach("times", times, 0, atLeastZero)); err != nil {
		return nil, err
	}
	strikes, times = ascending(strikes, last.strike+1), ascending(times, last.time+1)
	if len(strikes) != last.strike+1 {
		return nil, fault.Malformed("the number of strikes for %q must be %d, not %d", name, last.strike+1, len(strikes))
	}
	if len(times) != last.time+1 && (last.time > 0 || len(times) > 0) {
		return nil, fault.Malformed("the number of times for %q must be %d, not %d", name, last.time+1, len(times))
	}
	legs := make(Strategy, len(patterns))
	for i, p := range patterns {
		legs[i] = Leg{Quantity: p.quantity, Instrument: p.instrument}
		if p.instrument == StockLeg {
			continue
		}
		legs[i].Strike = strikes[p.strike]
		if len(times) > 0 {
			legs[i].Time = new(times[p.time])
		}
	}
	return legs, nil
}

// ascending returns the list in order. One that has more than count items may repeat some, once for each leg.
func ascending(list []float64, count int) []float64 {
	sorted := slices.Sorted(slices.Values(list))
	if distinct := slices.Compact(slices.Clone(sorted)); len(distinct) == count {
		return distinct
	}
	return sorted
}

// maxLegs bounds the work of a summary, which grows with the square of the legs.
const maxLegs = 1000

func (s Strategy) validate() error {
	if len(s) == 0 || len(s) > maxLegs {
		return fmt.Errorf("legs must have from 1 to %d rows, not %d", maxLegs, len(s))
	}
	for i, leg := range s {
		if err := leg.validate(); err != nil {
			return fmt.Errorf("in row %d of legs, %w", i+1, err)
		}
	}
	return nil
}

func (l Leg) validate() error {
	if !slices.Contains([]Instrument{CallLeg, PutLeg, StockLeg, ForwardLeg}, l.Instrument) {
		return fault.Malformed("instrument must be call, put, stock or forward, not %q", l.Instrument)
	}
	var premium float64
	if l.Premium != nil {
		premium = *l.Premium
	}
	if premium < 0 && l.Instrument != ForwardLeg {
		return fmt.Errorf("premium must be at least 0, not %v; a negative quantity marks a sale", premium)
	}
	return cmp.Or(check.Finite("quantity", l.Quantity), check.AtLeast("strike", l.Strike, 0), check.AtLeast("time", l.expiry(0), 0), check.Finite("premium", premium))
}

// expiry returns the leg's time, or the given one if it has none.
func (l Leg) expiry(time float64) float64 {
	if l.Time == nil {
		return time
	}
	return *l.Time
}
