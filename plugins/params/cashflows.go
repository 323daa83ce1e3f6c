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
		return body(a, rates.Cashflows{Amounts: Amounts.Of(a), Times: times})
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
