package bonds

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"example.com/abaco/functions/bonds"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var (
	amortization = sdk.Table("amortization",
		"Rows of a date and the face repaid on it, per 100 of original face, past ones included. What is left is repaid at maturity.",
		readAmortization).Optional().Warn(sharesOfOne)

	repaymentDate   = params.Date("the date", "")
	repaymentAmount = sdk.Number("the amount", "").AtLeast(0)
)

var cashflows = []sdk.Function{{
	Name:    "BOND_CASHFLOWS",
	Summary: "A bond's payments after settlement, per 100 of original face.",
	Details: "Dates are not adjusted for holidays. The outstanding face is that after each payment.",
	Params:  sdk.Params{settlement, maturity, coupon, frequency, dayCount, amortization},
	Example: `BOND_CASHFLOWS("2025-03-17", "2027-05-07", 0.08, 2, "30/360", {"2026-05-07", 50; "2027-05-07", 50})`,
	Body: sdk.Rows("date, interest, principal, total, outstanding", func(a *sdk.Args) ([]bonds.Cashflow, error) {
		return regularBond(a).Cashflows(settlement.Of(a), amortization.Of(a))
	}),
}}

// readAmortization skips a header, and rows that have no amount.
func readAmortization(table value.Table) ([]bonds.Repayment, error) {
	if table.Cols() != 2 {
		return nil, value.Errorf(value.CodeValue, "it must have two columns, of dates and amounts, not be a %s range", table.Shape())
	}
	var repayments []bonds.Repayment
	for row := range table.Rows() {
		date, dateErr := repaymentDate.Parse(table.At(row, 0))
		amount, amountErr := repaymentAmount.Parse(table.At(row, 1))
		kind := table.At(row, 1).Kind
		isHeader := row == 0 && kind == value.KindText && !strings.ContainsFunc(table.At(0, 0).String(), unicode.IsDigit)
		if kind == value.KindBlank || isHeader {
			continue
		}
		if err := cmp.Or(dateErr, amountErr); err != nil {
			return nil, fmt.Errorf("in row %d, %w", row+1, err)
		}
		repayments = append(repayments, bonds.Repayment{Date: date, Amount: amount})
	}
	return repayments, nil
}

// sharesOfOne warns of amounts that look like shares of the face, as cells formatted as percentages are.
func sharesOfOne(repayments []bonds.Repayment) string {
	total := 0.0
	for _, r := range repayments {
		total += r.Amount
	}
	if total == 0 || total > 1.001 {
		return ""
	}
	return fmt.Sprintf("the amounts repay %.6g per 100 of face in all; if they are shares of 1, multiply them by 100", total)
}
