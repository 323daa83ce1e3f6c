// Package abaco holds the source that a pack is built against, so that an
// installed program can hand it to a pack's author.
//
// The maths is under functions, and what a pack imports is plugins/sdk.
package abaco

import (
	"embed"
	"io/fs"
)

//go:embed go.mod go.sum functions plugins/params plugins/sdk plugins/value plugins/wire
//go:embed plugins/examples/shortrate/requirements.txt plugins/examples/shortrate/src/abaco_pack/*.py*
var source embed.FS

// Source returns the files that a pack is built against, at their paths in this module.
func Source() fs.FS { return source }
