package cluster

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/protobuf/proto"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

const (
	mostInFlight = 4096
	// mostBytesInFlight is half of what a server holds by default for a slow reader before it cuts it off.
	mostBytesInFlight = 32 << 20
)

// A runner is the [dispatch.Runner] of one batch, over the workers that have one build.
type runner struct {
	*Grid
	build      Build
	subject    string
	queue      chan struct{}
	suspect    chan struct{} // Held by a request that runs alone, so that no two share a worker.
	trip, wait delay         // For the answer to a claim, and for a slot.
	served     atomic.Bool
	gaveUp     atomic.Pointer[error] // Why no more workers are awaited.
}

func (g *Grid) newRunner(build Build) *runner {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.queues[build] == nil {
		g.queues[build] = make(chan struct{}, 1)
	}
	return &runner{Grid: g, build: build, subject: claimSubject + build.id(), queue: g.queues[build], suspect: make(chan struct{}, 1)}
}

// Capacity fills every slot, with pieces that mostly fit one message. Their time must allow for
// the network and for a busy grid, or those delays would pass for work and shrink them to nothing.
func (r *runner) Capacity() dispatch.Capacity {
	const (
		leastTime = 100 * time.Millisecond
		hostTime  = 500 * time.Microsecond // So that a host sees at most 2,000 pieces a second.
		trips     = 20                     // A piece needs two.
	)
	slots, _ := r.roster.room(r.build)
	slots = min(max(slots, 2), mostInFlight)
	return dispatch.Capacity{
		InFlight:   slots,
		PieceBytes: min(r.link.partSize()/8*7, mostBytesInFlight/slots),
		PieceTime:  max(leastTime, hostTime*time.Duration(slots), trips*r.trip.mean()) + r.wait.mean(),
	}
}

// A delay is a moving average, in which an outage counts for no more than a second.
type delay struct{ nanoseconds atomic.Int64 }

func (d *delay) mean() time.Duration { return time.Duration(d.nanoseconds.Load()) }

func (d *delay) note(start time.Time) {
	d.nanoseconds.Store(int64(7*d.mean()+min(time.Since(start), time.Second)) / 8)
}

// Run deals a request's calls out to as many slots as there are.
func (r *runner) Run(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error {
	calls, hands := request.GetCalls(), 1
	if !alone {
		hands = min(len(calls), r.Capacity().InFlight)
	} else {
		if !acquire(ctx, r.suspect) {
			return ctx.Err()
		}
		defer func() { <-r.suspect }()
	}
	var (
		all       sync.WaitGroup
		mu        sync.Mutex
		delivered = make([]bool, len(calls))
		errs      = make([]error, hands)
	)
	for hand := range hands {
		share := &wire.CallRequest{MaxCells: request.GetMaxCells(), MaxSteps: request.GetMaxSteps()}
		for i := hand; i < len(calls); i += hands {
			share.Calls = append(share.Calls, calls[i])
		}
		all.Go(func() {
			errs[hand] = r.send(ctx, share, alone, func(result *wire.Result) {
				mu.Lock()
				defer mu.Unlock()
				if i := hand + hands*int(result.GetIndex()); i < len(calls) && !delivered[i] {
					delivered[i], result.Index = true, uint32(i)
					deliver(result)
				}
			})
		})
	}
	all.Wait()
	return cmp.Or(errs...)
}

// send has one worker run a request. A break in the host's own connection is no fault of the request's, and costs it no try.
func (r *runner) send(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error {
	encoded, err := proto.Marshal(request)
	if err != nil {
		return value.Errorf(value.CodeNA, "the call cannot be sent to a worker: %v", err)
	}
	for {
		subject, err := r.claim(ctx)
		if err != nil {
			return err
		}
		unbroken, stop := r.link.whileUnbroken(ctx)
		err = lead(unbroken, r.link, subject, encoded, alone, deliver)
		broke := unbroken.Err() != nil || !r.link.IsConnected()
		switch stop(); {
		case err != nil && ctx.Err() != nil:
			return ctx.Err()
		case !errors.Is(err, errSilent):
			return err
		case broke:
			continue
		case alone:
			// To seek the guilty row would cost a worker at each step.
			return value.Errorf(value.CodeNA, "the work was lost three times, the last with a worker that died, stalled or was cut off while it ran the %s pack", r.build.Pack)
		}
		return dispatch.Lost{Reason: err.Error()}
	}
}

// claim returns the subject of a new job. While all slots are taken, the pieces ask again in turn.
func (r *runner) claim(ctx context.Context) (string, error) {
	const turn = 5 * time.Millisecond
	start, endTurn := time.Now(), func() {}
	for {
		if err := r.gaveUp.Load(); err != nil {
			endTurn()
			return "", *err
		}
		asked := time.Now()
		if subject, ok := r.tryClaim(ctx); ok {
			endTurn()
			r.trip.note(asked)
			r.wait.note(start)
			r.served.Store(true)
			return subject, nil
		}
		if err := r.deserted(start); err != nil {
			r.gaveUp.Store(&err)
		}
		if !acquire(ctx, r.queue) {
			return "", ctx.Err()
		}
		endTurn = sync.OnceFunc(func() { <-r.queue })
		time.AfterFunc(turn/2+rand.N(turn), endTurn)
	}
}

// tryClaim fails at once if no slot is free, and after a while if the slot was a stalled worker's.
func (r *runner) tryClaim(ctx context.Context) (subject string, ok bool) {
	// Not with ctx: a slot that is granted must hear of a cancellation, or it stays taken.
	granted := make(chan string)
	go func() {
		reply, _ := r.link.ask(context.WithoutCancel(ctx), r.subject, nil, 2*rollEvery)
		select {
		case granted <- string(reply):
		case <-ctx.Done():
			cancelJob(r.link, string(reply))
		}
	}()
	select {
	case subject = <-granted:
	case <-ctx.Done():
	}
	return subject, strings.HasPrefix(subject, jobSubject)
}

// deserted returns an error once a wait that began at start has shown that the workers are gone, not busy.
func (r *runner) deserted(start time.Time) error {
	_, seen := r.roster.room(r.build)
	if !r.link.IsConnected() {
		return r.roster.outage(start)
	}
	grace := patience
	if r.served.Load() {
		grace = workerGrace
	}
	if time.Since(seen) < grace || time.Since(r.link.lastChange()) < workerGrace || time.Since(start) < patience {
		return nil
	}
	return value.Errorf(value.CodeNA, "no worker with the %s pack %s is left on NATS at %s", r.build.Pack, r.build, r.link.address)
}

func acquire(ctx context.Context, lock chan<- struct{}) bool {
	if ctx.Err() != nil {
		return false
	}
	select {
	case lock <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}
