package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/nats-io/nats.go"

	"example.com/abaco/host/internal/registry"
)

type worker struct {
	Worker
	link     *link
	registry *registry.Registry
	log      *log.Logger
	running  sync.WaitGroup    // The offers, each until its last job has ended.
	problems map[string]string // The latest that was logged, by pack.

	mu      sync.Mutex
	offers  map[*registry.Pack]*offer
	jobs    map[string]*job // By subject.
	lastJob int
}

// Work offers the registry's packs, whose checksums must be set, until ctx ends. Then it finishes the jobs that it has taken.
func Work(ctx context.Context, server Server, packs *registry.Registry, logger *log.Logger) error {
	machine, _ := os.Hostname() // The process alone will do.
	cores := runtime.GOMAXPROCS(0)
	w := &worker{
		// The spare slot's piece crosses the network while the others run.
		Worker:   Worker{ID: rand.Text(), Name: fmt.Sprintf("%s/%d", machine, os.Getpid()), Cores: cores, Slots: cores + 1},
		registry: packs, log: logger, problems: map[string]string{}, offers: map[*registry.Pack]*offer{}, jobs: map[string]*job{},
	}
	var err error
	if w.link, err = connect(server, "abaco worker "+w.Name, logger.Printf); err != nil {
		return err
	}
	defer w.link.Close()
	if _, err := w.link.Subscribe(jobSubject+w.ID+".*", w.route); err != nil {
		return err
	}
	w.refresh(ctx)
	roll, err := w.link.Subscribe(rollSubject, w.answerRoll)
	if err != nil {
		return err
	}
	_ = w.link.FlushTimeout(silence) // If the server has just gone, it hears all again when it is back.
	logger.Printf("worker %s is ready on NATS at %s, with %d cores", w.Name, w.link.address, cores)
	for !w.link.IsClosed() && pause(ctx, rollEvery) {
		w.refresh(ctx)
	}
	if ctx.Err() == nil {
		return fmt.Errorf("NATS at %s ended the connection: %w", w.link.address, w.link.LastError())
	}
	_ = roll.Unsubscribe()
	logger.Print("draining")
	w.running.Wait()
	return nil
}

// refresh offers the packs that are new or work again, and withdraws those that were removed or replaced.
func (w *worker) refresh(ctx context.Context) {
	var packs []*registry.Pack
	for _, entry := range w.registry.Entries(ctx) {
		problem := entry.Problem
		if entry.Pack != nil && len(entry.Pack.Signatures) > 0 {
			packs = append(packs, entry.Pack)
			if err := w.offer(ctx, entry.Pack); err != nil {
				problem = err
			}
		}
		if problem == nil {
			delete(w.problems, entry.Name)
		} else if ctx.Err() == nil && problem.Error() != w.problems[entry.Name] {
			w.problems[entry.Name] = problem.Error()
			w.log.Print(problem)
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for pack, o := range w.offers {
		if !slices.Contains(packs, pack) {
			o.withdraw()
		}
		if o.open.Err() != nil {
			delete(w.offers, pack)
		}
	}
}

func (w *worker) answerRoll(msg *nats.Msg) {
	w.mu.Lock()
	self := w.Worker
	self.Busy = len(w.jobs)
	for _, o := range w.offers {
		if o.open.Err() == nil {
			self.Builds = append(self.Builds, o.build)
		}
	}
	w.mu.Unlock()
	slices.SortFunc(self.Builds, func(a, b Build) int { return strings.Compare(a.Pack, b.Pack) })
	text, _ := json.Marshal(self) // Plain data.
	if err := msg.Respond(text); err != nil {
		w.log.Printf("cannot answer a host: %v", err)
	}
}

// route hands a host's message to its job.
func (w *worker) route(msg *nats.Msg) {
	w.mu.Lock()
	j := w.jobs[msg.Subject]
	w.mu.Unlock()
	switch t, _ := untagged(msg.Data); {
	case len(msg.Data) == 0: // The host only wants to know whether anyone listens.
	case j == nil:
		_ = msg.Respond(tagged(tagLost, []byte("worker "+w.Name+" lost touch with the host")))
	case t == tagCancel:
		j.cancel()
	default:
		select {
		case j.inbox <- msg:
		default: // A host waits for each reply.
		}
	}
}

// take runs one job for the host that claimed a slot.
func (w *worker) take(claim *nats.Msg, o *offer) {
	ctx, cancel := w.link.whileUnbroken(context.Background())
	defer cancel()
	j := &job{link: w.link, inbox: make(chan *nats.Msg, 1), cancel: cancel}
	w.mu.Lock()
	w.lastJob++
	subject := fmt.Sprintf("%s%s.%d", jobSubject, w.ID, w.lastJob)
	w.jobs[subject] = j
	w.mu.Unlock()
	if claim.Respond([]byte(subject)) == nil {
		j.serve(ctx, o.run)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	delete(w.jobs, subject)
}
