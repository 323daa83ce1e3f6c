package abaco

import "example.com/abaco/kernel/internal/gokernel/abaco/link"

// Show displays each value: a table, a slice, a struct, a number… It takes a call
// as it stands, as in Show(BSGreeks(…)): an error that is not nil is shown, and ends the cell.
func Show(values ...any) {
	for _, v := range values {
		err, _ := v.(error)
		check(err)
	}
	for _, arg := range Must(arguments(nil, values)) {
		if len(arg.Table.Numbers) > 0 {
			display("", Must(ask(link.Request{Action: link.Show, Args: []link.Argument{arg}})).Forms)
		}
	}
}

// A YLabel among a chart's data names its vertical axis.
type YLabel string

// Line draws the first list along x, and the others as lines. A string names
// the list after it, and a table gives a list for each of its columns:
//
//	abaco.Line("Prices", "strike", strikes, "call", calls, "put", puts, abaco.YLabel("price"))
//
// As with every chart, data that cannot be drawn ends the cell with an error.
func Line(title string, data ...any) { draw("line", title, data) }

// Scatter is like [Line], with a dot for each value.
func Scatter(title string, data ...any) { draw("scatter", title, data) }

// Payoff is like [Line], with the first line's gains and losses shaded, and its break-even points marked.
func Payoff(title string, data ...any) { draw("payoff", title, data) }

// Surface draws a grid that has a row for each x and a column for each y:
//
//	abaco.Surface("Gamma", "spot", spots, "time", times, "gamma", grid)
func Surface(title string, data ...any) { draw("surface", title, data) }

// Tree draws a table with the columns step, ups and value, such as BinomialTree gives.
func Tree(title string, tree Table) { draw("tree", title, []any{tree}) }

// Chart draws data in the way that suits it. Of a curve it draws the zero and forward rates.
func Chart(title string, data ...any) { draw("auto", title, data) }

func draw(kind, title string, data []any) {
	request := link.Request{Action: link.Draw, Text: kind, Title: title}
	var values []any
	for _, v := range data {
		if label, ok := v.(YLabel); ok {
			request.YLabel = string(label)
		} else {
			values = append(values, v)
		}
	}
	request.Args = Must(arguments(named(values), nil))
	display("", Must(ask(request)).Forms)
}
