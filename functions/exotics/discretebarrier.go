package exotics

import (
	"context"
	"math"
	"slices"

	"example.com/abaco/functions/numeric"
	"example.com/abaco/functions/options"
)

const (
	// reach is the number of deviations beyond which quadrature neglects a normal law: about 1e-12 of it.
	reach = 7

	panelWidth = 7  // In deviations of one step.
	panelNodes = 14 // Of Gauss and Legendre's rule.
)

// A passage is what the paths that touch a barrier are worth today.
type passage struct {
	option      float64 // The plain option, on those paths.
	atTouch     float64 // One paid at the touch.
	probability float64
}

func (b Barrier) discrete(ctx context.Context, m Market) (float64, error) {
	if err := checkVol("vol", m.Vol, b.Time, maxQuadratureDeviation); err != nil {
		return 0, err
	}
	touched, err := newBarrierWalk(b, m).run(ctx)
	if err != nil {
		return 0, err
	}
	plain := m.plain(b.Type, b.Strike, b.Time)
	knockedIn := min(touched.option, plain)
	if b.BarrierType.In() {
		return premium(knockedIn + b.Rebate*m.discount(b.Time)*(1-touched.probability))
	}
	return premium(plain - knockedIn + b.Rebate*touched.atTouch)
}

// A barrierWalk carries the law of the untouched paths from fixing to fixing. Its state is the
// distance from the barrier in deviations of one step, negative beyond it. Panels of quadrature
// nodes meet at the barrier, so that every integrand is smooth; and only the paths that can
// still touch are followed, so that a step takes about √fixings nodes.
type barrierWalk struct {
	Barrier
	market       Market
	period       float64  // Between fixings.
	unit         float64  // The log return of one unit of distance.
	start, drift float64  // Today's distance, and its mean change in a step.
	moves        interval // The mean change, with cash and with the asset as the unit of account.
	rule         numeric.Rule
}

func newBarrierWalk(b Barrier, m Market) barrierWalk {
	period := b.Time / float64(b.Fixings)
	m.Vol = max(m.Vol, 1e-12/math.Sqrt(period)) // Keeps the panels' numbers within an int.
	step := m.logReturn(period)
	w := barrierWalk{Barrier: b, market: m, period: period, unit: step.sd, rule: numeric.GaussLegendre(panelNodes)}
	if b.BarrierType.Up() {
		w.unit = -w.unit
	}
	w.start, w.drift = -m.level(b.Level)/w.unit, step.mean/w.unit
	w.moves = interval{w.drift, w.drift}
	if b.Type == options.Call { // Its payoff weighs the paths that rise.
		w.moves = interval{w.drift + min(w.unit, 0), w.drift + max(w.unit, 0)}
	}
	return w
}

// A strip holds a probability at each node of consecutive panels. Panel 0 starts at the barrier.
type strip struct {
	first  int
	masses []float64
}

func panelAt(distance float64) int { return int(math.Floor(distance / panelWidth)) }

// distance returns the place of a node, counted from the first of a panel.
func (w barrierWalk) distance(panel, node int) float64 {
	return panelWidth * (float64(panel+node/panelNodes) + w.rule.Nodes[node%panelNodes])
}

func (w barrierWalk) run(ctx context.Context) (passage, error) {
	var touched passage
	if w.Fixings == 1 {
		w.expire(&touched, w.market.Spot, 1)
		return touched, nil
	}
	var alive, next strip
	kernel := w.kernel()
	for fixing := 1; fixing < w.Fixings; fixing++ {
		if err := ctx.Err(); err != nil {
			return passage{}, err
		}
		next = w.window(fixing, alive, next.masses)
		if fixing == 1 {
			for i := range next.masses {
				next.masses[i] = w.weight(i) * w.density(next.first, i, w.start+w.drift, 0)
			}
		} else {
			kernel.apply(next, alive)
		}
		alive, next = w.knock(&touched, next, fixing), alive
		if len(alive.masses) == 0 {
			return touched, nil
		}
	}
	for i, mass := range alive.masses {
		w.expire(&touched, w.spot(alive.first, i), mass)
	}
	return touched, nil
}

func (w barrierWalk) weight(node int) float64 { return panelWidth * w.rule.Weights[node%panelNodes] }

// density returns the normal density of a node's distance from far + near. The large
// terms are subtracted first: at a tiny volatility they would swamp the others.
func (w barrierWalk) density(panel, node int, far, near float64) float64 {
	return numeric.NormPDF(panelWidth*float64(panel) - far + w.distance(0, node) - near)
}

func (w barrierWalk) spot(panel, node int) float64 {
	return w.Level * math.Exp(w.unit*w.distance(panel, node))
}

// window returns, in buffer, the panels that paths can be in at a fixing and still touch from.
func (w barrierWalk) window(fixing int, alive strip, buffer []float64) strip {
	done, left := float64(fixing), float64(w.Fixings-fixing)
	lo := w.start + done*w.moves.lo - reach*math.Sqrt(done)
	hi := min(w.start+done*w.moves.hi+reach*math.Sqrt(done), max(-left*w.moves.lo, 0)+reach*math.Sqrt(left))
	if fixing > 1 {
		lo = max(lo, panelWidth*float64(alive.first)+w.moves.lo-reach)
	}
	size := max(panelAt(hi)-panelAt(lo)+1, 0) * panelNodes
	return strip{panelAt(lo), slices.Grow(buffer[:0], size)[:size]}
}

// knock adds the paths beyond the barrier at a fixing to touched, and returns the others.
func (w barrierWalk) knock(touched *passage, s strip, fixing int) strip {
	beyond := min(max(-s.first, 0)*panelNodes, len(s.masses))
	discount, left := w.market.discount(float64(fixing)*w.period), float64(w.Fixings-fixing)*w.period
	for i, mass := range s.masses[:beyond] {
		touched.probability += mass
		touched.atTouch += mass * discount
		touched.option += mass * discount * w.market.at(w.spot(s.first, i)).plain(w.Type, w.Strike, left)
	}
	return strip{max(s.first, 0), slices.Delete(s.masses, 0, beyond)}
}

// expire adds to touched the paths from a spot, one step before expiry, that end beyond the barrier.
func (w barrierWalk) expire(touched *passage, spot, mass float64) {
	m := w.market.at(spot)
	far := beyond(m.level(w.Level), w.BarrierType.Up())
	paying := far.and(m.inTheMoney(w.Type, w.Strike))
	probability := mass * m.logReturn(w.period).mass(far)
	touched.probability += probability
	touched.atTouch += probability * m.discount(w.Time)
	touched.option += mass * m.discount(w.Time-w.period) *
		m.claim(w.Type, w.Strike, w.period, func(n normal) float64 { return n.mass(paying) })
}

// A panelKernel holds, for each node of a panel, the shares of other nodes' masses that reach it in a step.
type panelKernel [panelNodes]struct {
	offset int // Of the first source, from the first node of the panel.
	shares []float64
}

func (w barrierWalk) kernel() *panelKernel {
	var kernel panelKernel
	for node := range kernel {
		row, to := &kernel[node], w.distance(0, node)
		lo, hi := to-w.moves.hi-reach, to-w.moves.lo+reach
		panel := panelAt(lo)
		row.offset = panel * panelNodes
		for i := 0; w.distance(panel, i) <= hi; i++ {
			if from := w.distance(panel, i); from < lo {
				row.offset++
			} else {
				row.shares = append(row.shares, w.weight(node)*w.density(panel, i, -w.drift, to))
			}
		}
	}
	return &kernel
}

// apply fills a strip with the masses that another sends it in a step.
func (k *panelKernel) apply(to, from strip) {
	for start := 0; start < len(to.masses); start += panelNodes {
		for node := range k {
			first := (to.first-from.first)*panelNodes + start + k[node].offset
			to.masses[start+node] = dotAt(k[node].shares, from.masses, first)
		}
	}
}
