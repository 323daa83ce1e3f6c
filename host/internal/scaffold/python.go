package scaffold

import (
	"io/fs"
	"strings"
)

// pythonExample holds the helper that a Python pack imports, and its requirements.
const pythonExample = "plugins/examples/shortrate"

// Python returns a project whose folder src runs as a pack, with a copy of the helper from abaco's source.
func Python(pack string, source fs.FS) (Files, error) {
	files, err := fill("python", pack)
	if err != nil {
		return nil, err
	}
	return files, eachFile(source, pythonExample, func(name string, text []byte) {
		files[strings.TrimPrefix(name, pythonExample+"/")] = text
	})
}
