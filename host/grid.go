package host

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"sync"

	"example.com/abaco/host/internal/cluster"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/registry"
)

// NATS says how to reach the server where hosts and workers meet. Only URL is needed.
type NATS struct {
	URL         string // Or several, with commas between them. It may hold a user and a password, or a token.
	Credentials string // The file with a user's JWT and seed.
	NKey        string // The file with a user's seed.
	CA          string // The file with the authorities to trust, in place of the system's.
	Cert, Key   string // The files of the client's certificate.
	All         bool   // Even cheap calls go to the workers.
}

func (n NATS) server() cluster.Server {
	return cluster.Server{URL: n.URL, Credentials: n.Credentials, NKey: n.NKey, CA: n.CA, Cert: n.Cert, Key: n.Key}
}

var errNoServer = errors.New("--nats is needed: the URL of a NATS server, such as nats://host:4222")

func ownChecksum() (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	return packstore.Checksum(self)
}

func (h *Host) connect(reserved []string) (err error) {
	nats := h.options.NATS
	if nats.URL == "" {
		if nats.All {
			return errNoServer
		}
		return nil
	}
	self := sync.OnceValues(ownChecksum)
	go self() //nolint:errcheck // Taken now, before an upgrade can replace the file. Whoever needs it gets the error.
	h.grid, err = cluster.Connect(cluster.Config{Server: nats.server(), All: nats.All, Registry: h.registry, Reserved: reserved, Self: self})
	return err
}

// Work offers the packs to the hosts on a NATS server until ctx ends, and then
// finishes the work that it has taken. Each call brings its own limits. Events go to events.
func Work(ctx context.Context, options Options, events io.Writer) error {
	if options.NATS.URL == "" {
		return errNoServer
	}
	checksum, err := ownChecksum()
	if err != nil {
		return err
	}
	config, err := registryConfig(options, checksum)
	if err != nil {
		return err
	}
	packs := registry.New(config)
	defer packs.Close()
	return cluster.Work(ctx, options.NATS.server(), packs, log.New(events, "", log.LstdFlags))
}

// WorkerStatus is a worker, and its build of one pack.
type WorkerStatus struct {
	Name     string `json:"name" doc:"Its machine and process."`
	Cores    int    `json:"cores"`
	Busy     int    `json:"busy" doc:"Its pieces at work, of all packs."`
	Platform string `json:"platform"`
	Version  string `json:"version"`
	Checksum string `json:"checksum" doc:"The SHA-256 of the pack's program."`
	Matches  bool   `json:"matches" doc:"Whether it may get this host's work."`
}

// entries lists the local packs, then those that only the workers have.
func (h *Host) entries(ctx context.Context) ([]registry.Entry, []cluster.Worker) {
	entries := h.registry.Entries(ctx)
	if h.grid == nil {
		return entries, nil
	}
	workers := h.grid.Workers(ctx)
	return append(entries, h.grid.Entries(ctx, workers)...), workers
}

func (h *Host) workersOf(entry registry.Entry, workers []cluster.Worker) (statuses []WorkerStatus) {
	for _, w := range workers {
		for _, build := range w.Builds {
			if build.Pack == entry.Name {
				statuses = append(statuses, WorkerStatus{
					Name: w.Name, Cores: w.Cores, Busy: w.Busy, Platform: build.Platform, Version: build.Version, Checksum: build.Checksum,
					Matches: entry.Pack != nil && h.grid.Serves(build, entry.Pack),
				})
			}
		}
	}
	return statuses
}
