package swaps

import (
	"cmp"
	"fmt"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/rates"
	"example.com/abaco/functions/swaps"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	start      = params.NewTerm("start", "Start: years from today, a tenor such as 6M or, on a dated curve, a date.")
	end        = params.NewTerm("end", "End, counted from today and not from the start: years, a tenor or a date.")
	fixedRate  = params.Decimal("fixed_rate", "Fixed rate that is paid: 0.03 is 3%.")
	notional   = sdk.Number("notional", "Amount on which interest is reckoned; negative for the other side.").Default(1)
	frequency  = sdk.Number("frequency", "Payments a year.").Default(1)
	projection = params.Curve.As("projection", "Curve of the floating rate, if it is not the curve that discounts.").Optional()
	lastFixing = params.Decimal("last_fixing", "Floating rate of the period under way, even if it begins today, which a negative start needs.").Optional()

	fixing    = params.Decimal("fixing", "The floating rate as it was fixed.")
	accrual   = sdk.Number("accrual", "Length of the period in years.")
	inAdvance = sdk.Bool("in_advance", "TRUE if it is settled at the start of the period, discounted at the fixing.").Default(false)

	irsParams = sdk.Params{params.Curve, start, end, fixedRate, notional, frequency, projection, lastFixing}
)

const exampleCurve = "ZERO_CURVE({1, 2, 5, 10}, {0.03, 0.033, 0.037, 0.04})"

var spans = []sdk.Function{{
	Name:    "FRA_RATE",
	Summary: "Fair rate of a forward rate agreement: the simple forward rate.",
	Params:  sdk.Params{params.Curve, start, end},
	Example: "FRA_RATE(" + exampleCurve + `, "12M", "18M")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		from, to, termErr := bounds(a, start, params.Curve.Of(a).AsOf())
		rate, err := params.Curve.Of(a).Forward(from, to, rates.Simple)
		return rate, cmp.Or(termErr, err)
	}),
}, {
	Name:    "FRA_VALUE",
	Summary: "Value today of a forward rate agreement to the payer of the fixed rate.",
	Params:  sdk.Params{params.Curve, start, end, fixedRate, notional},
	Example: "FRA_VALUE(" + exampleCurve + ", 1, 1.5, 0.03, 1000000)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		from, to, termErr := bounds(a, start, params.Curve.Of(a).AsOf())
		pv, err := swaps.FRAValue(params.Curve.Of(a), from, to, fixedRate.Of(a), notional.Of(a))
		return pv, cmp.Or(termErr, err)
	}),
}, {
	Name:    "FRA_PAYOFF",
	Summary: "What a forward rate agreement pays the payer of the fixed rate once the rate has fixed.",
	Params:  sdk.Params{fixing, fixedRate, accrual, notional, inAdvance},
	Example: "FRA_PAYOFF(0.045, 0.04, 0.25, 1000000)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		return swaps.FRAPayoff(fixing.Of(a), fixedRate.Of(a), accrual.Of(a), notional.Of(a), inAdvance.Of(a))
	}),
}, {
	Name:    "IRS_PAR_RATE",
	Summary: "Fixed rate at which an interest-rate swap is worth nothing.",
	Params:  sdk.Params{params.Curve, start, end, frequency, projection},
	Example: "IRS_PAR_RATE(" + exampleCurve + ", 0, 5)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		s, floating, err := projectedSpan(a, false)
		if err != nil {
			return 0, err
		}
		return s.ParRate(params.Curve.Of(a), floating)
	}),
}, {
	Name:    "IRS_ANNUITY",
	Summary: "Present value of a swap's fixed leg at a rate of 1 on a notional of 1.",
	Params:  sdk.Params{params.Curve, start, end, frequency},
	Example: "IRS_ANNUITY(" + exampleCurve + ", 0, 5)",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		s, err := span(a, start, params.Curve.Of(a).AsOf(), false)
		if err != nil {
			return 0, err
		}
		return s.Annuity(params.Curve.Of(a))
	}),
}, {
	Name:    "IRS_VALUE",
	Summary: "Value today of an interest-rate swap to the payer of the fixed rate.",
	Details: "Periods count back from end, so that only the first may be short. A negative start is a running swap, and needs last_fixing.",
	Params:  irsParams,
	Example: "IRS_VALUE(" + exampleCurve + ", 0, 5, 0.035, 1000000)",
	Body:    sdk.Value(onIRS(swaps.IRS.Value)),
}, {
	Name:    "IRS_CASHFLOWS",
	Summary: "Each remaining period of an interest-rate swap, with its payments and present value.",
	Details: "fixed is paid and floating received, so pv is (floating − fixed) × discount.",
	Params:  irsParams,
	Example: "IRS_CASHFLOWS(" + exampleCurve + ", 0, 5, 0.035, 1000000)",
	Body:    sdk.Rows("start, end, forward, fixed, floating, discount, pv", onIRS(swaps.IRS.Cashflows)),
}}

// bounds returns the years from today to first and to end.
func bounds(a *sdk.Args, first sdk.Param[params.Term], today dates.Date) (from, to float64, err error) {
	from, fromErr := params.Years(a, first, today)
	to, toErr := params.Years(a, end, today)
	return from, to, cmp.Or(fromErr, toErr)
}

// span reads a contract's life. fixedToday says that a period which begins today is treated as one under way.
func span(a *sdk.Args, first sdk.Param[params.Term], today dates.Date, fixedToday bool) (swaps.Span, error) {
	from, to, err := bounds(a, first, today)
	if err == nil && (from < 0 || from == 0 && fixedToday) {
		checkPayments(a, today, to)
	}
	return swaps.Span{Start: from, End: to, Frequency: frequency.Of(a)}, err
}

// projectedSpan returns a swap's span and the curve of its floating rate.
func projectedSpan(a *sdk.Args, fixedToday bool) (swaps.Span, rates.Curve, error) {
	today, dateErr := commonDate(a, params.Curve, projection)
	s, err := span(a, start, today, fixedToday)
	return s, *cmp.Or(ifGiven(a, projection), new(params.Curve.Of(a))), cmp.Or(dateErr, err)
}

// onIRS gives a method of the swap its two curves.
func onIRS[T any](method func(s swaps.IRS, curve, projection rates.Curve) (T, error)) func(*sdk.Args) (T, error) {
	return func(a *sdk.Args) (result T, err error) {
		s, floating, err := projectedSpan(a, lastFixing.Given(a))
		if err != nil {
			return result, err
		}
		irs := swaps.IRS{Span: s, FixedRate: fixedRate.Of(a), Notional: notional.Of(a), LastFixing: ifGiven(a, lastFixing)}
		return method(irs, params.Curve.Of(a), floating)
	}
}

// commonDate returns the first date of two curves, which must agree if both have one.
func commonDate(a *sdk.Args, first, second sdk.Param[rates.Curve]) (dates.Date, error) {
	one, other := first.Of(a).AsOf(), second.Of(a).AsOf()
	if one != 0 && other != 0 && one != other {
		return 0, fmt.Errorf("%s is as of %v and %s as of %v; they must be of the same date", first.Name(), one, second.Name(), other)
	}
	return cmp.Or(one, other), nil
}

func ifGiven[T any](a *sdk.Args, p sdk.Param[T]) *T {
	if !p.Given(a) {
		return nil
	}
	return new(p.Of(a))
}
