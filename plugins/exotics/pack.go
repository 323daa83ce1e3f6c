// Package exotics declares the exotics pack: options on paths, on several assets and on other options.
package exotics

import (
	"slices"

	"example.com/abaco/plugins/internal/release"
	"example.com/abaco/plugins/sdk"
)

// Pack returns the exotics pack.
func Pack() sdk.Pack {
	return sdk.Pack{Name: "exotics", Version: release.Version, Functions: slices.Concat(
		barriers, digitals, asians, lookbacks, compounds, baskets, earlyExercise, binomial, simulated, deposits,
	)}
}
