package example

import (
	"fmt"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

func options(p *page) {
	p.begin("Options", "Option calculator", "Change the shaded cells. If they show #NAME?, close Calc and run: abaco bridge calc --install")
	p.message("B5:F26")
	p.inputs(
		line{"Type", general, "put"}, line{"Spot", money, 100}, line{"Strike", money, 105}, line{"Years to expiry", money, 0.75},
		line{"Interest rate", percent, 0.04}, line{"Volatility", percent, 0.25}, line{"Dividend yield", percent, 0.01},
		line{"Market price", money, 10.8},
	)
	p.offer("B5", "call", "put")
	const option = "(B5,B6,B7,B8,B9,B10,B11)"
	p.results(
		line{"European price", precise, "=@BS_PRICE" + option}, line{"American price", precise, "=@AMERICAN_PRICE" + option},
		line{"Delta", precise, "=@BS_DELTA" + option}, line{"Gamma", precise, "=@BS_GAMMA" + option},
		line{"Vega", precise, "=@BS_VEGA" + option}, line{"Theta", precise, "=@BS_THETA" + option},
		line{"Rho", precise, "=@BS_RHO" + option},
		line{"Implied volatility", percent, "=@BS_IMPLIED_VOL(B5,B12,B6,B7,B8,B9,B11)"},
	)
	p.set("A14", style{role: remark}, "One array formula prices the grid: a column of strikes against a row of expiries.")
	p.set("A15", style{role: header}, "Strike")
	p.across("B15", style{header, `0.00" yr"`}, 0.1, 0.25, 0.5, 1, 2)
	for i := range 11 {
		p.set(p.beside("A16", i, 0), style{plain, money}, fmt.Sprintf("=$B$6*%d%%", 75+5*i))
	}
	p.set("B16:F26", style{plain, precise}, "=@BS_PRICE(B5,B6,A16:A26,B15:F15,B9,B10,B11)")
	p.chart("H4", excelize.Line, "Price by strike", whole, "A16:A26", "B15:B26", "D15:D26", "F15:F26")
}

// padded returns a table's formula with empty text, in place of #N/A, below its header and count rows. beside is a column of the cells' height.
func padded(table, beside, count string) string {
	return fmt.Sprintf(`=IF(ROW(%s)-MIN(ROW(%[1]s))<=%s,%s,"")`, beside, count, table)
}

func loan(p *page) {
	p.begin("Loan", "Loan", "Equal monthly payments. The fee makes the annual percentage rate higher than the rate.")
	p.message("A5:F70")
	p.inputs(line{"Principal", money, 24000}, line{"Rate", percent, 0.069}, line{"Months", general, 36}, line{"Fee at the start", money, 300})
	p.restrict("B7", 60)
	p.results(
		line{"Monthly payment", money, "=@LOAN_PAYMENT(B5,B6,B7)"}, line{"Total interest", money, "=F5*B7-B5"},
		line{"Annual percentage rate", percent, "=@LOAN_APR(B5,B6,B7,12,B8)"},
	)
	p.set("A10:E70", style{plain, money}, padded("@LOAN_SCHEDULE(B5,B6,B7)", "F10:F70", "B7"))
	p.paint("A10:E10", style{role: header})
	p.paint("A11:A70", style{plain, general})
	p.chart("H4", excelize.ColStacked, "What each payment pays", whole, "A11:A70", "D10:D70", "C10:C70")
}

func curve(p *page) {
	p.begin("Curve", "Yield curve", "Made-up par yields. A missing quote stays blank, and its pillar is left out: B9/100 would make it a rate of zero.")
	p.message("A4:I14")
	p.set("A4", style{role: band}, "Tenor")
	p.across("B4", style{role: header}, "Quote, in %", "Decimal")
	p.down("A5", style{role: label}, "3M", "6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y", "20Y", "30Y")
	p.down("B5", style{input, money}, 3.82, 3.78, 3.71, 3.69, nil, 3.88, 4.03, 4.21, 4.58, 4.64)
	for row := 5; row <= 14; row++ {
		p.set(fmt.Sprint("C", row), style{plain, precise}, fmt.Sprintf(`=IF(B%d="","",B%[1]d/100)`, row))
	}
	p.set("E4:I14", style{plain, fine}, padded("@BOOTSTRAP_PAR(A5:A14,C5:C14)", "D4:D14", "COUNT(C5:C14)"))
	p.paint("E4:I4", style{role: header})
	p.paint("E5:E14", style{plain, money})
	p.paint("F5:F14", style{plain, "0.000000"})
	p.check(p.book.SetDefinedName(&excelize.DefinedName{Name: "Curve", RefersTo: "Curve!$E$4:$I$14"}))

	p.set("A16", style{role: remark}, "The table above is named Curve. It feeds these rates, the bonds and the swap.")
	p.across("A17", style{role: header}, "Years", "Zero rate", "Par yield")
	p.down("A18", style{plain, general}, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30)
	p.set("B18:B32", style{plain, fine}, "=@CURVE_ZERO(Curve,A18:A32)")
	p.set("C18:C32", style{plain, fine}, "=@CURVE_PAR_YIELD(Curve,A18:A32)")
	p.chart("E17", excelize.Line, "Rates by years", "0.0%", "A18:A32", "B17:B32", "C17:C32")
}

func bonds(p *page) {
	date := func(year int, month time.Month) time.Time { return time.Date(year, month, 15, 0, 0, 0, 0, time.UTC) }
	p.begin("Bonds", "Bonds on the curve", "Made-up bonds with two coupons a year. Prices are clean, per 100 of face; the duration is modified.")
	p.message("E8:I12")
	p.inputs(line{"Settlement", isoDate, date(2026, time.April)})
	p.set("A7", style{role: band}, "Bond")
	p.across("B7", style{role: header}, "Maturity", "Coupon", "Market price", "Curve price", "Yield", "Z-spread", "Duration", "Accrued")
	p.down("A8", style{role: label}, "2-year note", "5-year note", "10-year note", "20-year bond", "30-year bond")
	p.down("B8", style{input, isoDate}, date(2028, time.February), date(2031, time.May), date(2036, time.February), date(2045, time.November), date(2056, time.February))
	p.down("C8", style{input, fine}, 0.035, 0.04125, 0.0425, 0.04625, 0.0475)
	p.down("D8", style{input, money}, 99.55, 100.85, 99.7, 99.4, 100.2)
	for row := 8; row <= 12; row++ {
		for i, column := range []line{
			{format: money, content: "=@BOND_CURVE_PRICE(Curve,$B$5,B#,C#)"},
			{format: fine, content: "=@BOND_YIELD($B$5,B#,C#,D#)"},
			{format: fine, content: "=@BOND_Z_SPREAD(Curve,$B$5,B#,C#,D#)"},
			{format: money, content: "=@BOND_MOD_DURATION($B$5,B#,C#,F#)"},
			{format: precise, content: "=@BOND_ACCRUED($B$5,B#,C#)"},
		} {
			formula := strings.ReplaceAll(fmt.Sprint(column.content), "#", fmt.Sprint(row))
			p.set(p.beside("E1", row-1, i), style{plain, column.format}, formula)
		}
	}
}

func swap(p *page) {
	p.begin("Swap", "Interest rate swap on the curve", "Pay fixed and receive floating, once a year.")
	p.message("A5:G39")
	p.inputs(line{"Notional", whole, 10_000_000}, line{"Years", general, 7}, line{"Fixed rate", fine, 0.039})
	p.restrict("B6", 30)
	p.results(
		line{"Par rate", fine, "=@IRS_PAR_RATE(Curve,0,B6)"}, line{"Value", money, "=@IRS_VALUE(Curve,0,B6,B7,B5)"},
		line{"Gain if rates rise 0.01%", money, "=@IRS_VALUE(@CURVE_SHIFT(Curve,0.0001),0,B6,B7,B5)-F6"},
	)
	p.set("A9:G39", style{plain, money}, padded("@IRS_CASHFLOWS(Curve,0,B6,B7,B5)", "H9:H39", "B6"))
	p.paint("A9:G9", style{role: header})
	p.paint("A10:B39", style{plain, general})
	p.paint("C10:C39", style{plain, fine})
	p.paint("F10:F39", style{plain, "0.000000"})
}
