package options_test

import (
	"math/rand/v2"
	"testing"

	"example.com/abaco/functions/options"
)

// americanBook returns puts with everyday terms.
func americanBook(size int) []options.Option {
	rng := rand.New(rand.NewPCG(1, 1))
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }
	book := make([]options.Option, size)
	for i := range book {
		book[i] = options.Option{
			Type: options.Put, Spot: 100, Strike: between(70, 130), Time: between(0.1, 3),
			Rate: between(0.01, 0.08), Vol: between(0.1, 0.6), Dividend: between(0, 0.04),
		}
	}
	return book
}

func BenchmarkAmericanPrice(b *testing.B) {
	book := americanBook(1000)
	for i := 0; b.Loop(); i++ {
		if _, err := book[i%len(book)].AmericanPrice(); err != nil {
			b.Fatal(err)
		}
	}
}
