package main

import (
	"time"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/functions/dates"
)

// bondYield solves for the yields of semiannual bonds of 1 to 30 years, from their terms as a cell gives them.
var bondYield = workload{
	name: "bond_yield", must: 300, goal: 1000,
	inputs: bondColumns,
	prepare: func(in columns) func([]float64) error {
		settlement, maturity, coupon, price := in[0], in[1], in[2], in[3]
		return func(out []float64) (err error) {
			for i := range out {
				bond := bonds.Bond{Maturity: dates.Date(maturity[i]), Coupon: coupon[i], Frequency: 2}
				if out[i], err = bond.Yield(dates.Date(settlement[i]), price[i]); err != nil {
					return err
				}
			}
			return nil
		}
	},
	peers: []peer{quantLib(0, 1e-10), python("scipy", 0, 1e-10)},
}

func bondColumns() columns {
	today := dates.New(2025, time.January, 15)
	in := make(columns, 4)
	for i := range 300 {
		maturity := today + dates.Date(400+35*i)
		// The peers' schedules do not keep to month ends.
		if _, _, day := maturity.Split(); day > 27 {
			maturity -= 4
		}
		for col, x := range []float64{float64(today), float64(maturity), 0.04, float64(90 + i%20)} {
			in[col] = append(in[col], x)
		}
	}
	return in
}
