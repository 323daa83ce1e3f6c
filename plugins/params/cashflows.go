package params

import (
	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// Cash flows and when they are paid. Read them with [OnCashflows].
var (
	Amounts = sdk.List(sdk.Number("amounts", "Cash flows: negative when paid, positive when received.")).QuotesFor("times")
	Times   = NewTerms("times", "When each is paid: years, tenors, or dates, which count from the earliest. Left out: 0, 1, 2…").Optional()
)

// OnCashflows gives a body the cash flows that [Amounts] and [Times] describe.
func OnCashflows[T any](body func(*sdk.Args, rates.Cashflows) (T, error)) func(*sdk.Args) (T, error) {
	return func(a *sdk.Args) (result T, err error) {
		times, err := elapsed(a)
		if err != nil {
			return result, err
		}
		warnOfLoneFlow(a)
		return body(a, rates.Cashflows{Amounts: Amounts.Of(a), Times: times})
	}
}

// warnOfLoneFlow catches a spreadsheet's habit, NPV(8%, -1000, 300), whose second amount is read
// as the first one's time. It also catches a lone date, which counts from itself.
func warnOfLoneFlow(a *sdk.Args) {
	const longestLikely = 100
	if len(Amounts.Of(a)) != 1 || !Times.Given(a) {
		return
	}
	const advice = "to give several amounts, put them in one range or array"
	switch when := Times.Of(a)[0]; {
	case when.date != 0:
		a.Warn(Times, "the only amount is not discounted, since dates count from the earliest, which is its own (%v); %s", when.date, advice)
	case when.years > longestLikely || Amounts.Of(a)[0] < 0:
		a.Warn(Times, "the only amount, %.10g, is read as paid in %.10g years; %s", Amounts.Of(a)[0], when.years, advice)
	}
}

// elapsed returns Times in years, or nil if they were left out.
func elapsed(a *sdk.Args) ([]float64, error) {
	if !Times.Given(a) {
		return nil, nil
	}
	earliest := Times.Of(a)[0].date
	for i, t := range Times.Of(a) {
		if (t.date == 0) != (earliest == 0) {
			return nil, value.Errorf(value.CodeValue, "times must be all dates or all years, but items 1 and %d differ; a number from 1000 up is a date", i+1)
		}
		earliest = min(earliest, t.date)
	}
	return AllYears(a, Times, earliest)
}
