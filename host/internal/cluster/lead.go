package cluster

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

var errSilent = errors.New("a worker died, stalled or was cut off")

// lead is the host's side of a job.
func lead(ctx context.Context, l *link, subject string, request []byte, alone bool, deliver func(*wire.Result)) error {
	var (
		results []byte
		started bool
	)
	for {
		message := []byte{tagPoll}
		if size := l.partSize(); len(request) > size {
			message, request = tagged(tagPart, request[:size]), request[size:]
		} else if !started {
			message, request, started = tagged(tagRun, request), nil, true
			if alone {
				message[0] = tagAlone
			}
		}
		reply, err := exchange(ctx, l, subject, message)
		if err != nil {
			cancelJob(l, subject)
			return errSilent
		}
		t, body := untagged(reply)
		switch t {
		case tagLost:
			return dispatch.Lost{Reason: string(body)}
		case tagFailed:
			return value.Errorf(value.CodeNA, "%s", body)
		}
		results, err = deliverWhole(append(results, body...), deliver)
		switch {
		case err != nil || t != tagMore && (t != tagDone || len(results) > 0):
			cancelJob(l, subject)
			return dispatch.Lost{Reason: "a worker sent a malformed answer"}
		case t == tagDone:
			return nil
		}
	}
}

// exchange sends a message and returns the reply. If that is overdue it asks the
// server, which knows at once of a worker that has died, though not of one that stalls.
func exchange(ctx context.Context, l *link, subject string, message []byte) ([]byte, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	overdue := time.AfterFunc(2*beat, func() {
		if _, err := l.ask(ctx, subject, nil, silence); errors.Is(err, nats.ErrNoResponders) {
			cancel()
		}
	})
	defer overdue.Stop()
	return l.ask(ctx, subject, message, silence)
}

// cancelJob may go unheard. Then the worker stops once the polls have.
func cancelJob(l *link, subject string) {
	if strings.HasPrefix(subject, jobSubject) {
		_ = l.Publish(subject, []byte{tagCancel})
	}
}

// deliverWhole delivers the results that have come in full, and returns the start of the next.
func deliverWhole(series []byte, deliver func(*wire.Result)) (rest []byte, err error) {
	for {
		encoded, n := protowire.ConsumeBytes(series)
		if n < 0 {
			return series, nil
		}
		result := &wire.Result{}
		if err := proto.Unmarshal(encoded, result); err != nil {
			return nil, err
		}
		deliver(result)
		series = series[n:]
	}
}
