//go:build linux

package host_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/abaco/host"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

func TestPacksStartOnlyWhenNeeded(t *testing.T) {
	h := newHost(t, host.Options{})
	if len(h.Functions(t.Context())) != 1+len(calm.Functions)+len(wild.Functions) || status(t, h, "calm").State != "idle" {
		t.Errorf("listing the functions started a pack, or missed some: %v", h.Packs(t.Context()))
	}
	wantNumber(t, h.Call(t.Context(), "twice", number(4)), 8)
	pid := status(t, h, "calm").PID
	if !alive(pid) || status(t, h, "wild").State != "idle" {
		t.Errorf("only calm should run: %v", h.Packs(t.Context()))
	}
	if h.Close(); alive(pid) {
		t.Error("the pack outlived Close")
	}
}

// Whatever the cut, the answer is that of the SDK given the whole call at once.
func TestPiecesGiveTheWholeCallsAnswer(t *testing.T) {
	const n = 300_001
	odd := count(n, 1)
	odd.Set(17, value.Blank())
	odd.Set(200_000, value.Text("x"))
	odd.Set(250_000, value.Number(2e6))
	odd.Set(n-1, value.Number(3e6))
	h := newHost(t, host.Options{})
	for name, call := range map[string]host.Call{
		"column":       {Function: "TWICE", Args: []value.Table{odd, number(1)}},
		"row":          {Function: "TWICE", Args: []value.Table{odd.Reshape(1, n), count(1, n)}},
		"grid":         {Function: "TWICE", Args: []value.Table{odd.Slice(0, 501), count(1, 300)}},
		"wide grid":    {Function: "TWICE", Args: []value.Table{count(3, 1), odd.Reshape(1, n)}},
		"rows":         {Function: "BOTH", Args: []value.Table{odd.Reshape(1, n)}},
		"wrong shapes": {Function: "TWICE", Args: []value.Table{odd, count(5, 1)}},
		"many parts":   {Function: "SQUARES", Args: []value.Table{number(5000)}},
		"few parts":    {Function: "SQUARES", Args: []value.Table{number(3)}},
		"no parts":     {Function: "SQUARES", Args: []value.Table{text("x")}},
	} {
		got, want := h.Call(t.Context(), call.Function, call.Args...), calm.Call(t.Context(), call.Function, call.Args...)
		if got.Value.Shape() != want.Value.Shape() || !slices.Equal(got.Warnings, want.Warnings) {
			t.Fatalf("%s: got %s cells and %q, want %s and %q", name, got.Value.Shape(), got.Warnings, want.Value.Shape(), want.Warnings)
		}
		for i := range want.Value.Len() {
			if got.Value.Cell(i) != want.Value.Cell(i) {
				t.Fatalf("%s: cell %d is %v, want %v", name, i, got.Value.Cell(i), want.Value.Cell(i))
			}
		}
	}
	if got := h.Call(t.Context(), "SQUARES", number(5000)).Value.At(1, 0).Number; got != 4999*5000*9999/6 {
		t.Errorf("the sum of squares is %v", got)
	}
}

func TestBatchKeepsItsOrderAcrossPacks(t *testing.T) {
	calls := make([]host.Call, 3000)
	for i := range calls {
		calls[i] = host.Call{Function: []string{"TWICE", "THRICE", "THRISE"}[i%3], Args: []value.Table{number(float64(i))}}
	}
	for i, result := range newHost(t, host.Options{}).Batch(t.Context(), calls) {
		if i%3 == 2 {
			wantError(t, result.Value.Cell(0), value.CodeName, "did you mean THRICE?")
		} else {
			wantNumber(t, result, float64(i*(2+i%3)))
		}
	}
}

func TestProgressRisesToTheTotal(t *testing.T) {
	var (
		mu   sync.Mutex
		done []int
	)
	ctx := host.WithProgress(t.Context(), func(p host.Progress) {
		mu.Lock()
		defer mu.Unlock()
		done = append(done, 100*p.Done/p.Total)
	})
	newHost(t, host.Options{}).Call(ctx, "TWICE", count(500_000, 1))
	if len(done) < 4 || !slices.IsSorted(done) || done[len(done)-1] != 100 {
		t.Errorf("progress was %v", done)
	}
}

func TestLimitsRefuseBeforeAnyPackStarts(t *testing.T) {
	h := newHost(t, host.Options{})
	wantError(t, h.Call(t.Context(), "TWICE", count(1e6, 1), count(1, 1e6)).Value.Cell(0), value.CodeNum, "--max-cells")
	if status(t, h, "calm").State != "idle" {
		t.Error("the pack was started")
	}
	h = newHost(t, host.Options{Limits: sdk.Limits{Cells: 100}})
	for _, call := range []host.Call{{Function: "TWICE", Args: []value.Table{count(8, 1), count(1, 8)}}, {Function: "ZEROS", Args: []value.Table{number(64)}}} {
		results := h.Batch(t.Context(), []host.Call{call, call})
		slices.SortFunc(results, func(a, b value.Result) int { return b.Value.Len() - a.Value.Len() })
		if err := results[0].Value.Err(); err != nil {
			t.Error(err)
		}
		wantError(t, results[1].Value.Cell(0), value.CodeNum, "this batch")
	}
}

// Single calls that are joined into columns give what each gives alone.
func TestJoinedCallsGiveTheirOwnAnswers(t *testing.T) {
	h := newHost(t, host.Options{})
	for _, odd := range []value.Table{text("x"), text(" "), value.Scalar(value.Blank()), {}, number(2e6), count(2, 1)} {
		calls := make([]host.Call, 100)
		for i := range calls {
			calls[i] = host.Call{Function: "TWICE", Args: []value.Table{number(float64(i)), number(1)}}
		}
		calls[40].Args[0], calls[60].Args[1] = odd, odd
		for i, got := range h.Batch(t.Context(), calls) {
			want := calm.Call(t.Context(), "TWICE", calls[i].Args...)
			if got.Value.Len() != want.Value.Len() || got.Value.Cell(0) != want.Value.Cell(0) || !slices.Equal(got.Warnings, want.Warnings) {
				t.Errorf("with %v, call %d gave %v, want %v", odd, i, got, want)
			}
		}
	}
}

func TestPacksStartUnderALongTemporaryFolder(t *testing.T) {
	long := filepath.Join(t.TempDir(), strings.Repeat("x", 120))
	if err := os.Mkdir(long, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", long)
	wantNumber(t, newHost(t, host.Options{}).Call(t.Context(), "TWICE", number(1)), 2)
}

func TestPacksDoNotInheritSecrets(t *testing.T) {
	t.Setenv("ABACO_TOKEN", "secret")
	t.Setenv("MODEL_DATA", "wanted")
	t.Setenv("ABACO_PACK_ENV", "OTHER, MODEL_DATA")
	h := newHost(t, host.Options{})
	for variable, want := range map[string]string{"ABACO_TOKEN": "", "MODEL_DATA": "wanted"} {
		if got := h.Call(t.Context(), "GETENV", text(variable)).Value.Cell(0); got != value.Text(want) {
			t.Errorf("%s is %v in the pack, want %q", variable, got, want)
		}
	}
}

func TestTableColumn(t *testing.T) {
	session := newHost(t, host.Options{}).NewSession()
	column := session.Eval(t.Context(), `TABLE_COLUMN(BOTH({1;"x";3}), "PARTS")`).Value
	if column.Shape() != "3×1" || column.Cell(1).Code != value.CodeValue || column.Cell(2).Number != -3 {
		t.Errorf("a failed row should spoil only its own cell: %v", column)
	}
	wantNumber(t, session.Eval(t.Context(), `TABLE_COLUMN(BOTH(7), "sum")`).Result, 7)
	for formula, mentions := range map[string]string{
		`TABLE_COLUMN(BOTH(7), "some")`:      `"sum", "parts"`,
		`TABLE_COLUMN({"a","A";1,2}, "a")`:   "2 columns",
		`TABLE_COLUMN(BOTH("x"), "sum")`:     "x must be a number",
		`TABLE_COLUMN(BOTH(7), {"sum","x"})`: "one value",
	} {
		wantError(t, session.Eval(t.Context(), formula).Value.Cell(0), value.CodeValue, mentions)
	}
}
