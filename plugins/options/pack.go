// Package options declares the options pack: plain options, their models and their strategies.
package options

import (
	"slices"

	"example.com/abaco/plugins/internal/release"
	"example.com/abaco/plugins/sdk"
)

// Pack returns the options pack.
func Pack() sdk.Pack {
	return sdk.Pack{Name: "options", Version: release.Version, Functions: slices.Concat(
		blackScholes, onForwards, crr, methods, american, binomial, parity, markets, simulation, history, smiles, dynamics, strategies,
	)}
}
