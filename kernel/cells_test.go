//go:build unix

package kernel_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// standIn takes gonb's place and its arguments. It runs the program that is named where the connection file would be.
const standIn = `#!/bin/sh
set -e
here=$PWD
cd "$(dirname "$2")"
go mod init cell 2>/dev/null
go work init . "${3#-go_work=}"
go build -ldflags=-s -o cell .
cd "$here"
exec "$(dirname "$2")/cell"
`

// runProgram runs Go source under the real launcher, with no network, and returns what it prints.
func runProgram(t *testing.T, source string) string {
	t.Helper()
	program, dir := abaco(t), t.TempDir()
	for name, text := range map[string]string{"gonb": standIn, "main.go": source} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOWORK", "off") // The launcher must undo these two.
	t.Setenv("GOFLAGS", "-mod=mod")
	return run(t, "../notebooks", program, "kernel", "run", "--pack-dir", filepath.Join(scratch, "packs"), "abaco-go", filepath.Join(dir, "main.go"))
}

func TestCellPackage(t *testing.T) {
	source, err := os.ReadFile("testdata/cell/main.go")
	if err != nil {
		t.Fatal(err)
	}
	if got := runProgram(t, string(source)); got != "warning: vol: 20 means 2000%; if that is a percentage, write 20% or 0.2\ndone\n" {
		t.Error(got)
	}
}

type notebook struct {
	Metadata struct{ Kernelspec struct{ Name string } }
	Cells    []struct {
		Type    string `json:"cell_type"`
		Source  []string
		Outputs []struct {
			Type string `json:"output_type"`
		}
	}
}

// TestGoNotebooks joins each notebook's cells into one program, which needs no gonb.
func TestGoNotebooks(t *testing.T) {
	paths, _ := filepath.Glob("../notebooks/*.ipynb")
	inGo := 0
	for _, path := range paths {
		var n notebook
		if text, err := os.ReadFile(path); err != nil || json.Unmarshal(text, &n) != nil {
			t.Fatalf("%s cannot be read: %v", path, err)
		}
		var declarations, main strings.Builder
		for i, cell := range n.Cells {
			if cell.Type != "code" {
				continue
			}
			if len(cell.Outputs) == 0 || cell.Outputs[len(cell.Outputs)-1].Type == "error" {
				t.Errorf("%s: cell %d was saved without its output", path, i+1)
			}
			top, body, _ := strings.Cut(strings.Join(cell.Source, ""), "%%\n")
			declarations.WriteString(top)
			fmt.Fprintf(&main, "{\n%s\n}\n", body)
		}
		if n.Metadata.Kernelspec.Name != "abaco-go" {
			continue
		}
		inGo++
		t.Run(filepath.Base(path), func(t *testing.T) {
			got := runProgram(t, fmt.Sprintf("package main\n%s\nfunc main() {\n%s}\n", &declarations, &main))
			if wantIn(t, got, "[chart]"); strings.Contains(got, "warning:") {
				t.Error(got)
			}
		})
	}
	if inGo == 0 {
		t.Error("no notebook is in Go")
	}
}
