package swaps

import (
	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	delivery      = params.Time.Help("Years to delivery.")
	pvIncome      = sdk.Number("pv_income", "Present value of the income that the asset pays before delivery.").Default(0)
	storage       = params.Decimal("storage", "Storage cost as a continuous yield.").Default(0)
	pvStorage     = sdk.Number("pv_storage", "Present value of the storage costs until delivery.").Default(0)
	convenience   = params.Decimal("convenience", "Convenience yield, continuously compounded.").Default(0)
	deliveryPrice = sdk.Number("delivery_price", "Price at which the contract buys the asset.")
	domesticRate  = params.Decimal("domestic_rate", "Rate of the currency that spot is quoted in, continuously compounded.")
	foreignRate   = params.Decimal("foreign_rate", "Rate of the currency that is bought, continuously compounded.")
	futuresPrice  = sdk.Number("futures", "Futures price.")
	quotedForward = sdk.Number("forward", "Forward price quoted in the market.")
)

var forwards = []sdk.Function{{
	Name:    "FORWARD_PRICE",
	Summary: "Fair forward or futures price of an asset, from its cost of carry.",
	Details: "(spot − pv_income + pv_storage) × exp((rate − dividend + storage − convenience) × time).",
	Params:  sdk.Params{params.Spot, delivery, params.Rate, params.Dividend, pvIncome, storage, pvStorage, convenience},
	Example: "FORWARD_PRICE(100, 0.5, 0.05, 0.02)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		f := stored(a, withIncome(a, forward(a)))
		f.Convenience = convenience.Of(a)
		return f.Price()
	}),
}, {
	Name:    "FORWARD_VALUE",
	Summary: "Value today of a contract to buy an asset at an agreed price.",
	Params:  sdk.Params{params.Spot, deliveryPrice, delivery, params.Rate, params.Dividend, pvIncome},
	Example: "FORWARD_VALUE(105, 100, 0.5, 0.05)",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return withIncome(a, forward(a)).Value(deliveryPrice.Of(a)) }),
}, {
	Name:    "FX_FORWARD",
	Summary: "Forward exchange rate, by covered interest parity.",
	Params:  sdk.Params{params.Spot.Help("Domestic price of one unit of the foreign currency."), delivery, domesticRate, foreignRate},
	Example: "FX_FORWARD(1.08, 1, 0.045, 0.025)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return swaps.Forward{Spot: params.Spot.Of(a), Time: delivery.Of(a), Rate: domesticRate.Of(a), Dividend: foreignRate.Of(a)}.Price()
	}),
}, {
	Name:    "CONVENIENCE_YIELD",
	Summary: "Convenience yield that a commodity's futures price implies.",
	Params:  sdk.Params{futuresPrice, params.Spot, delivery, params.Rate, storage, pvStorage},
	Example: "CONVENIENCE_YIELD(78, 80, 0.5, 0.05, 0.01)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return stored(a, forward(a)).ImpliedConvenience(futuresPrice.Of(a))
	}),
}, {
	Name:    "FORWARD_ARBITRAGE",
	Summary: "The riskless trade against a quoted forward price, and its profit for each unit delivered.",
	Params:  sdk.Params{quotedForward, params.Spot, delivery, params.Rate, params.Dividend, pvIncome, storage, pvStorage},
	Example: "FORWARD_ARBITRAGE(43, 40, 0.25, 0.05)",
	Body: sdk.Row("fair_price, profit_at_expiry, trade", func(a *sdk.Args) (swaps.Arbitrage, error) {
		return stored(a, withIncome(a, forward(a))).Arbitrage(quotedForward.Of(a))
	}),
}}

func forward(a *sdk.Args) swaps.Forward {
	return swaps.Forward{Spot: params.Spot.Of(a), Time: delivery.Of(a), Rate: params.Rate.Of(a)}
}

func withIncome(a *sdk.Args, f swaps.Forward) swaps.Forward {
	f.Dividend, f.PVIncome = params.Dividend.Of(a), pvIncome.Of(a)
	return f
}

func stored(a *sdk.Args, f swaps.Forward) swaps.Forward {
	f.Storage, f.PVStorage = storage.Of(a), pvStorage.Of(a)
	return f
}
