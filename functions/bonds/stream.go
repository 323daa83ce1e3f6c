package bonds

import (
	"math"

	"example.com/abaco/functions/numeric"
)

// A stream is a series of payments, valued at a continuous rate x per unit of its time.
// Either it lists them, or after the first come count level coupons, one unit apart.
type stream struct {
	first, last payment
	listed      []payment // All of them, or none.
	count       float64
	coupon      float64
}

func listedStream(payments []payment) stream {
	return stream{first: payments[0], last: payments[len(payments)-1], listed: payments}
}

// at returns the stream's value at the time of its first payment, and its Macaulay duration from time 0.
// Leaving out the first discount keeps the value in range at any rate that a price can imply.
func (s *stream) at(x float64) (value, duration float64) {
	var moment float64
	if s.listed != nil {
		for _, p := range s.listed {
			time := p.time - s.first.time
			worth := p.amount * math.Exp(-x*time)
			value, moment = value+worth, moment+time*worth
		}
	} else {
		annuity, weighted, discount := annuityAt(x, s.count)
		redemption := (s.last.amount - s.coupon) * discount
		value = s.first.amount + s.coupon*annuity + redemption
		moment = s.coupon*weighted + s.count*redemption
	}
	return value, s.first.time + moment/value
}

// annuityAt returns Σvᵏ and Σk·vᵏ for k from 1 to n, and vⁿ, where v = e⁻ˣ.
// The second sum is good to about nine digits, enough for a Newton step.
func annuityAt(x, n float64) (annuity, weighted, discount float64) {
	exponent := -n * x
	if math.Abs(exponent) < 1e-7 {
		weighted = n * (n + 1) / 2
		return n - x*weighted*(1-x*(2*n+1)/6), weighted * (1 - x*(2*n+1)/3), math.Exp(exponent)
	}
	var loss float64 // 1 − vⁿ
	if math.Abs(exponent) < 0.5 {
		loss = -math.Expm1(exponent)
		discount = 1 - loss
	} else {
		discount = math.Exp(exponent)
		loss = 1 - discount
	}
	perRate := 1 / math.Expm1(x)
	annuity = loss * perRate
	return annuity, annuity + (annuity-n*discount)*perRate, discount
}

func (s *stream) value(x float64) float64 {
	value, _ := s.at(x)
	return value * math.Exp(-x*s.first.time)
}

// rateAt returns the x at which the stream is worth price, searching from guess up to highest.
//
// The logarithm of the value is convex in x and nearly straight, so Newton's method
// on it needs about three steps, and from a residual of 1e-10 one more leaves only rounding.
func (s *stream) rateAt(price, guess, highest float64) (float64, error) {
	// At this rate the last payment alone is worth the price.
	lowest := math.Log(s.last.amount/price) / s.last.time
	lowest -= 1e-9 * (1 + math.Abs(lowest))
	if s.first.time < 0 {
		highest = s.turningPoint(lowest, highest)
	}
	if !(lowest < highest) {
		return 0, numeric.ErrNoRoot
	}
	var lastStep float64
	x, err := numeric.Newton(func(x float64) (residual, slope float64) {
		value, duration := s.at(x)
		residual, lastStep = math.Log(value/price)-x*s.first.time, 0
		if math.Abs(residual) < 1e-10 {
			residual, lastStep = 0, residual/duration
		}
		return residual, -duration
	}, guess, lowest, highest)
	return x + lastStep, err
}

// turningPoint returns the rate beyond which a first payment at a negative time makes the value rise again.
func (s *stream) turningPoint(lowest, highest float64) float64 {
	turn, err := numeric.Root(func(x float64) float64 {
		_, duration := s.at(x)
		return duration
	}, lowest, highest)
	if err != nil {
		return highest
	}
	return turn
}
