package rates

import (
	"cmp"
	"fmt"

	"example.com/abaco/functions/rates"
	"example.com/abaco/plugins/params"
	"example.com/abaco/plugins/sdk"
)

var (
	when         = params.NewTerm("when", "Years, a tenor such as 6M or, on a dated curve, a date.")
	forwardStart = params.NewTerm("start", "Start of the period: years, a tenor or, on a dated curve, a date.")
	forwardEnd   = params.NewTerm("end", "End of the period, counted like start from the curve's first date.")
	paymentTimes = params.NewTerms("times", "When each is paid: years, tenors or, on a dated curve, dates.")
	resultAs     = compounding.Help("How the result compounds: a keyword, or the number of periods a year.")
	rateShift    = params.Decimal("shift", "Amount to add: 0.0001 is one basis point.")
	pillarNumber = sdk.Integer("pillar", "Which pillar to shift, from 1 for the shortest. Left out: all.").Optional()
)

var curves = []sdk.Function{{
	Name:    "CURVE_DISCOUNT",
	Summary: "Discount factor: the value today of 1 paid later.",
	Params:  sdk.Params{params.Curve, when},
	Example: `CURVE_DISCOUNT(ZERO_CURVE({1, 2, 5}, {0.03, 0.035, 0.04}), "18M")`,
	Body: lookUp(func(_ *sdk.Args, curve rates.Curve, time float64) (float64, error) {
		return curve.Discount(time), nil
	}),
}, {
	Name:    "CURVE_ZERO",
	Summary: "Zero rate of a curve from today to a time.",
	Params:  sdk.Params{params.Curve, when, resultAs},
	Example: "CURVE_ZERO(ZERO_CURVE({1, 2, 5}, {0.03, 0.035, 0.04}), 3)",
	Body: lookUp(func(a *sdk.Args, curve rates.Curve, time float64) (float64, error) {
		return curve.Zero(time, compounding.Of(a))
	}),
}, {
	Name:    "CURVE_FORWARD",
	Summary: "Forward rate of a curve between two times.",
	Details: "When start and end are equal, it is the instantaneous forward rate.",
	Params:  sdk.Params{params.Curve, forwardStart, forwardEnd, resultAs.Default("simple")},
	Example: `CURVE_FORWARD(ZERO_CURVE({1, 2, 5}, {0.03, 0.035, 0.04}), "1Y", "18M")`,
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		curve := params.Curve.Of(a)
		start, startErr := params.Years(a, forwardStart, curve.AsOf())
		end, endErr := params.Years(a, forwardEnd, curve.AsOf())
		rate, err := curve.Forward(start, end, compounding.Of(a))
		return rate, cmp.Or(startErr, endErr, err)
	}),
}, {
	Name:    "CURVE_PAR_YIELD",
	Summary: "Coupon rate at which a bond is worth its face on a curve.",
	Details: "Coupons count back from maturity, and a short first period pays pro rata. It is the inverse of BOOTSTRAP_PAR.",
	Params:  sdk.Params{params.Curve, when, couponFrequency},
	Example: `CURVE_PAR_YIELD(ZERO_CURVE({1, 2, 5}, {0.03, 0.035, 0.04}), "4Y")`,
	Body: lookUp(func(a *sdk.Args, curve rates.Curve, time float64) (float64, error) {
		return curve.ParYield(time, couponFrequency.Of(a))
	}),
}, {
	Name:    "CURVE_PV",
	Summary: "Present value of cash flows on a curve.",
	Params:  sdk.Params{params.Curve, params.Amounts, paymentTimes},
	Example: "CURVE_PV(ZERO_CURVE({1, 2, 5}, {0.03, 0.035, 0.04}), {4, 4, 104}, {1, 2, 3})",
	Body: sdk.Value(func(a *sdk.Args) (float64, error) {
		curve := params.Curve.Of(a)
		times, err := params.AllYears(a, paymentTimes, curve.AsOf())
		if err != nil {
			return 0, err
		}
		return curve.PresentValue(params.Amounts.Of(a), times)
	}),
}, {
	Name:    "CURVE_SHIFT",
	Summary: "A curve with an amount added to the continuous zero rate of every pillar, or of one.",
	Details: "The zero and forward columns of the result compound annually.",
	Params:  sdk.Params{params.Curve, rateShift, pillarNumber},
	Example: "CURVE_SHIFT(ZERO_CURVE({1, 2, 5}, {0.03, 0.035, 0.04}), 0.0001)",
	Body: params.CurveBody(nil, func(a *sdk.Args) (rates.Curve, error) {
		if pillarNumber.Given(a) {
			return params.Curve.Of(a).ShiftPillar(rateShift.Of(a), pillarNumber.Of(a))
		}
		return params.Curve.Of(a).Shift(rateShift.Of(a))
	}),
}}

// lookUp returns the body that reads the curve at when, which must not be in the past.
func lookUp(read func(*sdk.Args, rates.Curve, float64) (float64, error)) sdk.Body {
	return sdk.Value(func(a *sdk.Args) (float64, error) {
		curve := params.Curve.Of(a)
		time, err := params.Years(a, when, curve.AsOf())
		if err != nil {
			return 0, err
		}
		if time < 0 {
			return 0, fmt.Errorf("when must be at least 0, the start of the curve, not %.6g years", time)
		}
		return read(a, curve, time)
	})
}
