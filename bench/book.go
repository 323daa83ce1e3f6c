package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/abaco/functions/options"
)

// optionColumns returns the book of options: spot, strike, time, rate, vol and dividend.
func optionColumns(rows int) columns {
	ranges := [][2]float64{{100, 100}, {70, 130}, {0.1, 3}, {0.01, 0.08}, {0.1, 0.6}, {0, 0.04}}
	random, in := rand.New(rand.NewPCG(1, 1)), make(columns, len(ranges))
	for range rows {
		for i, r := range ranges {
			in[i] = append(in[i], r[0]+(r[1]-r[0])*random.Float64())
		}
	}
	return in
}

// datedOptionColumns is optionColumns with times in whole days, as QuantLib's instruments need.
func datedOptionColumns(rows int) columns {
	in := optionColumns(rows)
	for i, time := range in[2] {
		in[2][i] = math.Floor(time*365) / 365
	}
	return in
}

// bookOf returns the options in such columns, all of one type.
func bookOf(t options.Type, in columns) options.Book {
	types := slices.Repeat([]options.Type{t}, in.rows())
	return options.Book{Type: types, Spot: in[0], Strike: in[1], Time: in[2], Rate: in[3], Vol: in[4], Dividend: in[5]}
}
