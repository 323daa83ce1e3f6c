package sdk

import (
	"math"

	"example.com/abaco/plugins/value"
)

// A worker fills blocks of a call's result on one goroutine.
type worker struct {
	Args
	out   []float64    // The numbers of every position of the result.
	row   []value.Cell // What the body writes to.
	aside []placed     // The block's cells that are not numbers, which are written under the lock.
}

type placed struct {
	index int
	cell  value.Cell
}

func (a *Args) load(from, size int) {
	a.from, a.size, a.failures = from, size, a.failures[:0]
	a.at, a.length = 0, 1
	for _, s := range a.slots {
		if err := guard(a.call.function.Name, func() error { s.load(a); return nil }); err != nil {
			for at := range size {
				a.fail(at, err)
			}
		}
	}
}

func (w *worker) width() int { return max(len(w.call.function.signature.Result.Columns), 1) }

func (w *worker) block(from, size int) {
	w.load(from, size)
	for at := 0; at < size; {
		end := at
		if len(w.failures) == 0 {
			end = size
		}
		for end < size && w.failure(end) == nil {
			end++
		}
		if end > at {
			w.fill(at, end)
		}
		if end < size {
			w.spoil(end, w.failure(end))
		}
		at = end + 1
	}
	w.flush()
}

// fill computes a run of positions whose arguments are all good.
func (w *worker) fill(from, to int) {
	f, width := w.call.function, w.width()
	out := w.out[(w.from+from)*width : (w.from+to)*width]
	w.at, w.length = from, to-from
	if f.Columns == nil || guard(f.Name, func() error { return f.Columns(&w.Args, out) }) != nil {
		for at := from; at < to && w.ctx.Err() == nil; at++ {
			w.one(at)
		}
		return
	}
	const infinity = 0x7ff << 53
	for i, x := range out {
		switch size := math.Float64bits(x) << 1; { // Without its sign.
		case size-1 < infinity-1:
		case size == 0:
			out[i] = 0 // Not −0.
		case w.ctx.Err() == nil:
			w.one(from + i/width)
		}
	}
}

// one computes a position by the body.
func (w *worker) one(at int) {
	if w.row == nil {
		w.row = make([]value.Cell, w.width())
	}
	f := w.call.function
	w.at, w.length = at, 1
	if err := guard(f.Name, func() error { return f.Body.row(&w.Args, w.row) }); err != nil {
		w.spoil(at, err)
		return
	}
	for col, c := range w.row {
		if c.Kind == value.KindError {
			c = value.FromError(w.explain(c.Err()))
		}
		w.put(at, col, c)
	}
}

func (w *worker) spoil(at int, err error) {
	w.at = at
	cell := value.Blank()
	if !w.call.isEmptyAt(w.from + at) {
		err = w.explain(err)
		cell = value.FromError(err)
	}
	w.fail(at, err)
	w.failures[at] = err
	for col := range w.width() {
		w.put(at, col, cell)
	}
}

func (w *worker) put(at, col int, c value.Cell) {
	index := (w.from+at)*w.width() + col
	w.out[index] = c.Number
	if c.Kind != value.KindNumber {
		w.aside = append(w.aside, placed{index, c})
	}
}

func (w *worker) flush() {
	if len(w.aside) == 0 {
		return
	}
	c := w.call
	c.mu.Lock()
	defer c.mu.Unlock()
	header := c.result.Len() - len(w.out)
	for _, p := range w.aside {
		c.result.Set(header+p.index, p.cell)
	}
	w.aside = w.aside[:0]
}
