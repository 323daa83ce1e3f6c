// Package scaffold writes the first files of a new pack.
package scaffold

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

//go:embed all:template
var templates embed.FS

// Files are a project's contents, by path with forward slashes.
type Files map[string][]byte

// Function returns the name of the one function of a new pack.
func Function(pack string) string { return strings.ToUpper(pack) + "_STRADDLE" }

// fill returns a language's templates with the pack's name put in.
func fill(language, pack string) (Files, error) {
	names := strings.NewReplacer("{{pack}}", pack, "{{FUNCTION}}", Function(pack), "{{function}}", strings.ToLower(Function(pack)))
	files, root := Files{}, path.Join("template", language)
	err := eachFile(templates, root, func(name string, text []byte) {
		files[strings.TrimSuffix(strings.TrimPrefix(name, root+"/"), ".tmpl")] = []byte(names.Replace(string(text)))
	})
	return files, err
}

func eachFile(source fs.FS, root string, visit func(name string, text []byte)) error {
	return fs.WalkDir(source, root, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(source, name)
		visit(name, text)
		return err
	})
}

// Write puts the files in a folder, which it makes if need be. It overwrites nothing, and if it fails it leaves none of them.
func (f Files) Write(dir string) (err error) {
	tops := map[string]bool{}
	for name := range f {
		top, _, _ := strings.Cut(name, "/")
		tops[filepath.Join(dir, top)] = true
	}
	for top := range tops {
		if _, err := os.Lstat(top); err == nil {
			return fmt.Errorf("%s is there already, and is left as it is; choose another folder with --dir", top)
		}
	}
	for name, text := range f {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err = os.MkdirAll(filepath.Dir(target), 0o755); err == nil {
			err = os.WriteFile(target, text, 0o644)
		}
		if err != nil {
			for top := range tops {
				_ = os.RemoveAll(top)
			}
			return err
		}
	}
	return nil
}
