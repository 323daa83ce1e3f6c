package registry

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/wire"
)

// A place is where one pack's program lies, through all its versions.
type place struct {
	file    packstore.File // The latest seen.
	loading bool
	since   time.Time
	pack    *Pack // The latest that loaded. It serves until another has.
	failure error // Of the latest load.
	refusal error
}

// holds reports whether file is a version of the same pack. An installed pack moves with each version.
func (p *place) holds(file packstore.File) bool {
	return p.file.Path == file.Path || p.file.Name == file.Name && p.file.Checksum != "" && file.Checksum != ""
}

// scan retires the packs that have gone, and starts to load those that are new or changed.
func (r *Registry) scan() {
	if r.life.Err() != nil {
		return
	}
	files := r.config.Files()
	r.scanned = time.Now()
	before := len(r.places)
	r.places = slices.DeleteFunc(r.places, func(p *place) bool {
		gone := !p.loading && !slices.ContainsFunc(files, p.holds)
		if gone {
			r.retire(p.pack)
		}
		return gone
	})
	if len(r.places) < before {
		r.admit()
	}
	for _, file := range files {
		i := slices.IndexFunc(r.places, func(p *place) bool { return p.holds(file) })
		if i < 0 {
			i, r.places = len(r.places), append(r.places, &place{})
		}
		if p := r.places[i]; !p.loading && p.file != file {
			p.file, p.loading, p.since = file, true, time.Now()
			r.work.Go(func() { r.loadInto(p, file) })
		}
	}
}

func (r *Registry) loadInto(p *place, file packstore.File) {
	pack, err := Load(r.life, file, r.config.Command)
	r.mu.Lock()
	defer r.mu.Unlock()
	if p.loading, p.failure = false, err; err == nil {
		r.retire(p.pack)
		p.pack = pack
		r.admit()
	}
	if r.life.Err() != nil {
		r.retire(pack)
	}
	close(r.changed)
	r.changed = make(chan struct{})
}

// Load starts a pack's program and checks its declarations. The caller must close the pack's process.
func Load(ctx context.Context, file packstore.File, command supervisor.Command) (*Pack, error) {
	command.Name, command.Path, command.Checksum = file.Name, file.Path, file.Checksum
	if command.Checksum == "" {
		// A restart must not run a newer file under the older declarations.
		var err error
		if command.Checksum, err = packstore.Checksum(file.Path); err != nil {
			return nil, fmt.Errorf("the %s pack cannot be read: %w", file.Name, err)
		}
	}
	pack := &Pack{Name: file.Name, Path: file.Path, Checksum: command.Checksum, Process: supervisor.New(command)}
	if err := pack.describe(ctx); err != nil {
		pack.Process.Close()
		return nil, err
	}
	return pack, nil
}

func (p *Pack) describe(ctx context.Context) error {
	description, err := p.Process.Describe(ctx)
	for try := 0; try < 2 && errors.As(err, new(dispatch.Lost)); try++ {
		description, err = p.Process.Describe(ctx)
	}
	if err != nil {
		return err
	}
	if p.Name != "" && description.GetName() != p.Name {
		return fmt.Errorf("%s holds the pack %q, so it must be named %s", filepath.Base(p.Path), description.GetName(), packstore.ProgramName(description.GetName()))
	}
	return p.Declare(description)
}

// Declare checks a pack's declarations, and takes them on.
func (p *Pack) Declare(description *wire.DescribeResponse) error {
	p.Name, p.Version = description.GetName(), description.GetVersion()
	for _, f := range description.GetFunctions() {
		signature := sdk.SignatureOf(p.Name, f)
		if err := signature.Check(); err != nil {
			return fmt.Errorf("the %s pack has a faulty declaration: %s", p.Name, strings.ReplaceAll(err.Error(), "\n", "; "))
		}
		p.Signatures = append(p.Signatures, signature)
	}
	return nil
}
