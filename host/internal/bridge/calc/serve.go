package calc

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/plugins/value"
)

// Serve answers the add-in until its calls end. Each line is an array of calls as in POST /v1/call, and gets a line
// for each result. Long work prints an empty line every second, by which each side knows that the other is alive.
func Serve(ctx context.Context, h *host.Host, calls io.Reader, results io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	in, out := bufio.NewReaderSize(calls, 64<<10), &output{w: bufio.NewWriterSize(results, 64<<10)}
	go func() {
		defer cancel()
		out.beat(ctx)
	}()
	for {
		line, err := in.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		out.working.Store(true)
		answers, err := answer(ctx, h, line)
		if err == nil {
			err = out.write(answers)
		}
		if err != nil {
			return err
		}
	}
}

func answer(ctx context.Context, h *host.Host, line []byte) ([]value.Result, error) {
	var requests []struct {
		Function string            `json:"function"`
		Args     []json.RawMessage `json:"args"`
	}
	if err := json.Unmarshal(line, &requests); err != nil {
		return nil, fmt.Errorf("a line must be an array of calls: %w", err)
	}
	calls := make([]host.Call, len(requests))
	for i, request := range requests {
		calls[i].Function = request.Function
		for _, text := range request.Args {
			arg, err := display.ParseJSON(text, h.Limits().Cells)
			if err != nil {
				arg = value.Failure(err).Value // An error passes through its call.
			}
			calls[i].Args = append(calls[i].Args, arg)
		}
	}
	return h.Batch(ctx, calls), nil
}

// output keeps the empty lines out of the results.
type output struct {
	mu      sync.Mutex
	w       *bufio.Writer
	working atomic.Bool
}

func (o *output) write(results []value.Result) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.working.Store(false)
	for _, result := range results {
		_ = display.TaggedJSON(o.w, result) // Flush reports it.
	}
	return o.w.Flush()
}

// beat returns when the context ends, or the reader has gone.
func (o *output) beat(ctx context.Context) {
	for ticks := time.Tick(time.Second); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		if !o.working.Load() {
			continue
		}
		o.mu.Lock()
		err := errors.Join(o.w.WriteByte('\n'), o.w.Flush())
		if o.mu.Unlock(); err != nil {
			return
		}
	}
}
