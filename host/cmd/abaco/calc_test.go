package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/bridge/bridgetest"
	"example.com/abaco/host/internal/bridge/calc/calctest"
	"example.com/abaco/plugins/value"
)

// A calcCheck compares Calc's cells with what the host answers to formulas in its own syntax.
type calcCheck struct {
	*testing.T
	*calctest.Calc
	host *host.Host
}

func newCalcHost(t testing.TB) *host.Host {
	t.Setenv("ABACO_HOME", t.TempDir())
	h, err := host.New(host.Options{Packs: standardPacks()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return h
}

// asInCalc returns a cell as Calc holds it, where dates and booleans are numbers.
func asInCalc(c value.Cell) any {
	switch c.Kind {
	case value.KindError:
		return c.Code
	case value.KindText, value.KindBlank:
		return c.Text
	default:
		return c.Number
	}
}

func (c calcCheck) holds(address string, want value.Table, what string) {
	c.Helper()
	got := c.Read(address)
	if got.Shape() != want.Shape() {
		c.Fatalf("%s is %s, but %s is %s", address, got.Shape(), what, want.Shape())
	}
	for i := range want.Len() {
		if asInCalc(got.Cell(i)) != asInCalc(want.Cell(i)) {
			c.Errorf("cell %d of %s is %s, but %s gives %s", i, address, got.Cell(i).Quote(), what, want.Cell(i).Quote())
			return
		}
	}
}

func (c calcCheck) equals(address, formula string) {
	c.Helper()
	c.holds(address, c.host.NewSession().Eval(c.Context(), formula).Value, formula)
}

func (c calcCheck) gives(inCalc, formula string) {
	c.Helper()
	c.Enter("Y1", inCalc)
	c.equals("Y1", formula)
}

// says checks the message of some cells, which must be empty if want is.
func (c calcCheck) says(address, want string) {
	c.Helper()
	got := c.Ask("=ABACO_MESSAGE(" + address + ")")
	if got.Kind != value.KindText || !strings.Contains(got.Text, want) || want == "" && got.Text != "" {
		c.Errorf("the message of %s is %q, want %q", address, got, want)
	}
}

func (c calcCheck) fails(address string, code value.Code, sentence string) {
	c.Helper()
	if got := c.Read(address).Cell(0); got.Code != code {
		c.Errorf("%s is %s, want %s", address, got.Quote(), code)
	}
	c.says(address, sentence)
}

// cellsAt returns the address of cells in t's shape, from a corner counted from 1.
func cellsAt(col, row int, t value.Table) string {
	from, _ := excelize.CoordinatesToCellName(col, row)
	to, _ := excelize.CoordinatesToCellName(col+t.Cols()-1, row+t.Rows()-1)
	if from == to {
		return from
	}
	return from + ":" + to
}

func (c calcCheck) put(address string, t value.Table) {
	rows := make([][]any, t.Rows())
	for i := range t.Len() {
		cell := t.Cell(i)
		if date, ok := value.ParseDate(cell.Text); ok {
			cell = date // As someone who typed it would have it.
		}
		rows[i/t.Cols()] = append(rows[i/t.Cols()], asInCalc(cell))
	}
	c.Do("put", address, rows)
}

// inCalcSyntax changes a formula's separators. No example has one inside its text.
func inCalcSyntax(formula string) string {
	return "=" + strings.NewReplacer(",", ";", ";", "|").Replace(formula)
}

func TestCalc(t *testing.T) {
	h := newCalcHost(t)
	office := calctest.Install(t, "abaco").Start(t)
	for name, test := range map[string]func(calcCheck){
		"examples": calcExamples, "help": calcHelp, "ranges": calcRanges, "blank cells": calcBlankCells,
		"blank beside zero": calcBlankBesideZero, "messages": calcMessages, "1904": calcNullDate, "many cells": calcManyCells,
		"workbook": calcExampleWorkbook, "names": calcNames,
	} {
		t.Run(name, func(t *testing.T) { test(calcCheck{t, office.For(t), h}) })
	}
}

// Each example runs as it is written and with its arguments in cells, and again from a saved file.
func calcExamples(c calcCheck) {
	var written, fromCells []func()
	row := 1
	for _, example := range bridgetest.Examples(c, c.host) {
		col, height, args := 1, example.Want.Rows(), make([]string, len(example.Args))
		for i, arg := range example.Args {
			if arg.Len() > 0 {
				args[i] = cellsAt(col, row, arg)
				c.put(args[i], arg)
				col, height = col+arg.Cols(), max(height, arg.Rows())
			}
		}
		enter := func(formula string) (check func()) {
			address := cellsAt(col, row, example.Want)
			if col += example.Want.Cols(); example.Want.Len() == 1 {
				c.Enter(address, formula)
			} else {
				c.Do("enter_array", address, formula)
			}
			return func() { c.equals(address, example.Formula) }
		}
		written = append(written, enter(inCalcSyntax(example.Formula)))
		fromCells = append(fromCells, enter("="+example.Function+"("+strings.Join(args, ";")+")"))
		row += height
	}
	for _, check := range slices.Concat(written, fromCells) {
		check()
	}
	c.says(fmt.Sprintf("A2:BZ%d", row), "")
	for _, name := range []string{"book.xlsx", "book.ods"} {
		c.reopen(name)
		for _, check := range written { // Calc saves 15 digits of the curves that were put in cells.
			check()
		}
	}
}

func (c calcCheck) reopen(name string) {
	path := filepath.Join(c.TempDir(), name)
	c.Do("save", path)
	c.Do("open", path)
	c.Do("recalculate")
}

func calcHelp(c calcCheck) {
	for _, f := range c.host.Functions(c.Context()) {
		var lines []string
		if err := json.Unmarshal(c.Do("describe", f.Name), &lines); err != nil || len(lines) != 1+len(f.Params) || !strings.HasPrefix(lines[0], f.Summary) {
			c.Fatalf("%s is described as %q (%v)", f.Name, lines, err)
		}
		for i, p := range f.Params {
			if want := p.Name + map[bool]string{true: "?"}[p.Optional] + ": " + p.Help; !strings.HasPrefix(lines[i+1], want) {
				c.Errorf("%s has %q, want %q", f.Name, lines[i+1], want)
			}
		}
	}
}

func calcRanges(c calcCheck) {
	c.Do("put", "A1:B4", [][]any{{90, "1Y"}, {"", "2Y"}, {-1, "5Y"}, {110, "2025-03-04"}})
	c.Do("enter_array", "C1:D4", "=BS_CALL(100;A1:A4;{0.5;1};5%;20%)")
	c.equals("C1:D4", `BS_CALL(100, {90;"";-1;110}, {0.5,1}, 5%, 20%)`)
	c.Do("enter_array", "E1:E4", "=BS_CALL(100;A1:A4;1;5%;20%)")
	c.equals("E2", `""`)

	c.Do("enter_array", "Curve.A1:G4", `=ZERO_CURVE($Sheet1.B1:B3;{0.03|0.035|0.04};;;DATE(2025;1;15))`)
	curve := `ZERO_CURVE({"1Y";"2Y";"5Y"}, {0.03;0.035;0.04}, , , "2025-01-15")`
	c.equals("Curve.A1:G4", curve)
	c.gives(`=CURVE_DISCOUNT($Curve.A1:G4;DATE(2028;6;1))`, `CURVE_DISCOUNT(`+curve+`, "2028-06-01")`)
	c.gives(`=2*ROUND(BS_CALL(100;100;1;5%;20%);2)+1`, "21.9")
	c.gives(`=IF(IS_BUSINESS_DAY(DATE(2025;12;25);"TARGET");"open";"shut")`, `"shut"`)
	c.gives(`=TEXT(ADD_TENOR(DATE(2025;1;31);"1M");"YYYY-MM-DD")`, `"2025-02-28"`)
	c.gives(`=TABLE_COLUMN({"a"|"2025-03-04"};"a")`, `"2025-03-04"`)
	c.gives(`=TABLE_COLUMN({"a"|"=1+""é"""};"a")`, `"=1+""é"""`)
	c.gives(`=FUTURE_VALUE(1E+18;0;1)`, "1e18")
	c.gives(`=IFERROR(BS_CALL(100;100;1;5%;-1);"caught")`, `"caught"`)
	c.gives(`=BS_CALL(100;100;1;5%;BS_IMPLIED_VOL("call";-1;100;100;1;5%))`, `BS_IMPLIED_VOL("call", -1, 100, 100, 1, 5%)`)
}

func calcBlankCells(c calcCheck) {
	const blankRate = "rate is blank"
	c.Enter("A1", "=BS_CALL(100;100;1;B1;20%)")
	c.fails("A1", value.CodeValue, blankRate)
	c.Enter("B1", "0")
	c.equals("A1", "BS_CALL(100, 100, 1, 0, 20%)")
	c.Enter("B1", "")
	c.fails("A1", value.CodeValue, blankRate)

	c.Do("type", "A2", "=1+BS_PUT(100,100,1,(B2),0.2)")
	c.fails("A2", value.CodeValue, blankRate)
	c.Enter("It's here.A1", "1")
	c.Do("name", "Rate", "$'It''s here'.$B$7")
	c.Do("enter_array", "A3:A4", "=BS_CALL(100;{90|110};1;Rate;20%)")
	c.fails("A4", value.CodeValue, blankRate)
	c.Enter("It's here.B7", "0.05")
	c.equals("A3:A4", "BS_CALL(100, {90;110}, 1, 5%, 20%)")

	// A blank optional argument takes its default. As 0, this one would be the day count 30/360.
	c.gives("=YEAR_FRACTION(45672;45869;B9)", "YEAR_FRACTION(45672, 45869)")
	c.Do("enter", "C1:C2", [][]string{{"45869"}, {"=YEAR_FRACTION(45672;C1;B9)"}})
	c.Enter("C3", "46000")
	c.gives("=TABLE(C2;C1;C3)", "YEAR_FRACTION(45672, 46000)") // MULTIPLE.OPERATIONS, as the API names it.

	for _, name := range []string{"blank.ods", "blank.xlsx"} {
		c.reopen(name)
		c.fails("A1", value.CodeValue, blankRate)
	}
}

// The names are written for A1, so Beside is the next cell, and Above wraps round the sheet's edge.
func calcNames(c calcCheck) {
	c.Do("name", "Beside", "$Sheet1.B1")
	c.Do("name", "Worth", "BS_CALL(100;100;1;Beside;0.2)") // Calc needs Beside to exist by now.
	c.Do("name", "Above", "$Sheet1.A1048576")
	c.Do("name", "Loop", "Loop+1")
	c.Do("put", "D2:D5", [][]any{{""}, {0}, {""}, {0}})
	c.Do("enter", "C2:C5", [][]string{{"=BS_PUT(100;100;1;Beside;0.2)"}, {"=BS_PUT(100;100;1;Beside;0.2)"}, {"=Worth"}, {"=Worth"}})
	c.Enter("F9", "=BS_PUT(100;90;1;Above;0.2)")
	c.Enter("F10", "=BS_PUT(100;80;1;Loop;0.2)")
	for _, file := range []string{"", "names.ods", "names.xlsx"} {
		if file != "" {
			c.reopen(file)
		}
		c.fails("C2", value.CodeValue, "rate is blank")
		c.equals("C3", "BS_PUT(100, 100, 1, 0, 0.2)")
		c.fails("F9", value.CodeValue, "rate is blank")
		c.fails("C4", value.CodeValue, "rate is blank")
		c.equals("C5", "BS_CALL(100, 100, 1, 0, 0.2)")
	}
}

func calcBlankBesideZero(c calcCheck) {
	const atZero = "BS_CALL(100, 100, 1, 0, 20%)"
	c.Enter("B2", "0")
	c.Do("enter", "A1:A4", [][]string{
		{"=BS_CALL(100;100;1;B1;20%)"}, {"=BS_CALL(100;100;1;B2;20%)"}, {"=BS_CALL(100;100;1;B3;20%)"}, {"=BS_CALL(100;100;1;0;0.2)"},
	})
	for range 2 {
		c.fails("A1", value.CodeValue, "rate is blank")
		c.fails("A3", value.CodeValue, "rate is blank")
		c.equals("A2", atZero)
		c.equals("A4", atZero)
		c.Do("recalculate")
	}

	// Where the twins depend on a formula, they cannot be told apart, and neither shows a number.
	c.Enter("C1", "=50*2")
	c.Do("enter", "D1:D2", [][]string{{"=BS_PUT(C1;100;1;B1;20%)"}, {"=BS_PUT(C1;100;1;B2;20%)"}})
	c.fails("D1", value.CodeValue, "rate is blank")
	c.fails("D2", value.CodeValue, "write B1:B1")
	c.Enter("D1", "=BS_PUT(C1;100;1;B1:B1;20%)")
	c.Do("recalculate")
	c.fails("D1", value.CodeValue, "rate is blank")
	c.equals("D2", "BS_PUT(100, 100, 1, 0, 20%)")
}

// The add-in answers these in batches, and each cell must still get its own answer.
func calcManyCells(c calcCheck) {
	const rows = 400
	strikes, rates, formulas := value.New(rows, 1), value.New(rows, 1), make([][]string, rows)
	for i := range rows {
		strikes.Set(i, value.Number(float64(i/2-20)))
		rates.Set(i, []value.Cell{value.Number(0.05), value.Number(0), value.Blank(), value.Number(0.03), value.Number(0.03)}[i%5])
		strike := fmt.Sprint("A", i+1) + map[bool]string{true: "*1"}[i%7 == 0]
		formulas[i] = []string{fmt.Sprintf("=BS_CALL(100;%s;1;B%d;20%%)", strike, i+1)}
	}
	c.put("A1:A400", strikes)
	c.put("B1:B400", rates)
	c.Do("enter", "C1:C400", formulas)
	c.Do("recalculate")
	one := func(x float64) value.Table { return value.Scalar(value.Number(x)) }
	c.holds("C1:C400", c.host.Call(c.Context(), "BS_CALL", one(100), strikes, one(1), rates, one(0.2)).Value, "the host")
}

func calcMessages(c calcCheck) {
	c.Do("put", "A1:C3", [][]any{{-20, 1, 4}, {20, 2, ""}, {-30, 5, 4.5}})
	c.Enter("D1", "=BS_CALL(100;100;1;5%;A1/100)")
	c.fails("D1", value.CodeNum, "vol must be at least 0, not -0.2")
	c.Enter("D2", "=2*BS_PUT(D1;100;1;5%;20%)")
	c.fails("D2", value.CodeNum, "D1: vol must be at least 0")
	c.Enter("D3", "=BS_CALL(100;100;1;VLOOKUP(2;B1:C3;1);20%)")
	c.says("D3", "200%")
	c.Enter("D4", "=BS_CALL(100;100;1)")
	c.fails("D4", "#Err:504", "rate is needed")
	c.Enter("D5", `=IF(A2>0;"";BS_CALL(100;100;1;5%;-1))`)
	c.says("D5", "")
	c.Enter("D6", "=BS_CALL(100;100;1;5%;OFFSET(A1;0;0))")
	c.fails("D6", value.CodeNum, "give it a cell of its own")
	c.Enter("D7", "=BS_GREEKS(\"call\";100;100;1;5%;20%)")
	c.says("D7", "2×10 result")

	c.Do("enter_array", "E1:E4", "=BS_CALL(100;100;1;5%;A1:A3/100)")
	c.says("E2", "")
	c.fails("E3", value.CodeNum, "not -0.3")
	c.fails("E4", value.CodeNA, "outside the result")
	c.says("E1:E3", "E1: vol must be at least 0, not -0.2 | E3: vol must be at least 0, not -0.3")
	c.Do("enter_array", "F1:J4", "=ZERO_CURVE(B1:B3;C1:C3/100)")
	c.says("F1:J4", "a quote is exactly zero")
	c.Do("enter_array", "F6:J8", `=ZERO_CURVE(B1:B3;IF(C1:C3="";"";C1:C3/100))`)
	c.equals("F6:J8", "ZERO_CURVE({1,5}, {0.04,0.045})")
	c.says("F6:J8", "")

	// A message is empty only if working the arguments out again gives the cell's value.
	c.Enter("D8", `=BS_PRICE("c"&"all";-2^2*25+A2-10-5;+A2*5/2/0.5;2^-1+(A2>=20);5%*2;MAX({0.1;-0.3|0.2;1E-20})+C2)`)
	c.equals("D8", "BS_CALL(105, 100, 1.5, 0.1, 0.2)")
	c.says("D8", "")
	c.Enter("D9", "=BS_CALL(100;100;1;0;20)"+strings.Repeat("+1", 1500))
	c.says("D9", "2000%")

	c.Enter("K1", "=ABACO_MESSAGE(D2)")
	c.Enter("A1", "20")
	c.equals("K1", `""`)
}

func calcNullDate(c calcCheck) {
	c.Do("count_days_from", 1904, 1, 1)
	c.gives(`=TEXT(ADJUST_DATE(DATE(2025;12;25);"TARGET");"YYYY-MM-DD")`, `"2025-12-29"`)
	c.gives(`=ADJUST_DATE("2025-12-25";"TARGET")-DATE(2025;12;25)`, "4")
	c.Do("enter", "A1:B2", [][]string{{"=DATE(2026;5;7)", "50"}, {"=DATE(2027;5;7)", "50"}})
	c.gives(`=BUSINESS_DAYS(DATE(2026;5;1);DATE(2026;6;1);A1:A2)`, `BUSINESS_DAYS("2026-05-01", "2026-06-01", {"2026-05-07";"2027-05-07"})`)
	c.gives(`=INDEX(BOND_CASHFLOWS(DATE(2025;3;17);A2;0.08;2;"30/360";A1:B2);4;3)`,
		`INDEX(BOND_CASHFLOWS("2025-03-17", "2027-05-07", 0.08, 2, "30/360", {"2026-05-07",50;"2027-05-07",50}), 4, 3)`)
	c.Do("enter_array", "D1:J3", "=ZERO_CURVE(A1:A2;{0.03|0.04};;;DATE(2025;1;15))")
	c.gives("=J2-DATE(2025;1;15)", "0")
	curve := `ZERO_CURVE({"2026-05-07";"2027-05-07"}, {0.03;0.04}, , , "2025-01-15")`
	c.gives("=CURVE_DISCOUNT(D1:J3;DATE(2026;9;1))", `CURVE_DISCOUNT(`+curve+`, "2026-09-01")`)
	c.gives(`=CURVE_DISCOUNT(D1:J3;"2026-09-01")`, `CURVE_DISCOUNT(`+curve+`, "2026-09-01")`)
	c.gives("=CURVE_DISCOUNT(D1:J3;1.5)", `CURVE_DISCOUNT(`+curve+`, 1.5)`)
}

func calcExampleWorkbook(c calcCheck) {
	path := filepath.Join(c.TempDir(), "example.xlsx")
	if output, err := exec.Command("abaco", "bridge", "example", "--out", path).CombinedOutput(); err != nil {
		c.Fatalf("%v: %s", err, output)
	}
	c.Do("open", path)
	if failed := string(c.Do("failures")); failed != "\"\"\n" {
		c.Errorf("there are errors in %s", failed)
	}
	for _, name := range []string{"Options", "Loan", "Curve", "Bonds", "Swap"} {
		c.equals(name+".A3", `""`)
	}
	c.equals("Options.B16:F26", `BS_PRICE("put", 100, 100*(SEQUENCE(11,1,75,5)/100), {0.1,0.25,0.5,1,2}, 0.04, 0.25, 0.01)`)
	c.equals("Loan.A10:E46", "LOAN_SCHEDULE(24000, 0.069, 36)")
	c.equals("Loan.E47", `""`)
	for _, quote := range []string{`""`, "3.75"} {
		curve := `BOOTSTRAP_PAR({"3M","6M","1Y","2Y","3Y","5Y","7Y","10Y","20Y","30Y"}, ` +
			`HSTACK({3.82,3.78,3.71,3.69}/100, IFERROR(` + quote + `/100, ""), {3.88,4.03,4.21,4.58,4.64}/100))`
		c.equals("Bonds.E10", `BOND_CURVE_PRICE(`+curve+`, "2026-04-15", "2036-02-15", 0.0425)`)
		c.equals("Swap.A9:G16", "IRS_CASHFLOWS("+curve+", 0, 7, 0.039, 1e7)")
		c.Enter("Curve.B9", "3.75")
	}

	c.Enter("Options.B10", "")
	c.equals("Options.A3", `"B16: vol is blank, but is needed"`)
	c.Enter("Curve.B9", "375")
	c.says("$Swap.F6", "Curve.E4: ")
}
