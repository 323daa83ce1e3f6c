package formula

import (
	"math"

	"example.com/abaco/plugins/value"
)

// A tally says what an aggregate met.
type tally struct {
	numbers, dates int         // Dates count in both.
	failure        value.Table // Empty if there is none.
}

// gather passes the numbers among args to visit, a run at a time. As in Excel
// it skips the blanks, text, TRUE and FALSE of a table; unlike Excel it says so.
func (e *evaluator) gather(function string, args []value.Table, visit func(run []float64)) (tally, error) {
	var (
		t             tally
		skipped       int
		example, text value.Cell
	)
	for _, arg := range args {
		switch arg.Len() {
		case 0:
			arg = value.New(1, 1)
			e.warn("%s counts an empty argument as 0, as Excel does", function)
		case 1:
			arg = value.Scalar(numeric(arg.Cell(0)))
		}
		numbers, kinds := arg.Numbers()
		for i := 0; i < len(numbers); i++ {
			if i%stride == 0 && e.ctx.Err() != nil {
				return t, e.stopped()
			}
			if kinds == nil {
				run := numbers[i:min(i+stride, len(numbers))]
				visit(run)
				t.numbers += len(run)
				i += len(run) - 1
				continue
			}
			switch kinds[i] {
			case value.KindDate:
				t.dates++
				fallthrough
			case value.KindNumber:
				visit(numbers[i : i+1])
				t.numbers++
			case value.KindError:
				return tally{failure: value.Scalar(arg.Cell(i))}, nil
			case value.KindText, value.KindBool:
				c := arg.Cell(i)
				if c == value.Text("") {
					continue
				}
				if skipped++; skipped == 1 {
					example = c
				}
				if c.Kind == value.KindText {
					text = c
				}
			case value.KindBlank:
			}
		}
	}
	if t.numbers == 0 && text.Kind == value.KindText {
		t.failure = failure(value.CodeValue, "%s found no numbers, only text such as %s", function, text.Quote())
	} else if skipped > 0 {
		e.warn("%s left out what is not a number: %d of its cells, such as %s", function, skipped, example.Quote())
	}
	return t, nil
}

// A total adds with Neumaier's compensation, so its error does not grow with the count.
type total struct{ sum, lost float64 }

func (t *total) add(run []float64) {
	sum, lost := t.sum, t.lost
	for _, x := range run {
		next := sum + x
		part := next - sum
		lost += (sum - (next - part)) + (x - part)
		sum = next
	}
	t.sum, t.lost = sum, lost
}

func (t *total) value() float64 {
	if math.IsInf(t.sum, 0) {
		return t.sum
	}
	return t.sum + t.lost
}

func sum(e *evaluator, args []value.Table) (value.Table, error) {
	var all total
	t, err := e.gather("SUM", args, all.add)
	return orElse(t.failure, value.Number(all.value())), err
}

func average(e *evaluator, args []value.Table) (value.Table, error) {
	var all total
	t, err := e.gather("AVERAGE", args, all.add)
	if t.numbers == 0 {
		return orElse(t.failure, value.Errorf(value.CodeDiv0, "AVERAGE has no numbers").Cell()), err
	}
	return orElse(t.failure, dateIf(t.dates == t.numbers, all.value()/float64(t.numbers))), err
}

// extreme returns the body of MIN or MAX.
func extreme(function string, pick func(x, y float64) float64) func(*evaluator, []value.Table) (value.Table, error) {
	return func(e *evaluator, args []value.Table) (value.Table, error) {
		best, found := 0.0, false
		t, err := e.gather(function, args, func(run []float64) {
			if !found {
				best, found = run[0], true
			}
			for _, x := range run {
				best = pick(best, x)
			}
		})
		if !found && t.failure.Len() == 0 {
			e.warn("%s has no numbers, and so is 0, as in Excel", function)
		}
		return orElse(t.failure, dateIf(t.dates == t.numbers, best)), err
	}
}
