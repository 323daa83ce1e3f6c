package pricing

import (
	"context"
	"math"
	"slices"
	"sync"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/xla/internal/device"
	"example.com/abaco/plugins/xla/internal/hlo"
)

// BookBlock is the most rows that [BlackScholes] sends to the device at once.
const BookBlock = 65536

var bookSizes = []int{64, 1024, 8192, BookBlock}

// BlackScholes sets out to each row's [options.Option.Price], or to NaN where that fails.
// The error is the device's or the context's.
func BlackScholes(ctx context.Context, d *device.Device, b options.Book, out []float64) error {
	if err := blackScholesOn(ctx, d, b, out); err != nil {
		return err
	}
	for row, price := range out {
		if math.IsNaN(price) {
			out[row] = orNaN(b.Option(row).Price())
		}
	}
	return nil
}

var bookBuffers = sync.Pool{New: func() any { return new([]float64) }}

// blackScholesOn gives NaN for the rows that the device cannot do accurately.
func blackScholesOn(ctx context.Context, d *device.Device, b options.Book, out []float64) error {
	buffer := bookBuffers.Get().(*[]float64)
	defer bookBuffers.Put(buffer)
	for at := 0; at < len(out); {
		size := padded(len(out)-at, bookSizes)
		end := min(at+size, len(out))
		*buffer = slices.Grow((*buffer)[:0], (bookColumns+1)*size) // What is left in the padding does no harm.
		in, prices := (*buffer)[:bookColumns*size], (*buffer)[bookColumns*size:(bookColumns+1)*size]
		for i, t := range b.Type[at:end] {
			in[i] = float64(t)
		}
		for i, column := range [][]float64{b.Spot, b.Strike, b.Time, b.Rate, b.Vol, b.Dividend} {
			copy(in[(i+1)*size:], column[at:end])
		}
		if err := d.Run(ctx, bookProgram{size}, in, prices); err != nil {
			return err
		}
		at += copy(out[at:end], prices)
	}
	return nil
}

// A bookProgram prices the rows of a book, whose columns come one after another.
type bookProgram struct{ rows int }

const bookColumns = 7

// mostMagnified is how many times the rounding of its two legs a price's relative error may be.
const mostMagnified = 1000

func (p bookProgram) Define(input hlo.Value) hlo.Value {
	column := input.Reshape(bookColumns, p.rows).At
	sign, spot, strike, time, rate, vol, dividend := column(0), column(1), column(2), column(3), column(4), column(5), column(6)
	interest, yield, deviation := rate.Mul(time), dividend.Mul(time), vol.Mul(time.Sqrt())
	centre, half := spot.Div(strike).Log().Add(interest.Sub(yield)).Div(deviation), deviation.Mul(0.5)
	d1, d2 := centre.Add(half).Mul(sign), centre.Sub(half).Mul(sign)
	asset, cash := spot.Mul(yield.Neg().Exp()).Mul(normCDF(d1)), strike.Mul(interest.Neg().Exp()).Mul(normCDF(d2))
	price := asset.Sub(cash).Mul(sign)

	// N(d) magnifies the rounding of d by d² in its left tail, and e^x that of x by |x|.
	growth, tail := interest.Abs().Max(yield.Abs()), d1.Min(d2).Min(0)
	rounding := asset.Add(cash).Mul(tail.Mul(tail).Add(growth).Add(1))
	accurate := rounding.Less(price.Mul(mostMagnified)).And(price.Greater(leastPrice)).
		And(spot.Min(strike).Greater(leastAmount)).And(spot.Max(strike).Less(mostAmount)).
		And(growth.Less(mostGrowth)).And(deviation.Greater(leastMove))
	return price.Where(accurate, math.NaN())
}

func normCDF(x hlo.Value) hlo.Value { return x.Mul(-1 / math.Sqrt2).Erfc().Mul(0.5) }
