package params

import (
	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/sdk"
)

// Compounding says how a rate compounds. It has no default of its own.
var Compounding = sdk.Keyword("compounding", "How the rate compounds: a keyword, or the number of periods a year.",
	sdk.Word("simple", rates.Simple),
	sdk.Word("continuous", rates.Continuous),
	sdk.Word("annual", rates.Annual),
	sdk.Word("semiannual", rates.Semiannual, "semi annual"),
	sdk.Word("quarterly", rates.Quarterly),
	sdk.Word("monthly", rates.Monthly),
	sdk.Word("daily", rates.Daily),
).OrNumber("a number of periods a year", func(periods float64) (rates.Compounding, bool) {
	return rates.Compounding(periods), true
}).Above(0)
