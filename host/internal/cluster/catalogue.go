package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"

	"example.com/abaco/host/internal/registry"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// Find returns a function that only the workers have. unknown is the error of the local search.
func (g *Grid) Find(ctx context.Context, name string, unknown error) (registry.Function, error) {
	workers, err := g.roster.all(ctx)
	var notes string
	for _, entry := range g.Entries(ctx, workers) {
		if entry.Pack == nil {
			notes += fmt.Sprintf(" Also, on the workers, %v.", entry.Problem)
			continue
		}
		for i, s := range entry.Pack.Signatures {
			if s.Name == name {
				return registry.Function{Signature: &entry.Pack.Signatures[i], Pack: entry.Pack}, nil
			}
		}
	}
	if err == nil && len(workers) == 0 {
		err = g.noWorker(Build{}, 0, nil)
	}
	if err != nil {
		notes = fmt.Sprintf(" Also, %s.", value.FromError(err).Text)
	}
	if notes == "" {
		return registry.Function{}, unknown
	}
	local := value.FromError(unknown)
	if !strings.HasSuffix(local.Text, "?") {
		local.Text += "."
	}
	return registry.Function{}, value.Errorf(local.Code, "%s%s", local.Text, notes)
}

// Entries lists the packs that only the workers have, each in its best build. They have no process.
func (g *Grid) Entries(ctx context.Context, workers []Worker) []registry.Entry {
	var (
		entries  []registry.Entry
		admitted []*registry.Pack
		taken    = map[string]bool{}
	)
	for _, entry := range g.config.Registry.Entries(ctx) {
		if taken[entry.Name] = true; entry.Pack != nil {
			admitted = append(admitted, entry.Pack)
		}
	}
	builds := buildsOf(workers, func(b Build) bool { return !taken[b.Pack] })
	slices.SortStableFunc(builds, func(a, b Build) int { return strings.Compare(a.Pack, b.Pack) })
	for _, build := range slices.CompactFunc(builds, func(a, b Build) bool { return a.Pack == b.Pack }) {
		entry := registry.Entry{Name: build.Pack, Path: "nats://" + g.link.address}
		pack, err := g.describe(ctx, build, entry.Path)
		if err == nil {
			err = registry.Clash(pack, admitted, g.config.Reserved)
			entry.Refused = err != nil
		}
		if entry.Problem = err; err == nil {
			entry.Pack, admitted = pack, append(admitted, pack)
		}
		entries = append(entries, entry)
	}
	return entries
}

func (g *Grid) describe(ctx context.Context, build Build, path string) (*registry.Pack, error) {
	g.mu.Lock()
	pack := g.described[build]
	g.mu.Unlock()
	if pack != nil {
		return pack, nil
	}
	description, err := g.fetch(ctx, build)
	if err != nil {
		return nil, fmt.Errorf("the %s pack did not describe itself: %w", build.Pack, err)
	}
	pack = &registry.Pack{Name: build.Pack, Path: path, Checksum: build.Checksum}
	if err := pack.Declare(description); err != nil {
		return nil, err
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.described[build] == nil {
		g.described[build], g.builds[pack] = pack, build
	}
	return g.described[build], nil
}

// fetch reads a build's declarations. Each worker that has it holds the same bytes, so any may send any part.
func (g *Grid) fetch(ctx context.Context, build Build) (*wire.DescribeResponse, error) {
	const mostBytes, mostMisses = 64 << 20, 8
	var encoded []byte
	for misses := 0; len(encoded) < mostBytes; {
		part, err := g.link.ask(ctx, describeSubject+build.id(), strconv.AppendInt(nil, int64(len(encoded)), 10), rollEvery)
		if err != nil {
			if misses++; misses == mostMisses || !pause(ctx, beat) {
				return nil, err
			}
			continue
		}
		if encoded = append(encoded, part...); len(part) == 0 {
			description := &wire.DescribeResponse{}
			return description, proto.Unmarshal(encoded, description)
		}
	}
	return nil, errors.New("its declarations are past the limit of 64 MiB")
}
