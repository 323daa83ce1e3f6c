package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/plugins/sdk"
)

//go:generate go test -run TestReferenceIsCurrent -rewrite

var rewrite = flag.Bool("rewrite", false, "write the function reference instead of checking it")

func standardHost(t *testing.T) *host.Host {
	t.Helper()
	t.Setenv("ABACO_HOME", t.TempDir())
	h, err := host.New(host.Options{Packs: standardPacks()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return h
}

func TestEveryExampleRunsClean(t *testing.T) {
	for _, pack := range standardPacks() {
		if err := pack.Check(); err != nil {
			t.Error(err)
		}
	}
	h := standardHost(t)
	for _, f := range h.Functions(t.Context()) {
		if result := h.NewSession().Eval(t.Context(), f.Example); result.Value.Err() != nil || len(result.Warnings) > 0 {
			t.Errorf("%s: %v %q", f.Example, result.Value.Err(), result.Warnings)
		}
	}
}

func TestReferenceIsCurrent(t *testing.T) {
	const path = "../../../docs/functions.md"
	want := reference(standardHost(t).Functions(t.Context()))
	if *rewrite {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("docs/functions.md is out of date; run go generate ./host/cmd/abaco (%v)", err)
	}
}

func reference(functions []sdk.Signature) string {
	var index, pages strings.Builder
	for i, f := range functions {
		if i == 0 || f.Pack != functions[i-1].Pack {
			fmt.Fprintf(&index, "\n\n**%s:**", f.Pack)
			fmt.Fprintf(&pages, "\n## %s\n", f.Pack)
		}
		fmt.Fprintf(&index, "\n[%s](#%s)", f.Name, strings.ToLower(f.Name))
		fmt.Fprintf(&pages, "\n### %s\n\n`%s`\n\n%s\n\n", f.Name, f, strings.TrimSpace(f.Summary+" "+f.Details))
		for _, p := range f.Params {
			fmt.Fprintf(&pages, "- `%s`: %s\n", p.Name, display.ParamHelp(p))
		}
		if len(f.Result.Columns) > 0 {
			var names []string
			for _, column := range f.Result.Columns {
				names = append(names, "`"+column.Name+"`")
			}
			fmt.Fprintf(&pages, "\nGives a table: %s.\n", strings.Join(names, ", "))
		}
		fmt.Fprintf(&pages, "\nExample: `%s`\n", f.Example)
	}
	return `<!-- Generated from the declarations by go generate ./host/cmd/abaco. Do not edit. -->

# Function reference

[The rules](rules.md) that hold for every function explain the notation.` + index.String() + "\n" + pages.String()
}
