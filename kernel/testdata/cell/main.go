// This program uses the cells' package as a notebook would, and prints what is wrong.
package main

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"time"

	"abaco"
)

func near(about string, got, want float64) {
	if !(math.Abs(got-want) < 5e-5) {
		fmt.Println(about, "is", got, "and not", want)
	}
}

func has(got any, want string) {
	if !strings.Contains(fmt.Sprint(got), want) {
		fmt.Printf("%v lacks %q\n", got, want)
	}
}

func failure[T any](_ T, err error) error { return err }

func main() {
	values()
	mistakes()
	tables()
	fmt.Println("done")
}

func values() {
	// A call and a put on 42 struck at 40, from Hull's textbook: 4.76 and 0.81.
	near("call", abaco.Must(abaco.BSCall(42, 40, 0.5, 0.1, 0.2)), 4.7594)
	near("put", abaco.Must(abaco.BSPriceEach([]string{"call", "put"}, 42, 40, 0.5, 0.1, 0.2))[1], 0.8086)
	near("option", abaco.Must(abaco.BSCall(100, 0, 1, 0.05, 0.2, abaco.WithDividend(0.1))), 100*math.Exp(-0.1))
	near("by name", abaco.Must(abaco.Must(abaco.Call("bs_call", 42, 40, 0.5, abaco.With("vol", 0.2), abaco.With("rate", 0.1))).Float()), 4.7594)
	near("formula", abaco.Must(abaco.Must(abaco.Eval("SUM(x) * 2", abaco.With("x", []int{1, 2, 3}))).Float()), 12)
	near("flat", abaco.Must(abaco.CurveDiscount(abaco.Flat(0.05), "2Y")), math.Exp(-0.1))

	lateInTokyo := time.Date(2025, 1, 31, 1, 0, 0, 0, time.FixedZone("JST", 9*3600))
	has(abaco.Must(abaco.AddTenor(lateInTokyo, "1M")), "2025-02-28 00:00:00 +0000 UTC")
	has(abaco.Must(abaco.IsBusinessDayEach([]time.Time{abaco.Date(2025, 12, 24), abaco.Date(2025, 12, 25)}, "TARGET")), "[true false]")
	has(abaco.Must(abaco.Show_(1, 2, 3, abaco.WithScale(10))), "{60 NaN <script>$x$}")

	var all sync.WaitGroup
	for i := range 100 {
		all.Add(1)
		go func() {
			defer all.Done()
			near("at once", abaco.Must(abaco.IntrinsicValue("call", float64(100+i), 100)), float64(i))
		}()
	}
	all.Wait()
}

func mistakes() {
	prices, err := abaco.BSCallEach(42, 40, 0.5, 0.1, []float64{0.2, -1, math.NaN(), 20})
	var coded *abaco.Error
	if !errors.As(err, &coded) || coded.Code != "#NUM!" || !math.IsNaN(prices[1]) || !math.IsNaN(prices[2]) {
		fmt.Println("a failed position gave", prices, err)
	}
	has(err, "index 1: #NUM! vol must be")
	near("beside a failure", prices[0], 4.7594)
	has(fmt.Sprint(abaco.BSCall(1, 1, 1, 0, -1)), "NaN #NUM!")
	has(fmt.Sprint(abaco.Tally(5)), "{5 0} #N/A the result is blank, which no int can be")
	has(failure(abaco.BSGreeks("cal", 1, 1, 1, 0, 1)), "#VALUE! type")
	has(failure(abaco.BSCall(1, 1, 1, 0, 1, abaco.WithSteps(5))), `no parameter "steps"`)
	has(failure(abaco.BSCall(1, 1, 1, 0, 1, abaco.With("vol", 1))), "vol is given twice")
	has(failure(abaco.BSCall(1, 1, 1, 0, 1, abaco.WithDividend([]float64{0, 0.1}))), "ends in Each")
	has(failure(abaco.BSCall(1, 1, 1, 0, 1, abaco.WithDividend([]float64{}))), "dividend is an empty slice")
	has(failure(abaco.Call("BS_CALL", 1, 1, time.Hour, 0, 1)), "argument 3 is a time.Duration")
	has(failure(abaco.Call("BS_CAL", abaco.With("x", 1))), "did you mean BS_CALL")
	has(failure(abaco.Call("CF_IRR", map[int]int{})), "holds a map[int]int")
	has(failure(abaco.TableOf([][]int{{1}, {1, 2}})), "rows of one length")
	has(failure(abaco.Load("none.csv")), "none.csv")
	has(failure(abaco.Load("book.csv", abaco.With("sheat", "x"))), `"sheat"`)
}

func tables() {
	curve := abaco.Must(abaco.ZeroCurve([]string{"1Y", "2Y", "3Y"}, []float64{0.1, 0.1, 0.1}))
	near("discount", abaco.Must(curve.Floats("Discount"))[1], 1/1.21)
	near("curve", abaco.Must(abaco.CurveDiscount(abaco.Must(abaco.TableOf(curve.Values())), 2)), 1/1.21)
	has(failure(curve.Floats("interpolation")), `"log-linear" is no float64`)
	has(failure(curve.Floats("rate")), `no column "rate"`)

	type leg struct {
		Quantity, Strike float64
		Kind             string `abaco:"instrument"`
	}
	near("legs", abaco.Must(abaco.StrategyPayoff(abaco.Must(abaco.TableOf([]leg{{2, 100, "call"}})), 107)), 14)

	long := abaco.Must(abaco.Columns("n", abaco.Range(1, 1000, 1), "one", 1))
	has(long, "1000 rows in all")
	has(abaco.Range(0.1, 0.3, 0.1), "[0.1 0.2 0.3]")
	has(abaco.Range(0.3, 0, -0.1), " 0]")

	yields := abaco.Must(abaco.Load("yields.csv"))
	has(yields.Headers(), "Date 3 Mo")
	has(abaco.Must(yields.Floats("6 Mo")), "NaN]")
	has(abaco.Must(yields.Dates("date"))[0], "00:00:00")
}
