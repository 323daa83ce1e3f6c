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

// Serve answers the add-in until its calls end. Each line is a call as in POST /v1/call, and gets a line
// with its result. Long work prints an empty line every second, by which each side knows that the other is alive.
func Serve(ctx context.Context, h *host.Host, calls io.Reader, results io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	in, out := bufio.NewReaderSize(calls, 64<<10), &output{w: results}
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
		if err := out.write(answer(ctx, h, line)); err != nil {
			return err
		}
	}
}

func answer(ctx context.Context, h *host.Host, line []byte) value.Result {
	var call struct {
		Function string            `json:"function"`
		Args     []json.RawMessage `json:"args"`
	}
	if err := json.Unmarshal(line, &call); err != nil {
		return value.Failure(value.Errorf(value.CodeValue, "the call cannot be read: %v", err))
	}
	args := make([]value.Table, len(call.Args))
	for i, arg := range call.Args {
		var err error
		if args[i], err = display.ParseJSON(arg, h.Limits().Cells); err != nil {
			return value.Failure(fmt.Errorf("argument %d: %w", i+1, err))
		}
	}
	return h.Call(ctx, call.Function, args...)
}

// output keeps the empty lines out of the results.
type output struct {
	mu      sync.Mutex
	w       io.Writer
	working atomic.Bool
}

func (o *output) write(result value.Result) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.working.Store(false)
	return display.TaggedJSON(o.w, result)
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
		_, err := io.WriteString(o.w, "\n")
		if o.mu.Unlock(); err != nil {
			return
		}
	}
}
