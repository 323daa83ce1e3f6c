package kernel

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"example.com/abaco/host"
	"example.com/abaco/kernel/internal/gokernel"
)

const installCommand = "abaco kernel install"

// A spec is Jupyter's kernel.json.
type spec struct {
	Argv          []string          `json:"argv"`
	DisplayName   string            `json:"display_name"`
	Language      string            `json:"language"`
	InterruptMode string            `json:"interrupt_mode"`
	Env           map[string]string `json:"env,omitempty"`
}

// An Installation says where the kernels go, and how Jupyter starts them.
type Installation struct {
	// Prefix is a Python environment, or a folder such as /usr/local. If it is empty, the kernels are the user's own.
	Prefix string
	// Command starts a kernel, given its name and a connection file as two more arguments.
	Command []string
	// Env is set for the kernels.
	Env map[string]string
}

// Install registers the formula kernel with Jupyter, and the Go kernel if its
// tools are on the PATH. It tells the user what it did, and how to get what is missing.
func (in Installation) Install(ctx context.Context, h *host.Host, user io.Writer) error {
	if err := in.write(user, Formulas, spec{DisplayName: "abaco formulas", Language: "abaco", Env: in.Env}); err != nil {
		return err
	}
	if program := in.Command[0]; strings.Contains(program, string(filepath.Separator)+"go-build") {
		fmt.Fprintf(user, "Warning: this abaco is a temporary program of go run's, and the kernels will stop working when Go removes it.\n"+
			"Build it with go build or go install, and run %s again.\n", installCommand)
	}
	box := findTools("")
	remedy := "  " + strings.ReplaceAll(box.remedy, "\n", "\n  ")
	if box.problem != "" {
		fmt.Fprintf(user, "The kernel Go (abaco) was not installed: %s. To get it:\n%s\n", box.problem, remedy)
		return nil
	}
	fmt.Fprintln(user, "Compiling what Go cells import, which takes up to a minute the first time.")
	if err := gokernel.Warm(ctx, h); err != nil {
		return err
	}
	env := map[string]string{toolsVariable: strings.Join(box.folders, string(os.PathListSeparator))}
	maps.Copy(env, in.Env)
	if err := in.write(user, Go, spec{DisplayName: "Go (abaco)", Language: "go", Env: env}); err != nil {
		return err
	}
	if box.remedy != "" {
		fmt.Fprintf(user, "Go cells have no completion or help without gopls. To get it:\n%s\n", remedy)
	}
	return nil
}

func (in Installation) write(user io.Writer, name string, s spec) error {
	data := filepath.Join(in.Prefix, "share", "jupyter")
	if in.Prefix == "" {
		var err error
		if data, err = userData(); err != nil {
			return err
		}
	}
	s.Argv, s.InterruptMode = slices.Concat(in.Command, []string{name, "{connection_file}"}), "message"
	text, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	dir := filepath.Join(data, "kernels", name)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	path, mode := filepath.Join(dir, "kernel.json"), os.FileMode(0o644)
	if strings.Contains(in.Env["ABACO_NATS"], "@") { // The URL holds a password or a token.
		mode = 0o600
	}
	_ = os.Remove(path) // A file that is there would keep its permissions.
	if err := os.WriteFile(path, append(text, '\n'), mode); err != nil {
		return err
	}
	fmt.Fprintf(user, "Installed the kernel %s in %s\n", s.DisplayName, dir)
	return nil
}

// userData returns the folder that jupyter --data-dir prints.
func userData() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	switch runtime.GOOS {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), err
	case "windows":
		return filepath.Join(os.Getenv("APPDATA"), "jupyter"), err
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter"), err
}
