package sdk_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

func cell(x any) value.Cell {
	switch x := x.(type) {
	case int:
		return value.Number(float64(x))
	case float64:
		return value.Number(x)
	case string:
		return value.Text(x)
	case bool:
		return value.Bool(x)
	case error:
		return value.FromError(x)
	}
	return value.Blank()
}

func grid(rows, cols int, xs ...any) value.Table {
	t := value.New(rows, cols)
	for i, x := range xs {
		t.Set(i, cell(x))
	}
	return t
}

func scalar(x any) value.Table     { return grid(1, 1, x) }
func row(xs ...any) value.Table    { return grid(1, len(xs), xs...) }
func column(xs ...any) value.Table { return grid(len(xs), 1, xs...) }

type day int

func (d day) Serial() int { return int(d) }

type pair struct {
	Sum  float64
	When *day
}

var (
	x       = sdk.Number("x", "A number.").AtLeast(0)
	y       = sdk.Number("y", "Another.").Default(10)
	extra   = sdk.Number("extra", "Maybe a third.").Optional()
	steps   = sdk.Integer("steps", "Steps.").AtLeast(1).Steps()
	flag    = sdk.Bool("flag", "A switch.")
	when    = sdk.Date[day]("when", "A date.")
	roll    = sdk.Keyword("roll", "A rule.", sdk.Word("modified following", 1, "mf"), sdk.Word("preceding", 2))
	periods = roll.As("periods", "A rule or a count.").OrNumber("a count above 0", func(x float64) (int, bool) { return int(x), x > 0 })
	closed  = roll.As("closed", "A rule or dates.").OrDates(func(days []int) (int, error) { return 100 + len(days), nil })
	amounts = sdk.List(sdk.Number("amounts", "Amounts.").Decimal(1000)).QuotesFor("times")
	times   = sdk.List(sdk.Number("times", "Times.").AtLeast(0)).Optional()
	matrix  = sdk.Matrix(sdk.Number("matrix", "Rows."))
	table   = sdk.Table("table", "Anything.", func(t value.Table) (string, error) { return t.Shape(), nil })
)

func echo[T any](name string, p sdk.Param[T]) sdk.Function {
	return sdk.Function{Name: name, Params: sdk.Params{p}, Body: sdk.Value(func(a *sdk.Args) (T, error) { return p.Of(a), nil })}
}

var pack = sdk.Pack{Name: "test", Version: "1", Functions: []sdk.Function{
	echo("STEPS", steps), echo("FLAG", flag), echo("WHEN", when), echo("ROLL", roll),
	echo("PERIODS", periods), echo("CLOSED", closed), echo("SHAPE", table),
	{Name: "ADD", Params: sdk.Params{x, y, extra}, Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		switch x.Of(a) {
		case 13:
			panic("unlucky")
		case 14:
			return math.NaN(), nil
		case 15:
			return 0, errors.New("no solution")
		}
		if extra.Given(a) {
			return x.Of(a) + y.Of(a) + extra.Of(a) + 1000, nil
		}
		return x.Of(a) + y.Of(a), nil
	})},
	{Name: "PAIR", Params: sdk.Params{x, y}, Body: sdk.Row("total=Sum, when", func(a *sdk.Args) (pair, error) {
		if x.Of(a) == 1 {
			return pair{Sum: 1}, nil
		}
		return pair{x.Of(a) + y.Of(a), new(day(45658))}, nil
	})},
	{Name: "FLOWS", Params: sdk.Params{amounts, times, y}, Body: sdk.Rows("amount", func(a *sdk.Args) ([]float64, error) {
		return slices.Concat(amounts.Of(a), times.Of(a)), nil
	})},
	{Name: "LAST_ROW", Params: sdk.Params{matrix}, Body: sdk.Rows("cell", func(a *sdk.Args) ([]float64, error) {
		return matrix.Of(a)[len(matrix.Of(a))-1], nil
	})},
}}

// text writes a table as a formula would, with each error's sentence.
func text(t value.Table) string {
	var b strings.Builder
	for i := range t.Len() {
		if i > 0 {
			b.WriteString(map[bool]string{true: ";", false: ","}[i%t.Cols() == 0])
		}
		if b.WriteString(t.Cell(i).String()); t.Cell(i).Kind == value.KindError {
			b.WriteString(" " + t.Cell(i).Text)
		}
	}
	return b.String()
}

func TestRulesForEveryFunction(t *testing.T) {
	type args = []value.Table
	omitted, div0 := value.Table{}, value.Errorf(value.CodeDiv0, "earlier")
	for _, c := range []struct {
		rule, function string
		args           args
		want           string
	}{
		{"default", "ADD", args{scalar(1)}, "11"},
		{"omitted optional", "ADD", args{scalar(1), omitted, scalar(0)}, "1011"},
		{"equal shapes", "ADD", args{row(1, 2), row(3, 4)}, "4,6"},
		{"row against column", "ADD", args{row(1, 2), column(10, 20)}, "11,12;21,22"},
		{"their grid too", "ADD", args{row(1, 2), column(10, 20), grid(2, 2, 0, 0, 0, 100)}, "1011,1012;1021,1122"},
		{"other lengths", "ADD", args{row(1, 2, 3), row(1, 2)}, "#VALUE! x is 1×3 and y is 1×2; ranges must have one shape, or be a row against a column"},
		{"grid against row", "ADD", args{grid(2, 2), row(1, 2)}, "#VALUE! x is 2×2 and y is 1×2; ranges must have one shape, or be a row against a column"},
		{"left out", "ADD", args{omitted, scalar(1)}, "#VALUE! x is needed but was left out: ADD(x, y=10, extra?)"},
		{"too many", "FLAG", args{scalar(1), scalar(1)}, "#VALUE! FLAG takes at most 1 arguments, not 2: FLAG(flag)"},
		{"domain", "ADD", args{row(-2, 1)}, "#NUM! x must be at least 0, not -2,11"},
		{"kind", "ADD", args{row("1", true)}, `#VALUE! x must be a number, not "1",#VALUE! x must be a number, not TRUE`},
		{"error passes", "ADD", args{row(div0, 1)}, "#DIV/0! earlier,11"},
		{"panic", "ADD", args{row(13, 1)}, "#N/A ADD has a fault, and gave no result for these inputs: panic: unlucky,11"},
		{"NaN", "ADD", args{row(14, 1)}, "#NUM! the result is undefined for these inputs,11"},
		{"body's error", "ADD", args{row(15, 1)}, "#NUM! no solution,11"},
		{"empty row", "ADD", args{column(1, nil, ""), column(2, nil, nil)}, "3;;"},
		{"blank required", "ADD", args{column(1, nil), column(nil, 2)}, "11;#VALUE! x is blank, but is needed"},
		{"one blank is not zero", "ADD", args{scalar(nil)}, "#VALUE! x is blank, but is needed"},
		{"only optional ranges", "ADD", args{scalar(1), omitted, row(nil, 5)}, "11,1016"},
		{"too large", "ADD", args{value.New(1, 20000), value.New(20000, 1)}, "#NUM! a result of 20000×20000 cells is past the limit of 100000000 cells; split the call, or raise --max-cells"},
		{"whole numbers", "STEPS", args{row(7.000000000000001, 2.5, 100001)}, "7,#NUM! steps must be a whole number, not 2.5,#NUM! steps must be at most 100000, not 100001; --max-steps raises that limit"},
		{"booleans", "FLAG", args{row(true, 0, "true", 2)}, "TRUE,FALSE,TRUE,#VALUE! flag must be TRUE or FALSE, not 2"},
		{"dates", "WHEN", args{row(45658.75, "2025-01-01")}, "2025-01-01,2025-01-01"},
		{"ambiguous date", "WHEN", args{scalar("03/04/2025")}, `#VALUE! when is "03/04/2025", which is ambiguous as text; write the date as YYYY-MM-DD`},
		{"no such date", "WHEN", args{row("2025-02-30", 0)}, `#VALUE! when must be a date, such as 2025-03-04, not "2025-02-30",#NUM! when must be a date from 1900-03-01 to 9999-12-31, not day number 0`},
		{"keywords", "ROLL", args{row("Modified_Following", " modified-following", "MF", "x")}, `1,1,1,#VALUE! roll must be modified following or preceding, not "x"`},
		{"keyword or number", "PERIODS", args{row("preceding", 7, 0)}, "2,7,#VALUE! periods must be modified following, preceding, or a count above 0, not 0"},
		{"names broadcast", "CLOSED", args{row("mf", "preceding")}, "1,2"},
		{"dates do not", "CLOSED", args{row("2025-01-01", nil, 45700)}, "102"},
		{"one row", "PAIR", args{scalar(2)}, "total,when;12,2025-01-01"},
		{"a row a position", "PAIR", args{row(1, nil, -1)}, "total,when;1,;,;#NUM! x must be at least 0, not -1,#NUM! x must be at least 0, not -1"},
		{"its only row fails", "PAIR", args{scalar(-1)}, "#NUM! x must be at least 0, not -1"},
		{"rows refuse a grid", "PAIR", args{row(1, 2), column(1, 2)}, "#VALUE! PAIR gives a row for each position, so x and y must lie in one row or one column, not a 2×2 grid"},
		{"tables refuse a range", "FLOWS", args{row(1), omitted, row(1, 2)}, "#VALUE! y must be one value, not a 1×2 range, since FLOWS gives a whole table"},
		{"trailing blanks", "FLOWS", args{row(1, 2, nil, "")}, "amount;1;2"},
		{"blank quote", "FLOWS", args{row(1, nil, 3, nil), column(7, 8, 9, 10, nil)}, "amount;1;3;7;9"},
		{"blank where position counts", "FLOWS", args{row(1, nil, 3)}, "#VALUE! item 2 of amounts must be a number, not a blank"},
		{"quote with no time", "FLOWS", args{row(1, 2), row(7, nil)}, "#VALUE! item 2 of times must be a number, not a blank"},
		{"unequal lists", "FLOWS", args{row(1, 2, 3), row(7, 8)}, "#VALUE! amounts has 3 items and times has 2; they pair up, so they must be equally long"},
		{"item's domain", "FLOWS", args{row(1, 2), row(7, -8)}, "#NUM! item 2 of times must be at least 0, not -8"},
		{"error in a list", "FLOWS", args{row(1, div0)}, "#DIV/0! earlier"},
		{"list as a grid", "FLOWS", args{grid(2, 2)}, "#VALUE! amounts must be one row or one column, not a 2×2 range"},
		{"matrix", "LAST_ROW", args{grid(3, 3, 1, 2, nil, 3, 4, nil, nil, nil, nil)}, "cell;3;4"},
		{"hole in a matrix", "LAST_ROW", args{grid(2, 2, 1, nil, 3, 4)}, "#VALUE! row 1, column 2 of matrix must be a number, not a blank"},
		{"table", "SHAPE", args{grid(2, 3, 1, 2, "", nil, nil, nil)}, "1×2"},
		{"error in a table", "SHAPE", args{row(1, div0)}, "#DIV/0! earlier"},
	} {
		if got := text(pack.Call(t.Context(), c.function, c.args...).Value); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.rule, got, c.want)
		}
	}
}

func TestLongColumnKeepsItsOrderAndWarnsOnce(t *testing.T) {
	const rows = 50_000
	rate := sdk.Number("rate", "A rate.").AtLeast(0).Decimal(rows - 3000)
	double := sdk.Function{Name: "DOUBLE", Params: sdk.Params{rate, y}, Body: sdk.Value(func(*sdk.Args) (string, error) { return "careful", nil })}
	double.Columns = func(a *sdk.Args, out []float64) error {
		ys := y.Column(a)
		for i, r := range rate.Column(a) {
			if out[i] = 2*r + ys[i]; r == 777 {
				out[i] = math.NaN()
			}
		}
		return nil
	}
	arg := value.New(rows, 1)
	for i := range rows {
		arg.Set(i, cell(i))
	}
	arg.Set(4000, cell(-1))
	arg.Set(30_000, cell(nil))
	result := sdk.Pack{Functions: []sdk.Function{double}}.Call(t.Context(), "DOUBLE", arg)
	for i := range rows {
		want, odd := map[int]string{777: "careful", 4000: "#NUM!", 30_000: ""}[i]
		if !odd {
			want = cell(2*i + 10).String()
		}
		if got := result.Value.Cell(i).String(); got != want {
			t.Fatalf("row %d is %q, want %q", i, got, want)
		}
	}
	if len(result.Warnings) != 1 || !strings.HasPrefix(result.Warnings[0], "rate: 47001 ") {
		t.Errorf("warnings are %q, want one about the first large rate", result.Warnings)
	}
}

func TestAYearGivenAsADateGetsAWarning(t *testing.T) {
	for _, arg := range []value.Table{scalar(2025), row(45658, 2025)} {
		if got := pack.Call(t.Context(), "WHEN", arg).Warnings; len(got) != 1 || !strings.Contains(got[0], "serial number of 1905-07-17") {
			t.Errorf("got %q", got)
		}
	}
}

func TestCancellingStopsTheRows(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	f := sdk.Function{Name: "STOP", Params: sdk.Params{x}, Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		if x.Of(a) == 1 {
			t.Error("the last row ran after the call was cancelled")
		}
		cancel()
		return 0, nil
	})}
	arg := value.New(10_000, 1)
	arg.Set(9999, cell(1))
	if got := text(sdk.Pack{Functions: []sdk.Function{f}}.Call(ctx, "STOP", arg).Value); got != "#N/A the call was cancelled" {
		t.Errorf("got %.80s", got)
	}
}

func TestCheckNamesFaultyDeclarations(t *testing.T) {
	good := echo("ECHO", x)
	good.Summary, good.Example = "Echoes.", "ECHO(1)"
	for want, spoil := range map[string]func(*sdk.Function){
		"":                  func(*sdk.Function) {},
		"single underscore": func(f *sdk.Function) { f.Name = "EC__HO" },
		"an example":        func(f *sdk.Function) { f.Example = "OTHER(1)" },
		"declared twice":    func(f *sdk.Function) { f.Params = sdk.Params{x, x} },
		"needs a body":      func(f *sdk.Function) { f.Body = sdk.Body{} },
		"the column missing": func(f *sdk.Function) {
			f.Body = sdk.Row("sum, missing", func(*sdk.Args) (pair, error) { return pair{}, nil })
		},
	} {
		f := good
		spoil(&f)
		err := sdk.Pack{Name: "test", Version: "1", Functions: []sdk.Function{f}}.Check()
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAnItemsWarningHoldsInListsAndMatrices(t *testing.T) {
	item := sdk.Number("items", "Numbers.").Warn(func(x float64) string { return map[float64]string{13: "unlucky"}[x] })
	for _, param := range []sdk.AnyParam{sdk.List(item), sdk.Matrix(item)} {
		pack := sdk.Pack{Name: "luck", Functions: []sdk.Function{{
			Name: "LUCK", Params: sdk.Params{param}, Body: sdk.Value(func(*sdk.Args) (float64, error) { return 1, nil }),
		}}}
		if got := pack.Call(t.Context(), "LUCK", value.FromNumbers(1, 2, []float64{1, 13})); len(got.Warnings) != 1 || got.Warnings[0] != "items: unlucky" {
			t.Errorf("got %+v", got)
		}
	}
}
