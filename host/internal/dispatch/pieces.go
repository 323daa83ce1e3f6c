package dispatch

import (
	"context"
	"sync"
	"time"

	"example.com/abaco/plugins/wire"
)

const (
	firstPiece = 16                     // Positions in a piece whose cost is not known yet.
	pieceTime  = 100 * time.Millisecond // Long beside a round trip, short beside a user's patience.
	mostGrowth = 16                     // From one piece to the next, in case later rows are dearer.
)

// A cutter runs one long call as pieces of its units, several at a time.
type cutter struct {
	Dispatcher
	function    string
	units       int
	first       int // Units in the first piece.
	least, most int // Units in any piece.
	retrier     retrier
}

func (c *cutter) run(ctx context.Context) {
	type report struct {
		units int
		took  time.Duration
	}
	var (
		reports              = make(chan report)
		next, done, inFlight int
		size                 = c.first
		lost                 error
		lostOnce             sync.Once
	)
	fail := c.retrier.fail
	c.retrier.fail = func(from, to int, err error) {
		lostOnce.Do(func() { lost = err })
		fail(from, to, err)
	}
	c.progress(c.function, 0, c.units)
	for {
		for width := c.Runner.Capacity().InFlight; next < c.units && inFlight < width && ctx.Err() == nil && !c.retrier.hopeless(); inFlight++ {
			from, to := next, next+c.fit(size, c.units-next)
			next = to
			go func() {
				start := time.Now()
				c.retrier.run(ctx, from, to)
				reports <- report{to - from, time.Since(start)}
			}()
		}
		if inFlight == 0 {
			break
		}
		r := <-reports
		inFlight, done = inFlight-1, done+r.units
		aim := max(pieceTime, c.Runner.Capacity().PieceTime)
		unitsIn := func(t time.Duration) int {
			return int(float64(r.units) * min(float64(t)/float64(r.took+1), mostGrowth))
		}
		// The last pieces are shorter, so that no core waits long for another to finish.
		size = min(unitsIn(aim), max(unitsIn(aim/8), (c.units-next)/c.Runner.Capacity().InFlight))
		c.progress(c.function, done, c.units)
	}
	if next < c.units {
		fail(next, c.units, reason(ctx, lost))
	}
}

// fit bounds a piece's size, and leaves no remainder that is too small to be a piece.
func (c *cutter) fit(size, left int) int {
	if size = max(min(size, c.most), c.least); left-size < c.least {
		return left
	}
	return size
}

// ask runs one call, and returns its answer.
func (d Dispatcher) ask(ctx context.Context, t task, call *wire.Call, alone bool) (*wire.Result, error) {
	var answer *wire.Result
	err := d.Runner.Run(ctx, d.request(call), alone, func(r *wire.Result) { answer = r })
	if err == nil && answer == nil {
		err = unanswered(t.Signature.Pack)
	}
	return answer, err
}
