package rates

import (
	"math"

	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	principal     = sdk.Number("principal", "Amount borrowed.")
	loanRate      = params.Decimal("rate", "Nominal rate per year: the rate of one period times frequency.")
	periods       = sdk.Number("periods", "Number of payments.")
	loanFrequency = sdk.Number("frequency", "Payments a year.").Default(12)
	payment       = sdk.Number("payment", "Amount paid each period, as a positive number.")
	upfrontFee    = sdk.Number("upfront_fee", "Amount of money paid when the loan starts.").Default(0)
	periodicFee   = sdk.Number("periodic_fee", "Amount of money added to each payment.").Default(0)
	system        = sdk.Keyword("system", "Level payments (french), level principal (german), or all principal at the end (bullet).",
		sdk.Word("french", rates.French), sdk.Word("german", rates.German), sdk.Word("bullet", rates.Bullet)).Default("french")

	firstPayment = payment.Help("The first payment.")
	growth       = params.Decimal("growth", "Growth of each payment over the one before.").Default(0)
	due          = sdk.Bool("due", "TRUE if payments come at the start of each period, not the end.").Default(false)
)

var loans = []sdk.Function{{
	Name:    "LOAN_PAYMENT",
	Summary: "Level payment, at the end of each period, that repays a loan.",
	Params:  sdk.Params{principal, loanRate, periods, loanFrequency},
	Example: "LOAN_PAYMENT(250000, 0.047, 360)",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return loan(a, loanRate.Of(a)).Payment() }),
}, {
	Name:    "LOAN_RATE",
	Summary: "Nominal yearly rate at which a level payment repays a loan.",
	Details: "It needs no guess, and is negative if the payments add up to less than the principal.",
	Params:  sdk.Params{principal, payment, periods, loanFrequency},
	Example: "LOAN_RATE(100000, 465.96, 300)",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return loan(a, 0).ImpliedRate(payment.Of(a)) }),
}, {
	Name:    "LOAN_APR",
	Summary: "Effective annual cost of a loan with its fees (APR, TAE).",
	Params:  sdk.Params{principal, loanRate, periods, loanFrequency, upfrontFee, periodicFee},
	Example: "LOAN_APR(100000, 0.06, 120, 12, 630, 5)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return loan(a, loanRate.Of(a)).APR(upfrontFee.Of(a), periodicFee.Of(a))
	}),
}, {
	Name:    "LOAN_SCHEDULE",
	Summary: "Each payment of a loan, split into interest and principal, and the balance after it.",
	Details: "Amounts are not rounded to cents.",
	Params:  sdk.Params{principal, loanRate, periods, loanFrequency, system},
	Example: `LOAN_SCHEDULE(1200, 0.12, 6, 12, "german")`,
	Body: sdk.Rows("period, payment, interest, principal, balance", func(a *sdk.Args) ([]rates.Instalment, error) {
		return loan(a, loanRate.Of(a)).Schedule(system.Of(a))
	}),
}, {
	Name:    "ANNUITY_PV",
	Summary: "Value today of a level or growing payment every period, or for ever.",
	Params:  sdk.Params{firstPayment, periodRate, periods.Help("Number of payments. Leave it out for a perpetuity.").Optional(), growth, due},
	Example: "ANNUITY_PV(100, 0.05, 10)",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return annuity(a).PresentValue() }),
}, {
	Name:    "ANNUITY_FV",
	Summary: "Value at the end of the last period of a level or growing payment every period.",
	Params:  sdk.Params{firstPayment, periodRate, periods, growth, due},
	Example: "ANNUITY_FV(100, 0.05, 10)",
	Body:    sdk.Value(func(a *sdk.Args) (float64, error) { return annuity(a).FutureValue() }),
}}

func loan(a *sdk.Args, rate float64) rates.Loan {
	return rates.Loan{Principal: principal.Of(a), Rate: rate, Periods: periods.Of(a), Frequency: loanFrequency.Of(a)}
}

func annuity(a *sdk.Args) rates.Annuity {
	count := math.Inf(1)
	if periods.Given(a) {
		count = periods.Of(a)
	}
	return rates.Annuity{Payment: payment.Of(a), PeriodRate: periodRate.Of(a), Periods: count, Growth: growth.Of(a), Due: due.Of(a)}
}
