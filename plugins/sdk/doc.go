// Package sdk is what the author of a function pack imports.
//
// A function is one declaration. Its parameters are values, declared once and
// reused, and its body reads them typed and already checked:
//
//	var (
//		hazard = sdk.Number("hazard", "Default intensity, per year.").AtLeast(0).Decimal(1)
//		years  = sdk.Number("time", "Years from now.").AtLeast(0).Default(1)
//	)
//
//	var survival = sdk.Function{
//		Name:    "SURVIVAL",
//		Summary: "Probability of no default by a time.",
//		Params:  sdk.Params{hazard, years},
//		Example: "SURVIVAL(0.02, 5)",
//		Body: sdk.Value(func(a *sdk.Args) (float64, error) {
//			return math.Exp(-hazard.Of(a) * years.Of(a)), nil
//		}),
//	}
//
//	func main() { sdk.Serve(sdk.Pack{Name: "credit", Version: "1.0.0", Functions: []sdk.Function{survival}}) }
//
// Parameters that take one value are made by [Number], [Integer], [Bool], [Text],
// [Date], [Keyword] and [Custom]. Those that take a whole range are made by
// [List], [Matrix] and [Table]. Bodies are made by [Value], [Row], [Rows],
// [Cells] and [Parts].
//
// The SDK does the rest: ranges broadcast, blank rows stay blank, defaults fill
// in, and an error, a panic or a NaN spoils only its own cell. A body must be
// pure, since it runs on all cores, and may be run again or on another machine.
// An error that it returns is #NUM! unless it has another code: see [value.FromError].
package sdk
