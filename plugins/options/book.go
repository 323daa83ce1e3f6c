package options

import (
	"slices"
	"sync"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// book returns the columns that a whole-column body is to work on.
func book(a *sdk.Args, types []options.Type) options.Book {
	b := bookWithoutVol(a, types)
	b.Vol = params.Vol.Column(a)
	return b
}

func bookWithoutVol(a *sdk.Args, types []options.Type) options.Book {
	return options.Book{
		Type: types, Spot: params.Spot.Column(a), Strike: params.Strike.Column(a),
		Time: params.Time.Column(a), Rate: params.Rate.Column(a), Dividend: params.Dividend.Column(a),
	}
}

// leaveToBody drops a book's error about a row. That row is NaN, so the SDK redoes it alone and gets its message.
func leaveToBody(err error) error {
	if err != nil && value.FromError(err).Code == value.CodeNum {
		return nil
	}
	return err
}

var (
	allCalls = slices.Repeat([]options.Type{options.Call}, 2048)
	allPuts  = slices.Repeat([]options.Type{options.Put}, len(allCalls))
)

// repeated returns a column of one type, which must not be changed. The usual sizes take no memory.
func repeated(t options.Type, rows int) []options.Type {
	switch {
	case rows > len(allCalls):
		return slices.Repeat([]options.Type{t}, rows)
	case t == options.Call:
		return allCalls[:rows]
	}
	return allPuts[:rows]
}

var greekBuffers = sync.Pool{New: func() any { return new([]options.Greeks) }}

// eachGreeks calls use with the greeks of each row of the columns.
func eachGreeks(a *sdk.Args, use func(row int, g *options.Greeks)) error {
	b := book(a, params.Type.Column(a))
	buffer := greekBuffers.Get().(*[]options.Greeks)
	defer greekBuffers.Put(buffer)
	*buffer = slices.Grow((*buffer)[:0], len(b.Type))[:len(b.Type)]
	err := b.Greeks(*buffer)
	for row := range *buffer {
		use(row, &(*buffer)[row])
	}
	return leaveToBody(err)
}
