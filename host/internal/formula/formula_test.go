package formula

import (
	"context"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/abaco/plugins/value"
)

// show writes a table as an array is typed, with _ for a blank.
func show(t value.Table) string {
	var text strings.Builder
	for i := range t.Len() {
		if i > 0 && i%t.Cols() == 0 {
			text.WriteString(";")
		} else if i > 0 {
			text.WriteString(",")
		}
		switch c := t.Cell(i); c.Kind {
		case value.KindBlank:
			text.WriteString("_")
		case value.KindText:
			text.WriteString(`"` + c.Text + `"`)
		default:
			text.WriteString(c.String())
		}
	}
	return text.String()
}

// tableData is a sheet with its headers in the first row.
type tableData struct{ value.Table }

func (d tableData) Header(name string) (Cells, bool) {
	column, found := d.Column(name)
	return Cells{Result: value.Result{Value: column}}, found
}

func (d tableData) Headers() []string {
	var names []string
	for col := range d.Cols() {
		names = append(names, d.At(0, col).Text)
	}
	return names
}

func (d tableData) Size() (rows, cols int) { return d.Rows(), d.Cols() }

func (d tableData) Range(row1, col1, row2, col2 int) Cells {
	t := value.New(row2-row1+1, col2-col1+1)
	for i := range t.Len() {
		t.Set(i, value.Blank())
		if row, col := row1-1+i/t.Cols(), col1-1+i%t.Cols(); row < d.Rows() && col < d.Cols() {
			t.Set(i, d.At(row, col))
		}
	}
	return Cells{Result: value.Result{Value: t}}
}

// testEnv has a small sheet, and the functions SHAPES, WARN and FIRST.
func testEnv() Env {
	data := Eval(context.Background(), `{"Strike","10 Yr","vol1","Price [USD]","A2";90,4,0.1,1,7;100,,0.2,2,8}`, Env{})
	return Env{
		Data:  tableData{data.Value},
		Names: map[string]value.Table{"SPOT": value.Scalar(value.Number(42))},
		Call: func(_ context.Context, name string, args []value.Table) value.Result {
			switch {
			case name == "SHAPES":
				var shapes []string
				for _, arg := range args {
					shapes = append(shapes, arg.Shape())
				}
				return value.Result{Value: value.Scalar(value.Text(strings.Join(shapes, " ")))}
			case name == "WARN":
				return value.Result{Value: value.New(1, 1), Warnings: []string{"careful"}}
			case name == "FIRST" && len(args) > 0:
				return value.Result{Value: args[0]}
			}
			return value.Failure(value.Errorf(value.CodeName, "no function %s", name))
		},
	}
}

// The values follow Excel's rules, but for the differences that docs/formulas.md lists.
func TestValues(t *testing.T) {
	for _, line := range strings.Split(strings.TrimSpace(`
		=1+2*3 → 7
		-2^2 → 4
		0-2^2 → -4
		2^3^2 → 64
		2^-1 → 0.5
		2*-3 → -6
		--TRUE → 1
		10-2-3 → 5
		8/4/2 → 1
		50%*4 → 2
		200%^2 → 4
		5%% → 0.0005
		(1+2)*3 → 9
		.5+1.+1e2+2E-1 → 101.7
		3 − 1 → 2
		-0 → 0
		0*-1 → 0
		1+2&3 → "33"
		1&2="12" → TRUE
		"a""b"&1 → "a"b1"
		“call”&"" → "call"
		(0.1+0.2)&"" → "0.3"
		0.1+0.2=0.3 → TRUE
		0.1+0.2>0.3 → FALSE
		1+1e-13>1 → TRUE
		"a"="A" → TRUE
		{1,"a",TRUE}<{"a",TRUE,1} → TRUE,TRUE,FALSE
		{1,2,3}<=2 → TRUE,TRUE,FALSE
		{1,2,3}>=2 → FALSE,TRUE,TRUE
		"2"*"50%" → 1
		"inf"+1 → #VALUE!
		1/{0,2} → #DIV/0!,0.5
		0^{0,-1,2} → #NUM!,#DIV/0!,0
		(-8)^0.5 → #NUM!
		1e308*10 → #NUM!
		{1,2}*{10;100} → 10,20;100,200
		{1,2;3,4}+{10;20} → 11,12;23,24
		{10,20}-{1,2;3,4} → 9,18;7,16
		{1,2}+{1,2,3} → #VALUE!
		{-1,5%,1/4,"x",,#N/A} → -1,0.05,0.25,"x",_,#N/A
		{1,,3}*2 → 2,_,6
		{1,}/0 → #DIV/0!,_
		{1,}+#N/A → #N/A,#N/A
		{1,}<5 → TRUE,_
		{1,}="" → FALSE,TRUE
		{1,}&"y" → "1y","y"

		SUM(1,5; 2,25) → 3.75
		SUM({1,5\2;3\4}; 5%) → 10.55
		SUM(0.5; 4.375) → 4.875
		SUM({1,5;2,5}) → 13
		SHAPES("a;b",[10 Yr],1,5) → "1×1 2×1 1×1 1×1"
		shapes(1,,{1,2;3,4},) → "1×1 0×0 2×2 0×0"
		SHAPES() → ""

		DATE(2025,14,1) → 2026-02-01
		DATE(2024,3,{0,1.9}) → 2024-02-29,2024-03-01
		DATE(2025,-1,1) → 2024-11-01
		DATE(108,1,2) → 2008-01-02
		DATE({-1,10000,9999},13,1) → #NUM!,#NUM!,#NUM!
		DATE(2025,1,1e300) → #NUM!
		DATE(2008,1,1)*1 → 39448
		DATE(2025,1,15)-DATE(2024,1,15) → 366
		30+DATE(2025,1,15)-1 → 2025-02-13
		DATE(2008,1,1)+0.5 → 39448.5
		"2025-03-04"+1 → 2025-03-05
		DATE(2025,1,15)>{"2025-01-01","2025-02-01","03/04/2025"} → TRUE,FALSE,#VALUE!
		MAX(DATE(2025,{1,3,2},1)) → 2025-03-01
		SEQUENCE(2,,DATE(2025,1,1),7) → 2025-01-01;2025-01-08

		SUM({1,"x",TRUE,},"2",TRUE) → 4
		SUM({1e100,1,-1e100}) → 1
		SUM(SEQUENCE(100000)) → 5000050000
		SUM({"a","b"}) → #VALUE!
		SUM({1,#N/A}) → #N/A
		SUM(1e308,1e308) → #NUM!
		AVERAGE({1,,2},6) → 3
		AVERAGE({,}) → #DIV/0!
		MIN({3,,2},4) → 2
		MAX({-3,,-2}) → -2
		MAX(-5,) → 0
		AVERAGE(1,,5) → 2
		DATE(2025,01,05)>"2025" → #VALUE!
		2025 - 01 - 15 → 2009
		2000-10-10.5 → 1979.5
		SUM(100,100,0,0.05,1,200) → 401.05
		SUM(1,050; 0,05) → 1.1
		ABS({-1,2,}) → 1,2,_
		EXP({0,710}) → 1,#NUM!
		LN({1,0,-1}) → 0,#NUM!,#NUM!
		ROUND(LN(2^-1074)/LN(2),9) → -1074
		SQRT({9,-1,"a"}) → 3,#NUM!,#VALUE!
		ROUND({2.5,-2.5,0.4,-0.4},0) → 3,-3,0,0
		ROUND({2.675,1.005,-1.475,0.285},2) → 2.68,1.01,-1.48,0.29
		ROUND({21.5,626.3,1.98,-50.55},{-1,-3,-1,-2}) → 20,1000,0,-100
		ROUND(1.25,{1.9,1e9,-1e9}) → 1.3,1.25,0
		ROUND(123456789012344.5) → 123456789012345
		ROUND(1e300,2) → 1e+300
		ROUND(1.55e-30,31) → 1.6e-30

		IF({1,5}>2,1,0) → 0,1
		IF({1;0},{1,2},"no") → 1,2;"no","no"
		IF(TRUE,1,SEQUENCE(1e9)) → 1
		IF(0,1) → FALSE
		IF(0,1,) → 0
		IF({1,,#N/A,"x"},1,2) → 1,_,#N/A,#VALUE!
		IF({1,0},1,1/0) → 1,#DIV/0!
		IFERROR(1/{0,2},"none") → "none",0.5
		IFERROR(1,SEQUENCE(1e9)) → 1
		IFERROR(NOPE(),{1,2}) → 1,2
		LET(x,2,y,X+1,x*y) → 6
		LET(x,1,LET(x,x+1,x)+x) → 3
		LET(x,1,x)+x → #NAME?
		LET(b2,5,strike,1,b2+strike+SUM([strike])) → 196

		INDEX({1,2;3,4},2,1) → 3
		INDEX({1,2;3,4},2) → 3,4
		INDEX({1,2;3,4},0,2) → 2;4
		INDEX({1,2;3,4},,2) → 2;4
		INDEX({1,2;3,4},0,0) → 1,2;3,4
		INDEX({5,6,7},2.9) → 6
		INDEX({5,6,7},{3;1}) → 7;5
		INDEX({5;6;7},{3,1,4,-1}) → 7,5,#REF!,#VALUE!
		INDEX({1,2;3,4},{2;1},{2,1}) → 4,3;2,1
		INDEX({1,#N/A},1) → 1
		INDEX(nope,2) → #NAME?
		ROWS({1,2;3,4;5,6}) → 3
		ROWS(nope) → #NAME?
		SEQUENCE(2,2,10,5) → 10,15;20,25
		SEQUENCE(,3) → 1,2,3
		SEQUENCE(0.3/0.1) → 1;2;3
		SEQUENCE(0) → #VALUE!
		TRANSPOSE({1,2,3;4,"a",6}) → 1,4;2,"a";3,6
		TRANSPOSE({1,2}) → 1;2
		HSTACK({1;2},{3,4;5,6},7) → 1,3,4,7;2,5,6,#N/A
		HSTACK({1;2},nope) → 1,#NAME?;2,#NAME?
		FILTER({1,2;3,4;5,6},{1;0;1}) → 1,2;5,6
		FILTER({1,2;3,4},{0,1}) → 2;4
		FILTER(Strike,[10 Yr]<5) → 90
		FILTER({1;2},{0;0}) → #N/A
		FILTER({1;2},{0;0},"none") → "none"
		FILTER({1;2},{1;1;1}) → #VALUE!
		SORTBY({1;2;3},{9;7;8}) → 2;3;1
		SORTBY({1,2,3,4},{"b",,"A",5},-1) → 1,3,4,2
		SORTBY({1;2;3;4},{1;0;1;0},-1) → 1;3;2;4
		SORTBY({1;2;3},{1;1;0},,{1;2;3},-1) → 3;2;1
		SORTBY({1;2},{1;2},2) → #VALUE!

		STRIKE → 90;100
		[10 yr]% → 0.04;_
		[Price [USD]]+[Price '[USD']] → 2;4
		vol1 → 0.1;0.2
		A2 → 7;8
		A2:A2 → 90
		$A$3+spot → 142
		B3:a2 → 90,4;100,_
		A3:A4 → 100;_
		A:A → "Strike";90;100`), "\n") {
		formula, want, ok := strings.Cut(strings.TrimSpace(line), " → ")
		if !ok {
			continue
		}
		if got := Eval(t.Context(), formula, testEnv()); show(got.Value) != want {
			t.Errorf("%s is %s (%v), want %s", formula, show(got.Value), got.Value.Err(), want)
		}
	}
}

func TestErrorsNameTheirCauseAndPlace(t *testing.T) {
	for _, c := range []struct{ formula, code, mentions, place string }{
		{``, "#VALUE!", "at character 1, expected a value but the formula ends", ``},
		{`SUM(1,2`, "#VALUE!", `at character 8, expected "," or ")"`, ``},
		{`"é" two`, "#VALUE!", `at character 5, expected an operator or the end but found "two"`, `two`},
		{`1+*2`, "#VALUE!", "expected a value", `*`},
		{`SUM('a')`, "#VALUE!", "double quotes", `'`},
		{`SUM(6M)`, "#VALUE!", "double quotes", `6M`},
		{`1&"abc`, "#VALUE!", `closing "`, `"abc`},
		{`[abc`, "#VALUE!", "closing ]", `[abc`},
		{`{1,2;3}`, "#VALUE!", "a row of 2", `3`},
		{`1e999`, "#VALUE!", "1.8e308", `1e999`},
		{`A1:foo`, "#VALUE!", "a range such as", `A1:foo`},
		{`SUM(1.000; 2)`, "#VALUE!", "thousands", `1.000`},
		{`SUM(1,5; 0.2)`, "#VALUE!", "decimal comma", `0.2`},
		{`SUM(1, 5; 2)`, "#VALUE!", "decimal mark", `,`},
		{`SUM({1,2,3}; 2)`, "#VALUE!", "decimal mark", `,`},
		{`FIRST(2025-01-15)`, "#VALUE!", "subtraction", `2025-01-15`},
		{`FIRST(3/4/2026, 1)`, "#VALUE!", "division", `3/4/2026`},
		{`2026/03/04`, "#VALUE!", "division", `2026/03/04`},
		{`SUM(1,000, 2)`, "#VALUE!", "thousands", `1,000`},
		{`SUM(2, 1,250,000.5)`, "#VALUE!", "thousands", `1,250,000.5`},
		{`SUM(1, 0,05)`, "#VALUE!", "decimal point", `0,05`},
		{`1+ABS(1,2)`, "#VALUE!", "it takes ABS(number)", `ABS(1,2)`},
		{`IF(1)`, "#VALUE!", "too few", `IF(1)`},
		{`DATE(2025,,1)`, "#VALUE!", "argument 2", `DATE(2025,,1)`},
		{`LET(1,2,3)`, "#VALUE!", "a name", `LET(1,2,3)`},
		{`{1,2}+{1,2,3}`, "#VALUE!", "1×2 and 1×3", `{1,2}+{1,2,3}`},
		{`1+FIRST(SQRT(-4))*2`, "#NUM!", "not -4", `SQRT(-4)`},
		{`IFERROR(1/0,1)+2/0*3`, "#DIV/0!", "zero", `2/0`},
		{`LET(x,LN(0),1+x)`, "#NUM!", "LN", `LN(0)`},
		{`2*nope(1)`, "#NAME?", "NOPE", `nope(1)`},
		{`SUM(vol2)`, "#NAME?", "Strike, [10 Yr], vol1", `vol2`},
		{`IFERROR(SEQUENCE(1e6,1e6),0)`, "#NUM!", "limit of 100000000 cells", `SEQUENCE(1e6,1e6)`},
	} {
		got := Eval(t.Context(), c.formula, testEnv())
		if cell := got.Value.Cell(0); show(got.Value) != c.code || !strings.Contains(cell.Text, c.mentions) {
			t.Errorf("%s is %+v, want %s with %q", c.formula, cell, c.code, c.mentions)
		} else if place := c.formula[got.Origin.Start:got.Origin.End]; place != c.place {
			t.Errorf("%s fails at %q, want %q", c.formula, place, c.place)
		}
	}
}

func TestOriginHasTheArguments(t *testing.T) {
	const formula = `1 + nope( (1+2)*3 , , -5% )`
	origin := Eval(t.Context(), formula, testEnv()).Origin
	got := []string{origin.Function}
	for _, arg := range origin.Args {
		got = append(got, formula[arg.Start:arg.End])
	}
	if want := []string{"NOPE", "(1+2)*3", "", "-5%"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWarningsComeOnce(t *testing.T) {
	got := Eval(t.Context(), `WARN()+WARN()+SUM({1,"1O0"})`, testEnv()).Warnings
	if len(got) != 2 || got[0] != "careful" || !strings.Contains(got[1], `"1O0"`) {
		t.Errorf("got %q", got)
	}
}

func TestAMistypedHeaderThatIsAnAddressWarns(t *testing.T) {
	for formula, want := range map[string]int{`SUM(t2)`: 1, `SUM(B9)`: 0, `SUM(T2:T2)`: 0} {
		if got := Eval(t.Context(), formula, testEnv()).Warnings; len(got) != want {
			t.Errorf("%s warns %q", formula, got)
		}
	}
}

func TestLimitsComeBeforeTheMemory(t *testing.T) {
	env := testEnv()
	env.MaxCells = 10_000
	for _, formula := range []string{
		`SEQUENCE(1e300,1e300)`,
		`SEQUENCE(10000)*SEQUENCE(1,10000)`,
		`SEQUENCE(10000)&SEQUENCE(1,10000)`,
		`IF(SEQUENCE(10000),SEQUENCE(1,10000))`,
		`HSTACK(SEQUENCE(5000),SEQUENCE(1,5000))`,
		`INDEX(1,SEQUENCE(4000),SEQUENCE(1,4000))`,
		`A1:ZZZ999999999`,
		`FIRST(SEQUENCE(6000),SEQUENCE(6000))`,
		`LET(a,SEQUENCE(9000),b,a+1,c,b+1,d,c+1,1)`,
		strings.Repeat("(", 65) + "1" + strings.Repeat(")", 65),
		strings.Repeat("ABS({", 100_000),
		strings.Repeat(" ", longestFormula+1),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got := Eval(t.Context(), formula, env).Value.Cell(0)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; got.Code != value.CodeNum || !strings.Contains(got.Text, "limit") || taken > 2<<20 {
			t.Errorf("%.50s is %+v, and took %d bytes", formula, got, taken)
		}
	}
}

func TestTextCannotExplode(t *testing.T) {
	for _, doublings := range []int{13, 60} {
		formula := `LET(a,SEQUENCE(9000)` + strings.Repeat(",a,a&a", doublings) + `,a)`
		if err := Eval(t.Context(), formula, Env{MaxCells: 1_000_000}).Value.Err(); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%d doublings gave %v", doublings, err)
		}
	}
}

func TestLongChainsAreNotNesting(t *testing.T) {
	const n = 100_000
	for formula, want := range map[string]string{
		"0" + strings.Repeat("+1", n):                           "100000",
		strings.Repeat("-", n+1) + "1":                          "-1",
		"1" + strings.Repeat("%", n):                            "0",
		strings.Repeat("(", 64) + "1" + strings.Repeat(")", 64): "1",
	} {
		if got := show(Eval(t.Context(), formula, Env{}).Value); got != want {
			t.Errorf("%.20s… is %s, want %s", formula, got, want)
		}
	}
}

func TestCancellingCannotBeHidden(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	env := Env{Call: func(context.Context, string, []value.Table) value.Result {
		calls++
		cancel()
		return value.Failure(context.Canceled)
	}}
	if got := Eval(ctx, `IFERROR(F(),0)+F()`, env).Value.Cell(0); got.Code != value.CodeNA || calls != 1 {
		t.Errorf("got %+v after %d calls", got, calls)
	}
	late, stop := context.WithDeadline(t.Context(), time.Time{})
	defer stop()
	if got := Eval(late, `1`, env).Value.Cell(0); !strings.Contains(got.Text, "time limit") {
		t.Errorf("got %+v", got)
	}
}

func TestEveryHelperIsDescribed(t *testing.T) {
	var names []string
	for _, h := range Helpers() {
		if names = append(names, h.Name); !strings.HasPrefix(h.Signature, h.Name+"(") || !strings.HasSuffix(h.Summary, ".") {
			t.Errorf("%+v", h)
		}
	}
	const want = "ABS AVERAGE DATE EXP FILTER HSTACK IF IFERROR INDEX LET LN MAX MIN ROUND ROWS SEQUENCE SORTBY SQRT SUM TRANSPOSE"
	if got := strings.Join(names, " "); got != want {
		t.Errorf("got %s", got)
	}
}

func FuzzEval(f *testing.F) {
	for _, seed := range []string{
		`=-2^2%+{1,2;"a",TRUE}&#N/A`, `LET(x,SEQUENCE(3,2),INDEX(SORTBY(x,{3;1;2},-1),0,1))`, `SUM(1,5; {1\2}; [10 Yr]; A1:C3)`,
		`IFERROR(IF(Strike>90,DATE(2025,1,1),),ROUND(LN(0),2))`, `FILTER(HSTACK(A:A,1),TRANSPOSE({1,0,1}),FIRST(,))`,
		`MIN(,)+MAX(“1”)+AVERAGE(EXP(ABS(SQRT(ROWS(1)))))`, `SORTBY(1,1,,,)`, `SEQUENCE(,,,)`, `LET(a,,b,,)`,
	} {
		f.Add(seed)
	}
	env := testEnv()
	env.MaxCells = 1000
	f.Fuzz(func(t *testing.T, formula string) {
		got := Eval(t.Context(), formula, env)
		if got.Value.Len() == 0 || got.Value.Len() > env.MaxCells || (got.Origin == nil) != (got.Value.Err() == nil) {
			t.Fatalf("got %s with origin %v", got.Value.Shape(), got.Origin)
		}
		if o := got.Origin; o != nil && (o.Start < 0 || o.End < o.Start || o.End > len(formula)) {
			t.Fatalf("origin %v", o)
		}
		for i := range got.Value.Len() {
			c := got.Value.Cell(i)
			if math.IsNaN(c.Number) || math.IsInf(c.Number, 0) || c.String() == "-0" && c.Kind == value.KindNumber || c.Kind == value.KindError && c.Text == "" {
				t.Fatalf("cell %d is %+v", i, c)
			}
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	env := Env{Names: map[string]value.Table{"X": Eval(b.Context(), "SEQUENCE(1e6)", Env{}).Value}}
	for _, formula := range []string{"x*x", "LN(x)", "SUM(x)", "ROUND(x/7,2)", "x>5", "IF(x>5,x,0)", "SEQUENCE(1e6)", "HSTACK(x,x)"} {
		b.Run(formula, func(b *testing.B) {
			for b.Loop() {
				Eval(b.Context(), formula, env)
			}
		})
	}
}
