package scaffold

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/abaco/host/internal/packstore"
)

const (
	module    = "example.com/abaco"
	sdkFolder = "abaco-sdk"
)

// sdkModules start the paths of the modules that the SDK and the maths import. A pack inherits no others.
var sdkModules = []string{
	"github.com/fatih/color", "github.com/golang/protobuf", "github.com/hashicorp/", "github.com/mattn/", "github.com/oklog/run",
	"golang.org/x/net", "golang.org/x/sys", "golang.org/x/text", "gonum.org/v1/gonum", "google.golang.org/",
}

// Go returns a module that builds as it is, with a copy of abaco's source in a folder of its own.
func Go(pack string, source fs.FS) (Files, error) {
	files, err := fill("go", pack)
	if err != nil {
		return nil, err
	}
	err = eachFile(source, ".", func(name string, text []byte) {
		if !strings.HasSuffix(name, "_test.go") && !strings.Contains(name, "/testdata/") && !strings.HasPrefix(name, pythonExample) {
			files[path.Join(sdkFolder, name)] = text
		}
	})
	needs := requirements(string(files[sdkFolder+"/go.mod"]))
	files[sdkFolder+"/go.mod"] = fmt.Appendf(nil, "module %s\n\n%s", module, needs)
	files["go.mod"] = fmt.Appendf(nil, "module %s%s\n\n%s\nrequire %s v0.0.0\n\nreplace %[4]s => ./%s\n", packstore.Prefix, pack, needs, module, sdkFolder)
	files["go.sum"] = files[sdkFolder+"/go.sum"]
	return files, err
}

// requirements returns the go line of abaco's go.mod, and its versions of the SDK's modules.
func requirements(goMod string) string {
	var lines []string
	for _, match := range regexp.MustCompile(`(?m)^(?:require)?\s+(\S+ v\S+)`).FindAllStringSubmatch(goMod, -1) {
		if slices.ContainsFunc(sdkModules, func(prefix string) bool { return strings.HasPrefix(match[1], prefix) }) {
			lines = append(lines, "\t"+match[1]+" // indirect\n")
		}
	}
	slices.Sort(lines)
	return regexp.MustCompile(`(?m)^go \S+`).FindString(goMod) + "\n\nrequire (\n" + strings.Join(lines, "") + ")\n"
}
