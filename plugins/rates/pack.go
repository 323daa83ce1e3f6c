// Package rates declares the rates pack: dates, interest, loans, cash flows and curves.
package rates

import (
	"slices"

	"example.com/abaco/plugins/internal/release"
	"example.com/abaco/plugins/sdk"
)

// Pack returns the rates pack.
func Pack() sdk.Pack {
	return sdk.Pack{Name: "rates", Version: release.Version, Functions: slices.Concat(dateFunctions, interest, loans, cashflows, bootstraps, curves, yieldFits)}
}
