// Package registry knows which pack has which function.
//
// The standard packs are known without starting them. Other packs are looked for
// only when a name is not among those, and again whenever their files change.
package registry

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// A Pack is one version of a pack, and its process.
type Pack struct {
	Name       string
	Version    string
	Path       string // Empty for a standard pack.
	Checksum   string // Of its program. A standard pack's may be unknown.
	Signatures []sdk.Signature
	Process    *supervisor.Pack // Nil if only workers have it.

	users sync.WaitGroup // Calls in flight, which a replaced pack sees through.
}

// A Function is a declaration and the pack that has it.
type Function struct {
	*sdk.Signature
	Pack *Pack
}

// Release ends the use that [Registry.Find] began.
func (f Function) Release() { f.Pack.users.Done() }

// Config says where the packs are.
type Config struct {
	Standard []*Pack
	Reserved []string // The host's own functions, which no pack may take.
	Files    func() []packstore.File
	Command  supervisor.Command // The settings that every pack's process has.
}

// A Registry finds functions. It is safe for concurrent use.
type Registry struct {
	config   Config
	standard map[string]Function
	life     context.Context
	end      context.CancelFunc
	work     sync.WaitGroup // Packs that are loading or retiring.

	mu       sync.Mutex
	places   []*place // In the order that they were first seen, which settles clashes.
	external map[string]Function
	scanned  time.Time
	changed  chan struct{} // Closed and replaced whenever a pack has loaded.
}

// New returns a registry that has started nothing.
func New(config Config) *Registry {
	r := &Registry{config: config, standard: map[string]Function{}, changed: make(chan struct{})}
	r.life, r.end = context.WithCancel(context.Background())
	for _, pack := range config.Standard {
		pack.addTo(r.standard)
	}
	return r
}

func (p *Pack) addTo(functions map[string]Function) {
	for i := range p.Signatures {
		functions[p.Signatures[i].Name] = Function{Signature: &p.Signatures[i], Pack: p}
	}
}

// Find returns the function with that name, in capitals. The caller must release it.
func (r *Registry) Find(ctx context.Context, name string) (Function, error) {
	f, ok := r.standard[name]
	if !ok {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.refresh(ctx, name)
		if ctx.Err() != nil { // The pack may not have loaded yet.
			return f, value.Errorf(value.CodeNA, "the call was cancelled")
		}
		if f, ok = r.external[name]; !ok {
			return f, r.unknown(name)
		}
	}
	f.Pack.users.Add(1)
	return f, nil
}

// refresh looks at the files, and waits for the packs that are loading. It waits
// only a little for a name that is already known, so that a pack that hangs at its start holds up no other.
func (r *Registry) refresh(ctx context.Context, name string) {
	const (
		scanEvery = 100 * time.Millisecond
		patience  = 2 * time.Second
	)
	if _, known := r.external[name]; !known || time.Since(r.scanned) > scanEvery {
		r.scan()
	}
	for ctx.Err() == nil {
		_, known := r.external[name]
		if !slices.ContainsFunc(r.places, func(p *place) bool { return p.loading && (!known || time.Since(p.since) < patience) }) {
			return
		}
		changed := r.changed
		r.mu.Unlock()
		select {
		case <-changed:
		case <-time.After(scanEvery):
		case <-ctx.Done():
		}
		r.mu.Lock()
	}
}

// An Entry is a pack as a listing shows it.
type Entry struct {
	Name    string
	Path    string
	Pack    *Pack // Nil unless its functions are offered.
	Refused bool  // It loaded, but a name of its may not be used.
	Problem error
}

// Entries lists every pack: the standard ones, then the others.
func (r *Registry) Entries(ctx context.Context) []Entry {
	var entries []Entry
	for _, pack := range r.config.Standard {
		entries = append(entries, Entry{Name: pack.Name, Pack: pack})
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.refresh(ctx, "")
	for _, p := range r.places {
		entry := Entry{Name: p.file.Name, Path: p.file.Path, Pack: p.pack, Problem: p.failure}
		if p.refusal != nil {
			entry.Pack, entry.Refused, entry.Problem = nil, true, p.refusal
		}
		entries = append(entries, entry)
	}
	slices.SortStableFunc(entries[len(r.config.Standard):], func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	return entries
}

// Close ends every pack's process.
func (r *Registry) Close() {
	r.mu.Lock()
	r.end()
	for _, p := range r.places {
		r.retire(p.pack)
	}
	for _, pack := range r.config.Standard {
		r.retire(pack)
	}
	r.mu.Unlock()
	r.work.Wait()
}

// retire ends a pack's process once its calls have finished, or the registry closes.
func (r *Registry) retire(pack *Pack) {
	if pack == nil {
		return
	}
	r.work.Go(func() {
		if r.life.Err() == nil {
			defer context.AfterFunc(r.life, pack.Process.Close)()
			pack.users.Wait()
		}
		pack.Process.Close()
	})
}
