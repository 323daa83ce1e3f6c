// Package abaco gives a notebook's Go cells every function of the installed packs.
//
// Each function has a typed wrapper, and one that ends in Each and takes slices:
//
//	price, err := abaco.BSCall(100, 100, 1, 0.05, 0.2, abaco.WithDividend(0.02))
//	prices, err := abaco.BSCallEach(100, []float64{90, 100, 110}, 1, 0.05, 0.2)
//
// [Call] takes a function's name, [Eval] a formula and [Load] a data file. [Show]
// displays a result, and [Line], [Scatter], [Surface], [Payoff], [Tree] and [Chart] draw.
// Warnings appear under the cell. Everything here is safe for concurrent use.
//
// The kernel writes this package out when it starts, with the wrappers of the
// packs that it finds. It uses only the standard library, so cells need no network.
package abaco
