package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"example.com/abaco/host"
)

// A progressBar shows long work on a terminal, and nothing anywhere else.
type progressBar struct{ terminal io.Writer }

func newProgressBar(stderr *os.File) progressBar {
	if !term.IsTerminal(int(stderr.Fd())) {
		return progressBar{}
	}
	return progressBar{stderr}
}

// follow draws the progress of the context's calls until stop, which wipes the line.
func (b progressBar) follow(ctx context.Context) (_ context.Context, stop func()) {
	const (
		quiet  = 200 * time.Millisecond
		redraw = 100 * time.Millisecond
	)
	if b.terminal == nil {
		return ctx, func() {}
	}
	var latest atomic.Pointer[host.Progress]
	start, stopped, wiped := time.Now(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(wiped)
		wipe := ""
		for wait := quiet; ; wait = redraw {
			select {
			case <-stopped:
				fmt.Fprint(b.terminal, wipe)
				return
			case <-time.After(wait):
			}
			if p := latest.Load(); p != nil {
				wipe = "\r\x1b[K"
				fmt.Fprint(b.terminal, wipe, progressLine(*p, time.Since(start)))
			}
		}
	}()
	return host.WithProgress(ctx, func(p host.Progress) { latest.Store(&p) }), func() {
		close(stopped)
		<-wiped
	}
}

func progressLine(p host.Progress, elapsed time.Duration) string {
	const width = 30
	if p.Total <= 1 {
		return fmt.Sprintf("%s working, %.1f s", p.Function, elapsed.Seconds())
	}
	filled := width * p.Done / p.Total
	return fmt.Sprintf("%s %s%s %3d%%, %.1f s", p.Function, strings.Repeat("█", filled), strings.Repeat("░", width-filled), 100*p.Done/p.Total, elapsed.Seconds())
}
