package kernel

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

// A Finding is the state of one kernel.
type Finding struct {
	Kernel    string
	Installed bool
	Detail    string
	Remedy    string // Commands, one a line. It is empty if all is well.
}

// Check examines both kernels, where Jupyter would look for them.
func Check() []Finding { return []Finding{check(Formulas), check(Go)} }

func check(name string) Finding {
	for _, dir := range dataFolders() {
		path := filepath.Join(dir, "kernels", name, "kernel.json")
		if text, err := os.ReadFile(path); err == nil {
			detail, remedy := examine(name, path, text)
			return Finding{Kernel: name, Installed: true, Detail: detail, Remedy: remedy}
		}
	}
	finding := Finding{Kernel: name, Detail: "not installed", Remedy: installCommand}
	if name == Go {
		if box := findTools(""); box.problem != "" {
			finding.Detail, finding.Remedy = "not installed, and "+box.problem, box.remedy
		}
	}
	return finding
}

func examine(name, path string, text []byte) (detail, remedy string) {
	var s spec
	if json.Unmarshal(text, &s) != nil || len(s.Argv) == 0 {
		return path + " is damaged", installCommand
	}
	program, err := os.Stat(s.Argv[0])
	if err != nil {
		return fmt.Sprintf("it starts %s, which has gone", s.Argv[0]), installCommand
	}
	self, _ := os.Executable()
	if ours, err := os.Stat(self); err == nil && !os.SameFile(program, ours) {
		return fmt.Sprintf("it starts %s, which is not this abaco", s.Argv[0]), installCommand
	}
	if name == Go {
		if box := findTools(s.Env[toolsVariable]); box.problem != "" {
			return box.problem, box.remedy
		} else if box.remedy != "" {
			return "cells have no completion or help without gopls", box.remedy
		}
	}
	return "installed in " + filepath.Dir(path), ""
}

// dataFolders lists where Jupyter looks, in its order.
func dataFolders() []string {
	folders := filepath.SplitList(os.Getenv("JUPYTER_PATH"))
	for _, variable := range []string{"VIRTUAL_ENV", "CONDA_PREFIX"} {
		if prefix := os.Getenv(variable); prefix != "" {
			folders = append(folders, filepath.Join(prefix, "share", "jupyter"))
		}
	}
	if dir, err := userData(); err == nil {
		folders = append(folders, dir)
	}
	return append(folders, "/usr/local/share/jupyter", "/usr/share/jupyter")
}
