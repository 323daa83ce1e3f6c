package pricing

import (
	"context"
	"math"

	"example.com/abaco/functions/options"
	"example.com/abaco/plugins/xla/internal/device"
	"example.com/abaco/plugins/xla/internal/hlo"
)

// TreeBlock is the most trees that [CRR] sends to the device at once.
const TreeBlock = 512

// The sizes that a run is padded to: the nodes of a tree's last step, and the trees.
var (
	treeWidths = []int{64, 256, 512, 1024, 2048, 4096, 8192, 16384}
	treeCounts = []int{1, 8, 64, TreeBlock}
)

const (
	mostTreeWork = 1 << 28 // Nodes in one run, which cannot be cancelled.
	mostReach    = 300     // Of the log spot, so that no node overflows.
)

// CRR sets out to each row's [options.Option.TreePrice] on the Cox-Ross-Rubinstein tree, or to NaN where
// that fails. The error is the device's or the context's.
func CRR(ctx context.Context, d *device.Device, b options.Book, exercise []options.Exercise, steps []int, out []float64) error {
	if err := crrOn(ctx, d, b, exercise, steps, out); err != nil {
		return err
	}
	for row, price := range out {
		if !(price > leastPrice) {
			out[row] = orNaN(b.Option(row).TreePrice(ctx, exercise[row], steps[row], options.CoxRossRubinstein))
		}
	}
	return ctx.Err()
}

// crrOn gives NaN for the rows that are not for the device.
func crrOn(ctx context.Context, d *device.Device, b options.Book, exercise []options.Exercise, steps []int, out []float64) error {
	byWidth := map[int][]putTree{}
	for row := range out {
		out[row] = math.NaN()
		width := padded(steps[row]+1, treeWidths)
		if tree, ok := newPutTree(b.Option(row), exercise[row], steps[row]); ok && steps[row] < width {
			tree.price = &out[row]
			byWidth[width] = append(byWidth[width], tree)
		}
	}
	for width, trees := range byWidth {
		for len(trees) > 0 {
			program := treeProgramFor(width, len(trees))
			batch := trees[:min(program.trees, len(trees))]
			if err := program.run(ctx, d, batch); err != nil {
				return err
			}
			trees = trees[len(batch):]
		}
	}
	return nil
}

// A putTree is a put on a tree, and the place for its price.
type putTree struct {
	terms [treeTerms]float64
	price *float64
}

const treeTerms = 7

// newPutTree returns an ordinary option's tree. A call becomes the put that it is with the share as
// numeraire, whose values are bounded.
func newPutTree(o options.Option, exercise options.Exercise, steps int) (putTree, bool) {
	step, err := o.CRRParams(steps)
	move := moveOf(o, steps)
	if err != nil || !ordinary(o, steps) || move*float64(steps) > mostReach {
		return putTree{}, false
	}
	discount := math.Exp(-o.Rate * o.Time / float64(steps))
	spot, strike, down, up := o.Spot, o.Strike, discount*(1-step.Probability), discount*step.Probability
	if o.Type == options.Call {
		spot, strike, down, up = strike, spot, up*step.Up, down*step.Down
	}
	earlyStrike := 0.0 // At which a put is never exercised.
	if exercise == options.American {
		earlyStrike = strike
	}
	return putTree{terms: [...]float64{spot, strike, earlyStrike, move, down, up, float64(steps)}}, true
}

// A treeProgram walks back through a number of trees together, each with fewer steps than width.
type treeProgram struct{ width, trees int }

// treeProgramFor returns the largest program that the waiting trees fill to three quarters, or else the smallest.
func treeProgramFor(width, waiting int) treeProgram {
	p := treeProgram{width, treeCounts[0]}
	for _, trees := range treeCounts {
		if 3*trees <= 4*waiting && trees*width*width <= mostTreeWork {
			p.trees = trees
		}
	}
	return p
}

func (p treeProgram) run(ctx context.Context, d *device.Device, trees []putTree) error {
	in, prices := make([]float64, treeTerms*p.trees), make([]float64, p.trees)
	for i, tree := range trees {
		for term, x := range tree.terms {
			in[term*p.trees+i] = x
		}
	}
	if err := d.Run(ctx, p, in, prices); err != nil {
		return err
	}
	for i, tree := range trees {
		*tree.price = prices[i]
	}
	return nil
}

// Define keeps a row of values for each node and a column for each tree. The spot after j ups in n steps is
// S·e^(2j·move)·e^(−n·move). Nodes with j > n are computed too, but never reach the root.
func (p treeProgram) Define(input hlo.Value) hlo.Value {
	term := input.Reshape(treeTerms, p.trees).At
	spot, strike, earlyStrike, move, down, up, steps := term(0), term(1), term(2), term(3), term(4), term(5), term(6)
	ladder := input.Index(p.width, p.trees).Mul(move.Mul(2)).Exp().Mul(spot)
	fall := func(step hlo.Value) hlo.Value { return step.Mul(move).Neg().Exp() }
	last := steps.Greatest().Sub(1)
	atExpiry := strike.Sub(ladder.Mul(fall(steps))).Max(0)
	end := hlo.While([]hlo.Value{last, fall(last), atExpiry},
		func(state []hlo.Value) hlo.Value { return state[0].Greater(-1) },
		func(state []hlo.Value) []hlo.Value {
			step, scale, values := state[0], state[1], state[2]
			above := values.Slice(1, p.width).Append(input.Constant(0).Repeat(1, p.trees))
			earlier := values.Mul(down).Add(above.Mul(up)).Max(earlyStrike.Sub(ladder.Mul(scale)))
			next := step.Sub(1)
			return []hlo.Value{next, fall(next), earlier.Where(step.Less(steps), values)} // A shorter tree waits its turn.
		})
	return end[2].At(0)
}
