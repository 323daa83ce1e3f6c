package gokernel

import (
	"bytes"
	"embed"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/abaco/plugins/sdk"
)

//go:embed abaco/*.go abaco/link/*.go
var source embed.FS

// writeModule writes the module abaco, which cells import, into a folder of that name in dir.
func writeModule(dir string, functions []sdk.Signature) error {
	const home = "example.com/abaco/kernel/internal/gokernel/"
	files, taken := map[string][]byte{"abaco/go.mod": []byte("module abaco\n\ngo 1.22\n")}, names{}
	err := fs.WalkDir(source, "abaco", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(path, "_test.go") {
			return err
		}
		text, err := source.ReadFile(path)
		if err != nil {
			return err
		}
		files[path] = bytes.ReplaceAll(text, []byte(home), nil)
		return taken.declaredIn(text)
	})
	if err != nil {
		return err
	}
	if files["abaco/functions.go"], err = generate(functions, taken); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(dir, "abaco", "link"), 0o700); err != nil {
		return err
	}
	for path, text := range files {
		if err := os.WriteFile(filepath.Join(dir, path), text, 0o600); err != nil {
			return err
		}
	}
	return nil
}

// declaredIn takes the names of the functions and types in a file of the package abaco.
func (n names) declaredIn(text []byte) error {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil || file.Name.Name != "abaco" {
		return err
	}
	for node := range ast.Preorder(file) {
		if f, ok := node.(*ast.FuncDecl); ok && f.Recv == nil {
			n[f.Name.Name] = true
		} else if t, ok := node.(*ast.TypeSpec); ok {
			n[t.Name.Name] = true
		}
	}
	return nil
}
