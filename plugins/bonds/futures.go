package bonds

import (
	"example.com/abaco/functions/bonds"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	quote        = sdk.Text("quote", "Points and 32nds, as text: 110-16, 110-16+ or 110-162.")
	decimalPrice = sdk.Number("price", "Price as a decimal number.")

	delivery = params.Date("delivery", "Date on which the bond is delivered.")
	contract = sdk.Keyword("contract", "The CBOT's Treasury futures contract.",
		sdk.Word("ZB", bonds.WholeQuarters), sdk.Word("UB", bonds.WholeQuarters),
		sdk.Word("ZN", bonds.WholeQuarters), sdk.Word("TN", bonds.WholeQuarters),
		sdk.Word("ZF", bonds.WholeMonths), sdk.Word("Z3N", bonds.WholeMonths), sdk.Word("ZT", bonds.WholeMonths),
	).Default("ZB")
	notionalCoupon = params.Decimal("notional_coupon", "Coupon rate of the contract's notional bond.").Default(0.06)

	futuresPrice = sdk.Number("futures", "Futures price, as a decimal number.").Above(0)
	factor       = sdk.Number("factor", "The bond's conversion factor.").Above(0)
	accrued      = sdk.Number("accrued", "Accrued interest at delivery, per 100 of face.")
	carryRate    = params.Decimal("rate", "Financing rate to delivery, continuously compounded: 0.05 is 5%.")

	basketPrices  = sdk.List(price.As("prices", "Clean price of each deliverable bond. A blank leaves its bond out.")).QuotesFor("factors")
	basketFactors = sdk.List(factor.As("factors", "Conversion factor of each.")).QuotesFor("prices")

	positionValue   = sdk.Number("value", "Market value of the position to hedge.")
	contractValue   = sdk.Number("contract_value", "Value of one futures contract: its price times its size.").Above(0)
	futuresDuration = sdk.Number("futures_duration", "Duration of the bond that underlies the contract.").Above(0)
)

var futures = []sdk.Function{{
	Name:    "PRICE_FROM_32NDS",
	Summary: "Decimal price of a quote in points and 32nds.",
	Details: "A plus is half a 32nd, and a third digit is eighths of a 32nd.",
	Params:  sdk.Params{quote},
	Example: `PRICE_FROM_32NDS("110-16+")`,
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return bonds.Parse32nds(quote.Of(a)) }),
}, {
	Name:    "PRICE_TO_32NDS",
	Summary: "A price in points and 32nds, to the nearest eighth of a 32nd.",
	Params:  sdk.Params{decimalPrice},
	Example: "PRICE_TO_32NDS(110.515625)",
	Body:    sdk.Value(func(a *sdk.Args) (string, error) { return bonds.Format32nds(decimalPrice.Of(a)) }),
}, {
	Name:    "CONVERSION_FACTOR",
	Summary: "The CBOT's conversion factor of a Treasury note or bond, to 4 decimals.",
	Details: "The bond's life counts from the first of the delivery month, in whole quarters for ZB, UB, ZN and TN, and whole months for ZF, Z3N and ZT.",
	Params:  sdk.Params{coupon, maturity, delivery.Help("Any date in the delivery month."), contract, notionalCoupon},
	Example: `CONVERSION_FACTOR(0.045, "2032-02-15", "2025-03-01", "ZN")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.ConversionFactor(coupon.Of(a), maturity.Of(a), delivery.Of(a), contract.Of(a), notionalCoupon.Of(a))
	}),
}, {
	Name:    "CHEAPEST_TO_DELIVER",
	Summary: "Cost of delivering each bond into a futures contract, and which is the cheapest.",
	Details: "The cost is price − futures × factor. Bonds are numbered by their place in the lists.",
	Params:  sdk.Params{futuresPrice, basketPrices, basketFactors},
	Example: "CHEAPEST_TO_DELIVER(93.25, {99.5, 143.5, 119.75}, {1.0382, 1.5188, 1.2615})",
	Body:    sdk.Rows("bond, cost, cheapest", cheapestToDeliver),
}, {
	Name:    "BOND_FUTURES_INVOICE",
	Summary: "Amount paid for a delivered bond, per 100 of face: futures × factor + accrued.",
	Params:  sdk.Params{futuresPrice, factor, accrued},
	Example: "BOND_FUTURES_INVOICE(90, 1.38, 3)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.Invoice(futuresPrice.Of(a), factor.Of(a), accrued.Of(a))
	}),
}, {
	Name:    "BOND_FUTURES_PRICE",
	Summary: "Fair futures price from the cost of carrying a Treasury to delivery.",
	Details: "The bond is semiannual, on ACT/ACT ICMA, and the rate is on ACT/365F. The seller's delivery options are left out.",
	Params:  sdk.Params{settlement, delivery, maturity, coupon, price, carryRate, factor},
	Example: `BOND_FUTURES_PRICE("2025-01-14", "2025-06-30", "2044-02-15", 0.045, 96, 0.04, 0.8338)`,
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return carry(a).FuturesPrice(carryRate.Of(a)) }),
}, {
	Name:    "IMPLIED_REPO",
	Summary: "Rate earned by buying a Treasury and delivering it into a futures contract.",
	Details: "The rate is simple, on ACT/360, and coupons before delivery are reinvested at it.",
	Params:  sdk.Params{settlement, delivery, maturity, coupon, price, futuresPrice, factor},
	Example: `IMPLIED_REPO("2025-01-14", "2025-06-30", "2044-02-15", 0.045, 96, 114.75, 0.8338)`,
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return carry(a).ImpliedRepo(futuresPrice.Of(a)) }),
}, {
	Name:    "HEDGE_DURATION_CONTRACTS",
	Summary: "Number of bond futures to sell, unrounded, to offset a position's duration.",
	Params:  sdk.Params{positionValue, duration.Help("Duration of the position."), contractValue, futuresDuration},
	Example: "HEDGE_DURATION_CONTRACTS(10000000, 6.8, 93062.5, 9.2)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return bonds.HedgeContracts(positionValue.Of(a), duration.Of(a), contractValue.Of(a), futuresDuration.Of(a))
	}),
}}

func cheapestToDeliver(a *sdk.Args) ([]bonds.Delivery, error) {
	deliveries, err := bonds.CheapestToDeliver(futuresPrice.Of(a), basketPrices.Of(a), basketFactors.Of(a))
	places := basketPrices.Places(a)
	for i := range deliveries {
		deliveries[i].Bond = places[i]
	}
	return deliveries, err
}

func carry(a *sdk.Args) bonds.Carry {
	return bonds.Carry{
		Bond:       bonds.Bond{Maturity: maturity.Of(a), Coupon: coupon.Of(a), Frequency: 2},
		Settlement: settlement.Of(a), Delivery: delivery.Of(a), Price: price.Of(a), Factor: factor.Of(a),
	}
}
