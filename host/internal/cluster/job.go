package cluster

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/plugins/wire"
)

// A job is the worker's side of one request.
type job struct {
	link   *link
	inbox  chan *nats.Msg
	cancel context.CancelFunc

	mu      sync.Mutex
	results []byte // Those that the host has not had yet.
}

type runFunc func(ctx context.Context, request *wire.CallRequest, alone bool, deliver func(*wire.Result)) error

// serve returns once the host has all results, has cancelled, or has fallen silent.
func (j *job) serve(ctx context.Context, run runFunc) {
	encoded, poll := j.receive(ctx)
	if poll == nil {
		return
	}
	request, alone := &wire.CallRequest{}, poll.Data[0] == tagAlone
	if err := proto.Unmarshal(encoded, request); err != nil {
		_ = poll.Respond(tagged(tagFailed, []byte("a malformed request reached a worker")))
		return
	}
	var err error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		err = run(ctx, request, alone, j.add)
	}()
	defer func() { j.cancel(); <-ended }()
	for ; poll != nil; poll = j.next(ctx) {
		select {
		case <-ended:
			if ctx.Err() != nil || j.finish(poll, err) {
				return
			}
		case <-time.After(beat):
			part, _ := j.take()
			_ = poll.Respond(tagged(tagMore, part))
		}
	}
}

// receive returns the request, and its last message, or nil.
func (j *job) receive(ctx context.Context) (request []byte, last *nats.Msg) {
	for msg := j.next(ctx); msg != nil; msg = j.next(ctx) {
		t, body := untagged(msg.Data)
		if len(request)+len(body) > math.MaxInt32 {
			_ = msg.Respond(tagged(tagFailed, []byte("the call is past the limit of 2 GiB that a pack can take at once")))
			break
		}
		if request = append(request, body...); t != tagPart {
			return request, msg
		}
		_ = msg.Respond([]byte{tagMore})
	}
	return nil, nil
}

// next returns the host's next message, or nil if there will be none.
func (j *job) next(ctx context.Context) *nats.Msg {
	select {
	case msg := <-j.inbox:
		return msg
	case <-ctx.Done():
	case <-time.After(silence):
	}
	return nil
}

// finish answers a poll after the run has ended, and reports whether all is said.
func (j *job) finish(poll *nats.Msg, err error) bool {
	t := tagMore
	part, last := j.take()
	switch {
	case err == nil && last:
		t = tagDone
	case len(part) > 0:
	case errors.As(err, new(dispatch.Lost)):
		t, part = tagLost, []byte(err.Error())
	default:
		t, part = tagFailed, []byte(err.Error())
	}
	_ = poll.Respond(tagged(t, part[:min(len(part), j.link.partSize())]))
	return t != tagMore
}

func (j *job) add(result *wire.Result) {
	encoded, _ := proto.Marshal(result) // It has just been decoded.
	j.mu.Lock()
	defer j.mu.Unlock()
	j.results = protowire.AppendBytes(j.results, encoded)
}

// take returns as much of the results as a message holds.
func (j *job) take() (part []byte, last bool) {
	size := j.link.partSize()
	j.mu.Lock()
	defer j.mu.Unlock()
	size = min(size, len(j.results))
	part, j.results = j.results[:size], j.results[size:]
	return part, len(j.results) == 0
}
