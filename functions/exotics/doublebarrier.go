package exotics

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/options"
)

// A DoubleBarrier option is a European option that a touch of Lower or of Upper, at any time,
// cancels or brings to life.
type DoubleBarrier struct {
	Type         options.Type
	In           bool // Whether a touch brings it to life.
	Strike, Time float64
	Lower, Upper float64
}

// Price returns today's value.
func (b DoubleBarrier) Price(m Market) (float64, error) {
	err := cmp.Or(m.checkOption(b.Type, b.Strike, b.Time), check.AtLeast("lower", b.Lower, 0), check.Above("upper", b.Upper, 0))
	if err != nil {
		return 0, err
	}
	if b.Lower >= b.Upper {
		return 0, fmt.Errorf("lower must be below upper (%v), not %v", b.Upper, b.Lower)
	}
	var out float64
	switch {
	case m.Spot <= b.Lower || m.Spot >= b.Upper:
	case b.Lower == 0:
		out = Barrier{Type: b.Type, BarrierType: UpAndOut, Strike: b.Strike, Time: b.Time, Level: b.Upper}.continuous(m)
	default:
		corridor := interval{m.level(b.Lower), m.level(b.Upper)}
		paying := corridor.and(m.inTheMoney(b.Type, b.Strike))
		out = m.claim(b.Type, b.Strike, b.Time, func(n normal) float64 { return n.confined(corridor, paying) })
	}
	if b.In {
		return premium(m.plain(b.Type, b.Strike, b.Time) - out)
	}
	return premium(out)
}

// confined returns the probability of never leaving a corridor and of ending in a part of it.
// It sums images (Ikeda and Kunitomo) if the corridor is wide and sine modes if it is narrow,
// so that a few terms always reach full precision.
func (n normal) confined(corridor, in interval) float64 {
	const terms = 6
	if in.lo >= in.hi {
		return 0
	}
	width := corridor.hi - corridor.lo
	if n.sd > width/2 {
		var p float64
		for k := 1.0; k <= terms; k++ {
			p += n.mode(corridor, k*math.Pi/width, in.hi) - n.mode(corridor, k*math.Pi/width, in.lo)
		}
		return 2 / width * p
	}
	p := n.mass(in)
	for k := 0.0; k < terms; k++ {
		p -= n.reflected(corridor.hi+k*width, in) + n.reflected(corridor.lo-k*width, in)
		p += n.reflected((k+1)*width, in) + n.reflected(-(k+1)*width, in)
	}
	return p
}

// mode returns an antiderivative, at x, of one sine mode of the density of the paths that stay in a corridor.
func (n normal) mode(corridor interval, frequency, x float64) float64 {
	variance := n.sd * n.sd
	slope := n.mean / variance
	sin, cos := math.Sincos(frequency * (x - corridor.lo))
	size := math.Exp(slope*(x-n.mean/2)-frequency*frequency*variance/2) * math.Sin(-frequency*corridor.lo)
	return size * (slope*sin - frequency*cos) / (slope*slope + frequency*frequency)
}
