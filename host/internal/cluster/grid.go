package cluster

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/plugins/value"
)

// Config says how a host uses the workers.
type Config struct {
	Server   Server
	All      bool // Even cheap calls go to them.
	Registry *registry.Registry
	Reserved []string               // The host's own functions.
	Self     func() (string, error) // The checksum of the program that holds the standard packs.
}

// A Grid is a host's view of the workers. It is safe for concurrent use.
type Grid struct {
	config Config
	link   *link
	roster *roster

	mu        sync.Mutex
	builds    map[*registry.Pack]Build
	described map[Build]*registry.Pack
	queues    map[Build]chan struct{} // Held by the piece whose turn it is to ask again for a slot.
}

// Connect returns a grid, which the caller must close.
func Connect(config Config) (*Grid, error) {
	l, err := connect(config.Server, "abaco host", func(string, ...any) {})
	if err != nil {
		return nil, err
	}
	g := &Grid{config: config, link: l, builds: map[*registry.Pack]Build{}, described: map[Build]*registry.Pack{}, queues: map[Build]chan struct{}{}}
	if g.roster, err = newRoster(l); err != nil {
		l.Close()
		return nil, err
	}
	return g, nil
}

// Close sends what is still to be said, such as that a job is cancelled, and disconnects.
func (g *Grid) Close() { g.link.Close() }

// Workers lists the workers by name.
func (g *Grid) Workers(ctx context.Context) []Worker {
	if !g.link.IsConnected() {
		return nil
	}
	workers, _ := g.roster.all(ctx)
	return workers
}

// Serves reports whether a pack's work may go to a build.
func (g *Grid) Serves(build Build, pack *registry.Pack) bool {
	own, err := g.buildOf(pack)
	return err == nil && (build == own || pack.Process != nil && build.standsFor(own))
}

func (g *Grid) buildOf(pack *registry.Pack) (Build, error) {
	g.mu.Lock()
	build, ok := g.builds[pack]
	g.mu.Unlock()
	if ok {
		return build, nil
	}
	checksum := pack.Checksum
	if checksum == "" {
		var err error
		if checksum, err = g.config.Self(); err != nil {
			return build, value.Errorf(value.CodeNA, "the %s pack cannot be compared with the workers': %v", pack.Name, err)
		}
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.builds[pack] = buildOf(pack, checksum)
	return g.builds[pack], nil
}

// Run answers calls of one pack, all with one build of it: here if they prove cheap, and else on the workers.
func (g *Grid) Run(ctx context.Context, d dispatch.Dispatcher, pack *registry.Pack, calls []dispatch.Call) []value.Result {
	if pack.Process != nil && !g.config.All {
		return g.runCheapHere(ctx, d, pack, calls)
	}
	return g.runThere(ctx, d, g.choose(ctx, pack), calls)
}

// A choice is the build that gets a pack's work, or why there is none.
type choice struct {
	build   Build
	warning string
	err     error
}

func (g *Grid) runThere(ctx context.Context, d dispatch.Dispatcher, c choice, calls []dispatch.Call) []value.Result {
	if c.err != nil {
		return slices.Repeat([]value.Result{value.Failure(c.err)}, len(calls))
	}
	d.Runner = g.newRunner(c.build)
	return warn(d.Run(ctx, calls), c.warning)
}

func warn(results []value.Result, warning string) []value.Result {
	if warning != "" {
		for i := range results {
			results[i].Warnings = append(results[i].Warnings, "nats: "+warning)
		}
	}
	return results
}

// choose prefers the very build that the host has.
func (g *Grid) choose(ctx context.Context, pack *registry.Pack) choice {
	own, err := g.buildOf(pack)
	if err != nil {
		return choice{err: err}
	}
	g.roster.forgetOld()
	if slots, seen := g.roster.room(own); pack.Process != nil && slots > 0 && time.Since(seen) < 2*rollEvery {
		return choice{build: own}
	}
	serves := func(b Build) bool { return g.Serves(b, pack) }
	workers, err := g.roster.survey(ctx, func(workers []Worker, settled bool) bool {
		fit := buildsOf(workers, serves)
		return slices.Contains(fit, own) || settled && len(fit) > 0
	})
	if err != nil {
		return choice{err: err}
	}
	fit := buildsOf(workers, serves)
	others := buildsOf(workers, func(b Build) bool { return b.Pack == own.Pack && !b.standsFor(own) })
	switch {
	case len(fit) == 0:
		return choice{err: g.noWorker(own, len(workers), others)}
	case !slices.Contains(fit, own):
		return choice{build: fit[0]}
	case pack.Process == nil && len(others) > 0:
		return choice{build: own, warning: fmt.Sprintf("the workers differ in the %s pack: this is from %s, not %s", own.Pack, own, list(others))}
	}
	return choice{build: own}
}

func (g *Grid) noWorker(want Build, workers int, others []Build) error {
	switch {
	case workers == 0:
		return value.Errorf(value.CodeNA, "no workers are on NATS at %s; start one with `abaco worker --nats URL`, or leave out --nats", g.link.address)
	case len(others) == 0:
		return value.Errorf(value.CodeNA, "no worker on NATS at %s has the %s pack; install it on one, or leave out --nats", g.link.address, want.Pack)
	}
	return value.Errorf(value.CodeNA, "no worker on NATS at %s has the %s pack in version %s; they have %s. Install the same program on both sides",
		g.link.address, want.Pack, want, list(others))
}

func list(builds []Build) string {
	names := make([]string, min(len(builds), 3))
	for i := range names {
		names[i] = builds[i].String()
	}
	return strings.Join(names, " or ")
}
