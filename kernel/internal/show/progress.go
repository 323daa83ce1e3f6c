package show

import (
	"context"
	"fmt"
	"html"
	"sync"
	"sync/atomic"
	"time"

	"example.com/abaco/host"
)

// Progress draws a bar for the context's calls, once they have taken a while, until stop wipes it.
func Progress(ctx context.Context, draw func(forms map[string]string)) (_ context.Context, stop func()) {
	const quiet, redraw = 500 * time.Millisecond, 250 * time.Millisecond
	var (
		latest  atomic.Pointer[host.Progress]
		drawing sync.WaitGroup
	)
	start, stopped := time.Now(), make(chan struct{})
	drawing.Go(func() {
		drawn := false
		for wait := quiet; ; wait = redraw {
			select {
			case <-stopped:
				if drawn {
					draw(map[string]string{"text/plain": ""})
				}
				return
			case <-time.After(wait):
			}
			if p := latest.Load(); p != nil {
				drawn = true
				draw(bar(*p, time.Since(start)))
			}
		}
	})
	return host.WithProgress(ctx, func(p host.Progress) { latest.Store(&p) }), func() {
		close(stopped)
		drawing.Wait()
	}
}

func bar(p host.Progress, elapsed time.Duration) map[string]string {
	state, level := "working", ""
	if p.Total > 1 {
		state, level = fmt.Sprintf("%d%%", 100*p.Done/p.Total), fmt.Sprintf(` value="%d" max="%d"`, p.Done, p.Total)
	}
	text := fmt.Sprintf("%s %s, %.1f s", p.Function, state, elapsed.Seconds())
	return map[string]string{"text/plain": text, "text/html": "<progress" + level + "></progress> " + html.EscapeString(text)}
}
