package rates

import (
	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var discountRate = yearlyRate.Help("Discount rate per year: 0.05 is 5%.")

var cashflows = []sdk.Function{{
	Name:    "CF_NPV",
	Summary: "Net present value of cash flows.",
	Details: "Without times the first amount is paid today, where a spreadsheet's NPV discounts it by a period. With dates it is XNPV.",
	Params:  sdk.Params{discountRate, params.Amounts, params.Times, compounding},
	Example: "CF_NPV(0.08, {-1000, 400, 400, 400})",
	Body: sdk.Value(params.OnCashflows(func(a *sdk.Args, flows rates.Cashflows) (float64, error) {
		return flows.NPV(discountRate.Of(a), compounding.Of(a))
	})),
}, {
	Name:    "CF_IRR",
	Summary: "Internal rate of return of cash flows, found without a guess.",
	Details: "Of several rates it gives the nearest to 10% in ln(1 + irr). CF_IRR_ALL lists them all.",
	Params:  sdk.Params{params.Amounts, params.Times, compounding},
	Example: `CF_IRR({-1000, 300, 900}, {"2025-01-15", "2025-10-01", "2027-03-31"})`,
	Body: sdk.Value(params.OnCashflows(func(a *sdk.Args, flows rates.Cashflows) (float64, error) {
		return flows.IRR(a.Context(), compounding.Of(a))
	})),
}, {
	Name:    "CF_IRR_ALL",
	Summary: "Every internal rate of return of cash flows, ascending.",
	Params:  sdk.Params{params.Amounts, params.Times, compounding},
	Example: "CF_IRR_ALL({-100, 230, -132})",
	Body: sdk.Rows("irr", params.OnCashflows(func(a *sdk.Args, flows rates.Cashflows) ([]float64, error) {
		return flows.IRRs(a.Context(), compounding.Of(a))
	})),
}, {
	Name:    "CF_PAYBACK",
	Summary: "Time at which the discounted running sum of cash flows first climbs back to zero.",
	Details: "The time is in years, interpolated between flows. It is #N/A if the outlay is never recovered.",
	Params:  sdk.Params{params.Amounts, params.Times, discountRate.Default(0), compounding},
	Example: "CF_PAYBACK({-100, 40, 40, 40})",
	Body: sdk.Value(params.OnCashflows(func(a *sdk.Args, flows rates.Cashflows) (float64, error) {
		return flows.Payback(discountRate.Of(a), compounding.Of(a))
	})),
}}
