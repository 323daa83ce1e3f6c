package options

import (
	"strings"
	"testing"

	"example.com/abaco/plugins/value"
)

// typedArgs returns one cell for each text or number.
func typedArgs(items ...any) (args []value.Table) {
	for _, item := range items {
		arg := value.New(1, 1)
		switch item := item.(type) {
		case string:
			arg.Set(0, value.Text(item))
		case float64:
			arg.Set(0, value.Number(item))
		}
		args = append(args, arg)
	}
	return args
}

func TestASecondBoundaryIsNamedInAWarning(t *testing.T) {
	two := Pack().Call(t.Context(), "AMERICAN_BOUNDARY", typedArgs("put", 100.0, 3.0, -0.01, 0.08, -0.03)...)
	if upper := two.Value.Cell(0).Number; upper < 70 || upper > 100 || !strings.Contains(strings.Join(two.Warnings, ""), "two boundaries") {
		t.Errorf("got %v, %v", upper, two.Warnings)
	}
	one := Pack().Call(t.Context(), "AMERICAN_BOUNDARY", typedArgs("call", 100.0, 3.0, 0.01, 0.2, 0.03)...)
	if lower := one.Value.Cell(0).Number; lower <= 100 || len(one.Warnings) > 0 {
		t.Errorf("got %v, %v", lower, one.Warnings)
	}
}

func TestTheHedgeIsBlankOnlyAtExpiry(t *testing.T) {
	const delta = 3
	path := Pack().Call(t.Context(), "BINOMIAL_HEDGE_PATH", typedArgs("put", "american", 4.0, 5.0, 2.0, 0.5, 0.25, "DU")...).Value
	if before, last := path.At(2, delta), path.At(3, delta); before.Kind != value.KindNumber || last.Kind != value.KindBlank {
		t.Errorf("got %v and %v", before, last)
	}
}
