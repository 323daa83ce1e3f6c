package exotics

import (
	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	spot1        = params.Spot.As("spot1", "Price of the first asset today.")
	spot2        = params.Spot.As("spot2", "Price of the second asset today.")
	vol1         = params.Vol.As("vol1", "Volatility of the first asset: 0.2 is 20%.")
	vol2         = params.Vol.As("vol2", "Volatility of the second asset.")
	dividend1    = params.Dividend.As("dividend1", "Dividend yield of the first asset, continuously compounded.")
	dividend2    = params.Dividend.As("dividend2", "Dividend yield of the second asset.")
	correlation  = sdk.Number("correlation", "Correlation of the two assets' returns.").AtLeast(-1).AtMost(1)
	signedStrike = sdk.Number("strike", "Price at which the option is exercised; it may be negative.")

	spots        = sdk.List(params.Spot.As("spots", "Price of each asset today."))
	weights      = sdk.List(sdk.Number("weights", "Units held of each asset; a short holding is negative."))
	vols         = sdk.List(params.Vol.As("vols", "Volatility of each asset: 0.2 is 20%."))
	dividends    = sdk.List(params.Decimal("dividends", "Dividend yield of each asset, continuously compounded; without them, 0.")).Optional()
	correlations = sdk.Matrix(sdk.Number("correlations", "Correlations of the assets' returns: a symmetric table with 1 on its diagonal."))
)

var baskets = []sdk.Function{
	{
		Name:    "EXCHANGE_PRICE",
		Summary: "Value of the right to give the second asset for the first at expiry.",
		Params:  sdk.Params{spot1, spot2, params.Time, vol1, vol2, correlation, dividend1, dividend2},
		Example: "EXCHANGE_PRICE(100, 95, 1, 0.2, 0.3, 0.5)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Exchange{Time: params.Time.Of(a)}.Price(pair(a))
		}),
	},
	{
		Name:    "SPREAD_PRICE",
		Summary: "Value of a call or a put on the first asset's price less the second's.",
		Params:  sdk.Params{params.Type, spot1, spot2, signedStrike, params.Time, params.Rate, vol1, vol2, correlation, dividend1, dividend2},
		Example: `SPREAD_PRICE("call", 110, 100, 5, 1, 0.05, 0.3, 0.25, 0.6)`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return exotics.Spread{
				Type: params.Type.Of(a), Strike: signedStrike.Of(a), Time: params.Time.Of(a),
			}.Price(pair(a), params.Rate.Of(a))
		}),
	},
	{
		Name:    "BASKET_PRICE",
		Summary: "Value of a call or a put on a weighted sum of prices.",
		Details: "The value is within 1e-4 of the basket's size, the sum of ABS(weight) × spot. The same arguments always give the same value.",
		Params:  sdk.Params{params.Type, spots, weights, signedStrike, params.Time, params.Rate, vols, correlations, dividends},
		Example: `BASKET_PRICE("call", {100,50}, {0.5,1}, 100, 1, 0.05, {0.2,0.3}, {1,0.4;0.4,1})`,
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			assets, err := basketAssets(a)
			if err != nil {
				return 0, err
			}
			return exotics.Basket{
				Type: params.Type.Of(a), Weights: weights.Of(a), Strike: signedStrike.Of(a), Time: params.Time.Of(a),
			}.Price(a.Context(), assets, correlations.Of(a), params.Rate.Of(a))
		}),
	},
}

func pair(a *sdk.Args) exotics.Pair {
	return exotics.Pair{
		First:       exotics.Asset{Spot: spot1.Of(a), Vol: vol1.Of(a), Dividend: dividend1.Of(a)},
		Second:      exotics.Asset{Spot: spot2.Of(a), Vol: vol2.Of(a), Dividend: dividend2.Of(a)},
		Correlation: correlation.Of(a),
	}
}

func basketAssets(a *sdk.Args) ([]exotics.Asset, error) {
	const uneven = "%s must have one value for each of the %d spots, not %d"
	assets := make([]exotics.Asset, len(spots.Of(a)))
	if n := len(vols.Of(a)); n != len(assets) {
		return nil, value.Errorf(value.CodeValue, uneven, "vols", len(assets), n)
	}
	if n := len(dividends.Of(a)); n != 0 && n != len(assets) {
		return nil, value.Errorf(value.CodeValue, uneven, "dividends", len(assets), n)
	}
	for i, spot := range spots.Of(a) {
		assets[i] = exotics.Asset{Spot: spot, Vol: vols.Of(a)[i]}
	}
	for i, dividend := range dividends.Of(a) {
		assets[i].Dividend = dividend
	}
	return assets, nil
}
