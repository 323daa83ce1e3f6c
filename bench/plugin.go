package main

import (
	"context"
	"fmt"
	"slices"

	"example.com/abaco/host"
	"example.com/abaco/plugins/bonds"
	"example.com/abaco/plugins/exotics"
	"example.com/abaco/plugins/options"
	"example.com/abaco/plugins/rates"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/swaps"
	"example.com/abaco/plugins/value"
)

func benchPacks() []sdk.Pack {
	return []sdk.Pack{rates.Pack(), bonds.Pack(), options.Pack(), exotics.Pack(), swaps.Pack()}
}

// A trip is a workload as calls through the host, to a pack's process and back.
type trip struct {
	workload workload
	repeat   int // The library's inputs are repeated to make a column of a useful length.
	calls    func(in columns) []host.Call
	// answer returns a row's answer. Without it, the answers are the cells of the one result.
	answer func(h *host.Host, results []value.Result, row int) float64
}

var (
	blackScholesTrip = trip{workload: blackScholes, repeat: 1, calls: func(in columns) []host.Call { return call("BS_CALL", in.tables()...) }}

	otherTrips = []trip{
		{workload: impliedVol, repeat: 10, calls: func(in columns) []host.Call {
			c, types := in.tables(), value.New(in.rows(), 1)
			for i, sign := range in[6] {
				types.Set(i, value.Text(map[float64]string{1: "call", -1: "put"}[sign]))
			}
			return call("BS_IMPLIED_VOL", types, c[4], c[0], c[1], c[2], c[3], c[5])
		}},
		{workload: crrAmerican, repeat: 50, calls: func(in columns) []host.Call {
			return call("CRR_PUT_AMER", slices.Insert(in.tables(), 5, number(1000))...)
		}},
		{workload: americanAccurate, repeat: 50, calls: func(in columns) []host.Call {
			return call("AMERICAN_PRICE", slices.Insert(in.tables(), 0, word("put"))...)
		}},
		{workload: monteCarloStep, repeat: 20, answer: firstColumn, calls: func(in columns) []host.Call {
			c := in.tables()
			return call("MC_EXOTIC", word("asian"), word("call"), c[0], c[1], c[2], c[3], c[4], number(asianFixings), c[5], value.Table{}, c[6])
		}},
		{workload: bondYield, repeat: 1000, calls: func(in columns) []host.Call { return call("BOND_YIELD", in.tables()...) }},
		{workload: swapCurve, repeat: 10, calls: curveCalls, answer: func(h *host.Host, results []value.Result, row int) float64 {
			return h.Call(context.Background(), "CURVE_DISCOUNT", results[row].Value, number(10)).Value.Cell(0).Number
		}},
	}
)

// curveCalls is a batch, since a curve is a whole table and so cannot be a column's cell.
func curveCalls(in columns) (calls []host.Call) {
	const quotes = 30
	var tenors value.Table
	for years := range quotes {
		tenors.Append(value.Text(fmt.Sprint(years+1, "Y")))
	}
	date, _ := value.ParseDate("2025-01-15")
	for _, rate := range in[0] {
		quoted := value.FromNumbers(quotes, 1, slices.Repeat([]float64{rate}, quotes))
		calls = append(calls, call("SWAP_CURVE", value.Scalar(date), word("EUR-ESTR"), tenors, quoted)...)
	}
	return calls
}

func firstColumn(_ *host.Host, results []value.Result, row int) float64 {
	return results[0].Value.At(1+row, 0).Number
}

// measure returns the seconds that the trip and the library take over the same inputs, once their answers are equal.
func (t trip) measure(h *host.Host) (through, library float64, err error) {
	in := t.workload.inputs()
	for i := range in {
		in[i] = slices.Repeat(in[i], t.repeat)
	}
	var results []value.Result
	work, want, calls := t.workload.prepare(in), make([]float64, in.rows()), t.calls(in)
	times, err := bestWallTimes(
		func() error { results = h.Batch(context.Background(), calls); return results[0].Value.Err() },
		func() error { return work(want) })
	if err != nil {
		return 0, 0, err
	}
	got, _ := results[0].Value.Numbers()
	if t.answer != nil {
		got = make([]float64, len(want))
		for row := range got {
			got[row] = t.answer(h, results, row)
		}
	}
	if worst := worstDifference(got, want); len(got) != len(want) || !(worst <= 1e-15) {
		return 0, 0, fmt.Errorf("the pack's %d answers are %.2g from the library's %d", len(got), worst, len(want))
	}
	return times[0], times[1], nil
}

func blackScholesThroughPlugin(r *rig) (ours, theirs float64, err error) {
	if ours, _, err = blackScholesTrip.measure(r.host); err == nil {
		theirs, _, err = blackScholes.peers[0].run(blackScholes.name, blackScholes.inputs())
	}
	return ours, theirs, err
}

func batchOfSingles(r *rig) (together, oneByOne float64, err error) {
	in, calls := optionColumns(10_000), []host.Call{}
	for row := range in.rows() {
		var args []value.Table
		for _, column := range in {
			args = append(args, number(column[row]))
		}
		calls = append(calls, call("BS_CALL", args...)...)
	}
	var batched []value.Result
	times, err := bestWallTimes(
		func() error { batched = r.host.Batch(context.Background(), calls); return batched[0].Value.Err() },
		func() error {
			for i, c := range calls {
				if got := r.host.Call(context.Background(), c.Function, c.Args...).Value.Cell(0); got != batched[i].Value.Cell(0) {
					return fmt.Errorf("call %d gave %v alone and %v in the batch", i, got, batched[i].Value.Cell(0))
				}
			}
			return nil
		})
	return times[0], times[1], err
}

func tenTimesTheRows(r *rig) (ten, one float64, err error) {
	price := func(rows int) func() error {
		args := optionColumns(rows).tables()
		return func() error { return r.host.Call(context.Background(), "BS_CALL", args...).Value.Err() }
	}
	times, err := bestWallTimes(price(10_000_000), price(1_000_000))
	return times[0], times[1], err
}

func call(function string, args ...value.Table) []host.Call {
	return []host.Call{{Function: function, Args: args}}
}

func number(x float64) value.Table { return value.Scalar(value.Number(x)) }
func word(s string) value.Table    { return value.Scalar(value.Text(s)) }

func (c columns) tables() []value.Table {
	tables := make([]value.Table, len(c))
	for i, column := range c {
		tables[i] = value.FromNumbers(len(column), 1, column)
	}
	return tables
}
