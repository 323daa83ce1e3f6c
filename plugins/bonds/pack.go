// Package bonds declares the bonds pack: prices, yields and risk of bonds, bills and bond futures.
package bonds

import (
	"slices"

	"example.com/abaco/plugins/internal/release"
	"example.com/abaco/plugins/sdk"
)

// Pack returns the bonds pack.
func Pack() sdk.Pack {
	return sdk.Pack{Name: "bonds", Version: release.Version, Functions: slices.Concat(prices, cashflows, risks, onCurves, bills, futures)}
}
