package bonds

import (
	"cmp"
	"fmt"
	"math"

	"example.com/abaco/functions/dates"
	"example.com/abaco/functions/internal/check"
)

// Price returns the clean price at a yield.
func (b Bond) Price(settlement dates.Date, yield float64) (float64, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return 0, err
	}
	dirty, err := h.dirtyPrice(yield)
	if err != nil {
		return 0, err
	}
	return dirty - h.accrued(), nil
}

// DirtyPrice returns the price at a yield, accrued interest included.
func (b Bond) DirtyPrice(settlement dates.Date, yield float64) (float64, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return 0, err
	}
	return h.dirtyPrice(yield)
}

// Yield returns the yield to maturity at a clean price.
func (b Bond) Yield(settlement dates.Date, price float64) (float64, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return 0, err
	}
	return h.yield(price)
}

// A Call is a date on which the issuer may redeem a bond, and the price that it then pays with the accrued interest.
type Call struct {
	Date  dates.Date
	Price float64
}

// A Workout is a yield to redemption on a date.
type Workout struct {
	Yield float64
	Date  dates.Date
}

// YieldToWorst returns the lowest of the yields to maturity and to each call after settlement.
func (b Bond) YieldToWorst(settlement dates.Date, price float64, calls []Call) (Workout, error) {
	h, err := b.heldFrom(settlement)
	if err != nil {
		return Workout{}, err
	}
	worst := Workout{Date: b.Maturity}
	if worst.Yield, err = h.yield(price); err != nil {
		return Workout{}, err
	}
	for _, call := range calls {
		if err := cmp.Or(call.Date.Check("call_dates"), check.Above("call_prices", call.Price, 0)); err != nil {
			return Workout{}, err
		}
		if call.Date > b.Maturity {
			return Workout{}, fmt.Errorf("call_dates must not be after maturity (%v), not %v", b.Maturity, call.Date)
		}
		if call.Date <= settlement {
			continue
		}
		h.end, h.redemption = call.Date, call.Price
		if first := h.first(); first.date == h.end && first.time == 0 && first.amount >= price+h.accrued() {
			continue // A gain in no time on this day count is never the worst.
		}
		yield, err := h.yield(price)
		if err != nil {
			return Workout{}, fmt.Errorf("to the call on %v: %w", call.Date, err)
		}
		if yield < worst.Yield {
			worst = Workout{yield, call.Date}
		}
	}
	return worst, nil
}

// stream returns the payments, of which first is not the last. Level coupons need no list.
func (h *holding) stream(first payment) stream {
	last := h.cycle.Index(h.end)
	if !h.isLevel() || h.cycle.At(last) != h.end {
		return listedStream(h.listed())
	}
	count := float64(last - h.next)
	return stream{first: first, last: h.paymentOn(h.end, first.time+count, 1), count: count, coupon: h.coupon}
}

func (h *holding) listed() []payment {
	payments := make([]payment, 0, 1-h.next)
	for p := range h.payments {
		payments = append(payments, p)
	}
	return payments
}

// growth returns what 1 earns at a yield in so many periods of simple interest, or an error if all is lost.
func (h *holding) growth(yield, periods float64) (float64, error) {
	earned := yield / h.frequency * periods
	if earned <= -1 {
		side := "above"
		if periods < 0 {
			side = "below"
		}
		return 0, fmt.Errorf("yield must be %s %.6g, where the price has no bound, not %v", side, -h.frequency/periods, yield)
	}
	return earned, check.Finite("yield", yield)
}

func (h *holding) dirtyPrice(yield float64) (float64, error) {
	first := h.first()
	if first.date == h.end {
		earned, err := h.growth(yield, first.time)
		if err != nil {
			return 0, err
		}
		return check.Result("the price", first.amount/(1+earned))
	}
	earned, err := h.growth(yield, 1)
	if err != nil {
		return 0, err
	}
	s := h.stream(first)
	return check.Result("the price", s.value(math.Log1p(earned)))
}

func (h *holding) yield(price float64) (float64, error) {
	if err := check.Above("price", price, 0); err != nil {
		return 0, err
	}
	first, dirty := h.first(), price+h.accrued()
	if first.date == h.end {
		if first.time == 0 {
			return 0, fmt.Errorf("daycount %v has accrued the whole period by settlement, which leaves no time to earn a yield by %v; use ACT/ACT ICMA", h.dayCount, h.end)
		}
		return check.Result("the yield", (first.amount-dirty)/dirty/first.time*h.frequency)
	}
	const highest = 700 // A yield of e⁷⁰⁰ still fits a float64.
	s := h.stream(first)
	// The coupon and the pull to redemption, over the mean sum invested.
	rough := (h.coupon + (h.redemption-price)/s.last.time) / (0.6*price + 0.4*h.redemption)
	x, err := s.rateAt(dirty, rough/(1+math.Abs(rough)/2), highest)
	if err != nil {
		return 0, fmt.Errorf("no yield gives a price of %v; check that price is per 100 of face", price)
	}
	return check.Result("the yield", h.frequency*math.Expm1(x))
}
