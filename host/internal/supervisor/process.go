package supervisor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

const startTimeout = 20 * time.Second

// A process is one life of a pack.
type process struct {
	command Command
	life    context.Context         // Its cause completes the sentence "the pack …".
	kill    context.CancelCauseFunc // Ends life, and with it the process.
	gone    chan struct{}           // Closed once nothing of the process is left.

	child     *child
	client    wire.PackServiceClient
	shared    *sharedMemory
	cancelled chan struct{} // Has a token if a call was cancelled since the last probe began.
}

func newProcess(parent context.Context, command Command) *process {
	p := &process{command: command, gone: make(chan struct{}), cancelled: make(chan struct{}, 1)}
	p.shared = newSharedMemory()
	p.life, p.kill = context.WithCancelCause(parent)
	p.child = &child{life: p.life, kill: p.kill, output: output{log: command.Log}, exited: make(chan struct{})}
	return p
}

func (p *process) pid() int { return p.child.cmd.Process.Pid }

func (p *process) start(ctx context.Context) error {
	client := plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		GRPCDialOptions:  wire.DialOptions(),
		AutoMTLS:         runtime.GOOS == "windows", // There any local user could reach the TCP port.
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: socketParent()},
		SkipHostEnv:      true,
		StartTimeout:     startTimeout,
		Logger:           hclog.NewNullLogger(),
		SyncStdout:       p.command.Log,
		SyncStderr:       p.command.Log,
		RunnerFunc: func(_ hclog.Logger, handshake *exec.Cmd, socketDir string) (runner.Runner, error) {
			p.child.socketDir = socketDir
			p.child.cmd = exec.Command(p.command.program(), p.command.Args...)
			p.child.cmd.Env = append(environment(p.command.MaxMemory), handshake.Env...)
			if p.shared.file != nil {
				p.child.cmd.ExtraFiles = []*os.File{p.shared.file}
				p.child.cmd.Env = append(p.child.cmd.Env, wire.SharedFileVariable+"=3")
			}
			return p.child, nil
		},
	})
	defer context.AfterFunc(ctx, func() { p.kill(errors.New("was no longer needed")) })()
	timer := time.AfterFunc(startTimeout, func() { p.kill(fmt.Errorf("did not start within %s", startTimeout)) })
	defer timer.Stop()

	err := p.connect(client)
	// The connection outlives the socket's name, so not even a killed host leaves one behind.
	_ = os.RemoveAll(p.child.socketDir)
	if err != nil {
		err = p.whyNotStarted(err)
		p.kill(err)
	}
	go func() {
		defer close(p.gone)
		if err == nil {
			go p.followCancels()
			p.watch()
		}
		p.child.wait()
		client.Kill()
		p.shared.close()
	}()
	return err
}

// socketParent is the temporary folder, unless that leaves too few of a socket's 104 bytes for its name.
func socketParent() string {
	if dir := os.TempDir(); len(dir) <= 60 || runtime.GOOS == "windows" {
		return dir
	}
	return "/tmp"
}

func (p *process) connect(client *plugin.Client) error {
	if p.command.Checksum != "" {
		if err := packstore.Verify(p.command.program(), p.command.Checksum); err != nil {
			return err
		}
	}
	protocol, err := client.Client()
	if err != nil {
		return err
	}
	dispensed, err := protocol.Dispense(wire.PluginName)
	if err != nil {
		return err
	}
	p.client = dispensed.(wire.PackServiceClient)
	status, err := p.client.Status(p.life, &wire.StatusRequest{})
	if !status.GetSharedMemory() {
		p.shared.close()
	}
	return err
}

func (p *process) whyNotStarted(err error) error {
	if !p.child.started {
		return fmt.Errorf("could not start: %w", err)
	}
	if fault := checkHandshake(p.child.handshake()); fault != nil {
		return fault
	}
	if cause := p.causeSoon(); cause != nil {
		if p.child.wasKilled() {
			return p.lost()
		}
		return cause
	}
	return fmt.Errorf("could not start: %w", err)
}

// causeSoon returns why the process ended, which is known a moment after its connection breaks.
func (p *process) causeSoon() error {
	select {
	case <-p.life.Done():
	case <-time.After(time.Second):
	}
	return context.Cause(p.life)
}

func (p *process) lost() error {
	cause := context.Cause(p.life)
	if errors.Is(cause, context.Canceled) {
		return value.Errorf(value.CodeNA, "the %s pack was shut down", p.command.Name)
	}
	return dispatch.Lost{Reason: fmt.Sprintf("the %s pack %v", p.command.Name, cause)}
}

func (p *process) run(ctx context.Context, request *wire.CallRequest, deliver func(*wire.Result)) error {
	err := p.stream(ctx, request, deliver)
	switch code := status.Code(err); {
	case err == nil:
		return nil
	case ctx.Err() != nil || code == codes.DeadlineExceeded:
		<-ctx.Done()
		select {
		case p.cancelled <- struct{}{}:
		default:
		}
		return ctx.Err()
	case p.life.Err() == nil && code != codes.Unavailable && code != codes.Canceled:
		return value.Errorf(value.CodeNA, "the %s pack refused the call: %s", p.command.Name, status.Convert(err).Message())
	case p.causeSoon() == nil:
		p.kill(errors.New("broke its connection"))
	}
	return p.lost()
}

func (p *process) stream(ctx context.Context, request *wire.CallRequest, deliver func(*wire.Result)) (err error) {
	loan := p.shared.lend(request)
	if loan != nil {
		defer func() { loan.end(err == nil) }()
	}
	stream, err := p.client.Call(ctx, request)
	for err == nil {
		var response *wire.CallResponse
		response, err = stream.Recv()
		for _, result := range response.GetResults() {
			if loan != nil {
				loan.collect(result)
			}
			deliver(result)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
