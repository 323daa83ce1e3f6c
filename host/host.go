// Package host answers calls and formulas through function packs, each in a
// process of its own. It holds no finance.
package host

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/abaco/host/internal/cluster"
	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/formula"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// Options configure a [Host]. A zero limit stands for its default.
type Options struct {
	// Packs are compiled into this program, which must pass them to [ServePack] when it starts.
	Packs []sdk.Pack
	// PackDirs hold programs named abaco-pack-NAME, which load beside those that the user installed.
	PackDirs []string
	// PackLog gets what packs print, if it is not nil. It must be safe for concurrent use.
	PackLog io.Writer
	// NATS, if it has a URL, sends dear calls to workers.
	NATS NATS

	Limits       sdk.Limits
	Timeout      time.Duration // For a call; 60 seconds by default.
	MaxDepth     int           // Of a formula's nesting; 64 by default.
	MaxFileBytes int64         // Unpacked from a data file; 1 GiB by default.
	PackMemory   int64         // Resident bytes of one pack, on Linux; 4 GiB by default.
}

// A Host routes calls to packs, which it starts when they are needed. It is safe for concurrent use.
type Host struct {
	options  Options
	registry *registry.Registry
	grid     *cluster.Grid // Nil without NATS.
}

// packCommand is the argument with which a program starts itself again as one of its packs.
const packCommand = "serve-pack"

// ServePack returns at once, unless a host started this program as one of the
// packs. Then it serves that pack, and exits.
func ServePack(packs ...sdk.Pack) {
	for _, pack := range packs {
		if slices.Equal(os.Args[1:], []string{packCommand, pack.Name}) {
			sdk.Serve(pack)
			os.Exit(0)
		}
	}
}

// New returns a host, which the caller must close.
func New(options Options) (*Host, error) {
	options.Limits = options.Limits.Filled()
	options.Timeout = cmp.Or(options.Timeout, time.Minute)
	config, err := registryConfig(options, "")
	if err != nil {
		return nil, err
	}
	h := &Host{options: options, registry: registry.New(config)}
	if options.NATS != (NATS{}) {
		if err := h.connect(config.Reserved); err != nil {
			h.Close()
			return nil, err
		}
	}
	return h, nil
}

// registryConfig says where the packs are. If checksum is set, this program must have it whenever it starts as a pack.
func registryConfig(options Options, checksum string) (registry.Config, error) {
	self, err := os.Executable()
	if err != nil {
		return registry.Config{}, err
	}
	files, err := packFiles(options.PackDirs)
	if err != nil {
		return registry.Config{}, err
	}
	config := registry.Config{
		Reserved: []string{tableColumnSignature.Name},
		Files:    files,
		Command:  supervisor.Command{MaxMemory: cmp.Or(options.PackMemory, 4<<30), Log: options.PackLog},
	}
	for _, helper := range formula.Helpers() {
		config.Reserved = append(config.Reserved, helper.Name)
	}
	for _, pack := range options.Packs {
		command := config.Command
		command.IsSelf = true
		command.Name, command.Path, command.Args, command.Checksum = pack.Name, self, []string{packCommand, pack.Name}, checksum
		config.Standard = append(config.Standard, &registry.Pack{
			Name: pack.Name, Version: pack.Version, Checksum: checksum, Signatures: pack.Signatures(), Process: supervisor.New(command),
		})
	}
	return config, nil
}

// packFiles returns the function that lists the programs of other teams' packs.
func packFiles(named []string) (func() []packstore.File, error) {
	var dirs []string
	for _, dir := range named {
		if dir == "" { // Never the working folder by accident.
			continue
		}
		if _, err := os.ReadDir(dir); err != nil {
			return nil, fmt.Errorf("the pack folder cannot be read: %w", err)
		}
		dir, err := filepath.Abs(dir)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(dirs, dir) {
			dirs = append(dirs, dir)
		}
	}
	return func() (files []packstore.File) {
		for _, dir := range dirs {
			files = append(files, packstore.In(dir)...)
		}
		if dir, err := packstore.UserDir(); err == nil {
			files = append(files, packstore.Installed(dir)...)
		}
		return files
	}, nil
}

// Close ends every pack's process. Calls in flight fail.
func (h *Host) Close() {
	if h.grid != nil {
		h.grid.Close()
	}
	h.registry.Close()
}

// Limits returns the limits in force.
func (h *Host) Limits() sdk.Limits { return h.options.Limits }

// A Call is a function's name, in any letter case, and its arguments.
// The zero [value.Table] is an argument that is left out.
type Call struct {
	Function string
	Args     []value.Table
}

// Call answers one call. A failure is a result too.
func (h *Host) Call(ctx context.Context, function string, args ...value.Table) value.Result {
	return h.Batch(ctx, []Call{{Function: function, Args: args}})[0]
}

// Batch answers many calls, with one round trip to each pack for all the small ones.
func (h *Host) Batch(ctx context.Context, calls []Call) []value.Result {
	type share struct {
		calls  []dispatch.Call
		places []int
	}
	type lookup struct {
		registry.Function
		err error
	}
	results := make([]value.Result, len(calls))
	shares, found := map[*registry.Pack]*share{}, map[string]lookup{}
	for i, call := range calls {
		name := strings.ToUpper(call.Function)
		if name == tableColumnSignature.Name {
			results[i] = tableColumn(call.Args, h.options.Limits)
			continue
		}
		f, ok := found[name]
		if !ok {
			if f.Function, f.err = h.registry.Find(ctx, name); f.err == nil {
				defer f.Release()
			} else if h.grid != nil {
				f.Function, f.err = h.grid.Find(ctx, name, f.err)
			}
			found[name] = f
		}
		if f.err != nil {
			results[i] = value.Failure(f.err)
			continue
		}
		if shares[f.Pack] == nil {
			shares[f.Pack] = &share{}
		}
		s := shares[f.Pack]
		s.calls, s.places = append(s.calls, dispatch.Call{Signature: f.Signature, Args: call.Args}), append(s.places, i)
	}
	var packs sync.WaitGroup
	for pack, s := range shares {
		packs.Go(func() {
			for i, result := range h.run(ctx, pack, s.calls) {
				results[s.places[i]] = result
			}
		})
	}
	packs.Wait()
	return results
}

func (h *Host) run(ctx context.Context, pack *registry.Pack, calls []dispatch.Call) []value.Result {
	d := dispatch.Dispatcher{Runner: pack.Process, Limits: h.options.Limits, Timeout: h.options.Timeout, Progress: progressOf(ctx)}
	if h.grid != nil {
		return h.grid.Run(ctx, d, pack, calls)
	}
	return d.Run(ctx, calls)
}
