package cluster

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"example.com/abaco/plugins/value"
)

// A Worker is what one says of itself.
type Worker struct {
	ID     string  `json:"id"`
	Name   string  `json:"name"` // Its machine and process.
	Cores  int     `json:"cores"`
	Slots  int     `json:"slots"` // For each pack.
	Busy   int     `json:"busy"`  // Jobs at work.
	Builds []Build `json:"builds"`
}

const (
	rollEvery = time.Second            // While there is work.
	settle    = 250 * time.Millisecond // In this time all workers should have answered.
	patience  = 3 * time.Second        // And in this time even those that are slow, or on their way back after an outage.
)

// A roster holds the answers to the latest roll calls. It only advises: NATS decides who gets a piece.
type roster struct {
	link  *link
	inbox string

	mu      sync.Mutex
	answers map[string]answer // By the worker's ID.
	slots   map[Build]int     // Of all those workers.
	seen    map[Build]time.Time
	rolls   int
	called  time.Time // The latest roll call.
	woke    time.Time // When no worker was last known.
	nobody  time.Time // When the server last said that no worker listens.
}

type answer struct {
	Worker
	roll int
}

func newRoster(l *link) (*roster, error) {
	r := &roster{link: l, inbox: l.NewInbox(), answers: map[string]answer{}, slots: map[Build]int{}, seen: map[Build]time.Time{}}
	_, err := l.Subscribe(r.inbox, r.hear)
	return r, err
}

func (r *roster) hear(msg *nats.Msg) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if msg.Header.Get("Status") == "503" {
		r.nobody = time.Now()
		r.forget(r.rolls)
		return
	}
	var w Worker
	if json.Unmarshal(msg.Data, &w) != nil {
		return
	}
	r.count(r.answers[w.ID].Worker, -1)
	r.count(w, 1)
	r.answers[w.ID] = answer{w, r.rolls}
	for _, build := range w.Builds {
		r.seen[build] = time.Now()
	}
}

func (r *roster) count(w Worker, sign int) {
	for _, build := range w.Builds {
		r.slots[build] += sign * w.Slots
	}
}

// forget drops the workers that have answered no roll call after that one.
func (r *roster) forget(roll int) {
	for id, a := range r.answers {
		if a.roll <= roll {
			r.count(a.Worker, -1)
			delete(r.answers, id)
		}
	}
}

// call calls the roll if that is due. The caller holds the lock.
func (r *roster) call() {
	const mayMiss = 3
	every := rollEvery
	if len(r.answers) == 0 {
		every, r.woke = settle/5, time.Now()
	}
	if time.Since(r.called) < every || r.link.PublishRequest(rollSubject, r.inbox, nil) != nil {
		return
	}
	r.rolls++
	r.called = time.Now()
	r.forget(r.rolls - mayMiss - 1)
}

// room returns the slots of the workers that have a build, and when one last answered.
func (r *roster) room(build Build) (slots int, seen time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.call()
	return r.slots[build], r.seen[build]
}

// forgetOld drops the workers that were last heard before a pause in the roll calls.
func (r *roster) forgetOld() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if time.Since(r.called) > 2*rollEvery {
		r.forget(r.rolls)
	}
}

// survey returns the workers, as soon as they are enough or no more can be expected.
// enough is told whether all have had time to answer.
func (r *roster) survey(ctx context.Context, enough func(workers []Worker, settled bool) bool) ([]Worker, error) {
	start := time.Now()
	r.forgetOld()
	for {
		r.mu.Lock()
		r.call()
		answers, woke, nobody := slices.Collect(maps.Values(r.answers)), r.woke, r.nobody
		r.mu.Unlock()
		workers := make([]Worker, len(answers))
		for i, a := range answers {
			workers[i] = a.Worker
		}
		slices.SortFunc(workers, func(a, b Worker) int { return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.ID, b.ID)) })

		connected, changed := r.link.IsConnected(), r.link.lastChange()
		over := time.Since(changed) > patience && (nobody.After(start) || time.Since(start) > patience)
		if connected && (over || enough(workers, time.Since(woke) > settle)) {
			return workers, nil
		}
		if err := r.outage(start); err != nil {
			return nil, err
		}
		if !pause(ctx, 2*time.Millisecond+time.Since(start)/10) {
			return nil, value.Errorf(value.CodeNA, "the call ended while it looked for workers on NATS at %s", r.link.address)
		}
	}
}

// outage returns an error once the server has been away for too long.
func (r *roster) outage(start time.Time) error {
	// The time of a break is noted a moment after it shows.
	if r.link.IsClosed() || !r.link.IsConnected() && time.Since(r.link.lastChange()) > serverGrace && time.Since(start) > beat {
		return value.Errorf(value.CodeNA, "the connection to NATS at %s is lost, and has not come back", r.link.address)
	}
	return nil
}

// all returns every worker.
func (r *roster) all(ctx context.Context) ([]Worker, error) {
	return r.survey(ctx, func(workers []Worker, settled bool) bool { return settled && len(workers) > 0 })
}

// buildsOf returns the workers' builds that pass a test, the best first: the newest version, and then the most cores.
func buildsOf(workers []Worker, test func(Build) bool) []Build {
	cores := map[Build]int{}
	for _, w := range workers {
		for _, build := range w.Builds {
			if test(build) {
				cores[build] += w.Cores
			}
		}
	}
	return slices.SortedFunc(maps.Keys(cores), func(a, b Build) int {
		return cmp.Or(compareVersions(b.Version, a.Version), cores[b]-cores[a], strings.Compare(a.String(), b.String()))
	})
}
