package sdk

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// A call is one function at work on one set of arguments.
type call struct {
	function *function
	args     []value.Table // One for each parameter.
	limits   Limits
	share    *wire.Share // Run only these parts.
	parts    value.Table // Join these parts.

	layout Layout
	slots  []slot
	next   atomic.Int64 // The first position that no goroutine has taken.

	mu       sync.Mutex
	result   value.Table
	warnings map[string]warning
}

type warning struct {
	position int
	text     string
}

func (c *call) run(ctx context.Context) value.Result {
	var table value.Table
	err := guard(c.function.Name, func() (err error) {
		if err = c.bind(); err == nil {
			table, err = c.compute(ctx)
		}
		return err
	})
	if ctx.Err() != nil {
		return value.Failure(value.Errorf(value.CodeNA, "the call was cancelled"))
	}
	if err != nil {
		table = value.Scalar(value.FromError(err))
	}
	result := value.Result{Value: table}
	for _, p := range c.function.signature.Params {
		if w, ok := c.warnings[p.Name]; ok {
			result.Warnings = append(result.Warnings, p.Name+": "+w.text)
		}
	}
	return result
}

func (c *call) bind() (err error) {
	if c.layout, err = c.function.signature.Layout(c.args, c.limits); err != nil {
		return err
	}
	given := c.args
	c.args = make([]value.Table, len(c.function.Params))
	copy(c.args, given)
	drops, err := c.pairUp()
	if err != nil {
		return err
	}
	c.slots = make([]slot, len(c.args))
	for i, p := range c.function.Params {
		if c.slots[i], err = p.bind(c, c.args[i], drops[i]); err != nil {
			return err
		}
	}
	return nil
}

func (c *call) compute(ctx context.Context) (value.Table, error) {
	body := c.function.Body
	switch {
	case c.share != nil && (body.plan == nil || c.positions() > 1 || c.share.GetFrom() >= c.share.GetTo() || c.share.GetTo() > c.share.GetOf()):
		return value.Table{}, value.Errorf(value.CodeValue, "this call of %s has no such share", c.function.Name)
	case c.share != nil:
		return c.once(ctx, func(a *Args) (value.Table, error) { return shareOf(a, c.share) })
	case body.table != nil:
		return c.once(ctx, body.table)
	}
	out := c.allocate()
	if c.positions() > 1 {
		onAllCores(func() { c.work(ctx, out) })
		return c.result, nil
	}
	w := worker{Args: Args{ctx: ctx, call: c, slots: c.slots}, out: out}
	w.block(0, 1)
	return c.result, w.failure(0)
}

// once runs a body that does not broadcast.
func (c *call) once(ctx context.Context, body func(*Args) (value.Table, error)) (value.Table, error) {
	a := &Args{ctx: ctx, call: c, slots: c.slots}
	a.load(0, 1)
	if err := a.failure(0); err != nil {
		return value.Table{}, a.explain(err)
	}
	table, err := body(a)
	if err != nil {
		return value.Table{}, a.explain(err)
	}
	return table.Finite(), nil
}

// allocate makes the result, and returns the numbers of its positions.
func (c *call) allocate() []float64 {
	info := c.function.signature.Result
	if info.Shape == ShapeValue {
		c.result = value.New(c.layout.Rows, c.layout.Cols)
	} else {
		c.result = value.New(c.positions()+1, len(info.Columns))
		c.result.Paste(0, info.Header())
	}
	numbers, _ := c.result.Numbers()
	return numbers[len(info.Columns):]
}

// work takes blocks of positions until none is left. Blocks start small and grow
// while they are quick, so that dear rows are shared evenly and cheap ones go in bulk.
func (c *call) work(ctx context.Context, out []float64) {
	const (
		vectorLanes = 8
		largest     = 2048 // Six such columns fit in the second-level cache.
		quick       = 500 * time.Microsecond
	)
	w := worker{Args: Args{ctx: ctx, call: c}, out: out}
	for _, s := range c.slots {
		w.slots = append(w.slots, s.fork())
	}
	size, most := 1, largest
	switch {
	case c.function.Block > 0:
		size, most = c.function.Block, c.function.Block
	case c.function.Columns != nil:
		size = min(max(c.positions()/runtime.GOMAXPROCS(0), 1), vectorLanes)
	}
	for ctx.Err() == nil {
		from := int(c.next.Add(int64(size))) - size
		if from >= c.positions() {
			return
		}
		start := time.Now()
		w.block(from, min(size, c.positions()-from))
		if time.Since(start) < quick {
			size = min(4*size, most)
		}
	}
}

func (c *call) positions() int { return c.layout.Rows * c.layout.Cols }

func (c *call) cellAt(arg value.Table, position int) value.Cell {
	return arg.Cell(c.indexIn(arg, position))
}

// indexIn returns which of a range's cells belongs to a position.
func (c *call) indexIn(arg value.Table, position int) int {
	if arg.Len() == c.positions() {
		return position
	}
	return arg.Spread(position/c.layout.Cols, position%c.layout.Cols)
}

// isEmptyAt reports whether every range is blank at a position, and one of them is required.
func (c *call) isEmptyAt(position int) bool {
	required := false
	for _, i := range c.layout.Ranges {
		if !isBlank(c.cellAt(c.args[i], position)) {
			return false
		}
		required = required || !c.function.signature.Params[i].Optional
	}
	return required
}

// warn keeps the warning of the earliest position, so that it does not depend on the order of work.
func (c *call) warn(position int, param, text string) {
	if text == "" {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if earlier, ok := c.warnings[param]; ok && earlier.position <= position {
		return
	}
	if c.warnings == nil {
		c.warnings = map[string]warning{}
	}
	c.warnings[param] = warning{position, text}
}
