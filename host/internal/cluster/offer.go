package cluster

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// An offer is a worker's slots for one pack.
type offer struct {
	worker      *worker
	pack        *registry.Pack
	build       Build
	description []byte
	open        context.Context // Once it ends, no more jobs are taken.
	withdraw    context.CancelFunc
}

// offer starts a pack and opens its slots, unless they are open.
func (w *worker) offer(ctx context.Context, pack *registry.Pack) error {
	if w.offers[pack] != nil { // Only this goroutine writes the map.
		return nil
	}
	description, err := pack.Process.Describe(ctx)
	if err != nil {
		return err
	}
	o := &offer{worker: w, pack: pack, build: buildOf(pack, pack.Checksum)}
	if o.description, err = proto.Marshal(description); err != nil {
		return err
	}
	// To use one of its functions keeps the pack's process, even if its program is replaced.
	use, err := w.registry.Find(ctx, pack.Signatures[0].Name)
	if err != nil {
		return err
	}
	if use.Pack != pack {
		use.Release()
		return nil
	}
	o.open, o.withdraw = context.WithCancel(ctx)
	w.running.Go(func() {
		defer use.Release()
		o.serve()
	})
	w.mu.Lock()
	defer w.mu.Unlock()
	w.offers[pack] = o
	w.log.Printf("offering the %s pack %s", pack.Name, o.build)
	return nil
}

func (o *offer) serve() {
	defer o.withdraw()
	id := o.build.id()
	describing, err := o.worker.link.QueueSubscribe(describeSubject+id, queueGroup, o.describe)
	if err != nil {
		return
	}
	var slots sync.WaitGroup
	for range o.worker.Slots {
		slots.Go(func() {
			defer o.withdraw()
			for claim := o.await(claimSubject + id); claim != nil; claim = o.await(claimSubject + id) {
				o.worker.take(claim, o)
			}
		})
	}
	<-o.open.Done()
	_ = describing.Unsubscribe()
	slots.Wait()
}

func (o *offer) describe(msg *nats.Msg) {
	if from, err := strconv.Atoi(string(msg.Data)); err == nil && from >= 0 && from <= len(o.description) {
		_ = msg.Respond(o.description[from:min(from+o.worker.link.partSize(), len(o.description))])
	}
}

// await joins the queue group for one claim, and returns it, or nil once the offer is withdrawn.
func (o *offer) await(subject string) *nats.Msg {
	if o.open.Err() != nil {
		return nil
	}
	member, err := o.worker.link.QueueSubscribeSync(subject, queueGroup)
	if err != nil || member.AutoUnsubscribe(1) != nil {
		return nil
	}
	claim, err := member.NextMsgWithContext(o.open)
	if err != nil {
		_ = member.Unsubscribe()
	}
	return claim
}

// run names the worker in any error. If the pack no longer starts here, other workers get its work.
func (o *offer) run(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error {
	err := o.pack.Process.Run(ctx, request, alone, deliver)
	if err == nil || ctx.Err() != nil {
		return err
	}
	reason := fmt.Sprintf("%s, on worker %s", value.FromError(err).Text, o.worker.Name)
	o.worker.log.Print(reason)
	if errors.As(err, new(dispatch.Lost)) {
		return dispatch.Lost{Reason: reason}
	}
	if _, err := o.pack.Process.Describe(ctx); err != nil {
		o.withdraw()
		return dispatch.Lost{Reason: reason}
	}
	return errors.New(reason)
}
