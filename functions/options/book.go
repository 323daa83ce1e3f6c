package options

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/vector"
)

// A Book is many European options, in columns of one length. Its methods use the processor's vector
// units, and give each row the very bits that the same method of [Option] gives.
//
// A row that fails does not stop the others: it gets NaN, and the error is that of the first such row.
type Book struct {
	Type                                    []Type
	Spot, Strike, Time, Rate, Vol, Dividend []float64
}

// blockRows is how many rows are done at a time: few enough to stay in the nearest cache.
const blockRows = 256

// Option returns the option in a row. Its volatility is 0 if the book has no Vol.
func (b Book) Option(row int) Option {
	o := Option{Type: b.Type[row], Spot: b.Spot[row], Strike: b.Strike[row], Time: b.Time[row], Rate: b.Rate[row], Dividend: b.Dividend[row]}
	if b.Vol != nil {
		o.Vol = b.Vol[row]
	}
	return o
}

// Prices sets out to each row's [Option.Price]. It must not overlap the book's columns.
func (b Book) Prices(out []float64) error {
	return b.inBlocks(len(out), "vol", b.Vol, func(at int, signs []float64) (first error) {
		block := out[at:][:len(signs)]
		vector.BlackScholesPrices(block, signs, b.Spot[at:], b.Strike[at:], b.Time[at:], b.Rate[at:], b.Dividend[at:], b.Vol[at:])
		for i, price := range block {
			if math.IsNaN(price) {
				price, err := b.Option(at + i).carefulPrice()
				first = keep(&block[i], price, err, at+i, first)
			}
		}
		return first
	})
}

// ImpliedVols sets out to each row's [Option.ImpliedVol] at its price. It must not overlap the
// prices or the book's columns. The book needs no Vol.
func (b Book) ImpliedVols(out, prices []float64) error {
	b.Vol = nil
	return b.inBlocks(len(out), "price", prices, func(at int, signs []float64) (first error) {
		block := out[at:][:len(signs)]
		vector.ImpliedVols(block, signs, b.Spot[at:], b.Strike[at:], b.Time[at:], b.Rate[at:], b.Dividend[at:], prices[at:])
		for i, vol := range block {
			if math.IsNaN(vol) {
				vol, err := b.Option(at + i).carefulImpliedVol(prices[at+i])
				first = keep(&block[i], vol, err, at+i, first)
			}
		}
		return first
	})
}

// Greeks sets out to each row's [Option.Greeks]. A row that fails is NaN throughout.
func (b Book) Greeks(out []Greeks) error {
	var c [11][blockRows]float64
	return b.inBlocks(len(out), "vol", b.Vol, func(at int, signs []float64) (first error) {
		vector.BlackScholesGreeks(c[0][:len(signs)], c[1][:], c[2][:], c[3][:], c[4][:], c[5][:], c[6][:], c[7][:], c[8][:], c[9][:], c[10][:],
			signs, b.Spot[at:], b.Strike[at:], b.Time[at:], b.Rate[at:], b.Dividend[at:], b.Vol[at:])
		for i := range signs {
			g := &out[at+i]
			*g = Greeks{c[0][i], c[1][i], c[2][i], c[3][i], c[4][i], c[5][i], c[6][i], c[7][i], c[8][i], c[9][i], c[10][i]}
			if nan := g.Price; math.IsNaN(nan) {
				var err error
				if *g, err = b.Option(at + i).carefulGreeks(); err != nil {
					*g = Greeks{nan, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan}
					first = keep(&g.Price, nan, err, at+i, first)
				}
			}
		}
		return first
	})
}

// keep stores a row's result from the careful path, and returns the first error so far.
func keep(out *float64, x float64, err error, row int, first error) error {
	if *out = x; err == nil {
		return first
	}
	if *out = math.NaN(); first != nil {
		return first
	}
	return fmt.Errorf("row %d: %w", row, err)
}

// inBlocks checks the columns' lengths, then calls do with each block's first row and its types as signs.
func (b Book) inBlocks(rows int, name string, column []float64, do func(at int, signs []float64) error) error {
	fits := func(name string, length int) error { return check.Paired(name, length, "the result", rows) }
	first := cmp.Or(fits("type", len(b.Type)), fits("spot", len(b.Spot)), fits("strike", len(b.Strike)), fits("time", len(b.Time)),
		fits("rate", len(b.Rate)), fits("dividend", len(b.Dividend)), fits(name, len(column)))
	if first != nil {
		return first
	}
	buffer := make([]float64, min(rows, blockRows))
	for at := 0; at < rows; at += blockRows {
		signs := buffer[:min(rows-at, blockRows)]
		for i, t := range b.Type[at:][:len(signs)] {
			signs[i] = t.sign()
		}
		first = cmp.Or(first, do(at, signs))
	}
	return first
}
