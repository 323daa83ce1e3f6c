package rates

import (
	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	amount      = sdk.Number("amount", "Sum of money.")
	yearlyRate  = params.Decimal("rate", "Interest rate per year: 0.05 is 5%.")
	years       = params.Time.Help("Length of time in years.")
	compounding = params.Compounding.Default("annual")

	present         = sdk.Number("present", "Value today.")
	future          = sdk.Number("future", "Value at the end.")
	fromCompounding = params.Compounding.As("from", "How the given rate compounds: a keyword, or the number of periods a year.")
	toCompounding   = params.Compounding.As("to", "How the result compounds.")

	nominal     = params.Decimal("nominal", "Nominal rate per year (TNA).")
	periodRate  = params.Decimal("period_rate", "Interest rate of one period.")
	periodDays  = sdk.Number("days", "Days in the period.")
	yearDays    = sdk.Number("year_days", "Days in a year.").Default(365)
	periodRates = sdk.List(params.Decimal("period_rates", "Rate of each period in turn."))
	reinvest    = sdk.Bool("reinvest", "Whether interest is added to the deposit at each renewal.").Default(true)

	rate1 = params.Decimal("rate1", "Zero rate to the earlier time.")
	time1 = sdk.Number("time1", "The earlier time, in years.")
	rate2 = params.Decimal("rate2", "Zero rate to the later time.")
	time2 = sdk.Number("time2", "The later time, in years.")

	purchasePrice = sdk.Number("price", "Price paid.")
	finalPrice    = sdk.Number("final_price", "Price at the end.")
	income        = sdk.Number("income", "Dividends or other income received meanwhile.").Default(0)
	earnings      = sdk.Number("earnings", "Earnings per share over a year.")
)

var interest = []sdk.Function{{
	Name:    "FUTURE_VALUE",
	Summary: "What an amount grows to at a rate of interest.",
	Params:  sdk.Params{amount, yearlyRate, years, compounding},
	Example: "FUTURE_VALUE(10000, 0.05, 3)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.FutureValue(amount.Of(a), yearlyRate.Of(a), years.Of(a), compounding.Of(a))
	}),
}, {
	Name:    "PRESENT_VALUE",
	Summary: "Value today of an amount that is paid later.",
	Params:  sdk.Params{amount, yearlyRate, years, compounding},
	Example: `PRESENT_VALUE(1000, 0.05, 2, "continuous")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.PresentValue(amount.Of(a), yearlyRate.Of(a), years.Of(a), compounding.Of(a))
	}),
}, {
	Name:    "IMPLIED_RATE",
	Summary: "Yearly rate at which one value grows to another.",
	Params:  sdk.Params{present, future, years, compounding},
	Example: "IMPLIED_RATE(100, 120, 2)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.ImpliedRate(present.Of(a), future.Of(a), years.Of(a), compounding.Of(a))
	}),
}, {
	Name:    "RATE_CONVERT",
	Summary: "The equivalent rate under another compounding.",
	Params:  sdk.Params{yearlyRate, fromCompounding, toCompounding, years.Help("Years over which the two rates agree. Only simple rates depend on it.").Default(1)},
	Example: `RATE_CONVERT(0.06, "monthly", "annual")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.Convert(yearlyRate.Of(a), fromCompounding.Of(a), toCompounding.Of(a), years.Of(a))
	}),
}, {
	Name:    "PERIOD_RATE",
	Summary: "Rate of a period of days, from a nominal annual rate (TNA).",
	Params:  sdk.Params{nominal, periodDays, yearDays},
	Example: "PERIOD_RATE(0.25, 30)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.PeriodRate(nominal.Of(a), periodDays.Of(a), yearDays.Of(a))
	}),
}, {
	Name:    "EFFECTIVE_RATE",
	Summary: "Effective annual rate (TEA, TAE), from the rate of a period of days.",
	Params:  sdk.Params{periodRate, periodDays, yearDays},
	Example: "EFFECTIVE_RATE(0.0205, 30)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.EffectiveRate(periodRate.Of(a), periodDays.Of(a), yearDays.Of(a))
	}),
}, {
	Name:    "DEPOSIT_ROLLOVER",
	Summary: "Final amount of a deposit that is renewed at a series of rates.",
	Params:  sdk.Params{amount, periodRates, reinvest},
	Example: "DEPOSIT_ROLLOVER(100000, {0.025, 0.024, 0.028})",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.Rollover(amount.Of(a), periodRates.Of(a), reinvest.Of(a))
	}),
}, {
	Name:    "FORWARD_RATE",
	Summary: "Rate between two times that their zero rates imply.",
	Params:  sdk.Params{rate1, time1, rate2, time2, compounding},
	Example: "FORWARD_RATE(0.03, 1, 0.04, 2)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.ForwardRate(rate1.Of(a), time1.Of(a), rate2.Of(a), time2.Of(a), compounding.Of(a))
	}),
}, {
	Name:    "INVESTMENT_RETURN",
	Summary: "Return on an investment, and how many such periods repay its price.",
	Details: "roi is (final_price − price + income) / price, and payback_time is 1 / roi. Without a gain, payback_time is #N/A.",
	Params:  sdk.Params{purchasePrice, finalPrice, income},
	Example: "INVESTMENT_RETURN(80, 90, 6)",
	Body: sdk.Row("roi, payback_time", func(a *sdk.Args) (investment, error) {
		roi, err := rates.InvestmentReturn(purchasePrice.Of(a), finalPrice.Of(a), income.Of(a))
		if roi <= 0 {
			return investment{roi, value.Errorf(value.CodeNA, "an investment whose roi is %.6g never pays back", roi).Cell()}, err
		}
		return investment{roi, value.Number(1 / roi)}, err
	}),
}, {
	Name:    "PE_RATIO",
	Summary: "Price of a share over its earnings.",
	Params:  sdk.Params{purchasePrice.Help("Price of one share."), earnings},
	Example: "PE_RATIO(45, 3)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return rates.PriceEarnings(purchasePrice.Of(a), earnings.Of(a))
	}),
}}

type investment struct {
	ROI         float64
	PaybackTime value.Cell
}
