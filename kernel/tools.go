package kernel

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// toolsVariable holds the folders in which the install found the tools, since Jupyter's PATH may lack them.
const toolsVariable = "ABACO_KERNEL_TOOLS"

// A tool is a program that the Go kernel uses.
type tool struct {
	name, remedy string
	needed       bool
}

var tools = []tool{
	{"go", "install Go from https://go.dev/dl/", true},
	{"gonb", "go install github.com/janpfeifer/gonb@v0.11.4", true},
	{"goimports", "go install golang.org/x/tools/cmd/goimports@latest", true},
	{"gopls", "go install golang.org/x/tools/gopls@v0.23.0", false},
}

func searchPath(recorded string) string {
	return strings.Join(append(filepath.SplitList(os.Getenv("PATH")), filepath.SplitList(recorded)...), string(os.PathListSeparator))
}

// A toolbox is what a search found of the tools.
type toolbox struct {
	folders []string
	problem string // What stops the kernel, if anything.
	remedy  string // For that, or for the lack of completion.
}

// findTools looks on the PATH, and in the folders that an install recorded.
func findTools(recorded string) toolbox {
	if runtime.GOOS == "windows" {
		return toolbox{problem: "gonb does not run on Windows", remedy: "install abaco and Jupyter in WSL"}
	}
	var (
		box            toolbox
		missing, steps []string
	)
	for _, t := range tools {
		path := lookPath(t.name, recorded)
		if path == "" {
			if steps = append(steps, t.remedy); t.needed {
				missing = append(missing, t.name)
			}
			continue
		}
		if !slices.Contains(box.folders, filepath.Dir(path)) {
			box.folders = append(box.folders, filepath.Dir(path))
		}
		if t.name == "gonb" && isOld(path) {
			missing, steps = append(missing, "gonb v0.11.3 or later"), append(steps, t.remedy)
		}
	}
	if len(missing) > 0 {
		box.problem = fmt.Sprintf("the PATH lacks %s", strings.Join(missing, ", "))
	}
	if len(steps) > 0 {
		box.remedy = strings.Join(append(steps, `export PATH="$PATH:$(go env GOPATH)/bin"`, installCommand), "\n")
	}
	return box
}

func lookPath(name, recorded string) string {
	for _, dir := range filepath.SplitList(searchPath(recorded)) {
		if path, err := exec.LookPath(filepath.Join(dir, name)); err == nil && filepath.IsAbs(path) {
			return path
		}
	}
	return ""
}

// isOld reports whether gonb lacks the flag that makes our module importable.
func isOld(gonb string) bool {
	usage, _ := exec.Command(gonb, "-help").CombinedOutput()
	return !strings.Contains(string(usage), "-go_work")
}
