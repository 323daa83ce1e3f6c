package exotics

import (
	"math"

	"example.com/abaco/functions/exotics"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	depositTime   = params.Time.Help("Years until the deposit is repaid.")
	participation = sdk.Number("participation", "Share of the index's rise that is paid: 0.5 is half.").AtLeast(0).Decimal(10)
	guarantee     = sdk.Number("guarantee", "Repaid for each unit deposited, whatever the index does.").AtLeast(0).Decimal(10).Default(1)
	riseCap       = sdk.Number("cap", "The most of the index's rise that counts: 0.3 is 30%.").AtLeast(0).Decimal(10).Optional()
	margin        = params.Decimal("margin", "Share of each unit that the issuer keeps.").Default(0)
)

var deposits = []sdk.Function{
	{
		Name:    "GUARANTEED_DEPOSIT",
		Summary: "Cost per unit of a deposit that repays a guaranteed amount plus a share of an index's rise.",
		Params:  sdk.Params{depositTime, params.Rate, params.Vol, participation, guarantee, params.Dividend, riseCap},
		Example: "GUARANTEED_DEPOSIT(5, 0.04, 0.2, 0.6)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return deposit(a).Cost(index(a), participation.Of(a))
		}),
	},
	{
		Name:    "DEPOSIT_PARTICIPATION",
		Summary: "Share of an index's rise at which a guaranteed deposit costs 1 less the margin.",
		Params:  sdk.Params{depositTime, params.Rate, params.Vol, guarantee, params.Dividend, riseCap, margin},
		Example: "DEPOSIT_PARTICIPATION(5, 0.04, 0.2)",
		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
			return deposit(a).Participation(index(a), margin.Of(a))
		}),
	},
}

func deposit(a *sdk.Args) exotics.Deposit {
	d := exotics.Deposit{Time: params.Time.Of(a), Guarantee: guarantee.Of(a), Cap: math.Inf(1)}
	if riseCap.Given(a) {
		d.Cap = riseCap.Of(a)
	}
	return d
}

func index(a *sdk.Args) exotics.Market {
	return exotics.Market{Rate: params.Rate.Of(a), Vol: params.Vol.Of(a), Dividend: params.Dividend.Of(a)}
}
