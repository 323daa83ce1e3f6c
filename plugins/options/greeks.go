package options

import (
	"fmt"
	"math"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// infiniteGreek explains a gamma or a theta whose limit is infinite.
func infiniteGreek(name string) error {
	return fmt.Errorf("%s is infinite with the strike at the forward and time or vol at 0; give both a value above 0", name)
}

// greekCell lets an infinite greek spoil only its own cell of a row.
func greekCell(name string, x float64) value.Cell {
	if math.IsInf(x, 0) {
		return value.FromError(infiniteGreek(name))
	}
	return value.Number(x)
}

// A greeksRow lets an expired option, whose d1 and d2 are infinite, be shown without an error.
type greeksRow struct {
	options.Greeks
	Gamma, Theta value.Cell
	D1, D2       *float64
}

func newGreeksRow(g options.Greeks) greeksRow {
	return greeksRow{g, greekCell("gamma", g.Gamma), greekCell("theta", g.Theta), blankIfInfinite(g.D1), blankIfInfinite(g.D2)}
}

func blankIfInfinite(x float64) *float64 {
	if math.IsInf(x, 0) {
		return nil
	}
	return &x
}

type valuationRow struct {
	options.Valuation
	Gamma, Theta value.Cell
}

// valuation returns the body of a function that gives a price and its first greeks.
func valuation(of func(*sdk.Args) (options.Valuation, error)) sdk.Body {
	return sdk.Row("price, delta, gamma, vega, theta, rho", func(a *sdk.Args) (valuationRow, error) {
		v, err := of(a)
		return valuationRow{v, greekCell("gamma", v.Gamma), greekCell("theta", v.Theta)}, err
	})
}
