package formulas

import (
	"slices"
	"strings"
	"testing"

	"example.com/abaco/host"
)

func TestStatements(t *testing.T) {
	for code, want := range map[string][]string{
		"a = 1\r\n\r\nb = 2":                 {"a = 1", "b = 2"},
		"# it's \"odd (\n1 # two\n#three":    {"1"},
		"IFERROR(#N/A, \"# (\")\n[a # (]":    {`IFERROR(#N/A, "# (")`, "[a # (]"},
		"1 +\n2\n5%\n-3":                     {"1 +\n2", "5%", "-3"},
		"x = 1\n  - 2 # two\n  + 3\n-x":      {"x = 1\n  - 2\n  + 3", "-x"},
		"  x = 1\n  -x":                      {"x = 1", "-x"},
		"F(1, # é\n2)":                       {"F(1,     \n2)"},
		"%data a.csv --decimal ,\n%names":    {"%data a.csv --decimal ,", "%names"},
		"\"unclosed (\n1":                    {`"unclosed (`, "1"},
		"%line x,\n  y = {1;\n2}\n\"a\"\"\"": {"%line x,\n  y = {1;\n2}", `"a"""`},
	} {
		if got, finished := statements(code); !slices.Equal(got, want) || !finished {
			t.Errorf("%q: got %q (finished: %t), want %q", code, got, finished, want)
		}
	}
}

func TestArguments(t *testing.T) {
	for text, want := range map[string][]string{
		`{1;2},F(a,b),"c,d",[e,f]`: {"{1;2}", "F(a,b)", `"c,d"`, "[e,f]"},
		`x;F(0,5;1)`:               {"x", "F(0,5;1)"},
	} {
		if got := arguments(text); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestOpenCall(t *testing.T) {
	type place struct {
		function string
		argument int
	}
	for code, want := range map[string]place{
		`f(1, G(2, 3), "a,(", `: {"F", 3},
		`F(1, {2, 3, `:          {"F", 1},
		`F(0,5; (1 + `:          {"F", 1},
		`F(1) + `:               {},
	} {
		if function, argument := openCall(code); (place{function, argument}) != want {
			t.Errorf("%q: got %s and %d, want %v", code, function, argument, want)
		}
	}
}

func TestAssistance(t *testing.T) {
	t.Setenv("ABACO_HOME", t.TempDir())
	h, err := host.New(host.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer h.Close()
	k := New(h, "1")
	if err := k.session.Load("../../../notebooks/yields.csv", host.DataOptions{}); err != nil {
		t.Fatal(err)
	}
	for before, want := range map[string][]string{"1 + sq": {"SQRT"}, "%su": {"%surface"}, "SUM([10 y": {"10 Yr"}, "table_": {"TABLE_COLUMN"}, `"sq`: nil} {
		if got, _ := k.Complete(t.Context(), before); !slices.Equal(got, want) {
			t.Errorf("completing %q: got %q, want %q", before, got, want)
		}
	}
	for code, want := range map[string]string{"SQ|RT(2)": "SQRT(", "ROUND(SQRT(2), |": "ROUND(", "table_column(a, b)|": "TABLE_COLUMN(", "%li|ne": "A cell holds"} {
		before, after, _ := strings.Cut(code, "|")
		if got := k.Inspect(t.Context(), before, after); !strings.HasPrefix(got, want) {
			t.Errorf("help at %q: got %q", code, got)
		}
	}
}
