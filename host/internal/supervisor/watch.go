package supervisor

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/abaco/plugins/wire"
)

const watchEvery = 100 * time.Millisecond

// watch kills the process if it swells or is stopped, and returns when its life ends.
func (p *process) watch() {
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	for {
		select {
		case <-p.life.Done():
			return
		case <-ticker.C:
		}
		resident, stopped := inspect(p.pid())
		if stopped {
			p.kill(errors.New("was stopped by a signal"))
		}
		if limit := p.command.MaxMemory; limit > 0 && resident > limit {
			p.kill(fmt.Errorf("took more than its %d MiB of memory (--pack-memory raises that)", limit>>20))
		}
	}
}

// followCancels kills the process unless it soon lets go of each call that is cancelled.
func (p *process) followCancels() {
	for {
		select {
		case <-p.life.Done():
			return
		case <-p.cancelled:
			p.probe()
		}
	}
}

func (p *process) probe() {
	const grace = 2 * time.Second
	ctx, cancel := context.WithTimeout(p.life, grace)
	defer cancel()
	for ctx.Err() == nil {
		time.Sleep(watchEvery)
		if status, err := p.client.Status(ctx, &wire.StatusRequest{}); err == nil && status.GetAbandoned() <= 0 {
			return
		}
	}
	p.kill(errors.New("would not stop a cancelled call"))
}
