package supervisor

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// A child is the operating system's side of a process, as go-plugin's runner.
// go-plugin's own would hand the pack our standard input, block on a flood of
// output, and miss an exit while a grandchild holds the pipes.
type child struct {
	life      context.Context
	kill      context.CancelCauseFunc
	cmd       *exec.Cmd
	socketDir string
	output    output

	started   bool
	stdout    *io.PipeReader // Holds the first line alone.
	firstLine atomic.Value
	exited    chan struct{}
}

func (c *child) Start(context.Context) error {
	printed, printer := io.Pipe()
	c.cmd.Stdout, c.cmd.Stderr, c.cmd.WaitDelay = printer, &c.output, 200*time.Millisecond
	detach(c.cmd)
	started := make(chan error)
	go func() {
		// Linux signals the pack when the thread that started it ends, so that thread stays until the pack has.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := c.cmd.Start()
		if started <- err; err != nil {
			return
		}
		stop := context.AfterFunc(c.life, func() { killTree(c.cmd.Process) })
		_ = c.cmd.Wait()
		if stop() {
			killTree(c.cmd.Process)
		}
		c.kill(fmt.Errorf("ended (%s)%s", c.cmd.ProcessState, c.output.lastWords()))
		printer.Close()
		close(c.exited)
	}()
	if err := <-started; err != nil {
		return err
	}
	c.started = true
	var first *io.PipeWriter
	c.stdout, first = io.Pipe()
	go c.readOutput(printed, first)
	return nil
}

func (c *child) readOutput(printed io.Reader, first *io.PipeWriter) {
	lines := bufio.NewReaderSize(printed, 16<<10)
	line, _ := lines.ReadSlice('\n')
	c.firstLine.Store(string(line))
	_, _ = first.Write(line)
	first.Close()
	log := c.output.log
	if log == nil {
		log = io.Discard
	}
	_, _ = lines.WriteTo(log)
}

func (c *child) handshake() string {
	line, _ := c.firstLine.Load().(string)
	return line
}

// wait returns once the process has been reaped.
func (c *child) wait() {
	if c.started {
		<-c.exited
	}
}

// wasKilled reports whether a signal from outside ended the process.
func (c *child) wasKilled() bool {
	return strings.HasPrefix(context.Cause(c.life).Error(), "ended (signal: killed)")
}

func (c *child) Wait(context.Context) error { c.wait(); return nil }

// Kill does nothing: the process ends with its life, once the cause is known.
func (c *child) Kill(context.Context) error { return nil }

func (c *child) Stdout() io.ReadCloser           { return c.stdout }
func (c *child) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
func (c *child) Name() string                    { return c.cmd.Path }
func (c *child) Diagnose(context.Context) string { return "" }

func (c *child) ID() string {
	if !c.started {
		return ""
	}
	return strconv.Itoa(c.cmd.Process.Pid)
}

func (c *child) PluginToHost(network, address string) (string, string, error) {
	return network, address, nil
}

func (c *child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}

var handshakeLine = regexp.MustCompile(`^\d+\|(\d+)\|\w+\|`)

// checkHandshake returns what is wrong with the first line that a pack printed, if it printed one.
func checkHandshake(line string) error {
	if line == "" {
		return nil
	}
	match := handshakeLine.FindStringSubmatch(line)
	if match == nil {
		return fmt.Errorf("printed %s before its handshake; a pack must leave standard output alone until it serves", value.Text(strings.TrimSpace(line)).Quote())
	}
	switch version, _ := strconv.Atoi(match[1]); {
	case version > wire.Version:
		return fmt.Errorf("speaks protocol %d and this abaco speaks %d; upgrade abaco", version, wire.Version)
	case version < wire.Version:
		return fmt.Errorf("speaks protocol %d and this abaco speaks %d; upgrade the pack by building it with a newer SDK", version, wire.Version)
	}
	return nil
}
