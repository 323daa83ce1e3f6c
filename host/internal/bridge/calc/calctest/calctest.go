// Package calctest runs the add-in in a real, headless Calc with a profile of its own.
package calctest

import (
	"bufio"
	"bytes"
	_ "embed"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"

	"example.com/abaco/host/display"
	"example.com/abaco/host/internal/bridge/calc"
	"example.com/abaco/plugins/value"
)

// python is the system's, since only that one has the module uno.
const python = "/usr/bin/python3"

//go:embed driver.py
var driver string

// A Profile is a fresh set of LibreOffice's settings and extensions.
type Profile struct {
	// Variables point LibreOffice, and whatever runs it, at the profile.
	Variables []string
}

// NewProfile returns an empty profile. Without Calc it skips the test, or fails it if CI is true.
func NewProfile(t testing.TB) *Profile {
	t.Helper()
	_, err := exec.LookPath("soffice")
	if err == nil {
		err = exec.Command(python, "-c", "import uno").Run()
	}
	if err != nil || runtime.GOOS != "linux" {
		stop := map[bool]func(string, ...any){true: t.Fatalf, false: t.Skipf}[os.Getenv("CI") == "true"]
		stop("this needs Linux with libreoffice-calc, libreoffice-script-provider-python and python3-uno: %v", err)
	}
	dir := t.TempDir()
	return &Profile{Variables: []string{
		"HOME=" + dir, "XDG_CONFIG_HOME=" + dir, "LC_ALL=C.UTF-8",
		"UNO_SHARED_PACKAGES_CACHE=file://" + filepath.Join(dir, "shared"), // Root installs for all users.
	}}
}

// Install returns a new profile in which the program abaco has run "bridge calc --install" with the flags.
func Install(t testing.TB, abaco string, flags ...string) *Profile {
	t.Helper()
	p := NewProfile(t)
	p.Run(t, abaco, append([]string{"bridge", "calc", "--install"}, flags...)...)
	return p
}

// Run runs a program against the profile, and returns what it printed.
func (p *Profile) Run(t testing.TB, program string, args ...string) string {
	t.Helper()
	output, err := p.command(program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, output)
	}
	return string(output)
}

func (p *Profile) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), p.Variables...)
	return cmd
}

// A Calc is the running program, with one document. An address is B2, B2:C9 or Sheet.B2, and formulas have ; between arguments.
type Calc struct {
	// Close ends Calc, as the end of the test does.
	Close func()

	t        testing.TB
	commands io.Writer
	replies  *bufio.Reader
	log      *bytes.Buffer
}

// Start starts Calc with an empty document.
func (p *Profile) Start(t testing.TB) *Calc {
	t.Helper()
	cmd, log := p.command(python, "-c", driver), &bytes.Buffer{}
	cmd.Stderr, cmd.Env = log, append(cmd.Env, calc.SystemPythonFirst()...)
	commands, _ := cmd.StdinPipe() // These fail only after Start, or when no file can be opened, as Start then does.
	replies, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	c := &Calc{t: t, commands: commands, replies: bufio.NewReader(replies), log: log}
	c.Close = sync.OnceFunc(func() {
		commands.Close()
		_ = cmd.Wait() // A failure has been reported by the command that met it.
	})
	t.Cleanup(c.Close)
	return c
}

// For returns the same Calc with an empty document, reporting to a subtest.
func (c Calc) For(t testing.TB) *Calc {
	c.t = t
	c.Do("open", "")
	return &c
}

// Do calls a method of the Driver in driver.py, and returns its result as JSON.
func (c *Calc) Do(method string, args ...any) []byte {
	c.t.Helper()
	var reply []byte
	err := json.NewEncoder(c.commands).Encode(append([]any{method}, args...))
	if err == nil {
		reply, err = c.replies.ReadBytes('\n')
	}
	if err != nil {
		c.Close()
		c.t.Fatalf("%s %.200v: %v\n%s", method, args, err, c.log)
	}
	return reply
}

// Enter puts a formula or a constant in a cell.
func (c *Calc) Enter(address, text string) {
	c.t.Helper()
	c.Do("enter", address, [][]string{{text}})
}

// Read returns what the cells hold. A blank is empty text, and an error's code is as Calc shows it.
func (c *Calc) Read(address string) value.Table {
	c.t.Helper()
	// Calc's own errors, such as Err:504, lack the # of a code.
	reply := bytes.ReplaceAll(c.Do("read", address), []byte(`{"error": "Err`), []byte(`{"error": "#Err`))
	cells, err := display.ParseJSON(reply, 1<<24)
	if err != nil {
		c.t.Fatal(err)
	}
	return cells
}

// Ask returns the value of a formula, which it enters in Z1.
func (c *Calc) Ask(formula string) value.Cell {
	c.t.Helper()
	c.Enter("Z1", formula)
	return c.Read("Z1").Cell(0)
}
