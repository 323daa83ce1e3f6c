package main

import (
	"math"

	"example.com/abaco/functions/options"
)

// impliedVol inverts the prices of options that are out of the money. Its columns are
// those of the book, with the price in the place of the volatility, then 1 for a call or −1 for a put.
var impliedVol = workload{
	name: "implied_vol", must: 10, goal: 25,
	inputs: func() columns {
		in := optionColumns(100_000)
		book, signs := bookOf(options.Call, in), make([]float64, in.rows())
		for i := range signs {
			o := book.Option(i)
			if o.Strike <= o.Spot*math.Exp((o.Rate-o.Dividend)*o.Time) {
				o.Type = options.Put
			}
			in[4][i], _ = o.Price() // The book's terms are all valid.
			signs[i] = float64(o.Type)
		}
		return append(in, signs)
	},
	prepare: func(in columns) func([]float64) error {
		book := bookOf(options.Call, in)
		for i, sign := range in[6] {
			book.Type[i] = options.Type(sign)
		}
		return func(out []float64) error { return book.ImpliedVols(out, in[4]) }
	},
	// QuantLib loses digits on the tiniest prices, where pyvolr and mpmath both agree with us.
	peers: []peer{quantLib(0, 1e-7), python("pyvolr", 0, 1e-12)},
}
