package american

import (
	"errors"
	"math"

	"example.com/abaco/functions/numeric"
)

var errNoBoundary = errors.New("the exercise boundary cannot be found for this time, rate, vol and dividend; check their sizes")

// A Region is where a put should be exercised, at every time up to expiry.
type Region struct {
	put          Put
	upper, lower *edge   // The lower is nil unless the rate is negative.
	closes       float64 // The time left beyond which the region is empty, or +Inf.
}

// Region finds the exercise region. It needs [Put.Early].
func (p Put) Region() (Region, error) { return p.region(careful()) }

func (p Put) region(c *scheme) (Region, error) {
	// At a rate of zero the edge can sink without limit. This holds it at about 1e-18 of the strike.
	bounded := p
	if least := 1e-18 * (math.Abs(p.Dividend) + p.Vol*p.Vol); p.Rate > -least && p.Rate < least {
		bounded.Rate = least
	}
	r := Region{put: p, closes: math.Inf(1)}
	return r, r.extend(c, bounded, min(p.Time, bounded.settled()))
}

// extend finds the edges up to the horizon, or until they meet. Where one solve cannot get there,
// it goes by stages, each starting from the last.
func (r *Region) extend(c *scheme, p Put, horizon float64) error {
	const maxStages = 100
	reached, trial, width := 0.0, horizon, 0.0
	if p.Rate < 0 {
		width = -p.start(-1)
		trial = min(horizon, square(width/p.Vol/8), width/square(p.Vol))
	}
	for range maxStages {
		if !r.solveTo(c, p, trial) {
			trial = square((math.Sqrt(reached) + math.Sqrt(trial)) / 2)
			continue
		}
		stretch := 2.0 // Of the root of the time.
		if r.lower != nil {
			narrower := r.width(trial)
			if narrower <= 0 {
				var err error
				r.closes, err = numeric.Root(r.width, 0, trial)
				return err
			}
			if narrower < width { // Aim just past where the secant has them meet.
				stretch = min(stretch, 1.005+(1-math.Sqrt(reached/trial))*narrower/(width-narrower))
			}
			width = narrower
		}
		if trial == horizon {
			return nil
		}
		reached, trial = trial, min(trial*stretch*stretch, horizon)
	}
	return errNoBoundary
}

// solveTo replaces the edges with those up to a longer horizon, if it can find them.
func (r *Region) solveTo(c *scheme, p Put, horizon float64) bool {
	upper, ok := p.findEdge(c, 1, horizon, r.upper)
	var lower *edge
	if ok && p.Rate < 0 {
		lower, ok = p.findEdge(c, -1, horizon, r.lower)
		ok = ok && upper.at(horizon) > lower.start // Past there, exercise loses and the equation has no meaning.
	}
	if ok {
		r.upper, r.lower = upper, lower
	}
	return ok
}

func (r *Region) width(left float64) float64 { return r.upper.at(left) - r.lower.at(left) }

// Today returns the logs of the least and greatest spots at which to exercise now, if there are any.
func (r Region) Today() (lower, upper float64, open bool) {
	lower = math.Inf(-1)
	if r.lower != nil {
		lower = r.lower.at(r.put.Time)
	}
	return lower, r.upper.at(r.put.Time), r.put.Time <= r.closes
}

// Holds reports whether the put should be exercised now at the spot whose log is x.
func (r Region) Holds(x float64) bool {
	lower, upper, open := r.Today()
	return open && lower <= x && x <= upper
}
