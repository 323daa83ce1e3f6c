// Package swaps declares the swaps pack: forwards, futures, swaps, caps and swaptions.
package swaps

import (
	"slices"

	"example.com/abaco/plugins/internal/release"
	"example.com/abaco/plugins/sdk"
)

// Pack returns the swaps pack.
func Pack() sdk.Pack {
	return sdk.Pack{Name: "swaps", Version: release.Version, Functions: slices.Concat(forwards, futures, spans, principalSwaps, rateOptions, marketSwaps)}
}
