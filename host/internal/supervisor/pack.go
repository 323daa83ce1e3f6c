// Package supervisor keeps a pack's process: it starts it when a call needs it,
// and replaces it when it dies, stops, swells or will not let go of a cancelled call.
package supervisor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"
	"time"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// A Command says how to start a pack.
type Command struct {
	Name      string
	Path      string
	Args      []string
	IsSelf    bool      // Path was this program's own when it started.
	Checksum  string    // The SHA-256 in hex that the file must have at every start, if not empty.
	MaxMemory int64     // In resident bytes, where the system tells them; 0 for no cap.
	Log       io.Writer // Gets what the pack prints, if not nil.
}

// program returns the file to run. Where an upgrade has replaced this program's own file, Linux
// still has the old one, so the pack stays the one that the host's declarations describe.
func (c Command) program() string {
	const self = "/proc/self/exe"
	running, err := os.Stat(self)
	if onDisk, _ := os.Stat(c.Path); c.IsSelf && err == nil && !os.SameFile(running, onDisk) {
		return self
	}
	return c.Path
}

// A State is what a pack's process is doing.
type State string

// The states.
const (
	Idle    State = "idle" // Not started, since no call has needed it.
	Running State = "running"
	Failed  State = "failed" // It died or would not start. The next call tries again.
)

// Status is a pack's health.
type Status struct {
	State    State
	PID      int
	Restarts int
	Problem  string // The latest failure.
}

const (
	mostAlone  = 8       // Processes that hold one suspect call each.
	pieceBytes = 4 << 20 // Long beside a round trip, and short enough to stay in the cache.
)

// A Pack is a [dispatch.Runner] over a supervised process.
type Pack struct {
	command  Command
	life     context.Context // Ends at Close.
	end      context.CancelFunc
	starting chan struct{} // Held while the shared process starts.
	alone    chan struct{}

	mu        sync.Mutex
	shared    *process
	all       map[*process]bool
	starts    int
	failures  int // In a row, with no answer between them.
	notBefore time.Time
	problem   error
}

// New returns a pack that has not started.
func New(command Command) *Pack {
	p := &Pack{command: command, starting: make(chan struct{}, 1), alone: make(chan struct{}, mostAlone), all: map[*process]bool{}}
	p.life, p.end = context.WithCancel(context.Background())
	return p
}

// Capacity keeps every core busy while the next piece crosses the wire.
func (p *Pack) Capacity() dispatch.Capacity {
	return dispatch.Capacity{InFlight: runtime.GOMAXPROCS(0) + 1, PieceBytes: pieceBytes}
}

// Describe starts the pack and asks for its declarations.
func (p *Pack) Describe(ctx context.Context) (*wire.DescribeResponse, error) {
	proc, err := p.running(ctx)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	description, err := proc.client.Describe(ctx, &wire.DescribeRequest{})
	if err != nil {
		return nil, p.unavailable(fmt.Errorf("did not describe itself: %w", err))
	}
	return description, nil
}

// Run sends a batch to the shared process, or if alone to one of its own, where a death can be blamed on it.
func (p *Pack) Run(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error {
	if alone {
		return p.runAlone(ctx, request, deliver)
	}
	proc, err := p.running(ctx)
	if err != nil {
		return err
	}
	if err := proc.run(ctx, request, deliver); err != nil {
		return err
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.failures = 0
	return nil
}

func (p *Pack) runAlone(ctx context.Context, request *wire.CallRequest, deliver func(*wire.Result)) error {
	select {
	case p.alone <- struct{}{}:
		defer func() { <-p.alone }()
	case <-ctx.Done():
		return ctx.Err()
	}
	proc, err := p.start(ctx)
	if err != nil {
		return err
	}
	defer proc.kill(errors.New("was no longer needed"))
	return proc.run(ctx, request, deliver)
}

// running returns the shared process, which it starts if need be.
func (p *Pack) running(ctx context.Context) (*process, error) {
	select {
	case p.starting <- struct{}{}:
		defer func() { <-p.starting }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	p.mu.Lock()
	p.noteDeath()
	proc, wait, problem := p.shared, time.Until(p.notBefore), p.problem
	p.mu.Unlock()
	if proc != nil {
		return proc, nil
	}
	if wait > 0 {
		// After a death the pack may well answer this call, but one that would not start will not.
		if !errors.As(problem, new(dispatch.Lost)) {
			return nil, problem
		}
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	proc, err := p.start(ctx)
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case err == nil:
		p.shared = proc
		p.starts++
	case ctx.Err() == nil:
		p.backOff(err)
	}
	return proc, err
}

func (p *Pack) start(ctx context.Context) (*process, error) {
	proc := newProcess(p.life, p.command)
	p.mu.Lock()
	p.all[proc] = true
	p.mu.Unlock()
	err := proc.start(ctx)
	go func() {
		<-proc.gone
		p.mu.Lock()
		defer p.mu.Unlock()
		delete(p.all, proc)
	}()
	if err != nil && !errors.As(err, new(dispatch.Lost)) {
		return nil, p.unavailable(err)
	}
	return proc, err
}

func (p *Pack) unavailable(why error) error {
	return value.Errorf(value.CodeNA, "the %s pack %v", p.command.Name, why)
}

func (p *Pack) noteDeath() {
	if p.shared != nil && p.shared.life.Err() != nil {
		p.backOff(p.shared.lost())
		p.shared = nil
	}
}

// backOff lets a few failures pass, then spaces out the starts of a pack that keeps failing.
func (p *Pack) backOff(problem error) {
	const (
		free    = 3
		first   = 50 * time.Millisecond
		longest = 2 * time.Second
	)
	p.problem = problem
	if p.failures++; p.failures > free {
		p.notBefore = time.Now().Add(min(first<<min(p.failures-free-1, 10), longest))
	}
}

// Status returns the pack's health.
func (p *Pack) Status() Status {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.noteDeath()
	status := Status{State: Idle, Restarts: max(p.starts-1, 0)}
	if p.problem != nil {
		status.State, status.Problem = Failed, p.problem.Error()
	}
	if p.shared != nil {
		status.State, status.PID = Running, p.shared.pid()
	}
	return status
}

// Close ends the pack's processes, and waits until they have gone.
func (p *Pack) Close() {
	p.end()
	p.mu.Lock()
	var gone []chan struct{}
	for proc := range p.all {
		gone = append(gone, proc.gone)
	}
	p.mu.Unlock()
	for _, c := range gone {
		<-c
	}
}
