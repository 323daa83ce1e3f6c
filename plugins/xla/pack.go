// Package xla declares the xla pack: models of the options and exotics packs, compiled by XLA for the CPU or a GPU.
//
// It is a module of its own because it needs cgo.
package xla

import (
	"math"
	"sync"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/internal/release"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/xla/internal/device"
	"example.com/abaco/plugins/xla/internal/pricing"
)

// Pack returns the xla pack. It loads a PJRT plugin when a function is first called.
func Pack() sdk.Pack {
	open := opener(sync.OnceValues(device.Open))
	return sdk.Pack{Name: "xla", Version: release.Version, Functions: []sdk.Function{devices(open), blackScholes(open), crr(open), simulated(open)}}
}

type opener func() (*device.Device, error)

func devices(open opener) sdk.Function {
	return sdk.Function{
		Name:    "XLA_DEVICES",
		Summary: "Devices that the PJRT plugin offers. The other XLA functions run on the first.",
		Example: "XLA_DEVICES()",
		Body: sdk.Rows("platform, device, version", func(*sdk.Args) ([]device.Info, error) {
			d, err := open()
			if err != nil {
				return nil, err
			}
			return d.List()
		}),
	}
}

func blackScholes(open opener) sdk.Function {
	columns := func(a *sdk.Args, out []float64) error {
		d, err := open()
		if err != nil {
			return err
		}
		return pricing.BlackScholes(a.Context(), d, book(a), out)
	}
	return sdk.Function{
		Name:    "XLA_BS_PRICE",
		Summary: "Black-Scholes-Merton value of a European call or put, computed by XLA.",
		Details: "The model of BS_PRICE, whose code does the limits and the prices so far out of the money that the plain formula cancels.",
		Params:  sdk.Params{params.Type, params.Spot, params.Strike, params.Time, params.Rate, params.Vol, params.Dividend},
		Example: `XLA_BS_PRICE("put", 100, 95, 0.5, 5%, 20%, 2%)`,
		Columns: columns,
		Block:   pricing.BookBlock,
		Body:    oneRow(columns, func(a *sdk.Args) (float64, error) { return params.Option(a).Price() }),
	}
}

func crr(open opener) sdk.Function {
	columns := func(a *sdk.Args, out []float64) error {
		d, err := open()
		if err != nil {
			return err
		}
		return pricing.CRR(a.Context(), d, book(a), params.Exercise.Column(a), params.Steps.Column(a), out)
	}
	return sdk.Function{
		Name:    "XLA_CRR_PRICE",
		Summary: "Value of a call or a put on the plain Cox-Ross-Rubinstein tree, computed by XLA for many trees at once.",
		Details: "The model of CRR_PUT_AMER and its kin, whose code does the limits and the trees of over 16,383 steps.",
		Params: sdk.Params{
			params.Type, params.Exercise, params.Spot, params.Strike, params.Time, params.Rate, params.Vol,
			params.Steps.Default(500), params.Dividend,
		},
		Example: `XLA_CRR_PRICE("put", "american", 100, {90; 100; 110}, 1, 5%, 20%)`,
		Columns: columns,
		Block:   pricing.TreeBlock,
		Body: oneRow(columns, func(a *sdk.Args) (float64, error) {
			return params.Option(a).TreePrice(a.Context(), params.Exercise.Of(a), params.Steps.Of(a), options.CoxRossRubinstein)
		}),
	}
}

func simulated(open opener) sdk.Function {
	return sdk.Function{
		Name:    "XLA_MC_EXOTIC",
		Summary: "Value of an Asian, lookback or barrier option by simulation in XLA, with its standard error.",
		Details: "The model of MC_EXOTIC with independent paths. The device draws random numbers of its own, " +
			"so for one seed the two agree only within their standard errors.",
		Params: sdk.Params{
			params.PathPayoff, params.Type, params.Spot, params.PathStrike, params.Time, params.Rate, params.Vol,
			params.PathFixings, params.Dividend, params.PathBarrier, params.Paths, params.Seed,
		},
		Example: `XLA_MC_EXOTIC("asian", "call", 100, 100, 1, 5%, 20%, 12)`,
		Body: params.Estimated(func(a *sdk.Args) (sdk.Job[options.Estimate], error) {
			d, err := open()
			if err != nil {
				return nil, err
			}
			option, err := params.PathOption(a)
			if err != nil {
				return nil, err
			}
			return pricing.Simulate(d, option, params.Paths.Of(a), params.SeedOf(a))
		}),
	}
}

func book(a *sdk.Args) options.Book {
	return options.Book{
		Type: params.Type.Column(a), Spot: params.Spot.Column(a), Strike: params.Strike.Column(a), Time: params.Time.Column(a),
		Rate: params.Rate.Column(a), Vol: params.Vol.Column(a), Dividend: params.Dividend.Column(a),
	}
}

// oneRow returns the body for a row that columns could not price, which says why. It asks columns again,
// so that a failing device is reported, and not covered up by the namesake.
func oneRow(columns func(*sdk.Args, []float64) error, namesake func(*sdk.Args) (float64, error)) sdk.Body {
	return sdk.Value(func(a *sdk.Args) (float64, error) {
		var price [1]float64
		if err := columns(a, price[:]); err != nil || !math.IsNaN(price[0]) {
			return price[0], err
		}
		return namesake(a)
	})
}
